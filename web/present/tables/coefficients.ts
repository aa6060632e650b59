import { digits, fixed, intervalText, pValue, Z_95 } from "../../base/numbers.js";
import { counted, grouped } from "../../base/wording.js";
import { familyNamed, partOf } from "../../contract/families.js";
import type { Coefficient, ModelResult, TermVariable } from "../../contract/result/types.js";
import { errorsInWords } from "../words/effects.js";
import {
  type Column,
  csvFields,
  modelsCsv,
  type ShownTable,
  shownTable,
  type TableDescription,
} from "./table.js";

type Row = Coefficient & {
  model: ModelResult;
  ratioKinds: keyof typeof RATIO_HEADINGS | undefined;
  /** It stands for the level that the next rows are compared with. */
  isReference?: true;
};

/** "area: North × age", in the user's own names. */
function termName({ term, variables, threshold }: Coefficient): string {
  if (!variables) return term === "(Intercept)" ? "Intercept" : term;
  const named = ({ name, level }: TermVariable) => (level === null ? name : `${name}: ${level}`);
  return variables.map(named).join(" × ") + (threshold === undefined ? "" : `, at ${threshold}`);
}

function partTitle({ part, model: { family, link } }: Row): string {
  const title = partOf(familyNamed(family), part)?.title ?? part;
  return part === "mean" ? `${title} (${link} link)` : title;
}

const RATIO_HEADINGS = { rate: "Rate ratio", odds: "Odds ratio", both: "Ratio" };

/** A table shows the one of these that names all of its ratios. */
const RATIO_COLUMNS = Object.entries(RATIO_HEADINGS).map(
  ([kind, heading]): Column<Row> => ({
    heading,
    value: ({ ratio, ratioKinds }) => (ratioKinds === kind ? ratio?.value : undefined),
    format: (_, { ratio }) => intervalText(ratio).value,
    ...(kind === "both" && { note: "Ratios are of rates in the mean, and of odds in the other parts." }),
  }),
);

const WITHHELD: Record<NonNullable<Coefficient["withheld"]>, string> = {
  aliased: "aliased, so left out",
  separation: "separation",
  boundary: "at a boundary",
  "not-converged": "not converged",
  given: "given",
  clusters: "too few clusters",
};

/** The ratio's interval in a table that has ratios, and else the estimate's. */
function intervalOf({ ratioKinds, ratio, estimate, se }: Row) {
  if (ratioKinds) return ratio;
  return estimate === null || se === null
    ? null
    : { value: estimate, lower: estimate - Z_95 * se, upper: estimate + Z_95 * se };
}

const COEFFICIENTS: TableDescription<Row> = {
  name: "coefficients",
  columns: [
    ...csvFields("part", "term", "z", "withheld"),
    { heading: "Term", value: termName },
    { heading: "Estimate", csv: "estimate", value: (row) => row.estimate, format: (x) => digits(x, 4) },
    { heading: "Std. error", csv: "se", value: ({ se }) => se },
    ...RATIO_COLUMNS,
    {
      heading: "95% interval",
      value: (row) => intervalOf(row)?.lower,
      format: (_, row) => intervalText(intervalOf(row)).interval,
    },
    { heading: "p", csv: "p_value", value: (row) => row.pValue, format: pValue },
    { csv: "ratio_kind", value: ({ ratio }) => ratio?.kind },
    { csv: "ratio", value: ({ ratio }) => ratio?.value },
    { csv: "ratio_lower", value: ({ ratio }) => ratio?.lower },
    { csv: "ratio_upper", value: ({ ratio }) => ratio?.upper },
    { csv: "name", value: termName },
    {
      csv: "reference",
      value: ({ variables = [] }) =>
        variables.flatMap(({ reference }) => reference ?? []).join(" × ") || null,
    },
  ],
  fixedCsv: ["part", "term", "estimate", "se", "z", "p_value", "withheld"],
  group: partTitle,
  remark: ({ withheld, isReference }) => (isReference ? "reference" : withheld && WITHHELD[withheld]),
};

function coefficientRows(model: ModelResult): Row[] {
  const { coefficients } = model.fit;
  const [kind, other] = new Set(coefficients.flatMap(({ ratio }) => ratio?.kind ?? []));
  return coefficients.map((coefficient) => ({ ...coefficient, model, ratioKinds: other ? "both" : kind }));
}

export const coefficientsCsv = modelsCsv(COEFFICIENTS, coefficientRows);

function fitFacts({ family, fit: { coefficients, n, logLik, df, aic, bic } }: ModelResult): string {
  const dispersion = coefficients.filter(({ part }) => part === "dispersion");
  const logDispersion =
    dispersion.length === 1 && dispersion[0].term === "(Intercept)" ? dispersion[0].estimate : null;
  return [
    `n = ${grouped(n)}`,
    df !== null && counted(df, "parameter"),
    logLik !== null && `log-likelihood ${fixed(logLik, 2)}`,
    aic !== null && `AIC ${fixed(aic, 1)}`,
    bic !== null && `BIC ${fixed(bic, 1)}`,
    logDispersion !== null &&
      `${partOf(familyNamed(family), "dispersion")?.symbol} = ${digits(Math.exp(logDispersion), 4)}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

/** The rows, with one for each factor's reference level before its others. */
function withReferences(rows: Row[]): Row[] {
  return rows.flatMap((row, at): Row[] => {
    const [only, other] = row.variables ?? [];
    const isOfSame = ({ part, variables }: Row) =>
      part === row.part && variables?.length === 1 && variables[0].name === only.name;
    if (!only || only.reference === null || other || rows.findIndex(isOfSame) < at) return [row];
    const { part, term, model, ratioKinds } = row;
    const nothing = { estimate: null, se: null, z: null, pValue: null };
    const variables = [{ ...only, level: only.reference }];
    return [{ part, term, model, ratioKinds, variables, isReference: true, ...nothing }, row];
  });
}

const NOMINAL =
  "A nominal term shifts each threshold, so its sign is the reverse of the mean's: above 0, it makes lower categories more likely. Its effects have no such turn.";

export function coefficientsTable(model: ModelResult): ShownTable {
  const { status, reason, coefficients } = model.fit;
  return shownTable(COEFFICIENTS, withReferences(coefficientRows(model)), {
    title: `Coefficients of ${model.label}`,
    notes: [
      fitFacts(model),
      status !== "converged" && reason,
      errorsInWords(model),
      coefficients.some(({ threshold }) => threshold !== undefined) && NOMINAL,
    ],
  });
}

import { digits, fixed, pValue } from "../../base/numbers.js";
import { counted, grouped } from "../../base/wording.js";
import { familyNamed, partOf } from "../../contract/families.js";
import type { Coefficient, ModelResult } from "../../contract/result/types.js";
import { type Column, type ShownTable, shownTable, type TableDescription } from "./table.js";

type Row = Coefficient & { model: ModelResult; ratioKinds: keyof typeof RATIO_HEADINGS };

function partTitle({ part, model: { family, link } }: Row): string {
  const title = partOf(familyNamed(family), part)?.title ?? part;
  return part === "mean" ? `${title} (${link} link)` : title;
}

/** Three digits, and more where it takes them to tell the ends of a narrow interval apart. */
function ratioDigits(value: number, { ratio }: Row): string {
  const width = ratio ? ratio.upper / ratio.lower - 1 : 1;
  return value >= 1e6
    ? value.toExponential(2)
    : digits(value, Math.min(Math.max(3, Math.ceil(1.5 - Math.log10(width))), 10));
}

const RATIO_HEADINGS = { rate: "Rate ratio", odds: "Odds ratio", both: "Ratio" };

/** A table shows the one of these that names all of its ratios. */
const RATIO_COLUMNS = Object.entries(RATIO_HEADINGS).map(
  ([kind, heading]): Column<Row> => ({
    heading,
    value: ({ ratio, ratioKinds }) => (ratioKinds === kind ? ratio?.value : undefined),
    format: ratioDigits,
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

export const COEFFICIENTS: TableDescription<Row> = {
  name: "coefficients",
  columns: [
    { csv: "model", value: ({ model }) => model.label },
    { csv: "part", value: ({ part }) => part },
    { heading: "Term", csv: "term", value: ({ term }) => term },
    { heading: "Estimate", csv: "estimate", value: (row) => row.estimate, format: (x) => digits(x, 4) },
    { heading: "Std. error", csv: "se", value: ({ se }) => se },
    { heading: "z", csv: "z", value: ({ z }) => z, format: (z) => fixed(z, 2) },
    { heading: "p", csv: "p_value", value: (row) => row.pValue, format: pValue },
    ...RATIO_COLUMNS,
    { csv: "ratio_kind", value: ({ ratio }) => ratio?.kind },
    { csv: "ratio", value: ({ ratio }) => ratio?.value },
    { heading: "2.5%", csv: "ratio_lower", value: ({ ratio }) => ratio?.lower, format: ratioDigits },
    {
      heading: "97.5%",
      csv: "ratio_upper",
      value: ({ ratio }) => ratio?.upper,
      format: ratioDigits,
      note: "2.5% and 97.5% are the ends of each ratio's 95% Wald interval.",
    },
    { csv: "withheld", value: ({ withheld }) => withheld },
  ],
  fixedCsv: ["model", "part", "term", "estimate", "se", "z", "p_value", "withheld"],
  group: partTitle,
  remark: ({ withheld }) => withheld && WITHHELD[withheld],
};

export function coefficientRows(model: ModelResult): Row[] {
  const { coefficients } = model.fit;
  const [kind, other] = new Set(coefficients.flatMap(({ ratio }) => ratio?.kind ?? []));
  return coefficients.map((coefficient) => ({ ...coefficient, model, ratioKinds: other ? "both" : kind }));
}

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

export function coefficientsTable(model: ModelResult): ShownTable {
  return shownTable(COEFFICIENTS, coefficientRows(model), {
    title: `Coefficients of ${model.label}`,
    notes: [fitFacts(model), model.fit.reason],
  });
}

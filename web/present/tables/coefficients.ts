import { digits, fixed, pValue } from "../../base/numbers.js";
import { counted, grouped } from "../../base/wording.js";
import { isHurdle, type PartName } from "../../contract/families.js";
import type { Coefficient, ModelResult } from "../../contract/result/types.js";
import { type ShownTable, shownTable, type TableDescription } from "./table.js";

type Row = Coefficient & { model: ModelResult };

function partTitle({ part, model: { family, link } }: Row): string {
  const titles: Record<PartName, string> = {
    mean: `Mean (${link} link)`,
    dispersion: "Dispersion (log θ)",
    threshold: "Thresholds",
    zero: isHurdle(family) ? "Hurdle (log odds of a count above zero)" : "Extra zeros (log odds)",
    one: "Extra ones (log odds)",
  };
  return titles[part];
}

const WITHHELD: Record<NonNullable<Coefficient["withheld"]>, string> = {
  aliased: "aliased, so left out",
  separation: "separation",
  boundary: "at a boundary",
  "not-converged": "not converged",
  given: "given",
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
    { csv: "withheld", value: ({ withheld }) => withheld },
  ],
  fixedCsv: ["model", "part", "term", "estimate", "se", "z", "p_value", "withheld"],
  group: partTitle,
  remark: ({ withheld }) => withheld && WITHHELD[withheld],
};

export function coefficientRows(model: ModelResult): Row[] {
  return model.fit.coefficients.map((coefficient) => ({ ...coefficient, model }));
}

function fitFacts({ fit: { coefficients, n, logLik, df, aic, bic } }: ModelResult): string {
  const dispersion = coefficients.filter(({ part }) => part === "dispersion");
  const logTheta =
    dispersion.length === 1 && dispersion[0].term === "(Intercept)" ? dispersion[0].estimate : null;
  return [
    `n = ${grouped(n)}`,
    df !== null && counted(df, "parameter"),
    logLik !== null && `log-likelihood ${fixed(logLik, 2)}`,
    aic !== null && `AIC ${fixed(aic, 1)}`,
    bic !== null && `BIC ${fixed(bic, 1)}`,
    logTheta !== null && `θ = ${digits(Math.exp(logTheta), 4)}`,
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

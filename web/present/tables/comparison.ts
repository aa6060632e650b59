import { fixed, verdictPText } from "../../base/numbers.js";
import type { Comparison, ComparisonRow, ModelResult, Result } from "../../contract/result/types.js";
import { verdictInBrief } from "../words/verdict.js";
import { type ShownTable, shownTable, type TableDescription, tableCsv } from "./table.js";

type Compared = Pick<Result, "models" | "comparison">;
type Row = ComparisonRow & { result: ModelResult; comparison: Comparison };

const oneDecimal = (value: number) => fixed(value, 1);
/** Where two models are too close to call, none is marked. */
const isBest = ({ model, comparison: { best } }: Row) =>
  best?.model === model && best.closeRivals.length === 0;

const COMPARISON: TableDescription<Row> = {
  name: "comparison",
  columns: [
    { heading: "Model", csv: "model", value: ({ label }) => label },
    { heading: "Verdict", value: ({ result }) => verdictInBrief(result.reading) },
    { csv: "verdict", value: ({ result }) => result.reading.verdict },
    {
      heading: "p",
      csv: "verdict_p_value",
      value: (row) => row.verdictPValue,
      format: (p) => verdictPText(p).replace(/^p (= )?/, ""),
    },
    { csv: "p_value", value: (row) => row.pValue },
    { heading: "Log score", csv: "log_score", value: (row) => row.logScore, format: (x) => fixed(x, 4) },
    { heading: "AIC", csv: "aic", value: ({ aic }) => aic, format: oneDecimal },
    { heading: "BIC", csv: "bic", value: ({ bic }) => bic, format: oneDecimal },
    { csv: "l2", value: ({ l2 }) => l2 },
    { csv: "l2_se", value: ({ l2Se }) => l2Se },
    { csv: "l2_from", value: ({ comparison }) => comparison.stretch.from },
    { csv: "l2_to", value: ({ comparison }) => comparison.stretch.to },
    { csv: "departure", value: ({ departure }) => departure },
    { csv: "chi_square", value: ({ chiSquare }) => chiSquare },
    { csv: "best", value: (row) => (row.comparison.best ? isBest(row) : null) },
  ],
  fixedCsv: ["model", "l2", "l2_se", "l2_from", "l2_to", "departure", "p_value", "chi_square", "aic", "bic"],
  marked: isBest,
};

function comparisonRows({ comparison, models }: Compared): Row[] {
  return comparison.rows.map((row) => ({ ...row, comparison, result: models[row.model] as ModelResult }));
}

export const comparisonCsv = (result: Compared) => tableCsv(COMPARISON, comparisonRows(result));

/** The table alone, without the distances, which rank no models. `comparison.best.reason` says which model is best, and why. */
export function comparisonTable(result: Compared): ShownTable {
  const rows = comparisonRows(result);
  const split = rows.some((row) => row.aic !== null && row.result.heldOut);
  return shownTable(COMPARISON, rows, {
    title: "Comparison of the models",
    notes: [split && "AIC and BIC are of the rows fitted, and all else of the rows held out."],
  });
}

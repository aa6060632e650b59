import { digits, fixed } from "../../base/numbers.js";
import { counted } from "../../base/wording.js";
import type { ModelResult } from "../../contract/result/types.js";
import { type ShownTable, shownTable, type TableDescription } from "./table.js";

interface Score {
  name: string;
  value: number | null;
  se?: number | null;
  /** What the figure should be, or which way is better. */
  aim: string;
  decimals: number;
  /** Why there is no value. */
  absent?: string;
}

const SCORES: TableDescription<Score> = {
  name: "scores",
  columns: [
    { heading: "Score", value: ({ name }) => name },
    { heading: "Aim", value: ({ aim }) => aim },
    { heading: "Value", value: ({ value }) => value, format: (x, { decimals }) => fixed(x, decimals) },
    { heading: "Std. error", value: ({ se }) => se, format: (x) => digits(x, 2) },
  ],
  remark: ({ value, absent }) => (value === null ? absent : undefined),
};

export function scoresTable({ label, scores, heldOut }: ModelResult): ShownTable | undefined {
  if (!scores) return undefined;
  const { n, logScore, intercept, slope, brier, auc, certainRows } = scores;
  const calibration = { decimals: 3, absent: "not determined" };
  const rows: Score[] = [
    { name: "Calibration intercept", ...intercept, aim: "0", ...calibration },
    { name: "Calibration slope", ...slope, aim: "1", ...calibration },
    { name: "Log score", value: logScore, aim: "low", decimals: 4, absent: "infinite" },
  ];
  if (brier !== null) {
    rows.push(
      { name: "Brier score", value: brier, aim: "low", decimals: 4 },
      { name: "AUC", value: auc, aim: "high", decimals: 3, absent: "one outcome only" },
    );
  }
  const notes = [
    heldOut
      ? `On ${counted(n, "held-out row")}.`
      : `On ${counted(n, "row")}. If the model was fitted to them, its scores are too good.`,
  ];
  if (certainRows > 0)
    notes.push(
      `The intercept and the slope leave out ${counted(certainRows, "row")} with a predicted probability of 0 or 1.`,
    );
  return shownTable(SCORES, rows, { title: `Scores of ${label}`, notes });
}

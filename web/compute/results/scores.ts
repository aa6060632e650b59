import type { Estimated, Scores } from "../../contract/result/scores.js";
import type { CoreScores } from "../engine/core-types.js";
import { orNull } from "./series.js";

const estimated = ({ value, se }: CoreScores["slope"]): Estimated => ({
  value: orNull(value),
  se: orNull(se),
});

export function describeScores(scores: CoreScores, n: number): Scores {
  return {
    n,
    logScore: orNull(scores.logScore),
    intercept: estimated(scores.intercept),
    slope: estimated(scores.slope),
    certainRows: scores.certainRows,
    brier: orNull(scores.brier),
    auc: orNull(scores.auc),
  };
}

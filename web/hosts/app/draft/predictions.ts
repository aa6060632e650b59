import type { Model, Prediction, Predictions } from "../../../contract/analysis/types.js";
import { familyNamed } from "../../../contract/families.js";
import type { TableSummary } from "../../table-worker/summary.js";
import { columnNamed, levelOrder } from "./columns.js";

export type PredictionKey = Exclude<keyof Predictions, "probabilities">;

const LIKELY_NAMES: Record<PredictionKey, RegExp> = {
  mean: /^(mu|mean|lambda|p|prob)$|pred|fitted|hat$/i,
  theta: /theta|^size$/i,
  phi: /phi|disp/i,
  zero: /zero|^pi$|^p0$/i,
  one: /(^|_)one|^p1$/i,
};

/** A valid value to start from, when a prediction is to be a constant. */
export function startingConstant(key: PredictionKey): number {
  return key === "mean" ? 0.5 : key === "zero" || key === "one" ? 0.1 : 1;
}

/** The predictions that the model's family needs: those it has, and a likely column or a constant for the rest. */
export function neededPredictions(model: Model, table: TableSummary): Predictions {
  const { outcome, partInfo } = familyNamed(model.family);
  const had = model.predictions ?? {};
  if (outcome === "ordinal") {
    const column = columnNamed(table, model.outcome);
    const count = Math.max(2, column ? levelOrder(model, column).length : 0);
    const kept = had.probabilities?.length === count ? had.probabilities : undefined;
    return { probabilities: kept ?? new Array<Prediction>(count).fill(1 / count) };
  }
  const likely = (key: PredictionKey) =>
    table.columns.find(
      ({ name, type }) => type === "number" && name !== model.outcome && LIKELY_NAMES[key].test(name),
    )?.name;
  const keys = partInfo.map(({ key }) => key as PredictionKey);
  return Object.fromEntries(keys.map((key) => [key, had[key] ?? likely(key) ?? startingConstant(key)]));
}

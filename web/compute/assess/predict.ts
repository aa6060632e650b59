import { fromReport, QerdfError } from "../../base/errors.js";
import { parseAnalysis } from "../../contract/analysis/parse.js";
import type { Analysis, Model } from "../../contract/analysis/types.js";
import type { Predicted } from "../../contract/result/effects.js";
import type { AssessOptions } from "../../contract/result/types.js";
import { toTable } from "../../input/table/to-table.js";
import type { TableLike } from "../../input/table/types.js";
import type { Frame } from "../design/frame.js";
import { prepareAnalysis } from "../design/prepare.js";
import { bindNewRows } from "../effects/new-rows.js";
import { predictionsOf } from "../effects/predictions.js";
import { covarianceRequest, describeErrors } from "../effects/units.js";
import type { CoreFailure } from "../engine/core.js";
import { serviceOn } from "../engine/core-worker.js";
import { withWorker } from "../engine/pool.js";
import { reportOf } from "./failures.js";
import { scheduled } from "./scheduling.js";

/** The keys of an analysis that decide a model's fit and its errors. */
export type PredictOptions = Pick<Analysis, "errors" | "cluster" | "subset" | "dates" | "holdout" | "seed"> &
  Pick<AssessOptions, "signal">;

/** As `predict`, for one model of an analysis, which is fitted to the rows that its models share. */
export async function predictByModel(
  data: TableLike,
  { analysis, index }: { analysis: Analysis; index: number },
  rows: TableLike,
  signal?: AbortSignal,
): Promise<Predicted> {
  const checked = parseAnalysis(analysis);
  const model = prepareAnalysis(toTable(data), checked).models[index];
  if (!model) throw new QerdfError("bad-analysis", `There is no model ${index + 1}.`, { field: "models" });
  if ("error" in model) throw fromReport(model.error);
  const prepared = model.fitted?.model ?? model;
  const { field } = prepared.plan;
  if (prepared.problem.source === "supplied") {
    const message = "Supplied predictions have no formula, so they say nothing of new rows.";
    throw new QerdfError("bad-analysis", message, { field: `${field}.predictions` });
  }
  const newRows = bindNewRows(prepared, toTable(rows));
  const request = covarianceRequest(prepared, checked);
  const refuseIn = (frame: Frame) => (failure: CoreFailure) =>
    Promise.reject(fromReport(reportOf(failure, `${field}.formula`, frame)));
  const predicted = await scheduled({ signal }, (scheduling) =>
    withWorker({ ...scheduling, urgent: true }, async (worker) => {
      const core = serviceOn(worker);
      const estimates = await core.estimates(prepared.problem, request).catch(refuseIn(prepared.frame));
      return predictionsOf({ prepared, estimates }, newRows, core).catch(refuseIn(newRows.frame));
    }),
  );
  const { notes } = describeErrors(prepared, checked, request.robust);
  const caution = [predicted.caution, ...notes.map(({ message }) => message)].filter(Boolean).join(" ");
  return caution ? { ...predicted, caution } : predicted;
}

/**
 * Fits the model to the data, and gives the expected outcome of each of `rows`, with its 95% interval. Those rows
 * need no outcome. A level that the data lack is refused by its line, with a QerdfError.
 */
export function predict(
  data: TableLike,
  model: Model,
  rows: TableLike,
  { signal, ...keys }: PredictOptions = {},
): Promise<Predicted> {
  return predictByModel(data, { analysis: { ...keys, models: [model] }, index: 0 }, rows, signal);
}

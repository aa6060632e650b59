import { fromReport } from "../../base/errors.js";
import type { Analysis, View } from "../../contract/analysis/types.js";
import type { FailedModel } from "../../contract/result/types.js";
import type { Table } from "../../input/table/types.js";
import { bootstrapClusters } from "../design/clusters.js";
import { modelLabels } from "../design/labels.js";
import { prepareAnalysis } from "../design/prepare.js";
import { withDates } from "../design/times.js";
import type { PreparedModel } from "../design/types.js";
import { calibrationUnits } from "../effects/units.js";
import { appliedTo, type Estimates, type EstimatesRequest } from "../engine/estimates.js";
import type { CoreOutput, Request } from "../engine/examine.js";
import { withWorker } from "../engine/pool.js";
import { workersFor } from "../engine/replicate.js";
import { againstColumns } from "../results/against.js";
import { byColumnRequest } from "../results/by-column.js";
import type { Compared } from "../results/compared.js";
import { bareOffset, formulaFacts } from "../results/formula-facts.js";
import { describeModel } from "../results/model.js";
import { describeResiduals, type ResidualSeries } from "../results/views.js";
import { reportOf } from "./failures.js";
import { withFit } from "./held-out.js";
import { piecesOf } from "./kept-pieces.js";
import type { KeptWork } from "./kept-work.js";
import type { Scheduling } from "./scheduling.js";
import { planShowing } from "./show-model.js";

/** A model that gave a curve. Its figures are replaced as replicates come in. */
export interface Examined extends Compared {
  /** Under a holdout, of the rows fitted. */
  estimates: Estimates;
}

export interface ExaminedModels {
  models: (Examined | FailedModel)[];
  /** Those of `models` that gave a curve; never empty. */
  examined: Examined[];
  /** NaN at the L2 cells where some model has no curve. */
  sharedCells: Float64Array;
  /** What the bootstrap resamples in place of rows. */
  clusters?: Int32Array;
  rowsUsed: number;
  rowsHeldOut: number | null;
  request: Request;
}

/** Each of these comes from a piece of its own. */
const SEPARATE_VIEWS: View[] = ["residuals", "effects", "term-tests"];

const SOURCE_KEYS = { fitted: "formula", given: "coefficients", supplied: "predictions" };

async function shareStretch(examined: Examined[], scheduling: Scheduling): Promise<Float64Array> {
  const cells = examined.map(({ found }) => found.curve.cells);
  if (cells.length === 1) return cells[0];
  const shared = cells[0].map((u, i) => (cells.some((other) => Number.isNaN(other[i])) ? Number.NaN : u));
  const distances = await withWorker({ ...scheduling, urgent: true }, (worker) =>
    worker.call("distances", cells, shared),
  );
  for (const [i, model] of examined.entries()) model.shared = distances[i];
  return shared;
}

/** Fits every model and draws its curve, several at a time. Throws if none gives one. */
export async function examineModels(
  table: Table,
  analysis: Analysis,
  { kept, ...scheduling }: Scheduling & { kept?: KeptWork },
  { rows, fittedRows, models: prepared } = prepareAnalysis(table, analysis),
): Promise<ExaminedModels> {
  const { kernel = "epanechnikov", bandwidth = "cv", seed = 1, views = [], s } = analysis;
  const context = {
    table,
    rows,
    kernel,
    seed,
    cluster: analysis.cluster,
    against: againstColumns({ table: withDates(table, analysis), rows }, analysis.against ?? []),
  };
  const orderKeys = context.against.map(({ keys }) => keys);
  const willTest = Boolean(analysis.test);
  const ofOutput = views.filter((view) => !SEPARATE_VIEWS.includes(view));
  const request: Request = { kernel, bandwidth, s, seed, views: ofOutput, orderKeys, willTest };
  const residuals = views.includes("residuals") ? { seed } : undefined;
  const residualSlots = kept?.bulkySlots<ResidualSeries>(
    residuals
      ? prepared.map((model) => "problem" in model && [model.problem, model.fitted?.model.problem, seed])
      : [],
  );
  const clusters = bootstrapClusters(table, rows, analysis);
  const labels = modelLabels(analysis.models);

  const examineOne = async (
    model: PreparedModel,
    index: number,
    wanted?: EstimatesRequest,
  ): Promise<Examined | FailedModel> => {
    const { problem } = model;
    const label = labels[index];
    const byColumn = byColumnRequest(model, context.against, views);
    const willRank = prepared.length > 1 && problem.source !== "fitted";
    const doubtsOffset = !!problem.parts?.mean?.offset && !!bareOffset(formulaFacts(model.plan));
    const output = {
      ...request,
      willRank,
      doubtsOffset,
      byColumn,
      robust: calibrationUnits(model, analysis),
    };
    const keeping = { ...scheduling, kept, residuals: residualSlots?.[index] };
    return piecesOf(problem, { output, estimates: wanted, residuals }, keeping).then(
      (pieces) => {
        const { fit } = pieces.estimates ?? (pieces.output as CoreOutput);
        const found = { ...(pieces.output as CoreOutput), fit };
        const figures = {
          ...describeModel(label, model, found, context),
          ...(pieces.residuals && { residuals: describeResiduals(problem, pieces.residuals, context) }),
        };
        const estimates = pieces.estimates ?? { fit };
        return {
          index,
          problem,
          prepared: model,
          found,
          estimates,
          figures,
          shared: found.l2,
          sharedSe: Number.NaN,
        };
      },
      (failure) => ({
        label,
        error: reportOf(failure, `models.${index}.${SOURCE_KEYS[problem.source]}`, context),
      }),
    );
  };

  /** Under a holdout, the fit to the other rows comes first. */
  const fitAndExamine = async (
    model: PreparedModel,
    index: number,
    wanted?: EstimatesRequest,
  ): Promise<Examined | FailedModel> => {
    const { fitted } = model;
    if (!fitted) return examineOne(model, index, wanted);
    const field = `models.${index}.formula`;
    const estimates = await piecesOf(
      fitted.model.problem,
      { estimates: wanted ?? {} },
      { ...scheduling, kept },
    ).then(
      (pieces) => pieces.estimates as Estimates,
      (failure) => reportOf(failure, field, fitted.frame),
    );
    if ("code" in estimates) return { label: labels[index], error: estimates };
    const { fit } = estimates;
    const held = await examineOne(
      { ...model, problem: appliedTo(model.problem, fitted.model.problem, fit) },
      index,
    );
    if ("error" in held) return { ...held, error: { ...held.error, field } };
    return { ...held, estimates, figures: withFit(held.figures, fitted, { ...held.found, fit }) };
  };

  const examineAndShow = async (model: PreparedModel, index: number): Promise<Examined | FailedModel> => {
    const showing = planShowing(model.fitted?.model ?? model, analysis);
    const examined = await fitAndExamine(model, index, showing.request);
    if ("error" in examined) return examined;
    return {
      ...examined,
      figures: await showing.addTo(examined.figures, examined.estimates, { ...scheduling, kept }),
    };
  };

  const models: ExaminedModels["models"] = [];
  const queue = prepared.entries();
  const runLane = async () => {
    for (const [index, model] of queue) {
      models[index] =
        "error" in model ? { label: labels[index], ...model } : await examineAndShow(model, index);
    }
  };
  const lanes = prepared.map((model) =>
    "error" in model
      ? scheduling.workers
      : workersFor((model.fitted?.model ?? model).problem, scheduling.workers),
  );
  await Promise.all(Array.from({ length: Math.min(prepared.length, ...lanes) }, runLane));

  const examined = models.filter((model) => "found" in model);
  if (examined.length === 0) throw fromReport((models[0] as FailedModel).error);
  return {
    models,
    examined,
    sharedCells: await shareStretch(examined, scheduling),
    rowsUsed: rows.length + (fittedRows?.length ?? 0),
    rowsHeldOut: analysis.holdout === undefined ? null : rows.length,
    clusters,
    request,
  };
}

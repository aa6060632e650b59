import type { CoreStatistics, ReplicateSettings } from "../engine/core-types.js";
import type { CoreWorker } from "../engine/core-worker.js";
import { withWorker } from "../engine/pool.js";
import { runReplicates, workersFor } from "../engine/replicate.js";
import { withBootstrap, withTest } from "../results/replicated.js";
import type { Examined, ExaminedModels, Scheduling } from "./examine-models.js";

/** Summaries cost time too, so partial results come at most this often, and less often as they slow. */
const PROGRESS_MS = 150;

export interface Resampling extends Scheduling {
  kind: ReplicateSettings["kind"];
  count: number;
  /** Called when the model's figures have taken in `done` replicates. Absent: no partial results. */
  onUpdate?(done: number): void;
}

function settingsOf(
  { found }: Examined,
  { request, sharedCells }: ExaminedModels,
  kind: Resampling["kind"],
): ReplicateSettings {
  const common = {
    seed: request.seed,
    kernel: request.kernel,
    bandwidth: found.bandwidth.value,
    s: found.curve.s,
  };
  if (kind === "bootstrap") return { ...common, kind, sharedCells };
  const { from, to } = found.statistics as CoreStatistics;
  return { ...common, kind, from, to };
}

async function takeIn(
  worker: CoreWorker,
  model: Examined,
  kind: Resampling["kind"],
  records: Float64Array,
  done: number,
): Promise<void> {
  const points = model.found.curve.s.length;
  if (kind === "test") {
    const { values } = model.found.statistics as CoreStatistics;
    model.figures = withTest(
      model.figures,
      values,
      await worker.call("testSummary", values, records, points),
      done,
    );
  } else {
    const summary = await worker.call("bootstrapSummary", records, points);
    model.figures = withBootstrap(model.figures, summary, done);
    model.sharedSe = summary.sharedL2Se;
  }
}

/** Runs a model's test or bootstrap, and writes the outcome into its figures. */
export async function resampleModel(
  model: Examined,
  all: ExaminedModels,
  resampling: Resampling,
): Promise<void> {
  const { kind, count, signal, onUpdate } = resampling;
  const { problem } = model;
  const workers = workersFor(problem, resampling.workers);
  const summarise = async (records: Float64Array, done: number) => {
    await withWorker({ signal, workers, problem }, (worker) => takeIn(worker, model, kind, records, done));
    onUpdate?.(done);
  };
  let nextReport = performance.now() + PROGRESS_MS;
  const onBatch = async (records: Float64Array, done: number) => {
    const began = performance.now();
    if (!onUpdate || began < nextReport) return;
    nextReport = Number.POSITIVE_INFINITY;
    await summarise(records.slice(), done);
    nextReport = began + Math.max(PROGRESS_MS, 10 * (performance.now() - began));
  };
  const settings = settingsOf(model, all, kind);
  await summarise(await runReplicates({ problem, settings, count, signal, workers, onBatch }), count);
}

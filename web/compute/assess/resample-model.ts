import type { CoreStatistics, ReplicateSettings } from "../engine/core-types.js";
import type { CoreWorker } from "../engine/core-worker.js";
import { withWorker } from "../engine/pool.js";
import { type Records, runReplicates, workersFor } from "../engine/replicate.js";
import { withBootstrap, withTest } from "../results/replicated.js";
import type { Examined, ExaminedModels } from "./examine-models.js";
import type { KeptWork, Slot } from "./kept-work.js";
import type { Scheduling } from "./scheduling.js";

/** Summaries cost time too, so partial results come at most this often, and less often as they slow. */
const PROGRESS_MS = 150;

export interface Resampling extends Scheduling {
  kind: ReplicateSettings["kind"];
  count: number;
  kept?: KeptWork;
  /** Called when the model's figures have taken in `done` replicates. Absent: no partial results. */
  onUpdate?(done: number): void;
}

function settingsOf(
  { found }: Examined,
  { request, clusters }: ExaminedModels,
  kind: Resampling["kind"],
): ReplicateSettings {
  const common = {
    seed: request.seed,
    kernel: request.kernel,
    bandwidth: found.bandwidth.value,
    s: found.curve.s,
  };
  if (kind === "bootstrap") return { ...common, kind, clusters };
  const { from, to } = found.statistics as CoreStatistics;
  return { ...common, kind, from, to };
}

async function takeIn(
  worker: CoreWorker,
  model: Examined,
  { sharedCells }: ExaminedModels,
  { kind, records, done }: Records & Pick<Resampling, "kind">,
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
    const summary = await worker.call("bootstrapSummary", records, points, sharedCells);
    model.figures = withBootstrap(model.figures, summary, done);
    model.sharedSe = summary.sharedL2Se;
  }
}

function slotOf(model: Examined, all: ExaminedModels, { kind, kept }: Resampling): Slot<Records> | undefined {
  return kept?.slot([model.problem, settingsOf(model, all, kind)]);
}

/** Writes the replicates that earlier runs have left into the model's figures, and says how many they are. */
export async function recallReplicates(
  model: Examined,
  all: ExaminedModels,
  resampling: Resampling,
): Promise<number> {
  const { kind, count, signal, workers } = resampling;
  const earlier = slotOf(model, all, resampling)?.get();
  if (!earlier) return 0;
  const done = Math.min(count, earlier.done);
  const records = earlier.records.slice(0, (done * earlier.records.length) / earlier.done);
  await withWorker({ signal, workers, urgent: true }, (worker) =>
    takeIn(worker, model, all, { kind, records, done }),
  );
  return done;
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
    await withWorker({ signal, workers, problem }, (worker) =>
      takeIn(worker, model, all, { kind, records, done }),
    );
    onUpdate?.(done);
  };
  const slot = slotOf(model, all, resampling);
  const keep = (records: Float64Array, done: number) => {
    if (done > (slot?.get()?.done ?? 0)) slot?.set({ records, done });
  };
  let nextReport = performance.now() + PROGRESS_MS;
  const onBatch = async (records: Float64Array, done: number) => {
    keep(records, done);
    const began = performance.now();
    if (!onUpdate || began < nextReport) return;
    nextReport = Number.POSITIVE_INFINITY;
    await summarise(records.slice(), done);
    nextReport = began + Math.max(PROGRESS_MS, 10 * (performance.now() - began));
  };
  const settings = settingsOf(model, all, kind);
  const found = slot?.get();
  const earlier = found && found.done < count ? found : undefined;
  const records = await runReplicates({ problem, settings, count, earlier, signal, workers, onBatch });
  keep(records, count);
  await summarise(records, count);
}

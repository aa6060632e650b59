import type { ReplicateSettings } from "./core-types.js";
import { type TaskOptions, withWorker } from "./pool.js";
import type { Problem } from "./problem.js";
import { coreCount } from "./thread.js";

/** Long enough to hide the cost of a message, short enough for smooth progress and prompt cancelling. */
const BATCH_MS = 50;
const MEMORY_BUDGET_BYTES = 1.2e9;

/** How many workers may each hold a copy of the problem. */
export function workersFor(problem: Problem, wanted = coreCount()): number {
  const parts = Object.values(problem.parts ?? {});
  const cells = parts.reduce((sum, { blocks }) => sum + blocks.length + 1, problem.categories ?? 0);
  // The message, the core's copy and a resample of it; and the per-row distributions of two fits.
  // A mixed model also keeps each row's quadrature rule and table, and its pairs of effects.
  const effects = problem.random?.flatMap(({ columns }) => columns).length ?? 0;
  const mixed = effects && 1000 + 100 * effects + 4 * effects ** 2;
  const bytes = problem.y.length * (3 * 8 * cells + 300 + mixed);
  return Math.max(1, Math.min(wanted, Math.floor(MEMORY_BUDGET_BYTES / bytes)));
}

/** The records of replicates 0 to `done` - 1. */
export interface Records {
  records: Float64Array;
  done: number;
}

export interface ReplicateJob extends Pick<TaskOptions, "signal" | "workers"> {
  problem: Problem;
  settings: ReplicateSettings;
  count: number;
  /** Fewer than `count`, from an earlier run, which this one continues. */
  earlier?: Records;
  /** Called after each batch with the records of replicates 0 to `done` - 1. The next batch waits for it. */
  onBatch(records: Float64Array, done: number): Promise<void>;
}

/** Runs replicates in batches on several workers. Each lands at its index, whichever worker made it. */
export async function runReplicates(job: ReplicateJob): Promise<Float64Array> {
  const { problem, settings, count, signal, workers } = job;
  let records = new Float64Array();
  let next = job.earlier?.done ?? 0;
  let batchSize = 1;
  const unfinished = new Set<number>();

  const runLane = async () => {
    while (next < count) {
      const first = next;
      const size = Math.min(batchSize, Math.ceil((count - first) / (2 * workers)));
      next += size;
      unfinished.add(first);
      const batch = await withWorker({ signal, workers, problem }, async (worker) => {
        await worker.hold(problem);
        const began = performance.now();
        const made = await worker.call("replicates", settings, first, size);
        batchSize = Math.max(1, Math.floor((size * BATCH_MS) / Math.max(performance.now() - began, 1)));
        return made;
      });
      const width = batch.length / size;
      if (records.length === 0) {
        records = new Float64Array(count * width);
        records.set(job.earlier?.records ?? []);
      }
      records.set(batch, first * width);
      unfinished.delete(first);
      const done = Math.min(next, ...unfinished);
      if (done > 0 && done < count) await job.onBatch(records.subarray(0, done * width), done);
    }
  };
  await Promise.all(Array.from({ length: Math.min(workers, count) }, runLane));
  return records;
}

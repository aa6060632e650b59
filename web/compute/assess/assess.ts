import { QerdfError } from "../../base/errors.js";
import { parseAnalysis } from "../../contract/analysis/parse.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { AssessOptions, ModelResult, Result } from "../../contract/result/types.js";
import { toTable } from "../../input/table/to-table.js";
import type { Table, TableLike } from "../../input/table/types.js";
import type { CoreFailure } from "../engine/core.js";
import { CANCELLED } from "../engine/core-worker.js";
import { whileHeld } from "../engine/pool.js";
import { coreCount } from "../engine/thread.js";
import { readModel } from "../reading/read-model.js";
import { compare } from "../results/comparison.js";
import type { UnreadModel } from "../results/model.js";
import { replicateNotes } from "../results/notes.js";
import { type ExaminedModels, examineModels, type Scheduling } from "./examine-models.js";
import { resampleModel } from "./resample-model.js";

const MOST_WORKERS = 64;

function withReading(figures: UnreadModel): ModelResult {
  const { test, bootstrap } = figures;
  const noted = { ...figures, notes: [...figures.notes, ...replicateNotes({ test, bootstrap })] };
  return { ...noted, reading: readModel(noted) };
}

function resultOf(table: Table, { models, examined, rowsUsed, request }: ExaminedModels): Result {
  return {
    models: models.map((model) => ("figures" in model ? withReading(model.figures) : model)),
    comparison: compare(examined),
    data: { rows: table.rowCount, rowsUsed, format: table.format ?? null, notes: table.notes },
    seed: request.seed,
  };
}

async function run(
  table: Table,
  analysis: Analysis,
  scheduling: Scheduling,
  onProgress: AssessOptions["onProgress"],
): Promise<Result> {
  const all = await examineModels(table, analysis, scheduling);
  const counts = { test: analysis.test ?? 0, bootstrap: analysis.bootstrap ?? 0 };
  const total = all.examined.length * (counts.test + counts.bootstrap);
  let finished = 0;
  const onUpdate =
    onProgress &&
    ((done: number) => onProgress({ done: finished + done, total, partial: resultOf(table, all) }));
  onUpdate?.(0);
  // Every test comes before any bootstrap, since the verdicts wait on the tests.
  for (const kind of ["test", "bootstrap"] as const) {
    const count = counts[kind];
    for (const model of count > 0 ? all.examined : []) {
      await whileHeld(model.problem, () =>
        resampleModel(model, all, { ...scheduling, kind, count, onUpdate }),
      );
      finished += count;
    }
  }
  if (scheduling.signal.aborted) throw CANCELLED;
  return resultOf(table, all);
}

/**
 * Fits each model of the analysis to the data, and checks it. The work runs on a pool of workers.
 * A model that fails stands in the result as its error; if none gives a result, this throws a QerdfError.
 */
export async function assess(
  data: TableLike,
  analysis: Analysis,
  options: AssessOptions = {},
): Promise<Result> {
  const { signal, onProgress, workers = Math.min(coreCount(), MOST_WORKERS) } = options;
  if (!Number.isInteger(workers) || workers < 1 || workers > MOST_WORKERS) {
    throw new QerdfError(
      "bad-analysis",
      `workers must be a whole number from 1 to ${MOST_WORKERS}, not ${workers}.`,
    );
  }
  const checked = parseAnalysis(analysis);
  const table = toTable(data);
  // Its own controller also stops the remaining work when one part fails.
  const controller = new AbortController();
  globalThis.process?.getBuiltinModule?.("node:events").setMaxListeners(0, controller.signal);
  const abort = () => controller.abort();
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);
  try {
    return await run(table, checked, { signal: controller.signal, workers }, onProgress);
  } catch (error) {
    abort();
    const failure = error as Partial<CoreFailure> | undefined;
    throw error instanceof Error || !failure?.code
      ? error
      : new QerdfError(failure.code, failure.message ?? "");
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}

import { interpretAnalysis } from "../../contract/analysis/parse.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { Checks } from "../../contract/result/checks.js";
import { withRemarks } from "../../contract/result/remarks.js";
import type { AssessOptions, ModelResult, Progress, Result } from "../../contract/result/types.js";
import { toTable } from "../../input/table/to-table.js";
import type { Table, TableLike } from "../../input/table/types.js";
import { prepareAnalysis } from "../design/prepare.js";
import type { PreparedAnalysis } from "../design/types.js";
import { CANCELLED } from "../engine/core-worker.js";
import { whileHeld } from "../engine/pool.js";
import { planChecks } from "./check-models.js";
import { type Examined, type ExaminedModels, examineModels } from "./examine-models.js";
import type { KeptWork } from "./kept-work.js";
import { type Assessed, type Mender, mendModel } from "./mend-models.js";
import { recallReplicates, resampleModel } from "./resample-model.js";
import { resultOf } from "./result-of.js";
import { type Scheduling, scheduled } from "./scheduling.js";

interface Running extends Pick<AssessOptions, "onProgress"> {
  kept?: KeptWork;
  /** For the one model that a search has ended on. */
  mended?: { prepared: PreparedAnalysis; checks: Checks };
}

function assessed(table: Table, analysis: Analysis, all: ExaminedModels, examined: Examined): Assessed {
  return {
    ...examined,
    result: resultOf(table, analysis, all, "final").models[examined.index] as ModelResult,
  };
}

/** The model that a search has ended on is assessed like any other, on the rows that the analysis's models share. */
function mendedAssessor(
  table: Table,
  analysis: Analysis,
  scheduling: Scheduling,
  kept?: KeptWork,
): Mender["assessMended"] {
  return async (model, checks, onTested) => {
    const beside = prepareAnalysis(table, { ...analysis, models: [...analysis.models, model] });
    const alone = { ...analysis, models: [model], bootstrap: 0, views: [], against: [] };
    const all = await run(table, alone, scheduling, {
      kept,
      mended: { prepared: { ...beside, models: beside.models.slice(-1) }, checks },
      onProgress: ({ done, total }) => onTested(done / total || 0),
    });
    return assessed(table, alone, all, all.examined[0]);
  };
}

async function run(
  table: Table,
  analysis: Analysis,
  scheduling: Scheduling,
  { onProgress, kept, mended }: Running,
): Promise<ExaminedModels> {
  const all = await examineModels(table, analysis, { ...scheduling, kept }, mended?.prepared);
  const checking = planChecks(all, analysis, kept, mended?.checks);
  // Every test comes before any bootstrap, since the verdicts wait on the tests.
  const runs = (["test", "bootstrap"] as const)
    .flatMap((kind) => all.examined.map((model) => ({ model, kind, count: analysis[kind] ?? 0, done: 0 })))
    .filter(({ count }) => count > 0);
  const sumOf = (key: "done" | "count") => runs.reduce((sum, run) => sum + run[key], 0);
  const report = (mending?: Progress["mending"]) =>
    onProgress?.({
      done: sumOf("done"),
      total: sumOf("count"),
      checked: checking.share(),
      ...(mending && { mending }),
      partial: resultOf(table, analysis, all, "partial"),
    });
  for (const run of runs) run.done = await recallReplicates(run.model, all, { ...scheduling, ...run, kept });
  report();
  // A caller that has not named the checks may take every later report to bring replicates.
  await checking.run(scheduling, onProgress && (analysis.checks || kept) ? report : undefined);
  for (const run of runs.filter(({ done, count }) => done < count)) {
    const onUpdate = (done: number) => {
      run.done = done;
      report();
    };
    const resampling = { ...scheduling, ...run, kept, onUpdate: onProgress && onUpdate };
    await whileHeld(run.model.problem, () => resampleModel(run.model, all, resampling));
  }
  const assessMended = mendedAssessor(table, analysis, scheduling, kept);
  for (const model of analysis.mend && !mended ? all.examined : []) {
    const mending = await mendModel(assessed(table, analysis, all, model), analysis, {
      ...scheduling,
      assessMended,
      onUpdate: report,
    });
    model.figures = { ...model.figures, mending };
  }
  if (scheduling.signal.aborted) throw CANCELLED;
  return all;
}

/**
 * Fits each model of the analysis to the data, and checks it. The work runs on a pool of workers.
 * A model that fails stands in the result as its error; if none gives a result, this throws a QerdfError.
 */
export function assess(data: TableLike, analysis: Analysis, options: AssessOptions = {}): Promise<Result> {
  return assessKeeping(undefined, data, analysis, options);
}

/** `assess`, which takes from `kept` the work that earlier runs have done, and leaves its own there. */
export async function assessKeeping(
  kept: KeptWork | undefined,
  data: TableLike,
  analysis: Analysis,
  options: AssessOptions = {},
): Promise<Result> {
  return scheduled(options, async (scheduling) => {
    const { analysis: parsed, remarks } = interpretAnalysis(analysis);
    const checked = parsed.mend ? { ...parsed, checks: true } : parsed;
    const table = toTable(data);
    const all = await run(table, checked, scheduling, { onProgress: options.onProgress, kept });
    return withRemarks(resultOf(table, checked, all, "final"), remarks);
  });
}

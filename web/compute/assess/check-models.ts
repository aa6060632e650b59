import type { Analysis } from "../../contract/analysis/types.js";
import type { Checks } from "../../contract/result/checks.js";
import { checkModel, type RemoteProbe } from "../checks/check-model.js";
import { checkDeclined, leftAlone } from "../checks/left-alone.js";
import type { Checked } from "../checks/subject.js";
import { findColumn } from "../design/frame.js";
import { timesOf } from "../design/times.js";
import type { CoreWorker } from "../engine/core-worker.js";
import { withWorker } from "../engine/pool.js";
import type { Probe } from "../engine/probe.js";
import { workersFor } from "../engine/replicate.js";
import { whyUnreliable } from "../reading/diagnoses/faults.js";
import type { Examined, ExaminedModels } from "./examine-models.js";
import type { KeptWork } from "./kept-work.js";
import type { Scheduling } from "./scheduling.js";

/** Progress within a model is reported at most this often. */
const PROGRESS_MS = 200;

export interface Checking {
  /** The share of the work that is done, from 0 to 1. */
  share(): number;
  run(scheduling: Scheduling, onUpdate?: () => void): Promise<void>;
}

export function probeOn(worker: CoreWorker): RemoteProbe {
  return new Proxy({} as RemoteProbe, {
    get:
      (_, method) =>
      (...args: unknown[]) =>
        worker.call("probe", method as keyof Probe, args),
  });
}

/** Remedies are chosen on the rows that are fitted, so that those held out stay a fair test of them. */
export function checkedOf({ prepared, figures, estimates }: Examined, analysis: Analysis): Checked {
  return {
    prepared: prepared.fitted?.model ?? prepared,
    fit: figures.fit,
    estimates: estimates.fit,
    analysis,
  };
}

/** The directed checks of all models. Those that `kept` holds, or that are `known`, are in the models' figures at once. */
export function planChecks(
  all: ExaminedModels,
  analysis: Analysis,
  kept?: KeptWork,
  known?: Checks,
): Checking {
  const { cluster, order, checks = Boolean(analysis.test) } = analysis;
  const { frame } = all.examined[0].prepared;
  const leave = leftAlone(frame.table, analysis);
  checkDeclined(frame.table, analysis);
  if (order !== undefined) {
    // Refuses a column that is no order, whether or not the checks will look at it.
    timesOf(frame.afresh(), findColumn(frame.table, order, { field: "order" }), "order");
  }
  // Where the fit or the weights are at fault, every test of terms would be confident nonsense.
  const sound = all.examined.filter(({ figures }) => checks && !whyUnreliable(figures));
  const jobs = sound.map((model) => {
    const checked = checkedOf(model, analysis);
    const { prepared } = checked;
    const stated = { ...analysis.models[model.index], label: undefined };
    const slot = kept?.slot<Checks>([
      "checks",
      prepared.problem,
      stated,
      prepared.frame.rows,
      cluster,
      order,
      analysis.coordinates,
      analysis.dates,
      leave,
    ]);
    if (known) slot?.set(known);
    model.figures = { ...model.figures, checks: known ?? slot?.get() ?? null };
    return { model, checked, slot, done: model.figures.checks ? 1 : 0 };
  });

  const run: Checking["run"] = async (scheduling, onUpdate) => {
    const queue = jobs.filter(({ done }) => done < 1).values();
    let nextReport = performance.now() + PROGRESS_MS;
    const runLane = async () => {
      for (const job of queue) {
        const { model, checked } = job;
        const onStep = (share: number) => {
          job.done = Math.min(share, 0.99);
          if (performance.now() < nextReport) return;
          onUpdate?.();
          nextReport = performance.now() + PROGRESS_MS;
        };
        const found = await withWorker(scheduling, (worker) => checkModel(checked, probeOn(worker), onStep));
        model.figures = { ...model.figures, checks: found };
        job.slot?.set(found);
        job.done = 1;
        onUpdate?.();
      }
    };
    // A worker holds the model, its derivatives and its remedies, which is about twice what replicates need.
    const lanes = jobs.map(({ checked }) =>
      Math.ceil(workersFor(checked.prepared.problem, 2 * scheduling.workers) / 2),
    );
    await Promise.all(Array.from({ length: Math.min(jobs.length, ...lanes) }, runLane));
  };
  return {
    run,
    share: () => (jobs.length > 0 ? jobs.reduce((sum, { done }) => sum + done, 0) / jobs.length : 1),
  };
}

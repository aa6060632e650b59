import { type ErrorReport, toReport } from "../../../base/errors.js";
import type { Analysis } from "../../../contract/analysis/types.js";
import type { Mending } from "../../../contract/result/mending.js";
import type { Progress, Result } from "../../../contract/result/types.js";
import type { HeldTable } from "../../table-worker/client.js";
import { TimeLeft } from "./time-left.js";

/** A result, with what it was computed from. */
export interface Assessed {
  table: HeldTable;
  analysis: Analysis;
  result: Result;
}

/** The analysis without its replicates, checks and views, for work that needs only the fit. */
export function fitAlone(analysis: Analysis): Analysis {
  return { ...analysis, test: 0, bootstrap: 0, checks: false, mend: undefined, views: [], against: [] };
}

/** The models to mend before the analysis is run. */
export interface Search {
  /** Their places, which `settle` may move, though not their order. */
  indices(): number[];
  /** Takes in what each search gave, if anything, and gives the analysis to run. */
  settle(mendings: (Mending | undefined)[]): Analysis;
}

/** The analysis that mends one model, and a key that leaves out what cannot change the way. */
function searchOf(analysis: Analysis, index: number): [Analysis, string] {
  const models = [{ ...analysis.models[index], label: undefined }];
  const request = {
    ...analysis,
    models,
    mend: true,
    bootstrap: 0,
    views: [],
    against: [],
    compare: undefined,
  };
  const { bandwidth: _bandwidth, kernel: _kernel, s: _s, ...decisive } = request;
  return [request, JSON.stringify(decisive)];
}

/** Redrawing for every batch of replicates would take the cores from the replicates. */
const REDRAW_MS = 1200;

/** Runs the workbench's analysis. The newest request wins, and the last good result stays until it has one. */
export class Runner {
  shown?: Assessed;
  /** Why the newest request gave no result at all. */
  error?: ErrorReport;
  phase: "idle" | "mending" | "fitting" | "checking" | "resampling" | "cancelled" = "idle";
  progress: { done: number; total: number; secondsLeft?: number } = { done: 0, total: 0 };
  /** The remedies that a search has taken so far. */
  steps: string[] = [];
  /** Why the search gave no model, though the first one has a result. */
  searchError?: ErrorReport;

  /** Ticking a step again, or Undo, finds the earlier way here. */
  readonly #ways = new WeakMap<HeldTable, Map<string, Mending>>();
  #controller?: AbortController;
  /** Arrived, but held back from `shown` by `REDRAW_MS`. */
  #latest?: Assessed;
  #previewing = false;
  #nextPreview?: () => void;

  constructor(private readonly changed: () => void) {}

  /** Starts after `delay` milliseconds, unless a newer request comes first. */
  run(table: HeldTable, analysis: Analysis, delay = 0, search?: Search): void {
    const signal = this.#supersede();
    this.phase = "fitting";
    this.searchError = undefined;
    const start = () =>
      search ? this.#mend(table, analysis, search, signal) : this.#assess(table, analysis, signal);
    const timer = setTimeout(start, delay);
    signal.addEventListener("abort", () => clearTimeout(timer));
    this.changed();
  }

  /**
   * The curves alone, for a control that is being dragged. A preview under way is left to finish and the newest
   * waits for it: were each to cancel the last, a steady drag would draw nothing.
   */
  preview(table: HeldTable, analysis: Analysis): void {
    if (this.#previewing) {
      this.#nextPreview = () => this.preview(table, analysis);
      return;
    }
    const signal = this.#supersede();
    this.#previewing = true;
    this.phase = "fitting";
    void this.#assess(table, fitAlone(analysis), signal).then(() => {
      if (signal.aborted) return;
      this.#previewing = false;
      this.#nextPreview?.();
    });
  }

  /** Stops the work, and shows all that it had reached. */
  cancel(): void {
    this.shown = this.#latest ?? this.shown;
    this.#supersede();
    this.phase = "cancelled";
    this.changed();
  }

  clear(): void {
    this.#supersede();
    this.shown = this.error = undefined;
    this.phase = "idle";
  }

  #supersede(): AbortSignal {
    this.#controller?.abort();
    this.#controller = new AbortController();
    this.#previewing = false;
    this.#nextPreview = this.#latest = undefined;
    return this.#controller.signal;
  }

  async #search(table: HeldTable, request: Analysis, signal: AbortSignal): Promise<Mending | undefined> {
    [this.phase, this.steps, this.progress] = ["mending", [], { done: 0, total: 1 }];
    this.changed();
    const onProgress = ({ mending }: Progress) => {
      if (signal.aborted || !mending) return;
      [this.steps, this.progress] = [mending.steps, { done: mending.tested, total: 1 }];
      this.changed();
    };
    try {
      const [model] = (await table.assess(request, { signal, onProgress })).models;
      if (!("error" in model)) return model.mending;
      this.searchError = model.error;
    } catch (error) {
      if (!signal.aborted) this.searchError = toReport(error);
    }
    return undefined;
  }

  async #mend(
    table: HeldTable,
    analysis: Analysis,
    { indices, settle }: Search,
    signal: AbortSignal,
  ): Promise<void> {
    const ways = this.#ways.get(table) ?? new Map<string, Mending>();
    const mendings: (Mending | undefined)[] = [];
    for (const index of indices()) {
      const [request, key] = searchOf(analysis, index);
      const mending = ways.get(key) ?? (await this.#search(table, request, signal));
      if (signal.aborted) return;
      if (mending) this.#ways.set(table, ways.set(key, mending));
      mendings.push(mending);
    }
    this.phase = "fitting";
    const settled = settle(mendings);
    const places = indices();
    const withWays = (result: Result): Result => ({
      ...result,
      models: result.models.map((model, at) => {
        const mending = mendings[places.indexOf(at)];
        return mending && !("error" in model) ? { ...model, mending } : model;
      }),
    });
    await this.#assess(table, settled, signal, withWays);
  }

  async #assess(
    table: HeldTable,
    analysis: Analysis,
    signal: AbortSignal,
    finish = (result: Result) => result,
  ): Promise<void> {
    let drawnAt = -Infinity;
    const timeLeft = { checking: new TimeLeft(), resampling: new TimeLeft() };
    const onProgress = ({ partial, checked, ...replicates }: Progress) => {
      const phase = checked < 1 ? "checking" : "resampling";
      const { done, total } = checked < 1 ? { done: checked, total: 1 } : replicates;
      if (signal.aborted || total === 0) return;
      this.#latest = { table, analysis, result: finish(partial) };
      if (phase !== this.phase || performance.now() - drawnAt > REDRAW_MS) {
        this.shown = this.#latest;
        drawnAt = performance.now();
      }
      this.error = undefined;
      this.phase = phase;
      this.progress = { done, total, secondsLeft: timeLeft[phase].after(done, total) };
      this.changed();
    };
    try {
      // The under- and oversmoothed curves are cheap, and asking for them later would restart the test.
      const asked = analysis.views?.filter((view) => view === "term-tests") ?? [];
      const request: Analysis = {
        ...analysis,
        views: ["sensitivity", "effects", ...asked],
        against: undefined,
      };
      const result = await table.assess(request, { signal, onProgress });
      if (signal.aborted) return;
      this.shown = { table, analysis, result: finish(result) };
      this.error = undefined;
    } catch (error) {
      if (signal.aborted) return;
      this.error = toReport(error);
    }
    this.#latest = undefined;
    this.phase = "idle";
    this.changed();
  }
}

import { toReport } from "../../../base/errors.js";
import type { Result } from "../../../contract/result/types.js";
import type { Replications } from "../../../present/charts/curve-chart.js";
import { drawCurves, replicate, runTest } from "./experiment.js";
import type { Settings } from "./settings.js";

/** How long the settings must rest before the slow work starts. */
const PAUSE_MS = 250;

/** All that is known so far about one simulated data set. */
export interface Findings {
  settings: Settings;
  /** Curves and P-P plots, before any test. */
  plain: Result;
  tested?: Result;
  /** The same data under two seeds of the residuals' noise. */
  noise?: { seed: number; results: Result[] };
  replications?: Replications[];
}

const sameData = (a: Settings, b: Settings) =>
  a.scenario === b.scenario && a.n === b.n && a.effect === b.effect && a.seed === b.seed;

/** Works towards the newest settings, one step at a time and the quickest step first. */
export class LabRunner {
  findings: Findings | undefined;
  error: string | undefined;
  /** Replications done, while they run. */
  progress: number | undefined;
  busy = false;
  #noiseSeed = 1;
  #step = new AbortController();

  constructor(
    public settings: Settings,
    private readonly onChange: () => void,
  ) {}

  set(settings: Settings): void {
    const stopsReplications = this.progress !== undefined && !settings.replications;
    if (stopsReplications || !sameData(settings, this.settings)) this.#step.abort();
    this.settings = settings;
    void this.#work();
  }

  redrawNoise(): void {
    this.#noiseSeed += 2;
    void this.#work();
  }

  async #work(): Promise<void> {
    this.error = undefined;
    this.onChange();
    if (this.busy) return;
    this.busy = true;
    for (let more = true; more; this.onChange()) {
      this.#step = new AbortController();
      const { signal } = this.#step;
      try {
        more = await this.#advance(signal);
      } catch (error) {
        more = signal.aborted;
        if (!more) this.#fail(error);
      }
      this.progress = undefined;
      this.busy = more;
    }
  }

  #fail(error: unknown): void {
    this.error = toReport(error).message;
    if (this.findings && !sameData(this.findings.settings, this.settings)) this.findings = undefined;
  }

  /** Takes the next step that is missing. False when none is. */
  async #advance(signal: AbortSignal): Promise<boolean> {
    const { settings, findings } = this;
    const seed = this.#noiseSeed;
    const noise = async () => ({
      seed,
      results: [await drawCurves(settings, seed), await drawCurves(settings, seed + 1)],
    });
    if (!findings || !sameData(findings.settings, settings)) {
      const plain = await drawCurves(settings, 1);
      this.findings = { settings, plain, noise: settings.twoSeeds ? await noise() : undefined };
    } else if (settings.twoSeeds && findings.noise?.seed !== seed) {
      findings.noise = await noise();
    } else if (!findings.tested) {
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      if (!signal.aborted) findings.tested = await runTest(settings, signal);
    } else if (settings.replications && !findings.replications) {
      this.progress = 0;
      const replications = await replicate(settings, signal, (done) => {
        this.progress = done;
        this.onChange();
      });
      if (!signal.aborted) findings.replications = replications;
    } else {
      return false;
    }
    return true;
  }
}

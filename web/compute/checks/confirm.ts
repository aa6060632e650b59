// The second stage: refits. A trial's p-value is the larger of its screen's and its likelihood ratio's.

import { QerdfError } from "../../base/errors.js";
import { LEAST_GAIN, MOST_PARAMETERS_PER_ROW } from "../../base/thresholds/remedies.js";
import type { Model } from "../../contract/analysis/types.js";
import type { Fit } from "../../contract/result/types.js";
import type { CoreFit } from "../engine/core-types.js";
import type { Significance } from "../engine/directed-types.js";
import type { Problem } from "../engine/problem.js";
import { describeFit } from "../results/fit.js";
import { isAllowed } from "./left-alone.js";
import { isMixture, type Solved, startedNearby } from "./nearby.js";
import { refusalOf, type Screened } from "./screen.js";
import { isCostly } from "./signs.js";
import type { Subject } from "./subject.js";
import type { FittedRemedy, Remedy, RemoteProbe } from "./types.js";

interface Refit extends Solved {
  fit: Fit;
  /** Under which it is kept on the worker. */
  number: number;
  /** It is the maximum nearest to the subject, and a fit of its own might find a higher one. */
  isLocal: boolean;
}

type Gains = Record<"aicGain" | "bicGain", number>;

export interface Rival extends FittedRemedy, Refit, Gains {}

/** The estimates of the models that were refitted, such as a finding's remedy, for a search that goes on from one. */
export const refitted = new WeakMap<Model, CoreFit>();

export function gainOver(base: Fit, fit: Fit): Gains {
  const gain = (key: "aic" | "bic") => (base[key] as number) - (fit[key] as number);
  return { aicGain: gain("aic"), bicGain: gain("bic") };
}

async function fitProblem(probe: RemoteProbe, number: number, problem: Problem): Promise<CoreFit> {
  const fit = await probe.fitRival(number, problem);
  if (fit.status === "not-converged" || !Number.isFinite(fit.logLik)) {
    throw new QerdfError("cannot-fit", "The fit did not converge");
  }
  return fit;
}

/** Throws a refusal if the model cannot be fitted. */
export async function fitRival(
  subject: Subject,
  probe: RemoteProbe,
  number: number,
  model: Model,
  from: "nearby" | "afresh" = "nearby",
): Promise<Refit> {
  const prepared = subject.bind(model);
  // A mixture may have a higher maximum elsewhere. But the further starts of a costly model's new family, which is
  // tried with no screen, would outlast all the other checks.
  const mayMislead = isMixture(prepared.plan.family);
  const isWorthIt = !mayMislead || (isCostly(subject) && model.family !== subject.plan.model.family);
  const started = from === "nearby" && isWorthIt && startedNearby(subject, prepared);
  const near =
    started &&
    (await fitProblem(probe, number, started).catch((error) => {
      if (mayMislead) throw error;
      refusalOf(error);
    }));
  const estimates = near || (await fitProblem(probe, number, prepared.problem));
  const isLocal = !!near && (mayMislead || estimates.status !== "converged");
  if (!isLocal) refitted.set(model, estimates);
  return { number, isLocal, prepared, estimates, fit: describeFit(prepared, estimates, subject.fit.n) };
}

/** The one currency is BIC. Ignoring dependence makes every error too small, so its remedies need only lower AIC. */
export function isWorthwhile({ aicGain, bicGain }: Gains, ofDependence: boolean): boolean {
  return bicGain > 0 || (ofDependence && aicGain > 0);
}

const worthOf = ({ bicGain, handicap = 0 }: Rival) => bicGain - handicap;

export interface Confirmation extends Pick<Significance, "pValue" | "dispersedPValue"> {
  /** What the larger model gains in BIC, if the trial has one. */
  bicGain?: number;
}

/** The refits of one trial. Each model is fitted once, and stays on the worker until the probe forgets it. */
export class Refits {
  private readonly fitted = new Map<Model, Promise<Refit>>();
  private count = 0;
  private larger: CoreFit | undefined;
  private fallback: Remedy | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly probe: RemoteProbe,
    private readonly entry: Screened,
  ) {}

  /** Both p-values, each allowing for all that was tried. Throws if the larger model cannot be fitted. */
  async confirm(): Promise<Confirmation> {
    const { trial, score, multiplier } = this.entry;
    const ratio = await this.ratioTest().catch((error) => {
      if (!trial.screenSuffices) throw error;
      return void refusalOf(error);
    });
    const adjusted = (key: "pValue" | "dispersedPValue") => {
      const own = [score?.[key], ratio?.[key]];
      const known = own.filter((p): p is number => p !== undefined && !Number.isNaN(p));
      return known.length > 0 ? Math.min(1, multiplier * Math.max(...known)) : 1;
    };
    return {
      pValue: adjusted("pValue"),
      dispersedPValue: adjusted("dispersedPValue"),
      bicGain: ratio && ratio.statistic - ratio.df * Math.log(this.subject.fit.n),
    };
  }

  /**
   * The remedy with the least BIC, of those that can be fitted and that gain. If it gains more than `toBeat`, it
   * has the very fit that its model gives a user; and else, perhaps only the nearest maximum.
   */
  async bestRemedy(toBeat: number): Promise<Rival | undefined> {
    const remedies = this.fallback
      ? [this.fallback]
      : await this.entry.trial.remedies(this.larger, this.probe);
    const allowed = remedies.filter((each) => isAllowed(this.subject, each));
    for (;;) {
      let best: Rival | undefined;
      for (const remedy of allowed) {
        const rival = await this.rivalOf(remedy);
        if (rival && (!best || worthOf(rival) > worthOf(best))) best = rival;
      }
      if (!best?.isLocal || best.bicGain <= toBeat) return best;
      this.fitted.set(best.model, fitRival(this.subject, this.probe, this.count++, best.model, "afresh"));
    }
  }

  /** A stand-in gains nothing on itself. */
  private async rivalOf(remedy: Remedy): Promise<Rival | undefined> {
    const refit = await this.fit(remedy.model).catch((error) => void refusalOf(error));
    if (!refit || this.nearsSaturation(refit.fit)) return undefined;
    const gains = gainOver(this.subject.fit, refit.fit);
    const isGain = remedy.model === this.subject.plan.model || gains.aicGain >= LEAST_GAIN;
    return isGain ? { ...remedy, ...refit, ...gains } : undefined;
  }

  private nearsSaturation({ df, n }: Fit): boolean {
    return (df as number) > Math.max(MOST_PARAMETERS_PER_ROW * n, this.subject.fit.df as number);
  }

  private async ratioTest(): Promise<Significance | undefined> {
    const larger = await this.entry.trial.larger?.(this.probe);
    if (!larger) return undefined;
    if ("y" in larger) this.larger = await fitProblem(this.probe, this.count++, larger);
    const { logLik, df } = this.larger ?? (await this.fitOrFallBack(larger as Model)).fit;
    const base = this.subject.fit;
    const gain = (logLik as number) - (base.logLik as number);
    // A model that adds no parameter is no test of this one.
    const added = (df as number) - (base.df as number);
    const test = await this.probe.ratioTest(added > 0 ? 2 * gain : 0, Math.max(added, 1));
    if (!this.entry.trial.oneSided) return test;
    // An even mixture of chi-squares, with and without the parameter at its boundary (Stram and Lee, 1994).
    const fewer = added > 1 ? await this.probe.ratioTest(2 * gain, added - 1) : undefined;
    const mixed = (key: "pValue" | "dispersedPValue") => (test[key] + (fewer?.[key] ?? 0)) / 2;
    return { ...test, pValue: mixed("pValue"), dispersedPValue: mixed("dispersedPValue") };
  }

  private fitOrFallBack(model: Model) {
    return this.fit(model).catch((error) => {
      refusalOf(error);
      this.fallback = this.entry.trial.fallback?.();
      if (!this.fallback) throw error;
      return this.fit(this.fallback.model);
    });
  }

  private fit(model: Model) {
    const fitting = this.fitted.get(model) ?? fitRival(this.subject, this.probe, this.count++, model);
    this.fitted.set(model, fitting);
    return fitting;
  }
}

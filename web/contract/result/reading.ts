import type { FamilyName } from "../families.js";

export type HintCode =
  | "predicts-too-high"
  | "predicts-too-low"
  | "more-spread"
  | "less-spread"
  | "more-zeros"
  | "fewer-zeros"
  | "more-ones"
  | "overconfident"
  | "underconfident"
  | "non-proportional"
  | "mean-structure"
  | "ceiling"
  | "outlying-rows"
  | "unlogged-offset"
  | "fitted-to-these-rows"
  | "constant-within-groups"
  | "dropout"
  | "left-out-grouping"
  | "not-converged"
  | "sampling-weights";

/** A diagnosis that is read off the fit, where a finding is tested by fitting its remedy. The two never overlap. */
export interface Hint {
  code: HintCode;
  message: string;
  /** A family that is sure to fit better, where the checks have not offered it as a finding. */
  tryFamily?: FamilyName;
  /** It ranks ahead of `checks.findings`. The other hints follow those. */
  leads: boolean;
}

/** One of the things that a verdict rests on, and what became of it. */
export interface Aspect {
  name: "distribution" | "terms" | "independence";
  status: "passed" | "failed" | "not-checked";
  /** Not checked, since the model allows for all the dependence that is known of. */
  modelled?: true;
  message: string;
}

/** A model's check in plain words. docs/reading.md states the rules. */
export interface Reading {
  /**
   * `untested`: the test has not run or has too few replicates, or part of the checking is still to come.
   * `too-thin`: the data cannot tell. `unreliable`: the check does not hold for this fit or these data.
   */
  verdict: "misfit" | "no-misfit-found" | "too-thin" | "untested" | "unreliable";
  /** How much the misfit matters, by the curve and the findings that are not minor; `null` when no misfit shows, or too few rows measure it. */
  size: "negligible" | "small" | "moderate" | "large" | null;
  /** The verdict's p-value, which allows for everything tried; `null` when nothing valid was tested. */
  pValue: number | null;
  /** What was checked, and what was not. */
  aspects: Aspect[];
  headline: string;
  /** Sentences on how large the misfit is, and where. */
  details: string[];
  /** In the order to try them. */
  hints: Hint[];
}

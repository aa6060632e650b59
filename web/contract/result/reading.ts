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
  | "fitted-to-these-rows";

/** What a misfit of this shape usually means. It is never a diagnosis. */
export interface Hint {
  code: HintCode;
  message: string;
  /** Another family that suits the outcome. */
  tryFamily?: FamilyName;
}

/** One of the things that a verdict rests on, and what became of it. */
export interface Aspect {
  name: "distribution" | "terms" | "independence";
  status: "passed" | "failed" | "not-checked";
  message: string;
}

/** A model's check in plain words. docs/reading.md states the rules. */
export interface Reading {
  /**
   * `untested`: the test has not run or has too few replicates, or part of the checking is still to come.
   * `too-thin`: the data cannot tell. `unreliable`: the check does not hold for this fit or these data.
   */
  verdict: "misfit" | "no-misfit-found" | "too-thin" | "untested" | "unreliable";
  /** How much the misfit matters, by the curve and the findings; `null` when no misfit shows, or too few rows measure it. */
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

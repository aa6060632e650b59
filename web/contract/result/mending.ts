import type { Model } from "../analysis/types.js";
import type { Finding } from "./checks.js";
import type { Contrast, Effect } from "./effects.js";

/** One contrast, in the first model and in the mended one. */
export interface Change extends Pick<Effect, "column" | "by" | "unit"> {
  before: Contrast;
  after: Contrast;
  /** The first estimate lies over one new standard error from the second, or the error changes by a quarter. */
  matters: boolean;
}

/** The way from a first model to one whose conclusions hold. */
export interface Mending {
  /** Ready for `models`. It is the first model if no step was taken. */
  model: Model;
  /** The findings whose remedies were taken, in order. */
  steps: Finding[];
  /**
   * `fits`: no finding is left. `good-enough`: what is left is minor. `no-remedy`: a misfit that matters is left.
   * `ask`: a grouping that the model leaves out matters most, and only the user knows whether it is one.
   */
  stop: "fits" | "good-enough" | "no-remedy" | "ask";
  /** Under `ask`, the left-out finding. The answer is to name its column in `cluster`, or in `leave`. */
  ask: Finding | null;
  /** The findings of the mended model. */
  left: Finding[];
  bicGain: number;
  changes: Change[];
  /**
   * Under a `holdout`, if a step was taken: the log score of the rows held out, which the search never saw. Lower is
   * better, and `null` is the score of a model that rules out what happened.
   */
  heldOut: { before: number | null; after: number | null } | null;
  /** What to do, and whether the misfit mattered. The first sentence can stand alone. */
  recommendation: string[];
  /** How the model was chosen, for a report. */
  disclosure: string;
}

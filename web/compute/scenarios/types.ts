import type { Analysis } from "../../contract/analysis/types.js";

export type ScenarioName =
  | "poisson-small-mean"
  | "poisson-medium-mean"
  | "poisson-large-mean"
  | "binary"
  | "missing-covariate"
  | "missing-square"
  | "overdispersion"
  | "underdispersion"
  | "zero-inflation"
  | "wrong-link"
  | "wrong-intercept"
  | "non-proportional"
  | "groups"
  | "series"
  | "bandwidth"
  | "randomized-residuals";

/** A simulation with a known truth. Its covariates `x` and `z` are N(0, 1), and `d` is 1 with probability 0.7. */
export interface Scenario {
  name: ScenarioName;
  title: string;
  description: string;
  /** How `y` is drawn, in terms of the covariates and the effect. */
  truth: string;
  /** The default number of rows. */
  n: number;
  /** The one parameter that can be varied, with its default `value`. */
  effect: { label: string; value: number; min: number; max: number; step: number };
}

export interface ScenarioOptions {
  n?: number;
  effect?: number;
  /** Default 1. */
  seed?: number;
}

export interface Simulation {
  data: Record<string, number[]>;
  /** The first model is right, and any others are wrong. */
  analysis: Analysis;
}

// What cpp/bindings/effects.cpp exposes. The headers of cpp/effects describe the fields.
import type { FamilyName, LinkName } from "../../contract/families.js";
import type { ModelHandle } from "./handles.js";
import type { Problem, TermBlock } from "./problem.js";

/**
 * A matrix R, by column, for which R R' is a covariance. Its rows are the coefficients, aliased ones included,
 * and then the entries of each random term's covariance.
 */
export type Root = Float64Array[];

/** Groups of a problem's rows, each with a row. Without codes, every case is a unit of its own. */
export interface Units {
  codes?: Int32Array;
  count: number;
}

export interface InfluentialUnit {
  unit: number;
  /** Without the unit, the estimates move by about the model's root times this. */
  step: Float64Array;
}

/** Each of a model's columns as one of a pool's, or -1 for none, times a number. */
export interface CoreSetting {
  sources: Int32Array;
  factors: Float64Array;
}

export interface AveragesRequest {
  parameters: {
    family: FamilyName;
    link: LinkName;
    parts: { coefficients: Float64Array; copies: number; vanished: boolean }[];
    random: { covariance: Float64Array; width: number }[];
  };
  rows: number;
  frequency?: Float64Array;
  trials?: Float64Array;
  /** The pool. */
  blocks: TermBlock[];
  settings: CoreSetting[];
}

export interface CoreAverages {
  /** By setting: one average, or one for each threshold. A gradient has the rows of a Root. */
  averages: { value: number; gradient: Float64Array }[][];
  /** The weighted sum of each of the pool's columns. */
  sums: Float64Array;
}

export interface Uncertainty {
  root: Root;
  aliases: Float64Array[];
  irregular: Root;
  widestError: number;
  z: number;
  groupsSeen: Float64Array;
}

export type CorePredictions = Record<"mean" | "lower" | "upper", Float64Array> & { shares: Float64Array[] };

export interface EffectsCore {
  /** Each alias is a change of the coefficients that moves no fitted row. */
  covarianceRoot(model: ModelHandle): { root: Root; aliases: Float64Array[] };
  sandwichRoot(model: ModelHandle, units: Units): Root;
  influentialUnits(model: ModelHandle, units: Units, most: number, least: number): InfluentialUnit[];
  /** A fit with nothing but its likelihood, which is NaN if it did not end. */
  maximumLikelihood(problem: Problem): { logLik: number; df: number };
  averages(request: AveragesRequest): CoreAverages;
  /** Of a given model. */
  predictions(model: ModelHandle, uncertainty: Uncertainty): CorePredictions;
}

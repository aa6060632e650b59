import type { ErrorReport } from "../../base/errors.js";
import type { PartName } from "../../contract/families.js";
import type { SerialStructure, SpatialStructure } from "../../contract/result/random.js";
import type { Note } from "../../contract/result/types.js";
import type { Variable } from "../../input/formula/syntax.js";
import type { Problem } from "../engine/problem.js";
import type { Frame } from "./frame.js";
import type { Plan } from "./plan.js";

/** One variable's share in a design column, which is the product of its ingredients. An intercept has none. */
export interface Ingredient {
  variable: Variable;
  /** A factor's level, or which of several columns. Empty for a plain number. */
  suffix: string;
  /** The factor's level that has no column in this term. */
  reference?: string;
}

/** The names of one of a problem's random terms: its grouping, columns and groups. */
export interface RandomNames {
  group: string;
  terms: string[];
  columns: Ingredient[][];
  levels: string[];
  structure?: StructureNames;
}

/** What an `ar1` or `spatial` term was made from. The core's distances are in steps of `step` units. */
export interface StructureNames {
  kind: "ar1" | "spatial";
  axes: string[];
  series: string | null;
  unit: (SerialStructure | SpatialStructure)["unit"];
  step: number;
  hasWholeSteps: boolean;
}

/** A model bound to a table: numbers for the core, and the names to put on what it returns. */
export interface PreparedModel {
  problem: Problem;
  /** What it was made from, for the checks that try other models of the same rows. */
  plan: Plan;
  frame: Frame;
  /** Each part's coefficient names, in the core's order. */
  terms: Partial<Record<PartName, string[]>>;
  /** Each part's design columns. One of the thresholds' has a coefficient for each threshold. */
  columns: Partial<Record<PartName, Ingredient[][]>>;
  /** Whether its factors keep listed levels that no row has. */
  keepListed: boolean;
  /** Each coefficient's place in R's order, counting through all parts. Absent: the core's order is R's. */
  places?: number[];
  random?: RandomNames[];
  /** The outcome as the user wrote it. */
  outcome: string;
  /** Names of the outcomes 0, 1, ... of a binary or ordinal model. */
  outcomeLevels?: string[];
  notes: Note[];
  /**
   * Under a holdout: the same model on the rows that it is fitted to. `problem` then has the rows checked, and
   * waits for that fit's coefficients.
   */
  fitted?: { model: PreparedModel; frame: Frame };
}

export interface PreparedAnalysis {
  /** The rows that all models use, as indices into the table. Under a holdout, those that are checked. */
  rows: Uint32Array;
  fittedRows?: Uint32Array;
  models: (PreparedModel | { error: ErrorReport })[];
}

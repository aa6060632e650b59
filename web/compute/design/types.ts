import type { ErrorReport } from "../../base/errors.js";
import type { PartName } from "../../contract/families.js";
import type { Note } from "../../contract/result/types.js";
import type { Problem } from "../engine/problem.js";
import type { Frame } from "./frame.js";
import type { Plan } from "./plan.js";

/** The names of one of a problem's random terms: its grouping, columns and groups. */
export interface RandomNames {
  group: string;
  terms: string[];
  levels: string[];
}

/** A model bound to a table: numbers for the core, and the names to put on what it returns. */
export interface PreparedModel {
  problem: Problem;
  /** What it was made from, for the checks that try other models of the same rows. */
  plan: Plan;
  frame: Frame;
  /** Each part's coefficient names, in the core's order. */
  terms: Partial<Record<PartName, string[]>>;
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

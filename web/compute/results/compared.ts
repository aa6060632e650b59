import type { PreparedModel } from "../design/types.js";
import type { CoreDistance } from "../engine/core-types.js";
import type { CoreOutput } from "../engine/examine.js";
import type { Problem } from "../engine/problem.js";
import type { UnreadModel } from "./model.js";

/** A model as the comparison takes it. */
export interface Compared {
  index: number;
  prepared: PreparedModel;
  problem: Problem;
  found: CoreOutput;
  figures: UnreadModel;
  /** The L2 distance over the stretch that all models share, and its bootstrap error. */
  shared: CoreDistance;
  sharedSe: number;
}

import type { Model } from "../../contract/analysis/types.js";
import type { Edit } from "../../contract/edits/types.js";
import type { Fit } from "../../contract/result/types.js";
import type { PreparedModel } from "../design/types.js";

export interface Remedy {
  edits: Edit[];
  /** The model after these edits. */
  model: Model;
  /** For a button: "Use a spline of age". */
  action: string;
  /** As the subject of a sentence: "A spline". */
  noun: string;
  /** In BIC: by how much it must beat the trial's other remedies. Default: 0. */
  handicap?: number;
}

export interface FittedRemedy extends Remedy {
  prepared: PreparedModel;
  fit: Fit;
}

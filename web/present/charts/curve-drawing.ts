import type { ModelResult } from "../../contract/result/types.js";
import type { Band, Feature } from "./curve-marks.js";
import type { CurvePoint, Domains } from "./curve-points.js";

/** One curve, and how it is drawn. */
export interface CurveDrawing {
  model: ModelResult;
  points: CurvePoint[];
  domains: Domains;
  /** Whether the points are turned to the event. */
  event: boolean;
  bands: Band[];
  behind?: Feature[];
  above?: Feature[];
  /** The top of the strip of rows. Without it there is no strip. */
  mostRows?: number;
}

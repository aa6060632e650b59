import type { Curve } from "../../contract/result/types.js";
import type { CoreCurve } from "../engine/core-types.js";
import { toNumbers, toSeries } from "./series.js";

export function describeCurve(curve: Pick<CoreCurve, keyof Curve>): Curve {
  return {
    s: toNumbers(curve.s),
    u: toSeries(curve.u),
    expected: toSeries(curve.expected),
    sd: toSeries(curve.sd),
    effectiveN: toNumbers(curve.effectiveN),
    monotone: toSeries(curve.monotone),
  };
}

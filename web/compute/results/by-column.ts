// The views that split a model's rows by each column of `against`.
import type { View } from "../../contract/analysis/types.js";
import type { ModelResult } from "../../contract/result/types.js";
import type { PreparedModel } from "../design/types.js";
import type { ByColumnOutput, ByColumnRequest } from "../engine/by-column.js";
import { describeActualExpected, meanMeasure } from "./actual-expected.js";
import type { AgainstColumn } from "./against.js";
import { describeCurve } from "./curve.js";
import { orNull } from "./series.js";

/** A curve needs far more rows than a mean does. */
const CURVE_BANDS = 4;
const CURVE_LEVELS = 9;

const curveAxis = (column: AgainstColumn) => column.axis({ bands: CURVE_BANDS, levels: CURVE_LEVELS });

export function byColumnRequest(
  model: PreparedModel,
  against: AgainstColumn[],
  views: View[],
): ByColumnRequest {
  return {
    ...(views.includes("actual-expected") && {
      means: { bins: against.map((column) => column.axis()), measure: meanMeasure(model) },
    }),
    ...(views.includes("curve-by-column") && { curves: against.map(curveAxis) }),
  };
}

export function describeByColumn(
  model: PreparedModel,
  against: AgainstColumn[],
  { means, curves }: ByColumnOutput,
): Pick<ModelResult, "actualExpected" | "curvesByColumn"> {
  const measure = means && meanMeasure(model);
  return {
    ...(measure && {
      actualExpected: means.map((figures, index) =>
        describeActualExpected(model, { axis: against[index].axis(), measure, figures, hasRemedy: false }),
      ),
    }),
    ...(curves && {
      curvesByColumn: curves.map((groups, index) => ({
        column: against[index].column,
        groups: groups.map(({ rows, curve }, bin) => ({
          label: curveAxis(against[index]).labels[bin],
          rows,
          curve: describeCurve(curve),
          departure: orNull(curve.departure),
        })),
      })),
    }),
  };
}

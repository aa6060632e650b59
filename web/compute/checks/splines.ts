import { FEWEST_SHAPE_VALUES } from "../../base/thresholds/trials.js";
import { formatNumber } from "../../input/formula/format.js";
import { fewValues } from "../results/axes.js";
import { quantiles } from "./covariates.js";

/** A natural spline of three columns for a variable; `undefined` if it has too few values. */
export function splineOf(text: string, values: Float64Array): string | undefined {
  if (fewValues(values, FEWEST_SHAPE_VALUES - 1)) return undefined;
  const [least, low, high, most] = quantiles(values, [0, 1 / 3, 2 / 3, 1]);
  if (least < low && low < high && high < most) return `ns(${text}, 3)`;
  // Where a third of the rows share a value, knots at the tertiles would coincide.
  const inner = Float64Array.from(new Set(values)).filter((value) => value > least && value < most);
  const knots = quantiles(inner, [0.25, 0.65]).map(formatNumber);
  return `ns(${text}, knots = c(${[...new Set(knots)].join(", ")}))`;
}

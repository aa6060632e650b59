import { fewValues } from "../../base/few-values.js";
import { SPLINE_COLUMNS, VALUES_PER_SPLINE_COLUMN } from "../../base/thresholds/trials.js";
import { formatNumber } from "../../input/formula/format.js";
import { quantiles } from "./covariates.js";

/** A natural spline of so many columns for a variable; `undefined` if it has too few values. */
export function splineOf(
  text: string,
  values: Float64Array,
  columns: number = SPLINE_COLUMNS.narrow,
): string | undefined {
  if (fewValues(values, VALUES_PER_SPLINE_COLUMN * (columns - 1))) return undefined;
  const steps = Array.from({ length: columns + 1 }, (_, step) => step);
  const ends = quantiles(
    values,
    steps.map((step) => step / columns),
  );
  if (new Set(ends).size === ends.length) return `ns(${text}, ${columns})`;
  // Where many rows share a value, knots at the rows' quantiles would coincide. The rows lie toward the low end.
  const inner = Float64Array.from(new Set(values)).filter(
    (value) => value > ends[0] && value < ends[columns],
  );
  const knots = quantiles(
    inner,
    steps.slice(1, -1).map((step) => (step / columns) ** 1.2),
  );
  return `ns(${text}, knots = c(${[...new Set(knots.map(formatNumber))].join(", ")}))`;
}

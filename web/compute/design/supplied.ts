import { QerdfError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { setting } from "../../base/settings.js";
import { counted } from "../../base/wording.js";
import { type Family, type PartName, partOf } from "../../contract/families.js";
import { formatExpression } from "../../input/formula/format.js";
import type { Problem } from "../engine/problem.js";
import type { Binding } from "./binding.js";
import { finiteValues } from "./evaluate.js";
import { levelList } from "./factor.js";
import type { Frame } from "./frame.js";
import type { Outcome } from "./outcome.js";
import { predictionsOf } from "./plan.js";
import { placeOf, type Written } from "./written.js";

interface Range {
  lowest: number;
  highest: number;
  rule: string;
}

const PROBABILITY: Range = { lowest: 0, highest: 1, rule: "a probability lies from 0 to 1" };
const MEAN: Range = {
  lowest: 0,
  highest: LIMITS.count,
  rule: `a mean lies from 0 to ${LIMITS.count.toExponential()}`,
};

function rangeOf(family: Family, part: PartName): Range {
  if (part === "mean" && family.outcome === "count") return MEAN;
  if (part !== "dispersion") return PROBABILITY;
  return {
    lowest: Number.MIN_VALUE,
    highest: Infinity,
    rule: `${partOf(family, part)?.key} must be above 0`,
  };
}

/** How far from 1 a row's probabilities may sum: what rounding to two decimals can do, within reason. */
function sumTolerance(categories: number): number {
  return Math.min(0.005 * categories, 0.02) + 1e-9;
}

function valuesWithin(frame: Frame, written: Written, { lowest, highest, rule }: Range): Float64Array {
  const values = finiteValues(frame, written);
  let valid = true;
  for (let i = 0; i < values.length; i++) valid &&= values[i] >= lowest && values[i] <= highest;
  if (valid) return values;
  const { expression } = written;
  if (expression.kind === "number") {
    throw new QerdfError(
      "bad-analysis",
      `A value in ${setting("predictions")} is ${values[0]}, but ${rule}.`,
      placeOf(written),
    );
  }
  throw frame.badRows(
    (i) => values[i] < lowest || values[i] > highest,
    (i, line) => `${formatExpression(expression)} is ${values[i]} on ${line}, but ${rule}.`,
    placeOf(written),
  );
}

/** Scales the columns so that each row sums to 1, or to at most 1 where `least` is 0. */
function renormalised({ frame, plan }: Binding, columns: Float64Array[], least: 0 | 1): Float64Array[] {
  const sums = new Float64Array(frame.size);
  for (const column of columns) for (let i = 0; i < sums.length; i++) sums[i] += column[i];
  const tolerance = sumTolerance(columns.length);
  const [low, high] = [least - tolerance, 1 + tolerance];
  let valid = true;
  for (let i = 0; i < sums.length; i++) valid &&= sums[i] >= low && sums[i] <= high;
  if (!valid) {
    const subject = least ? "The probabilities" : "The probabilities of an extra zero and an extra one";
    throw frame.badRows(
      (i) => sums[i] < low || sums[i] > high,
      (i, line) =>
        `${subject} sum to ${Number(sums[i].toPrecision(6))} on ${line}, ${least ? "not to" : "above"} 1.`,
      { field: `${plan.field}.predictions${least ? ".probabilities" : ""}` },
    );
  }
  return columns.map((column) => {
    const scaled = new Float64Array(column.length);
    for (let i = 0; i < scaled.length; i++) scaled[i] = column[i] / (least ? sums[i] : Math.max(sums[i], 1));
    return scaled;
  });
}

function checkCategories(
  { frame, plan }: Binding,
  { trials, outcomeLevels }: Outcome,
  categories: number,
): void {
  const field = `${plan.field}.predictions.probabilities`;
  const has = `${setting("predictions")} has ${categories} probabilities`;
  if (trials?.some((count) => count !== categories - 1)) {
    throw frame.badRows(
      (i) => trials[i] !== categories - 1,
      (i, line) =>
        `${has}, for 0 to ${categories - 1} successes, but ${line} has ${counted(trials[i], "trial")}.`,
      { field },
    );
  }
  if (!outcomeLevels || outcomeLevels.length === categories) return;
  const hint =
    outcomeLevels.length < categories
      ? ` If a category has no rows, list them all in ${setting("levels")}.`
      : "";
  const message = `${has}, but ${formatExpression(plan.outcome.expression)} has ${counted(outcomeLevels.length, "level")}: ${levelList(outcomeLevels)}.${hint}`;
  throw new QerdfError("bad-analysis", message, { field });
}

/** The distribution of each row, from a model fitted elsewhere. */
export function suppliedOf(binding: Binding, outcome: Outcome): Partial<Problem> {
  const { frame, plan } = binding;
  const { parts, probabilities } = predictionsOf(plan);
  if (probabilities) {
    checkCategories(binding, outcome, probabilities.length);
    const columns = probabilities.map((written) => valuesWithin(frame, written, PROBABILITY));
    return { categories: columns.length, probabilities: renormalised(binding, columns, 1) };
  }
  const predictions: Partial<Record<PartName, Float64Array>> = {};
  for (const [part, written] of parts) {
    predictions[part] = valuesWithin(frame, written, rangeOf(plan.family, part));
  }
  if (predictions.zero && predictions.one) {
    [predictions.zero, predictions.one] = renormalised(binding, [predictions.zero, predictions.one], 0);
  }
  return { predictions };
}

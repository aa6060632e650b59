// Whether a column is all but the outcome again, as a claim's cost is for the count of claims.
import { DETERMINES } from "../../base/thresholds/left-out.js";
import type { Problem } from "../engine/problem.js";

/** Per key in ascending order: the rows whose outcome is the lowest, and the others. */
function tallies(keys: ArrayLike<number>, { y, frequency }: Problem, lowest: number): [number, number][] {
  const byKey = new Map<number, [number, number]>();
  for (let row = 0; row < y.length; row++) {
    const tally = byKey.get(keys[row]) ?? [0, 0];
    tally[Number(y[row] > lowest)] += frequency?.[row] ?? 1;
    byKey.set(keys[row], tally);
  }
  return [...byKey].sort(([a], [b]) => a - b).map(([, tally]) => tally);
}

/** Whether a level, or one cut of a number, tells the rows with the lowest outcome from the others. */
function tellsLowest(counts: [number, number][], isNumber: boolean): boolean {
  const [low, high] = [0, 1].map((side) => counts.reduce((sum, tally) => sum + tally[side], 0));
  let errors = isNumber ? Infinity : counts.reduce((sum, tally) => sum + Math.min(...tally), 0);
  let ifAboveIsHigh = low;
  for (const tally of isNumber ? counts : []) {
    ifAboveIsHigh += tally[1] - tally[0];
    errors = Math.min(errors, ifAboveIsHigh, low + high - ifAboveIsHigh);
  }
  return (
    Math.min(low, high) >= DETERMINES.rowsEachSide && errors <= DETERMINES.errorsLeft * Math.min(low, high)
  );
}

/** The share of the outcome's variance that a line in a number, or the means of the levels, account for. */
function explained(keys: ArrayLike<number>, isNumber: boolean, { y, frequency }: Problem): number {
  const meanOf = (value: (row: number) => number) => {
    let [sum, rows] = [0, 0];
    for (let row = 0; row < y.length; row++) {
      sum += (frequency?.[row] ?? 1) * value(row);
      rows += frequency?.[row] ?? 1;
    }
    return sum / rows;
  };
  const levels: [sum: number, rows: number][] = [];
  for (let row = 0; !isNumber && row < y.length; row++) {
    const [sum, rows] = levels[keys[row]] ?? [0, 0];
    levels[keys[row]] = [sum + (frequency?.[row] ?? 1) * y[row], rows + (frequency?.[row] ?? 1)];
  }
  const x = (row: number) => (isNumber ? keys[row] : levels[keys[row]][0] / levels[keys[row]][1]);
  const [centreX, centreY] = [meanOf(x), meanOf((row) => y[row])];
  const covariance = meanOf((row) => (x(row) - centreX) * (y[row] - centreY));
  return (
    covariance ** 2 / (meanOf((row) => (x(row) - centreX) ** 2) * meanOf((row) => (y[row] - centreY) ** 2))
  );
}

/** `keys` are a number's values, or a text's codes. */
export function determinesOutcome(
  keys: Float64Array | Int32Array,
  problem: Problem,
  lowest: number,
): boolean {
  const isNumber = keys instanceof Float64Array;
  return (
    explained(keys, isNumber, problem) >= DETERMINES.squaredCorrelation ||
    tellsLowest(tallies(keys, problem, lowest), isNumber)
  );
}

import { grouped } from "./wording.js";

// Every number that people read is written here: `figure` in sentences, the others in tables.

type Value = number | null | undefined;

/** Stands for a figure that does not exist. */
export const ABSENT = "–";
export const MINUS = "−";

/** A number that rounds to zero has no sign. */
const withMinus = (text: string) => text.replace(/^-(?=.*[1-9])/, MINUS).replace(/^-/, "");

export function fixed(value: Value, decimals: number): string {
  if (value === null || value === undefined || Number.isNaN(value)) return ABSENT;
  if (Math.abs(value) >= 1e12) return withMinus(value.toExponential(3));
  const [units, fraction] = Math.abs(value).toFixed(decimals).split(".");
  return withMinus(`${value < 0 ? "-" : ""}${grouped(Number(units))}${fraction ? `.${fraction}` : ""}`);
}

/** So many significant digits, trailing zeros included, but never with units rounded away. */
export function digits(value: Value, count = 3): string {
  if (value === 0) return "0";
  if (typeof value !== "number" || !Number.isFinite(value)) return fixed(value, 0);
  const magnitude = Math.floor(Math.log10(Math.abs(Number(value.toPrecision(count)))));
  return magnitude < -4
    ? withMinus(value.toExponential(count - 1))
    : fixed(value, Math.max(0, count - 1 - magnitude));
}

/** The same without trailing zeros. */
export function figure(value: number, count = 2): string {
  return digits(value, count).replace(/(?:\.0+|(\.\d*?[1-9])0+)(?=e|$)/, "$1");
}

export type Bounded = { value: number; lower: number | null; upper: number | null };

const decimalsFor = (size: number, count: number) => count - 1 - Math.floor(Math.log10(size));

/** For two or three digits, or more where the interval is narrow. */
function decimalsOf(lower: number, upper: number): number {
  const largest = Math.max(-lower, upper);
  return Math.max(0, decimalsFor(largest, largest < 1 ? 2 : 3), decimalsFor(1.5 * (upper - lower), 2));
}

/** The decimals that most of these estimates need, so that a column of them lines up. */
export function usualDecimals(estimates: (Bounded | null | undefined)[]): number | undefined {
  const all = estimates.flatMap((one) =>
    one && one.lower !== null && one.upper !== null ? decimalsOf(one.lower, one.upper) : [],
  );
  return all.sort((a, b) => a - b)[all.length >> 1];
}

/** An estimate and its interval to one number of decimals: the `usual` one, unless they need quite another. */
export function intervalText(
  estimate: Bounded | null | undefined,
  usual?: number,
): { value: string; interval: string } {
  if (!estimate) return { value: ABSENT, interval: ABSENT };
  const { value, lower, upper } = estimate;
  if (lower === null || upper === null)
    return {
      value: usual === undefined || value >= 1e6 ? digits(value) : fixed(value, usual),
      interval: ABSENT,
    };
  const own = decimalsOf(lower, upper);
  const decimals = usual !== undefined && Math.abs(usual - own) <= 1 ? usual : own;
  // Decimals would hide an end that is far smaller than the other.
  const write = (end: number) => {
    const hidden = lower * upper > 0 && decimalsFor(Math.abs(end), 1) > decimals;
    return decimals > 8 || hidden || Math.abs(end) >= 1e6
      ? digits(end, hidden ? 1 : 3)
      : fixed(end, decimals);
  };
  return { value: write(value), interval: `${write(lower)} to ${write(upper)}` };
}

/** A value of a column, which may be a year: that is not written 2,010. */
export function valueText(value: number, count = 2): string {
  return figure(value, count).replace(/^(\d),(\d{3})$/, "$1$2");
}

/** A share as "11.5%". */
export function percent(share: number, count = 2): string {
  return `${figure(100 * share, count)}%`;
}

/** Distances between probabilities are shown a hundred times as large, as in the paper. */
export function hundredfold(value: Value): string {
  return fixed(typeof value === "number" ? 100 * value : null, 2);
}

const LEAST_P = 1e-16;

/** A p-value, with the digits that it takes to tell it from 0.05. */
export function pValue(value: Value): string {
  if (value === null || value === undefined) return ABSENT;
  if (value < LEAST_P) return `< ${LEAST_P}`;
  const short = digits(value, 2);
  // A p-value from replicates is a round fraction, and has no further digit to show.
  if (Number(short) === value) return figure(value);
  return short === "0.050" ? figure(value, 4) : short;
}

/** "p = 0.004", for a sentence. */
export function pValueText(value: number): string {
  return value < LEAST_P ? `p ${pValue(value)}` : `p = ${figure(Number(pValue(value)), 4)}`;
}

/** A verdict's p allows for all that was tried, which makes it a bound: a large one has no digits worth showing. */
export function verdictPText(value: number): string {
  if (value < 0.001) return "p < 0.001";
  return value > 0.5 ? "p > 0.5" : pValueText(value);
}

/** Half the width of a 95% interval, in standard errors. */
export const Z_95 = 1.959963984540054;

/** A p-value at or below this is a detection. */
export const LEVEL = 0.05;

import { grouped } from "../../../base/wording.js";

/** Stands for a figure that does not exist. */
export const ABSENT = "–";

const withMinus = (text: string) => text.replace(/^-(?=.*[1-9])/, "−").replace(/^-/, "");

export function fixed(value: number | null | undefined, decimals: number): string {
  if (value === null || value === undefined) return ABSENT;
  if (Math.abs(value) >= 1e12) return withMinus(value.toExponential(3));
  const [units, fraction] = Math.abs(value).toFixed(decimals).split(".");
  return withMinus(`${value < 0 ? "-" : ""}${grouped(Number(units))}${fraction ? `.${fraction}` : ""}`);
}

/** So many significant digits, trailing zeros included, but never with units rounded away. */
export function digits(value: number | null | undefined, count = 3): string {
  if (value === null || value === undefined) return ABSENT;
  if (value === 0) return "0";
  const magnitude = Math.floor(Math.log10(Math.abs(Number(value.toPrecision(count)))));
  return magnitude < -4
    ? withMinus(value.toExponential(count - 1))
    : fixed(value, Math.max(0, count - 1 - magnitude));
}

/** A p-value, with the digits that it takes to tell it from 0.05. */
export function pValue(value: number | null | undefined): string {
  if (value === null || value === undefined) return ABSENT;
  if (value < 1e-16) return "< 1e-16";
  const short = digits(value, 2);
  // A p-value from replicates is a round fraction, and has no further digit to show.
  if (Number(short) === value) return String(value);
  return short === "0.050" ? digits(value, 4) : short;
}

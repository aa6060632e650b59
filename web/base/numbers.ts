import { grouped } from "./wording.js";

/** A number to so many significant digits, but never with its units rounded away. */
export function figure(value: number, digits = 2): string {
  return Math.abs(value) >= 10 ** digits ? grouped(value) : String(Number(value.toPrecision(digits)));
}

/** With enough digits to tell it from the 5% level. */
export function pValueText(pValue: number): string {
  const short = figure(pValue);
  return `p = ${short === "0.05" ? figure(pValue, 4) : short}`;
}

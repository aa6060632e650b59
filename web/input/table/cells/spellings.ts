import type { ReadOptions } from "../types.js";
import { MISSING, type Parsed, parseNumber, valueUnder } from "./numbers.js";

export const USUAL_MISSING = [
  "NA",
  "N/A",
  "n/a",
  "NaN",
  "nan",
  "NULL",
  "null",
  ".",
  "#N/A",
  "#NULL!",
  "<NA>",
  "\\N",
];

/** Tells missing cells, numbers and words apart. */
export class Spellings {
  private readonly exact: Set<string>;
  private readonly anyCase: Set<string>;
  private readonly longest: number;

  constructor({ missing = [], notMissing = [] }: ReadOptions) {
    const usual = USUAL_MISSING.filter((spelling) => !notMissing.includes(spelling));
    this.exact = new Set(["", ...usual, ...missing.map(tidy)]);
    this.anyCase = new Set([...this.exact].map((spelling) => spelling.toLowerCase()));
    this.longest = [...this.exact].reduce((most, { length }) => Math.max(most, length), 0);
  }

  /** Among levels, case counts: "Na" is sodium. */
  isMissingLevel(text: string): boolean {
    return this.exact.has(text);
  }

  /** The cell's tag as a number column would have it, with its value in `out`. */
  tagOf(text: string, out: Parsed): number {
    if (text.length <= this.longest && this.anyCase.has(text.toLowerCase())) return MISSING;
    return parseNumber(text, out);
  }

  /** Codes such as -99, which are missing however they are written. */
  missingNumbers(decimal: "." | ","): number[] {
    const out = { value: 0 };
    return [...this.exact]
      .map((text) => valueUnder(decimal, parseNumber(text, out), out.value))
      .filter((value) => !Number.isNaN(value));
  }
}

/** Drops the spaces around a cell, invisible ones too, makes no-break spaces plain, and joins accents to their letters. */
export function tidy(text: string): string {
  if (!/[^ -~]/.test(text)) return text.trim();
  return text
    .replace(/[\u200B\uFEFF]/g, "")
    .replace(/[\u00A0\u2007\u202F]/g, " ")
    .trim()
    .normalize("NFC");
}

// Cells that read as numbers and may be none: codes that only their spelling tells apart, and open bands.
import { valueUnder } from "./numbers.js";
import type { RawColumn } from "./raw-column.js";

/** A column is judged by its first so many spellings. */
export const MOST_SPELLINGS = 50_000;
const MOST_BANDS = 50;

const DIGITS = /^\d+(?:[.,]\d+|e\d+)?$/i;
/** Spellings that a number's own text would not give back. */
const UNUSUAL = /^0\d|[.,]\d*0$|e|^\d{16}/i;
const DASHED = /^\d[\d.,' ]*-$/;

export interface CodeSigns {
  /** Pairs of spellings of one number. */
  merged: [string, string][];
  /** Whether a pair differs in leading zeros or in a far digit. Only codes do, while 2.5 and 2.50 may be typed. */
  mergesCodes: boolean;
  /** Whether some cell is spelt otherwise than its number would be. */
  unusual: boolean;
  /** The cells that end in a dash. */
  dashed: string[];
  /** Whether those are bands such as 0-, 5-, 65-, and not an account's negative numbers. */
  bands: boolean;
}

const withoutLastZeros = (text: string) => text.replace(/[.,]0*$|([.,]\d*[1-9])0+$/, "$1");

export function codeSigns(raw: RawColumn, mark: "." | ","): CodeSigns {
  const { tags, values, spelt } = raw.glimpse ?? raw;
  const firstSpelling = new Map<number, string>();
  const merged: CodeSigns["merged"] = [];
  const dashed: string[] = [];
  let unusual = false;
  let [lowestDashed, highestPlain] = [Infinity, -Infinity];
  for (const [at, text] of (spelt?.texts.slice(0, MOST_SPELLINGS) ?? []).entries()) {
    const value = valueUnder(mark, tags[at], values[at]);
    if (Number.isNaN(value)) continue;
    if (DASHED.test(text)) {
      dashed.push(text);
      lowestDashed = Math.min(lowestDashed, -value);
      continue;
    }
    highestPlain = Math.max(highestPlain, value);
    // Programs write 0 beside 0.00, and 17 digits of a fraction where 16 would do.
    if (!DIGITS.test(text) || ((value === 0 || text.length > 16) && /[.,]/.test(text))) continue;
    unusual ||= UNUSUAL.test(text);
    const first = firstSpelling.get(value);
    if (first === undefined) firstSpelling.set(value, text);
    else merged.push([first, text]);
  }
  const isCode = ([a, b]: [string, string]) =>
    withoutLastZeros(a) !== withoutLastZeros(b) && !/e|^0+$/i.test(a) && !/e/i.test(b);
  const count = spelt?.texts.length ?? 0;
  return {
    merged: merged.toSorted((a, b) => Number(isCode(b)) - Number(isCode(a))),
    mergesCodes: merged.some(isCode),
    unusual,
    dashed,
    bands: dashed.length > 0 && count > 1 && count <= MOST_BANDS && lowestDashed > highestPlain,
  };
}

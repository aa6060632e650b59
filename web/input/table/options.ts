import { QerdfError } from "../../base/errors.js";
import { setting } from "../../base/settings.js";
import { suggestion } from "../../base/suggest.js";
import { quoted } from "../../base/wording.js";
import type { ReadOptions } from "./types.js";

export const SEPARATORS = ["\t", ";", "|", ",", " "] as const;

const isText = (value: unknown) => typeof value === "string";
const isCount = (value: unknown) => Number.isSafeInteger(value) && (value as number) >= 0;
const isTexts = (value: unknown) => Array.isArray(value) && value.every(isText);
const isRecord = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const RULES: Record<keyof ReadOptions, [accepts: (value: unknown) => boolean, expected: string]> = {
  separator: [(value) => SEPARATORS.some((known) => known === value), '",", ";", "|", a tab or a space'],
  decimal: [(value) => value === "." || value === ",", '"." or ","'],
  encoding: [isText, 'a name such as "utf-8"'],
  sheet: [isText, "a sheet's name"],
  headerLine: [isCount, "a line number, or 0 for no header"],
  skipLast: [isCount, "a number of rows"],
  missing: [isTexts, "a list of texts"],
  notMissing: [isTexts, "a list of texts"],
  types: [
    (value) => isRecord(value) && Object.values(value).every((type) => type === "number" || type === "text"),
    'an object that gives "number" or "text" by column',
  ],
};

export function checkOptions(options: unknown): asserts options is ReadOptions {
  if (!isRecord(options)) {
    throw new QerdfError("bad-analysis", "The read options must be an object.", { field: "read" });
  }
  for (const [key, value] of Object.entries(options)) {
    const place = { field: `read.${key}` };
    if (!Object.hasOwn(RULES, key)) {
      const message = `There is no read option ${quoted(key)}.${suggestion(key, Object.keys(RULES))}`;
      throw new QerdfError("bad-analysis", message, place);
    }
    const [accepts, expected] = RULES[key as keyof ReadOptions];
    if (value !== undefined && !accepts(value)) {
      throw new QerdfError("bad-analysis", `The read option "${key}" must be ${expected}.`, place);
    }
  }
}

export function allRowsSkipped(): QerdfError {
  return new QerdfError("bad-file", `${setting("skipLast")} leaves no rows.`, { field: "read.skipLast" });
}

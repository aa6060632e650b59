import { setting } from "../../../base/settings.js";
import { counted, listed, NAMED, quoted } from "../../../base/wording.js";
import { codeSigns } from "./codes.js";
import { type Fault, isNumber, isWord, needsOtherMark, oddUnits } from "./judge.js";
import { COMMA_OR_THOUSANDS, formOf, POINT_OR_THOUSANDS, WHOLE } from "./numbers.js";
import type { RawColumn, SpeltColumn, Tally } from "./raw-column.js";

export interface FaultContext {
  lines: Uint32Array;
  /** Rows already left out at the bottom, which `skipLast` counts too. */
  leftOut: number;
  mark: "." | ",";
  /** Read options can settle a fault in a file, but not in arrays. */
  fromFile: boolean;
}

/** The first few rows whose tag matches. */
export function rowsWhere({ tags, spelt }: RawColumn, matches: (tag: number) => boolean): number[] {
  const rows: number[] = [];
  const rowCount = (spelt?.codes ?? tags).length;
  for (let row = 0; row < rowCount && rows.length < NAMED; row += 1) {
    if (matches(tags[spelt ? spelt.codes[row] : row])) rows.push(row);
  }
  return rows;
}

/** 12a, B7 or 3-1. */
const NUMBERED_NAME = /^(?:\d+[-_]?[a-z]|[a-z]+[-_]?\d+|\d+[-_/]\d+)$/i;
const AS_GROUPS = "As a grouping or in factor() it needs no change: each spelling is a group.";

function strayAdvice(rows: number[], rowCount: number, leftOut: number): string {
  const either = `If such cells mean "no value", add them to ${setting("missing")}; otherwise correct them, or set ${setting("types")} for the column to "number" or "text".`;
  if (rows[0] >= rowCount - rows.length) {
    return `If the table ends above, set ${setting("skipLast")} to ${rowCount - rows[0] + leftOut}. ${either}`;
  }
  return rows[0] === 0
    ? `${either} If the column names stand on another line, set ${setting("headerLine")}.`
    : either;
}

/** Names the cells, their lines and the setting that settles the fault. */
export function describeFault(fault: Fault, raw: SpeltColumn, tally: Tally, context: FaultContext): string {
  const { lines, leftOut, mark, fromFile } = context;
  const { texts, codes } = raw.spelt;
  const column = `Column ${quoted(raw.name)}`;
  const cell = (row: number) => `${quoted(texts[codes[row]])} (${fromFile ? "line" : "row"} ${lines[row]})`;
  const cells = (matches: (tag: number) => boolean) =>
    listed(rowsWhere(raw, matches).map(cell), tally.cells(matches));
  const advice = (forFile: string) =>
    fromFile ? forFile : "Pass the column as numbers, with null for no value.";
  switch (fault) {
    case "stray-words": {
      const others = counted(tally.cells(isWord), "other cell");
      const finding = `${column} holds numbers, but also ${others}: ${cells(isWord)}.`;
      const remedy = advice(strayAdvice(rowsWhere(raw, isWord), codes.length, leftOut));
      if (tally.cells((tag) => isNumber(tag) && tag !== WHOLE) > 0) return `${finding} ${remedy}`;
      const areNames = texts.every((text, at) => !isWord(raw.tags[at]) || NUMBERED_NAME.test(text));
      const asNumbers = areNames
        ? "For any other use, correct those cells."
        : `In any other use it is refused. ${remedy}`;
      return `${finding} ${AS_GROUPS} ${asNumbers}`;
    }
    case "other-decimal": {
      const [used, other] = mark === "." ? ["point", ","] : ["comma", "."];
      const remedy = advice(
        `Set ${setting("decimal")} to "${other}" if that is the file's mark; otherwise correct the cells, or set ${setting("types")} for the column to "text".`,
      );
      return `${column} holds numbers that cannot be read with the table's decimal ${used}: ${cells((tag) => needsOtherMark(mark, tag))}. ${remedy}`;
    }
    case "ambiguous-decimal": {
      const [row] = rowsWhere(raw, (tag) => [POINT_OR_THOUSANDS, COMMA_OR_THOUSANDS].includes(formOf(tag)));
      const [whole, rest] = texts[codes[row]].match(/\d+/g) as string[];
      const remedy = advice(`Set ${setting("decimal")} to "." or "," to say which is the decimal mark.`);
      return `${column} is ambiguous: ${cell(row)} may mean ${whole}${rest} or ${Number(`${whole}.${rest}`)}, and the other cells do not settle it. ${remedy}`;
    }
    case "merged-codes": {
      const [pair] = codeSigns(raw, mark).merged;
      const [first, second] = pair.map((text) => cell(codes.indexOf(texts.indexOf(text))));
      const remedy = fromFile
        ? `Set ${setting("types")} for the column to "text" to keep them apart in every use, or to "number" if they are the same.`
        : "Pass the column as numbers, or put a letter before each code.";
      return `${column} may hold codes: ${first} and ${second} would be one number. ${AS_GROUPS} ${remedy}`;
    }
    case "mixed-units": {
      const remedy = advice(
        `Write them all alike, or set ${setting("types")} for the column to "number" to take them as they are.`,
      );
      return `${column} mixes units: most cells differ in their percent or currency sign from ${cells(oddUnits(raw, tally))}. ${remedy}`;
    }
  }
}

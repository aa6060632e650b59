import { listed, quoted } from "../../base/wording.js";
import type { Column, TableNote } from "./types.js";

/** A column with more levels is an identifier or free text. */
export const MOST_CATEGORIES = 10_000;

/** Points out levels that differ only in how they were typed. They are not merged: "a" and "A" may be two things. */
export function similarLevels(column: Column): TableNote[] {
  if (column.type !== "text" || column.fault || column.levels.length > MOST_CATEGORIES) return [];
  const firstSpelling = new Map<string, string>();
  const pairs: string[] = [];
  for (const level of column.levels) {
    const key = level
      .normalize("NFKC")
      .toLowerCase()
      .replace(/\s|\.$/g, "");
    const first = firstSpelling.get(key);
    if (first === undefined) firstSpelling.set(key, level);
    else pairs.push(`${quoted(level)} beside ${quoted(first)}`);
  }
  if (pairs.length === 0) return [];
  const message = `Column ${quoted(column.name)} has levels that differ only in case, spaces or a final dot, and count as different: ${listed(pairs)}.`;
  return [{ code: "similar-levels", message, column: column.name }];
}

import { listed, quoted } from "../../base/wording.js";
import type { Column, NumberColumn, TableNote, TextColumn } from "./types.js";

/** A column with more levels is an identifier or free text. */
const MOST_LEVELS = 10_000;

/** Points out levels that differ only in how they were typed. They are not merged: "a" and "A" may be two things. */
export function similarLevels(column: Column): TableNote[] {
  if (column.type !== "text" || column.fault || column.levels.length > MOST_LEVELS) return [];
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

const SHORT_TABLE = 20;
const TOTAL =
  /^(?:grand |sub-?)?(?:totals?|totale|totaal|totalt|totaux|sum|summe|summa|suma|somme|gesamt\p{L}*|insgesamt|ergebnis|razem|celkem|итого|всего|合計|合计|总计|overall|all|mean|average)(?!\p{L})/iu;

function endsInLabel({ codes, levels }: TextColumn): boolean {
  const code = codes[codes.length - 1];
  return code >= 0 && TOTAL.test(levels[code]) && codes.indexOf(code) === codes.length - 1;
}

function endsInSum({ values }: NumberColumn): boolean {
  const last = values[values.length - 1];
  if (!last) return false;
  let sum = 0;
  let size = 0;
  let terms = 0;
  for (let row = 0; row < values.length - 1; row += 1) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    sum += value;
    size += Math.abs(value);
    terms += Number(value !== 0);
    // Nearly every column is cleared within its first rows.
    if (size > 10 * Math.abs(last)) return false;
  }
  // The terms were rounded when they were saved.
  return terms >= 3 && Math.abs(sum - last) <= 1e-3 * Math.abs(last);
}

/** Points out a last row that is labelled as a total, or holds the sums of the rows above. */
export function totalsRow(columns: Column[], lines: Uint32Array, leftOut: number): TableNote[] {
  if (lines.length < 3) return [];
  const label = columns.find((column): column is TextColumn => column.type === "text" && endsInLabel(column));
  const sums = columns.filter((column) => column.type === "number" && endsInSum(column));
  const filled = columns.filter((column) => column.type === "number" && column.values[lines.length - 1]);
  // In a short table, one sum among several columns may be chance.
  const summed = sums.length > 0 && (lines.length > SHORT_TABLE || 2 * sums.length > filled.length);
  if (!label && !summed) return [];
  const sign = label
    ? `it is labelled ${quoted(label.levels[label.codes[lines.length - 1]])}`
    : `it holds the sum of ${listed(sums.map(({ name }) => quoted(name)))}`;
  const message = `The last row (line ${lines.at(-1)}) looks like a totals row: ${sign}. It is read as data; set "skipLast" to ${leftOut + 1} to leave it out.`;
  return [{ code: "totals-row", message }];
}

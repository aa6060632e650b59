// Rows that sum other rows, and so are no cases.
import { setting } from "../../base/settings.js";
import { listed, NAMED, onLines, quoted } from "../../base/wording.js";
import { MOST_CATEGORIES } from "./remarks.js";
import type { Column, NumberColumn, Table, TableNote, TextColumn } from "./types.js";

const SHORT_TABLE = 20;
const TOTAL_WORD =
  "(?:grand |sub-?|sous-|zwischen)?(?:totals?|totale|totaal|totalt|totaux|sum|summe|summa|suma|somme|gesamt\\p{L}*|insgesamt|ergebnis|razem|celkem|итог|итого|всего|合計|合计|总计|小計|小计|集計|汇总)";
const TOTAL = new RegExp(`^(?:${TOTAL_WORD}|overall|all|mean|average)(?!\\p{L})`, "iu");
/** The word alone, or with a group's name after or before it. */
const SUBTOTAL = new RegExp(`^${TOTAL_WORD}(?::?| (?:for |of )?(.+))$|^(.+) ${TOTAL_WORD}$`, "iu");

/** The terms were rounded when they were saved. */
const isSum = (sum: number, cell: number) => Math.abs(sum - cell) <= 1e-3 * Math.abs(cell);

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
  return terms >= 3 && isSum(sum, last);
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
  const message = `The last row (line ${lines.at(-1)}) looks like a totals row: ${sign}. It is read as data; set ${setting("skipLast")} to ${leftOut + 1} to leave it out.`;
  return [{ code: "totals-row", message }];
}

/** The label of each row that is called a total. "Total loss" is none, unless "loss" is a level too. */
function labelledRows(columns: Column[]): [row: number, label: string][] {
  const labels = new Map<number, string>();
  for (const column of columns) {
    if (column.type !== "text" || column.levels.length > MOST_CATEGORIES) continue;
    const { codes, levels } = column;
    const known = new Set(levels);
    const isLabel = levels.map((level) => {
      const parts = SUBTOTAL.exec(level);
      const group = parts?.[1] ?? parts?.[2];
      return parts !== null && (group === undefined || known.has(group));
    });
    if (!isLabel.includes(true)) continue;
    for (const [row, code] of codes.entries()) if (isLabel[code]) labels.set(row, levels[code]);
  }
  return [...labels].sort(([a], [b]) => a - b);
}

/** Whether each of the rows holds the sum of the cases since an earlier one of them, or since the top. */
function holdsSums({ values }: NumberColumn, rows: number[]): boolean {
  const sumsAtStarts = [0];
  let [sum, next, evidence] = [0, 0, 0];
  for (let row = 0; next < rows.length; row += 1) {
    const value = values[row];
    if (row !== rows[next]) sum += value || 0;
    else {
      const start = sumsAtStarts.findLastIndex((before) => isSum(sum - before, value));
      if (start < 0) return false;
      if (value !== 0 && row - (rows[next - 1] ?? -1) > 2) evidence += 1;
      sumsAtStarts.push(sum);
      next += 1;
    }
  }
  return evidence > 0;
}

/** Totals within the table. They are `omitted` when their numbers bear their labels out. */
export function findSubtotals({
  columns,
  lines,
}: Pick<Table, "columns" | "lines">): { note: TableNote; omitted?: Set<number> } | undefined {
  const labelled = labelledRows(columns);
  const rows = labelled.map(([row]) => row);
  if (!rows.some((row) => row < lines.length - 1)) return undefined;
  const totalLines = rows.map((row) => lines[row]);
  const labels = listed([...new Set(labelled.map(([, label]) => quoted(label)))]);
  const where = `${onLines(totalLines.slice(0, NAMED), rows.length)} (${labels})`;
  const summed = columns.find((column) => column.type === "number" && holdsSums(column, rows));
  if (summed) {
    const message = `The totals on ${where} are left out: they hold sums of ${quoted(summed.name)} over the rows above them.`;
    return { note: { code: "subtotals", message }, omitted: new Set(totalLines) };
  }
  const message = `There may be totals among the rows, on ${where}. They are read as data; if they are totals, delete them from the file.`;
  return { note: { code: "subtotals", message } };
}

import { QerdfError } from "../../../base/errors.js";
import { setting } from "../../../base/settings.js";
import { counted, NAMED, onLines, quoted } from "../../../base/wording.js";
import { WORD } from "../cells/numbers.js";
import { type Spellings, tidy } from "../cells/spellings.js";
import { checkShape, rowsAllowed } from "../size.js";
import type { Source } from "../source.js";
import type { TableNote } from "../types.js";
import { textOf } from "./encoding.js";
import type { Layout } from "./header.js";
import { eachRow } from "./sample.js";
import { Blocks, type Store } from "./stores.js";
import type { Dialect, RawRow } from "./tokenizer.js";

const LARGEST_BLOCK = 1 << 16;
/** More lone lines than this at the bottom are data. */
const LONGEST_FOOTER = 20;

export interface BodyPlan {
  source: Source;
  dialect: Dialect;
  layout: Layout;
  spellings: Spellings;
  skipLast: number;
  /** Lines within the table that hold no data. */
  omitted?: ReadonlySet<number>;
}

function misfit({ count, line }: RawRow, { layout, dialect }: BodyPlan): QerdfError {
  const { length } = layout.names;
  const expected =
    layout.headerLine && !layout.shifted ? `the header (line ${layout.headerLine}) has` : "other rows have";
  const cause =
    dialect.separator === " "
      ? "Where spaces part the cells, text with spaces needs quotes and a missing value needs NA."
      : "A cell that holds the separator, as a number with a comma may, needs quotes.";
  const message = `Line ${line} has ${counted(count, "cell")}, but ${expected} ${length}. ${cause} If the file is sound, set ${setting("separator")}, ${setting("headerLine")} or ${setting("skipLast")}.`;
  return new QerdfError("bad-file", message, { line });
}

/** A remark under the table: one word cell, on a line without separators or in a column of numbers. */
function remarkIn(
  { bytes, starts, ends, count }: RawRow,
  { layout, spellings }: BodyPlan,
): string | undefined {
  for (let cell = 1; cell < count; cell += 1) if (ends[cell] > starts[cell]) return undefined;
  if (layout.names.length < 2 || (count > 1 && !layout.numeric[0])) return undefined;
  const text = tidy(textOf(bytes, starts[0], ends[0]));
  return spellings.tagOf(text, { value: 0 }) === WORD ? text : undefined;
}

/** One pass over the rows, filling the stores of the columns that have one. */
export async function readBody(
  plan: BodyPlan,
  stores: (Store | undefined)[],
): Promise<{ lines: Uint32Array; leftOut: number; notes: TableNote[] }> {
  const { layout, dialect, skipLast, omitted } = plan;
  const width = stores.length;
  const named = layout.headerLine ? layout.names.findLastIndex(Boolean) + 1 : width;
  const mostRows = rowsAllowed(width);
  const lines = new Blocks(Uint32Array);
  const shortRows: number[] = [];
  let firstMisfit: { row: number; error: QerdfError } | undefined;
  let footer: { row: number; end: number; text: string } | undefined;
  let rows = 0;
  let slot = 0;
  let lineBlock = new Uint32Array();

  await eachRow(plan.source, { ...dialect, firstLine: layout.dataLine }, (row) => {
    const { bytes, starts, ends, count } = row;
    if (omitted?.has(row.line)) return true;
    if (rows >= mostRows) checkShape(rows + 1, width);
    if (slot === lineBlock.length) {
      const length = Math.min(Math.max(rows, 16), LARGEST_BLOCK, mostRows - rows);
      lineBlock = lines.add(length);
      for (const store of stores) store?.addBlock(length);
      slot = 0;
    }
    if (count === 1 || ends[1] === starts[1]) {
      const text = remarkIn(row, plan);
      if (text !== undefined)
        footer = { ...(footer?.end === rows ? footer : { row: rows, text }), end: rows + 1 };
    }
    if (count !== width) {
      let fits = count >= named || dialect.separator !== " ";
      for (let cell = width; cell < count; cell += 1) fits &&= starts[cell] === ends[cell];
      if (!fits) firstMisfit ??= { row: rows, error: misfit(row, plan) };
      if (count < named) shortRows.push(rows);
      starts.fill(0, count, width);
      ends.fill(0, count, width);
    }
    if (firstMisfit && rows - firstMisfit.row >= skipLast) throw firstMisfit.error;
    for (let cell = 0; cell < width; cell += 1) stores[cell]?.put(slot, bytes, starts[cell], ends[cell]);
    lineBlock[slot] = row.line;
    slot += 1;
    rows += 1;
    return true;
  });

  const allLines = lines.join(rows);
  const notes: TableNote[] = [];
  let kept = Math.max(0, rows - skipLast);
  if (
    footer &&
    footer.row > 0 &&
    footer.row < kept &&
    footer.end >= kept &&
    footer.end - footer.row <= LONGEST_FOOTER
  ) {
    kept = footer.row;
    const message = `The text under the table, from line ${allLines[kept]} (${quoted(footer.text)}), is left out.`;
    notes.push({ code: "footer", message });
  }

  if (firstMisfit && firstMisfit.row < kept) throw firstMisfit.error;
  const short = shortRows.filter((row) => row < kept);
  if (short.length > 0) {
    const where = onLines(
      short.slice(0, NAMED).map((row) => allLines[row]),
      short.length,
    );
    const message = `There are fewer cells than columns on ${where}. The last columns are taken as missing there.`;
    notes.push({ code: "short-rows", message });
  }
  return { lines: kept < rows ? allLines.slice(0, kept) : allLines, leftOut: rows - kept, notes };
}

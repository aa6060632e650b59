import { QerdfError } from "../../../base/errors.js";
import type { Spellings } from "../cells/spellings.js";
import { SEPARATORS } from "../options.js";
import { readStart, type Source } from "../source.js";
import type { ReadOptions } from "../types.js";
import { bodyOf, type Sample, type SampleCell, type SampleRow, takeSample, usualWidth } from "./sample.js";
import type { Dialect } from "./tokenizer.js";

const SNIFF_BYTES = 1 << 16;
const SEPARATOR_LINE = /^"?sep=([,;|\t ])"?[,;|\t ]*[\r\n]/i;
/** `\"` is an escape before ordinary text, and before a separator when the next quote opens no cell. */
const BACKSLASH_QUOTE = /\\"(?:[^",;|\s]|[,;|\t][^"\r\n]*[^",;|\s]")/;
/** What the rows of a space-separated table hold, and names seldom do: a number on its own, or a quote. */
const SPACED_DATA = /(?:^|\s)[-+]?[\d.]+(?:\s|$)|"/;

export const emptyFile = () => new QerdfError("bad-file", "The file is empty.");

const share = <T>(items: T[], holds: (item: T) => boolean) =>
  items.filter(holds).length / (items.length || 1);

/** A good separator cuts the rows equally, and leaves no other separator or lone quote in the pieces. */
function score(separator: string, { rows, error }: Sample, quotes: boolean): number {
  const body = bodyOf(rows);
  const split = body.filter(({ cells }) => cells.length > 1);
  const cells = split.flatMap((row) => row.cells);
  if (3 * split.length < body.length || split.length === 0) return Number.NEGATIVE_INFINITY;
  const width = usualWidth(split);
  const even = share(body, (row) => row.cells.length === width);

  const uncut = share(cells, ({ kind, text }) => kind === "word" && /[,;|\t]|^[^"]*"[^"]*$/.test(text));
  const spaced = share(cells, ({ kind, text }) => kind === "word" && text.includes(" "));
  const numbers = share(cells, ({ kind }) => kind === "number");
  const headed = share(rows, (row) => row.cells.length === width);
  // Spaces also part words, so they need more to show for them.
  if (separator === " " && (even < 0.75 || (numbers === 0 && !quotes && headed < 1))) {
    return Number.NEGATIVE_INFINITY;
  }
  return (split.length / body.length + even + headed + numbers) / 2 - uncut - spaced / 4 - (error ? 0.5 : 0);
}

/** Whether a separator cuts the whole table evenly. Spaces are then part of the cells, however evenly they fall. */
function cutsEveryRow(separator: string, { rows, error }: Sample): boolean {
  const isCut = ({ cells }: SampleRow) => cells.length > 1;
  const table = rows.slice(0, rows.findLastIndex(isCut) + 1);
  const body = bodyOf(table);
  if (error || 2 * table.length <= rows.length || table.filter(isCut).length < 2) return false;
  const width = usualWidth(body);
  const even = body.every(({ cells }) => cells.length === width);
  if (separator === "\t") {
    // Spreadsheets may drop a row's last empty cells. Tabs that only align columns leave gaps among the names.
    const names = (table.find(isCut) as SampleRow).cells;
    const named = names.every(({ text }) => text) && body.every(({ cells }) => cells.length <= names.length);
    return width > 1 && (even || named) && !names.some(({ text }) => text.includes('"'));
  }
  // A decimal comma in every row cuts evenly too, but it does not cut the names.
  const isNames = (row: SampleRow) =>
    isCut(row) && row.cells.length >= width - 1 && !row.cells.some(({ text }) => SPACED_DATA.test(text));
  return even && table.some(isNames);
}

/** "0,5" under a lone name is one number, not two. */
function isOneNumberColumn([first, ...rest]: SampleRow[]): boolean {
  const name = first?.cells[0];
  if (name?.kind !== "word" || /[,;|\t]/.test(name.text)) return false;
  const cells = rest.map((row) => row.cells[0]);
  const isRow = ({ kind, text }: SampleCell) => kind === "word" && /[,;|\t]/.test(text);
  return share(cells, ({ kind }) => kind !== "word") > 0.9 && !cells.some(isRow);
}

export async function detectDialect(
  source: Source,
  options: ReadOptions,
  spellings: Spellings,
  origin: "text" | "sheet",
): Promise<{ dialect: Dialect; sample: Sample }> {
  const start = new TextDecoder().decode((await readStart(source, SNIFF_BYTES)).subarray(0, SNIFF_BYTES));
  if (start.includes("\0")) {
    const line = start.slice(0, start.indexOf("\0")).split(/\r\n?|\n/).length;
    const message = `The file holds binary data (a zero byte on line ${line}). qerdf reads delimited text such as CSV, .xlsx, Parquet and .gz.`;
    throw new QerdfError("unsupported", message, { line });
  }
  if (start.length < SNIFF_BYTES / 4 && /^[\s,;|]*$/.test(start)) throw emptyFile();
  const declared = SEPARATOR_LINE.exec(start)?.[1] as Dialect["separator"];
  const firstLine = Math.max(options.headerLine ?? 0, declared ? 2 : 1);
  const escapes = BACKSLASH_QUOTE.test(start);
  const tried = async (separator: Dialect["separator"]) => {
    const backslashQuotes =
      origin === "sheet" ? "never" : escapes || separator === " " ? "always" : "if-seen";
    const dialect: Dialect = { separator, firstLine, backslashQuotes };
    return { dialect, sample: await takeSample(source, dialect, spellings) };
  };
  const known = options.separator ?? declared;
  if (known) return tried(known);

  let best = await tried(undefined);
  if (isOneNumberColumn(best.sample.rows)) return best;
  let tooWide: QerdfError | undefined;
  let bestScore = Number.NEGATIVE_INFINITY;
  let cutEvenly = false;
  for (const separator of SEPARATORS) {
    if (separator === " " && cutEvenly) continue;
    const candidate = await tried(separator);
    cutEvenly ||= cutsEveryRow(separator, candidate.sample);
    const candidateScore = score(separator, candidate.sample, start.includes('" "'));
    if (candidate.sample.error?.code === "limit") tooWide ??= candidate.sample.error;
    if (candidateScore > bestScore) [best, bestScore] = [candidate, candidateScore];
  }
  if (tooWide && !best.dialect.separator) throw tooWide;
  return best;
}

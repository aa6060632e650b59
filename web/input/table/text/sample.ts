import { QerdfError } from "../../../base/errors.js";
import { MISSING, WORD } from "../cells/numbers.js";
import { type Spellings, tidy } from "../cells/spellings.js";
import type { Source } from "../source.js";
import { NotUtf8, textOf } from "./encoding.js";
import { type Dialect, type RawRow, Tokenizer } from "./tokenizer.js";

const SAMPLE_ROWS = 200;
const SAMPLE_CELLS = 100_000;

export interface SampleCell {
  text: string;
  kind: "empty" | "missing" | "number" | "word";
}

export interface SampleRow {
  line: number;
  cells: SampleCell[];
}

/** The first rows of a file, as far as they could be read. */
export interface Sample {
  rows: SampleRow[];
  error?: QerdfError;
}

/** Runs a source through the tokenizer until it ends or `onRow` returns false. */
export async function eachRow(
  source: Source,
  dialect: Dialect,
  onRow: (row: RawRow) => boolean,
): Promise<void> {
  const tokenizer = new Tokenizer(dialect, onRow);
  try {
    for await (const chunk of source()) {
      tokenizer.push(chunk);
      if (tokenizer.stopped) return;
    }
    tokenizer.end();
  } catch (error) {
    if (error instanceof NotUtf8) error.line = tokenizer.line;
    throw error;
  }
}

export async function takeSample(source: Source, dialect: Dialect, spellings: Spellings): Promise<Sample> {
  const rows: SampleRow[] = [];
  const out = { value: 0 };
  let cellCount = 0;
  try {
    await eachRow(source, dialect, ({ bytes, starts, ends, count, line }) => {
      const cells = Array.from({ length: count }, (_, at): SampleCell => {
        const text = tidy(textOf(bytes, starts[at], ends[at]));
        const tag = spellings.tagOf(text, out);
        return {
          text,
          kind: tag === WORD ? "word" : tag !== MISSING ? "number" : text ? "missing" : "empty",
        };
      });
      cellCount += count;
      return rows.push({ line, cells }) < SAMPLE_ROWS && cellCount < SAMPLE_CELLS;
    });
  } catch (error) {
    if (error instanceof QerdfError) return { rows, error };
    throw error;
  }
  return { rows };
}

/** The later rows, which titles and comments are least likely to be among. */
export function bodyOf(rows: SampleRow[]): SampleRow[] {
  return rows.slice(Math.min(Math.ceil(rows.length / 3), rows.length - 1));
}

/** The commonest number of cells in a row; the larger on a tie. */
export function usualWidth(rows: SampleRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

import { QerdfError } from "../../../base/errors.js";
import { LIMITS } from "../../../base/limits.js";
import { checkShape } from "../size.js";
import type { ReadOptions } from "../types.js";

export interface Dialect {
  /** Absent: one column. A space stands for any run of spaces and tabs. */
  separator: ReadOptions["separator"];
  /** Whether `\"` is a quote within quotes, as R's write.table has it. `if-seen`: from the first that must be. */
  backslashQuotes: "always" | "never" | "if-seen";
  /** Earlier lines are passed over unread. */
  firstLine: number;
}

/** One row's cells as ranges of `bytes`, trimmed and unquoted. It is reused for the next row. */
export interface RawRow {
  bytes: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  count: number;
  line: number;
}

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const BACKSLASH = 92;
const INCOMPLETE = -1;

/**
 * Splits UTF-8 delimited text into rows without making a string, which is what a large file's time goes
 * into. Rows whose cells are all empty are left out. `onRow` returns false to stop.
 */
export class Tokenizer {
  stopped = false;
  private readonly row: RawRow = {
    bytes: new Uint8Array(1 << 12),
    starts: new Int32Array(LIMITS.columns + 1),
    ends: new Int32Array(LIMITS.columns + 1),
    count: 0,
    line: 1,
  };
  private length = 0;
  /** Bytes left by the last scan. Waiting for as many again keeps a very long row linear. */
  private leftOver = 0;
  private atStart = true;
  private openQuote = false;
  private backslashQuotes: boolean;
  private breaksInRow = 0;
  private escapedCells: number[] = [];
  private readonly separator: number;
  private readonly endsCell = new Uint8Array(256);

  constructor(
    private readonly dialect: Dialect,
    private readonly onRow: (row: RawRow) => boolean,
  ) {
    this.backslashQuotes = dialect.backslashQuotes === "always";
    this.separator = dialect.separator?.charCodeAt(0) ?? LF;
    for (const byte of [LF, CR, this.separator, this.separator === SPACE ? TAB : LF]) this.endsCell[byte] = 1;
  }

  get line(): number {
    return this.row.line;
  }

  push(chunk: Uint8Array): void {
    const { row } = this;
    if (this.length + chunk.length >= row.bytes.length) {
      const larger = new Uint8Array(2 * (this.length + chunk.length));
      larger.set(row.bytes.subarray(0, this.length));
      row.bytes = larger;
    }
    row.bytes.set(chunk, this.length);
    this.length += chunk.length;
    if (this.length < Math.min(2 * this.leftOver + 3, LIMITS.lineBytes)) return;
    this.scan(false);
    if (this.length > LIMITS.lineBytes && !this.stopped) throw this.overlong();
  }

  end(): void {
    this.scan(true);
    if (this.length > 0 && !this.stopped) throw this.unclosed();
  }

  private overlong(): QerdfError {
    if (this.openQuote) return this.unclosed();
    const { line } = this.row;
    const message = `Line ${line} is longer than ${LIMITS.lineBytes / 1e6} MB, which is the limit. Is this file a table?`;
    return new QerdfError("limit", message, { line });
  }

  private unclosed(): QerdfError {
    const line = this.row.line + this.breaksInRow;
    const message = `A quote opens a cell on line ${line} and does not close it. Remove that quote, or add the closing one.`;
    return new QerdfError("bad-file", message, { line });
  }

  private scan(final: boolean): void {
    const { row, length } = this;
    const { bytes } = row;
    // A line feed after the data ends every loop, so that none has to test the length.
    bytes[length] = LF;
    let at =
      this.atStart && length >= 3 && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
    this.atStart = false;
    while (at < length && !this.stopped) {
      this.breaksInRow = 0;
      this.openQuote = false;
      const end = row.line < this.dialect.firstLine ? this.passLine(at) : this.splitRow(at);
      // The last byte may be half of a CR LF.
      if (end === INCOMPLETE || (!final && end >= length - 1)) break;
      if (end - at > LIMITS.lineBytes) throw this.overlong();
      if (row.count > 0) {
        if (this.escapedCells.length > 0) for (const cell of this.escapedCells) this.unescape(cell);
        this.stopped = !this.onRow(row);
      }
      row.line += 1 + this.breaksInRow;
      at = bytes[end] === CR && bytes[end + 1] === LF ? end + 2 : end + 1;
    }
    bytes.copyWithin(0, at, length);
    this.length = this.leftOver = Math.max(0, length - at);
  }

  private passLine(start: number): number {
    const { bytes } = this.row;
    let at = start;
    while (bytes[at] !== LF && bytes[at] !== CR) at += 1;
    return at;
  }

  /** Returns where the row's line end is. */
  private splitRow(rowStart: number): number {
    const { separator, endsCell, row } = this;
    const { bytes, starts, ends } = row;
    if (this.escapedCells.length > 0) this.escapedCells = [];
    let count = 0;
    let content = 0;
    let at = rowStart;
    for (; ; at += 1) {
      let byte = bytes[at];
      if (byte <= SPACE) {
        while (byte === SPACE || (byte === TAB && separator !== TAB)) byte = bytes[++at];
        if (separator === SPACE && (byte === LF || byte === CR)) break;
      }
      let start = at;
      let end: number;
      if (byte === QUOTE) {
        end = this.closingQuote(start, count);
        if (end === INCOMPLETE) return INCOMPLETE;
        at = end + 1;
        while (endsCell[bytes[at]] === 0 && bytes[at] <= SPACE) at += 1;
        if (endsCell[bytes[at]] === 1) {
          this.countBreaks(start, end);
          do start += 1;
          while (start < end && bytes[start] <= SPACE);
        } else {
          // Text follows the closing quote, so the quotes are part of the cell, unless they ran over a line end.
          if (this.passLine(start) < end) throw this.unclosed();
          if (this.escapedCells.at(-1) === count) this.escapedCells.pop();
          while (endsCell[bytes[at]] === 0) at += 1;
          end = at;
        }
        byte = bytes[at];
      } else {
        while (endsCell[byte] === 0) byte = bytes[++at];
        end = at;
      }
      while (end > start && bytes[end - 1] <= SPACE) end -= 1;
      starts[count] = start;
      ends[count] = end;
      content |= end - start;
      count += 1;
      if (byte === LF || byte === CR) break;
    }
    if (count > LIMITS.columns) checkShape(0, count);
    row.count = content === 0 ? 0 : count;
    return at;
  }

  private closingQuote(opening: number, cell: number): number {
    const { bytes } = this.row;
    for (let at = opening + 1; at < this.length; at += 1) {
      const byte = bytes[at];
      if (byte !== QUOTE && (byte !== BACKSLASH || !this.escapesQuote(at, cell))) continue;
      if (bytes[at + 1] === QUOTE) {
        if (this.escapedCells.at(-1) !== cell) this.escapedCells.push(cell);
        at += 1;
      } else if (byte === QUOTE) return at;
    }
    this.openQuote = true;
    return INCOMPLETE;
  }

  private escapesQuote(backslash: number, cell: number): boolean {
    const { bytes } = this.row;
    if (bytes[backslash + 1] !== QUOTE) return false;
    if (this.backslashQuotes || this.dialect.backslashQuotes === "never") return this.backslashQuotes;
    // A cell that has doubled its quotes goes on doing so.
    if (this.escapedCells.at(-1) === cell) return false;
    const twoQuotes = bytes[backslash + 2] === QUOTE;
    let next = backslash + (twoQuotes ? 3 : 2);
    while (bytes[next] === SPACE) next += 1;
    // Text follows an escaped quote, or else the closing quote does and the cell ends.
    this.backslashQuotes = next < this.length && (this.endsCell[bytes[next]] === 1) === twoQuotes;
    return this.backslashQuotes;
  }

  private countBreaks(start: number, end: number): void {
    const { bytes } = this.row;
    for (let at = start; at < end; at += 1) {
      if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) this.breaksInRow += 1;
    }
  }

  /** In place, and so only once the row is complete. */
  private unescape(cell: number): void {
    const { bytes, starts, ends } = this.row;
    let to = starts[cell];
    for (let from = to; from < ends[cell]; from += 1) {
      const escapes = bytes[from] === QUOTE || (bytes[from] === BACKSLASH && this.backslashQuotes);
      if (escapes && bytes[from + 1] === QUOTE) from += 1;
      bytes[to++] = bytes[from];
    }
    ends[cell] = to;
  }
}

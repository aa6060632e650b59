import { type ErrorPlace, QerdfError } from "../../base/errors.js";
import { suggestion } from "../../base/suggest.js";
import { counted, listed, NAMED, quoted } from "../../base/wording.js";
import {
  type Column,
  hasLines,
  type NumberColumn,
  type Table,
  type TextColumn,
} from "../../input/table/types.js";

/** Accents match whether they are stored composed or not. */
export const isSameName = (a: string, b: string): boolean => a.normalize() === b.normalize();

export function columnNamed({ columns }: Table, name: string): Column | undefined {
  return (
    columns.find((column) => column.name === name) ?? columns.find((column) => isSameName(column.name, name))
  );
}

export function findColumn(table: Table, name: string, place: ErrorPlace): Column {
  const column = columnNamed(table, name);
  if (column) return column;
  const names = table.columns.map((candidate) => candidate.name);
  const message = `There is no column ${quoted(name)}.${suggestion(name, names)}`;
  throw new QerdfError("unknown-column", message, { ...place, column: name });
}

/** "line 7" or "lines 7, 9 and 3 more", for indices into the table. A table made from arrays has rows. */
export function nameLines(table: Table, rows: number[] | Uint32Array, total = rows.length): string {
  const shown = Array.from(rows.slice(0, NAMED), (row) => table.lines[row]);
  return `${hasLines(table.format) ? "line" : "row"}${total === 1 ? "" : "s"} ${listed(shown, total)}`;
}

/** "3 rows (lines 2, 5 and 9)" */
export function nameRows(table: Table, rows: Uint32Array): string {
  return `${counted(rows.length, "row")} (${nameLines(table, rows)})`;
}

function gatherNumbers(values: Float64Array, rows: Uint32Array): Float64Array {
  const kept = new Float64Array(rows.length);
  for (let i = 0; i < kept.length; i++) kept[i] = values[rows[i]];
  return kept;
}

function gatherCodes(codes: Int32Array, rows: Uint32Array): Int32Array {
  const kept = new Int32Array(rows.length);
  for (let i = 0; i < kept.length; i++) kept[i] = codes[rows[i]];
  return kept;
}

/** What a frame's terms are built on, where that is not the frame alone. */
export interface Origin {
  /** The rows that knots, centres and breaks come from. Default: the whole table, as in R, which drops rows later. */
  pool?: Frame | "own";
  /** The rows that the model was fitted to, if they are others. Its factors have their levels. */
  fitted?: Frame;
  /** The column that says how many times each row counts. */
  frequency?: NumberColumn;
}

/** Some rows of a table. It remembers what is computed from them, since the models of an analysis overlap. */
export class Frame {
  readonly table: Table;
  readonly rows: Uint32Array;
  readonly size: number;
  readonly origin: Origin;
  private readonly computed = new Map<string, unknown>();

  constructor(table: Table, rows: Uint32Array, origin: Origin = {}) {
    this.table = table;
    this.rows = rows;
    this.size = rows.length;
    this.origin = origin;
  }

  static whole(table: Table): Frame {
    const rows = new Uint32Array(table.rowCount);
    for (let i = 0; i < rows.length; i++) rows[i] = i;
    return new Frame(table, rows);
  }

  /** The rows that the model is fitted to: these, unless they are held out or new. */
  get fitted(): Frame {
    return this.origin.fitted ?? this;
  }

  /** How many times each row counts, if not once. */
  get weights(): Float64Array | undefined {
    return this.origin.frequency && this.values(this.origin.frequency);
  }

  get pool(): Frame {
    const { table, origin } = this;
    if (origin.pool instanceof Frame) return origin.pool;
    if (origin.pool === "own" || this.size === table.rowCount) return this;
    return this.once("pool", () => Frame.whole(table).countedBy(origin.frequency));
  }

  /** Other rows, of this table or another, whose terms have this frame's knots, centres, breaks and levels. */
  appliedTo(rows: Uint32Array, table = this.table): Frame {
    return new Frame(table, rows, { pool: this.pool, fitted: this });
  }

  /** The same rows, each counting towards a knot or a centre as often as the column says. */
  countedBy(frequency: NumberColumn | undefined): Frame {
    const { pool, fitted } = this.origin;
    if (!frequency || frequency === this.origin.frequency) return this;
    return this.once(`counted ${frequency.name}`, () => {
      const origin = {
        pool: pool === "own" ? pool : pool?.countedBy(frequency),
        fitted: fitted?.countedBy(frequency),
        frequency,
      };
      return new Frame(this.table, this.rows, origin);
    });
  }

  /** The same rows with nothing remembered, so that what is computed from them can be freed apart. */
  afresh(): Frame {
    return new Frame(this.table, this.rows, this.origin);
  }

  /** The same, but knowing what this one does already. */
  scratch(): Frame {
    const frame = this.afresh();
    for (const [key, value] of this.computed) if (!(value instanceof Frame)) frame.computed.set(key, value);
    return frame;
  }

  knows(key: string): boolean {
    return this.computed.has(key);
  }

  once<Value>(key: string, compute: () => Value): Value {
    if (!this.computed.has(key)) this.computed.set(key, compute());
    return this.computed.get(key) as Value;
  }

  /** May be the table's own array, so it must not be written to. */
  values({ name, values }: NumberColumn): Float64Array {
    if (this.size === this.table.rowCount) return values;
    return this.once(`values ${name}`, () => gatherNumbers(values, this.rows));
  }

  codes({ name, codes }: Pick<TextColumn, "name" | "codes">): Int32Array {
    if (this.size === this.table.rowCount) return codes;
    return this.once(`codes ${name}`, () => gatherCodes(codes, this.rows));
  }

  /**
   * The error for rows that break a rule: it tells of the first in full, and names the others.
   * Callers find out with a plain loop that there is such a row, so `isBad` is never on the fast path.
   */
  badRows(
    isBad: (i: number) => boolean,
    explain: (i: number, line: string) => string,
    place: ErrorPlace,
  ): QerdfError {
    const bad: number[] = [];
    let total = 0;
    for (let i = 0; i < this.size; i++) if (isBad(i) && total++ <= NAMED) bad.push(i);
    const [first, ...others] = bad.map((i) => this.rows[i]);
    const also = total > 1 ? ` See also ${nameLines(this.table, others, total - 1)}.` : "";
    const message = explain(bad[0], nameLines(this.table, [first])) + also;
    return new QerdfError("bad-value", message, { ...place, line: this.table.lines[first] });
  }
}

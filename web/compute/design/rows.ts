import { QerdfError } from "../../base/errors.js";
import { counted, grouped } from "../../base/wording.js";
import type { Note } from "../../contract/result/types.js";
import { formatExpression, quoteName } from "../../input/formula/format.js";
import type { Column } from "../../input/table/types.js";
import { evaluate } from "./evaluate.js";
import { Frame, nameLines } from "./frame.js";
import { successesAndFailures } from "./outcome.js";
import type { Plan } from "./plan.js";

/** Rows that stand for no observation in one model. */
interface EmptyRows {
  /** Indices into the table. */
  rows: number[];
  /** Completes "3 rows have ...". */
  reason: string;
  isFrequency: boolean;
}

export interface Candidate {
  plan: Plan;
  empty: EmptyRows[];
}

export interface Selection {
  frame: Frame;
  notes: Note[];
}

function zerosIn(values: Float64Array): number[] {
  const rows: number[] = [];
  for (let i = values.indexOf(0); i >= 0; i = values.indexOf(0, i + 1)) rows.push(i);
  return rows;
}

export function emptyRowsOf(whole: Frame, plan: Plan): EmptyRows[] {
  const found: EmptyRows[] = [];
  const inTable = (rows: number[]) => rows.map((i) => whole.rows[i]);
  if (plan.frequency) {
    const reason = `a frequency of 0 in ${formatExpression(plan.frequency.expression)}`;
    found.push({ rows: inTable(zerosIn(evaluate(whole, plan.frequency))), reason, isFrequency: true });
  }
  const pair = successesAndFailures(plan);
  if (pair || plan.trials) {
    const successes = evaluate(whole, pair?.[0] ?? plan.outcome);
    const none = zerosIn(evaluate(whole, pair?.[1] ?? plan.trials ?? plan.outcome));
    // A success in no trials stays, to be refused by line.
    const rows = none.filter((i) => (pair ? successes[i] === 0 : !(successes[i] >= 1)));
    found.push({ rows: inTable(rows), reason: "no trials", isFrequency: false });
  }
  return found;
}

const KEPT = 0;
const DROPPED = 1;
/** Not among the rows, or of frequency 0 in every model: it was never there, so there is nothing to report. */
const ABSENT = 2;

function markMissing(column: Column, marks: Uint8Array): number {
  let count = 0;
  const mark = (i: number) => {
    if (marks[i] === ABSENT) return;
    marks[i] = DROPPED;
    count += 1;
  };
  if (column.type === "number") {
    const { values } = column;
    for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) mark(i);
  } else {
    const { codes } = column;
    for (let i = codes.indexOf(-1); i >= 0; i = codes.indexOf(-1, i + 1)) mark(i);
  }
  return count;
}

function rowsMarked(marks: Uint8Array, mark: number): Uint32Array {
  let count = 0;
  for (let i = 0; i < marks.length; i++) if (marks[i] === mark) count += 1;
  const rows = new Uint32Array(count);
  for (let i = 0, next = 0; next < count; i++) if (marks[i] === mark) rows[next++] = i;
  return rows;
}

/** Those of the rows that all of these models can use. `noun` is what messages call one of them. */
export function selectRows(whole: Frame, models: Candidate[], noun = "row"): Selection {
  const { table } = whole;
  const gappy = table.columns.filter(
    (column) => column.missing > 0 && models.some(({ plan }) => plan.columns.has(column)),
  );
  const empties = models.flatMap(({ empty }) => empty.filter(({ rows }) => rows.length > 0));
  if (gappy.length === 0 && empties.length === 0 && whole.size > 0) return { frame: whole, notes: [] };

  const marks = new Uint8Array(table.rowCount).fill(ABSENT);
  for (const row of whole.rows) marks[row] = KEPT;
  const causes = new Set<string>();
  const oneFrequency = models.every(({ plan }) => plan.model.frequency === models[0].plan.model.frequency);
  for (const { rows, isFrequency } of empties) {
    if (isFrequency && oneFrequency) for (const row of rows) marks[row] = ABSENT;
  }
  for (const column of gappy) {
    const count = markMissing(column, marks);
    if (count > 0) causes.add(`${quoteName(column.name)} is missing in ${grouped(count)}`);
  }
  for (const { rows, reason } of empties) {
    const present = rows.filter((row) => marks[row] !== ABSENT);
    for (const row of present) marks[row] = DROPPED;
    if (present.length > 0)
      causes.add(`${grouped(present.length)} ${present.length === 1 ? "has" : "have"} ${reason}`);
  }

  const kept = rowsMarked(marks, KEPT);
  const why = [...causes].join("; ");
  if (kept.length === 0) {
    const cause = why || (whole.size > 0 ? "all have a frequency of 0" : "");
    const message = cause
      ? `No row is left: of ${counted(whole.size, noun)}, ${cause}.`
      : "The table has no rows.";
    throw new QerdfError("bad-table", message);
  }
  const dropped = rowsMarked(marks, DROPPED);
  const share = `${grouped(dropped.length)} of ${counted(kept.length + dropped.length, noun)}`;
  const scope = models.length > 1 ? " of every model" : "";
  const message = `${share} ${dropped.length === 1 ? "was" : "were"} left out${scope} (${nameLines(table, dropped)}): ${why}.`;
  return {
    frame: new Frame(table, kept, whole.origin.pool ? { pool: whole.pool } : {}),
    notes: dropped.length > 0 ? [{ code: "rows-dropped", message }] : [],
  };
}

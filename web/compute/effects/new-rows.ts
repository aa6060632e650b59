// A model's columns for rows of another table, which need have no outcome.
import { QerdfError } from "../../base/errors.js";
import { suggestion } from "../../base/suggest.js";
import { listed, quoted } from "../../base/wording.js";
import { familyNamed } from "../../contract/families.js";
import { encoded, spellingOf } from "../../input/table/spelling.js";
import type { Column, NumberColumn, Table } from "../../input/table/types.js";
import { Binding, rebound } from "../design/binding.js";
import { evaluate } from "../design/evaluate.js";
import { isCategorical } from "../design/factor.js";
import { columnNamed, type Frame, nameRows } from "../design/frame.js";
import { partsOf } from "../design/parts.js";
import { randomPartsOf } from "../design/random.js";
import { plainDatesOf, timesOf } from "../design/times.js";
import type { PreparedModel } from "../design/types.js";
import { Sample } from "../design/values/sample.js";
import { columnsOf } from "../design/written.js";
import type { Problem } from "../engine/problem.js";
import { liesBeyond, liveColumns, tableOf, writtenTerms } from "./set-columns.js";

export interface NewRows {
  /** The rows that have every value that the model needs. */
  frame: Frame;
  /** Absent if there is none. Its outcomes stand for nothing, and its coefficients are yet to come. */
  problem?: Problem;
  /** Of the rows that lack a value. */
  withheld: string[];
  caution?: string;
}

/** All but those that only the outcome, its trials or its frequency read. */
function neededColumns({ plan, frame: { table } }: PreparedModel): Column[] {
  const ofOutcome = [plan.outcome, plan.trials, plan.frequency].flatMap((written) =>
    written ? columnsOf(table, written) : [],
  );
  const ofParts = [...plan.parts.values()]
    .flatMap(({ terms, offsets, random }) => [
      ...terms,
      offsets,
      ...random.flatMap((term) => [...term.terms.terms, term.group]),
    ])
    .flatMap((variables) => variables.flatMap((variable) => columnsOf(table, variable)));
  return [...plan.columns].filter((column) => ofParts.includes(column) || !ofOutcome.includes(column));
}

/** Levels such as 1, 2 and 3+ are read as numbers from a file that has no 3+. */
function asText(column: NumberColumn): Column {
  const { name, missing } = column;
  const { codes, values } = encoded(column.values);
  const spelt = column.spelt ?? { codes, levels: values.map((value) => spellingOf(column, value)) };
  return { type: "text", name, missing, ...spelt };
}

function counterpart(column: Column, rows: Table): Column {
  const found = columnNamed(rows, column.name);
  if (found)
    return {
      ...(found.type === "number" && column.type === "text" ? asText(found) : found),
      name: column.name,
    };
  const names = rows.columns.map(({ name }) => name);
  const message = `The new rows have no column ${quoted(column.name)}, which the model needs.${suggestion(column.name, names)}`;
  throw new QerdfError("unknown-column", message, { column: column.name });
}

const lacks = (column: Column, row: number): boolean =>
  column.type === "number" ? Number.isNaN(column.values[row]) : column.codes[row] < 0;

/** Of numbers and dates. */
function positionsOf(frame: Frame, column: Column): Float64Array | undefined {
  return column.type === "number" ? timesOf(frame, column, "") : plainDatesOf(frame, column);
}

function extrapolationWords(fitted: Binding, frame: Frame): string | undefined {
  const columns = writtenTerms(fitted)
    .flat()
    .flatMap((written) => liveColumns(fitted.frame, written));
  const beyond = new Set<number>();
  const names = [...new Set(columns)].flatMap((column) => {
    const own = columnNamed(frame.table, column.name);
    const [known, values] = [positionsOf(fitted.frame, column), own && positionsOf(frame, own)];
    if (!known || !values) return [];
    const range = new Sample(known).range();
    const outside = frame.rows.filter((_, i) => liesBeyond(values[i], range));
    for (const row of outside) beyond.add(row);
    return outside.length > 0 ? column.name : [];
  });
  if (names.length === 0) return undefined;
  const rows = nameRows(frame.table, Uint32Array.from(beyond).sort());
  return `The model extrapolates in ${rows}: no row fitted lies so far out in ${listed(names)}.`;
}

function problemOf(model: PreparedModel, fitted: Binding, frame: Frame): Problem {
  for (const written of writtenTerms(fitted).flat()) {
    // Text where numbers were fitted would be taken for levels. This refuses it by line.
    if (!isCategorical(fitted.frame, written) && isCategorical(frame, written)) evaluate(frame, written);
  }
  const binding = new Binding(frame, { ...model.plan, frequency: undefined }, model.keepListed);
  const { family, link, categories } = model.problem;
  const random = randomPartsOf(binding)?.designs;
  const y = new Float64Array(frame.size).fill(familyNamed(family).lowest);
  const { parts } = partsOf(binding, model.outcomeLevels);
  return { family, link, source: "given", y, categories, parts, ...(random && { random }) };
}

/** With the knots, centres and levels of the fit. Throws a QerdfError that names the line of a value that cannot be used. */
export function bindNewRows(model: PreparedModel, rows: Table): NewRows {
  const fitted = rebound(model);
  const columns = neededColumns(model).map((column) => counterpart(column, rows));
  const table = tableOf(fitted.frame.table, columns, rows);
  const all = new Uint32Array(table.rowCount).map((_, row) => row);
  const gappy = columns.filter(({ missing }) => missing > 0);
  const withheld = gappy.map((column) => {
    const lacking = all.filter((row) => lacks(column, row));
    return `${column.name} is missing in ${nameRows(table, lacking)}, so there is no prediction there.`;
  });
  const frame = fitted.frame.appliedTo(
    all.filter((row) => !gappy.some((column) => lacks(column, row))),
    table,
  );
  if (frame.size === 0) return { frame, withheld };
  return {
    frame,
    withheld,
    problem: problemOf(model, fitted, frame),
    caution: extrapolationWords(fitted, frame),
  };
}

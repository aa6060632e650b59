import type { Model } from "../../../contract/analysis/types.js";
import type { TermPart } from "../../../contract/edits/types.js";
import type { Family } from "../../../contract/families.js";
import type { ColumnSummary, TableSummary } from "../../table-worker/summary.js";
import { columnsOf, type Draft, type Part, readFormula, readPart, termsFor } from "./draft.js";

export function columnNamed(table: TableSummary, name: string | undefined): ColumnSummary | undefined {
  return table.columns.find((column) => column.name === name);
}

/** A count with a few slips is still a count: the model then names their lines, where another family would hide them. */
export function isCount(column: ColumnSummary): boolean {
  if (column.type === "text" || column.range === null) return false;
  const present = column.bars.reduce((sum, count) => sum + count, 0);
  return column.nonCounts <= present / 50;
}

export function isPositive(column: ColumnSummary): boolean {
  return column.type === "number" && column.range !== null && column.range.min > 0;
}

/** Whether a column may name groups: labels or whole numbers, of which some recur. */
export function canGroup(column: ColumnSummary): boolean {
  if (column.values?.length === 1) return false;
  return (
    column.mayNameGroups && column.role !== "row-number" && !(column.type === "number" && column.increasing)
  );
}

/** The kinds of family that can take a column as their outcome, the likeliest first. */
export function outcomeKinds(column: ColumnSummary): Family["outcome"][] {
  const distinct = column.values?.length ?? Infinity;
  const kinds: Family["outcome"][] = [];
  if (column.type === "text" && column.fault) return kinds;
  if (distinct === 2) kinds.push("binomial");
  if (isCount(column) && distinct > 1) kinds.push("count");
  if (distinct > 2 && distinct <= 20) kinds.push("ordinal");
  return kinds;
}

/** The columns that a `.` in one of the model's formulas may stand for. */
function freeColumns(model: Model, table: TableSummary): string[] {
  return table.columns
    .map(({ name }) => name)
    .filter((name) => name !== model.trials && name !== model.frequency);
}

export function draftOf(model: Model, table: TableSummary): Draft | null {
  return model.formula === undefined ? null : readFormula(model.formula, freeColumns(model, table));
}

/** The columns that a `.` stands for. */
export function dotOf(model: Model, table: TableSummary): string[] {
  const outcome = draftOf(model, table)?.outcome.columns ?? [];
  return freeColumns(model, table).filter((name) => !outcome.includes(name));
}

/** The columns that may be terms. */
export function termColumns(model: Model, table: TableSummary): ColumnSummary[] {
  const free = dotOf(model, table);
  return table.columns.filter(({ name }) => free.includes(name));
}

/** The keys of a model that hold a one-sided formula. */
export const SIDES = ["dispersion", "nominal"] as const;

export function sideOf(model: Model, key: (typeof SIDES)[number], table: TableSummary): Part | null {
  return readPart(model[key], dotOf(model, table));
}

/** The parts that the model's formulas write out, as far as they can be read. */
export function namedParts(model: Model, table: TableSummary): [TermPart, Part][] {
  const barred = draftOf(model, table)?.parts ?? [];
  const parts: [TermPart, Part | null][] = [
    ...(["mean", "zero", "one"] as const).map((name, side): [TermPart, Part] => [name, barred[side]]),
    ...SIDES.map((key): [TermPart, Part | null] => [key, sideOf(model, key, table)]),
  ];
  return parts.filter((entry): entry is [TermPart, Part] => !!entry[1]);
}

export function partsOf(model: Model, table: TableSummary): Part[] {
  return namedParts(model, table).map(([, part]) => part);
}

/** Every column that the model names. */
export function columnsUsed(model: Model, table: TableSummary): string[] {
  const names = [
    ...(draftOf(model, table)?.outcome.columns ?? [model.outcome]),
    ...partsOf(model, table).flatMap(columnsOf),
    ...Object.values(model.predictions ?? {}).flat(),
    model.trials,
    model.frequency,
  ];
  return [...new Set(names.filter((name): name is string => typeof name === "string" && name !== ""))];
}

/** The columns that the model's terms take as categories. */
export function factorColumns(model: Model, table: TableSummary): ColumnSummary[] {
  const terms = partsOf(model, table).flatMap((part) => part.terms);
  const isFactor = ({ name, type }: ColumnSummary) =>
    terms.some(({ text, columns }) =>
      type === "text" ? columns.includes(name) : text.includes(termsFor(name, "factor")[0].text),
    );
  return table.columns.filter((column) => column.values && isFactor(column));
}

/** The outcome's column, when the outcome is one column, bare or in `factor()`. */
export function outcomeColumn(model: Model, table: TableSummary): ColumnSummary | undefined {
  if (model.predictions) return columnNamed(table, model.outcome);
  const outcome = draftOf(model, table)?.outcome;
  const plain = outcome?.columns.length === 1 && /^(`.*`|[^\s(]*|factor\(.*\))$/s.test(outcome.text);
  return plain ? columnNamed(table, outcome.columns[0]) : undefined;
}

export function listedLevels({ levels }: Model, column: string): (string | number)[] | undefined {
  return levels && Object.hasOwn(levels, column) ? levels[column] : undefined;
}

/** A setting that is kept by column, with one column's entry set or removed. Without any, it is left out. */
export function withEntry<Value>(
  entries: Record<string, Value> = {},
  column: string,
  value: Value | undefined,
): Record<string, Value> | undefined {
  const kept = Object.entries(entries).filter(([name]) => name !== column);
  if (value !== undefined) kept.push([column, value]);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

export function withLevels(model: Model, column: string, listed: (string | number)[] | undefined): Model {
  return { ...model, levels: withEntry(model.levels, column, listed) };
}

/** An ordinal outcome's levels as they now stand: those listed, then the rest. */
export function levelOrder(model: Model, { name, values }: ColumnSummary): (string | number)[] {
  const listed = listedLevels(model, name) ?? [];
  return [...listed, ...(values ?? []).filter((value) => !listed.map(String).includes(String(value)))];
}

/** The columns that a chart can be drawn along. */
export function columnsToLookAlong(model: Model, table: TableSummary): ColumnSummary[] {
  const outcome = outcomeColumn(model, table);
  return table.columns.filter(
    (column) => column !== outcome && (column.type === "number" || (column.values && !column.fault)),
  );
}

import { type ErrorPlace, QerdfError } from "../../base/errors.js";
import { listed, quoted } from "../../base/wording.js";
import { formatExpression, quoteName } from "../../input/formula/format.js";
import {
  type Expression,
  type Name,
  namesAmong,
  nodesIn,
  unwrapped,
  type Written,
} from "../../input/formula/syntax.js";
import type { Column, Table } from "../../input/table/types.js";
import { type Frame, findColumn } from "./frame.js";

export type { Written };

export function placeOf({ expression, source }: Written): ErrorPlace {
  const inner = unwrapped(expression);
  const place = { field: source.field, ...(source.text && { position: expression.at }) };
  return inner.kind === "name" ? { ...place, column: inner.name } : place;
}

/** The column that an expression is, if it is no more than that. */
export function bareColumn({ table }: Frame, expression: Expression): Column | undefined {
  const inner = unwrapped(expression);
  if (inner.kind !== "name") return undefined;
  return inner.constant
    ? table.columns.find(({ name }) => name === inner.name)
    : findColumn(table, inner.name, {});
}

/** Each mention of a column in an expression, from left to right. */
export function mentionsIn(table: Table, { expression, source }: Written): [Name, Column][] {
  const names = table.columns.map(({ name }) => name);
  return namesAmong(expression, names).map((mention) => [
    mention,
    findColumn(table, mention.name, placeOf({ expression: mention, source })),
  ]);
}

/** The columns that an expression reads, each once. */
export function columnsOf(table: Table, written: Written): Column[] {
  return [...new Set(mentionsIn(table, written).map(([, column]) => column))];
}

/** Refuses a column that no model may use as it stands, such as numbers with a few stray words. */
export function checkSound(column: Column, written: Written): void {
  if (column.type !== "text" || !column.fault) return;
  throw new QerdfError("bad-value", column.fault, { ...placeOf(written), column: column.name });
}

const isQuoted = (node: Expression): boolean =>
  node.kind === "string" || (node.kind === "call" && node.name === "c" && node.args.some(isQuoted));

/** The operands that an expression takes as text: as levels, groups or dates, or to compare with quoted text. */
function textOperandsOf(node: Expression): Expression[] {
  if (node.kind === "chain") {
    const operands = [node.first, ...node.rest.map(({ operand }) => operand)];
    return operands.some(isQuoted) ? operands : [];
  }
  if (node.kind !== "call") return [];
  if (node.name === "ave") return node.args.slice(1);
  return /^(factor|as\.factor|relevel|interaction|as\.Date|as\.POSIXct)$/.test(node.name) ? node.args : [];
}

/** As `checkSound`, for each column that an expression needs as numbers. A grouping itself is text. */
export function checkNumbers(table: Table, written: Written, isGrouping = false): void {
  const { expression } = written;
  const texts = [...nodesIn(expression).flatMap(textOperandsOf), ...(isGrouping ? [expression] : [])].map(
    unwrapped,
  );
  for (const [mention, column] of mentionsIn(table, written))
    if (!texts.includes(mention)) checkSound(column, written);
}

const MOST_CELLS_SHOWN = 8;

/** The error for rows in which an expression has no `what`, with the cells that it was computed from. */
export function lacking(
  frame: Frame,
  written: Written,
  { what, isBad, hint }: { what: string; isBad: (i: number) => boolean; hint?: string },
): QerdfError {
  const columns = columnsOf(frame.table, written);
  const cell = (column: Column, i: number) =>
    column.type === "number" ? frame.values(column)[i] : quoted(column.levels[frame.codes(column)[i]] ?? "");
  const explain = (i: number, line: string) => {
    const cells = columns
      .slice(0, MOST_CELLS_SHOWN)
      .map((column) => `${quoteName(column.name)} is ${cell(column, i)}`);
    const where = cells.length > 0 ? `, where ${listed(cells)}` : "";
    return `${formatExpression(written.expression)} has no ${what} on ${line}${where}.${hint ? ` ${hint}` : ""}`;
  };
  const place = { ...placeOf(written), ...(columns.length === 1 && { column: columns[0].name }) };
  return frame.badRows(isBad, explain, place);
}

// Our expressions as R's. Most are the same; here are those that R would compute otherwise, or not at all.

import { formatExpression, formatWith, quoteName } from "../../input/formula/format.js";
import { type DateClass, isDating, isSummary } from "../../input/formula/functions.js";
import {
  type Call,
  type Chain,
  COMPARISONS,
  type Expression,
  type Name,
  namesAmong,
  nodesIn,
  unwrapped,
} from "../../input/formula/syntax.js";
import { expandTerms } from "../../input/formula/terms.js";
import { FUNCTIONS } from "../design/functions/registry.js";
import { matchArguments } from "../design/values/signature.js";
import { classOf, comparedDates, dateColumn, dateCondition, isoLiteral } from "./dates.js";
import type { Draft } from "./draft.js";
import { rString, rVector } from "./text.js";

const AVE = `# A group's mean without its missing values; for a factor, the share of each level but the first.
ave <- function(x, ...) {
  if (is.character(x)) x <- factor(x)
  if (is.factor(x)) x <- sapply(levels(droplevels(x))[-1], function(level) x == level)
  by_group <- function(column) stats::ave(column, ..., FUN = function(v) mean(v, na.rm = TRUE))
  drop(apply(as.matrix(x) + 0, 2, by_group))
}`;

const POLY = `# R's poly() takes no missing values.
poly <- function(x, ...) {
  basis <- stats::poly(x[!is.na(x)], ...)
  structure(predict(basis, x), degree = attr(basis, "degree"), coefs = attr(basis, "coefs"), class = class(basis))
}`;

/** The columns that an expression names, as the file spells them. */
export function columnsIn(draft: Draft, expression: Expression): string[] {
  const known = draft.whole?.table.columns.map(({ name }) => name) ?? [];
  return [...new Set(namesAmong(expression, known).map(({ name }) => draft.column(name)?.name ?? name))];
}

/** The column that an expression is, if it is no more than that. */
export function columnOf(draft: Draft, expression: Expression): string | undefined {
  return unwrapped(expression).kind === "name" ? columnsIn(draft, expression)[0] : undefined;
}

/** `as.Date()` or `as.POSIXct()`, with R's class of dates. */
function dated(draft: Draft, call: Call & { name: DateClass }): string {
  const { named } = matchArguments(call, FUNCTIONS[call.name], { text: "" });
  const [name, format] = [columnOf(draft, named.get("x") as Expression), named.get("format")];
  if (name !== undefined && !named.has("origin")) {
    return quoteName(
      dateColumn(draft, name, call.name, format?.kind === "string" ? format.value : undefined),
    );
  }
  const args = [...named]
    .filter(([key]) => key !== "tz")
    .map(([key, value]) => `${key} = ${inR(draft, value, true)}`);
  return `${call.name}(${args.join(", ")}${call.name === "as.POSIXct" ? ', tz = "UTC"' : ""})`;
}

function completeCases(draft: Draft, { args: [all] }: Call): string {
  const known = draft.whole?.table.columns.map(({ name }) => name);
  const kept = known && expandTerms(all, known).terms.map(([{ expression }]) => (expression as Name).name);
  const taken = [...columnsIn(draft, all), ...draft.derived.values()];
  const names = kept ? rVector(kept) : taken.length > 0 && `setdiff(names(${draft.data}), ${rVector(taken)})`;
  return draft.derive("is_complete", `complete.cases(${draft.data}${names ? `[${names}]` : ""})`);
}

function called(draft: Draft, call: Call, keepsDates: boolean): string | undefined {
  const { name, args } = call;
  if (isDating(call)) return keepsDates ? dated(draft, call) : `as.numeric(${dated(draft, call)})`;
  if (name === "seq_along") return draft.derive("row", `seq_len(nrow(${draft.data}))`);
  if (name === "complete.cases" && nodesIn(args[0]).some(({ kind }) => kind === "dot"))
    return completeCases(draft, call);
  const hasGaps = (orUnknown: boolean) =>
    columnsIn(draft, call).some((column) => draft.column(column)?.missing ?? orUnknown);
  if (name === "ns" || name === "bs") draft.packages.add("splines");
  if (name === "ave") draft.helpers.add(AVE);
  if (name === "poly" && hasGaps(false)) draft.helpers.add(POLY);
  const argument = (arg: Expression) => {
    if (!call.args.includes(arg)) return undefined;
    const text = inR(
      draft,
      arg,
      /^(as\.(numeric|integer|factor)|factor|c)$/.test(name) && (name !== "c" || keepsDates),
    );
    // The script makes text a factor, of which these would take the codes.
    const column = /^(ifelse|as\.numeric|as\.integer)$/.test(name) ? columnOf(draft, arg) : undefined;
    const cells = column === undefined ? undefined : draft.column(column);
    return cells?.type === "text" && !isLogical(cells.levels) ? `as.character(${text})` : text;
  };
  const text = formatWith(call, argument);
  return isSummary(name) && hasGaps(true) ? text.replace(/\)$/, ", na.rm = TRUE)") : text;
}

export const isLogical = (levels: string[]) => levels.every((level) => level === "TRUE" || level === "FALSE");

function compared(draft: Draft, comparison: Chain & Expression): string {
  const [{ operator, operand }] = comparison.rest;
  const sides = [comparison.first, operand];
  const [only, second] = columnsIn(draft, comparison);
  const exact = only !== undefined && second === undefined && dateCondition(draft, comparison, only);
  if (exact) return exact;
  const literal = sides.find((side) => side.kind === "string");
  const isByOrder = /[<>]/.test(operator) && !draft.whole && literal && Number.isNaN(Number(literal.value));
  const date = isByOrder ? isoLiteral(literal) : undefined;
  const texts = sides.map((side) => {
    if (side === literal && date) return date.text;
    const name = columnOf(draft, side);
    const dates = name !== undefined && second !== undefined && comparedDates(draft, name);
    const kind = date?.kind ?? (dates && classOf(dates));
    if (name !== undefined && kind) return quoteName(dateColumn(draft, name, kind));
    // R would compare a number with a quoted one as text.
    const isNumber = side === literal && only !== undefined && draft.column(only)?.type === "number";
    return isNumber ? String(Number(literal.value)) : inR(draft, side, true);
  });
  return texts.join(` ${operator} `);
}

/** `keepsDates`: a date may stay one. Elsewhere it is its number, since R does little arithmetic with dates. */
export function inR(draft: Draft, expression: Expression, keepsDates = false): string {
  for (const name of columnsIn(draft, expression)) draft.values.add(name);
  return formatWith(expression, (node) => {
    if (node.kind === "string") return rString(node.value);
    if (node.kind === "name")
      return node.constant ? formatExpression(node) : quoteName(columnsIn(draft, node)[0]);
    if (node.kind === "call") return called(draft, node, keepsDates && node === expression);
    const isComparison = node.kind === "chain" && [...COMPARISONS, "%in%"].includes(node.rest[0].operator);
    return isComparison && node.rest.length === 1 ? compared(draft, node) : undefined;
  });
}

// What is known of a formula's functions by their names. How they are computed is for compute/design/functions.
import { type Call, type Expression, unwrapped } from "./syntax.js";

/** A figure of a whole column. */
export const isSummary = (name: string): boolean => /^(mean|sd|median|min|max|range|quantile)$/.test(name);

/** A spline or a polynomial, whose columns together make a curve. */
export const isBasis = (name: string): boolean => /^(ns|bs|poly)$/.test(name);

/** Whether a function's value in one row depends on the other rows, as a spline's does through its knots. */
export const isOfAllRows = (name: string): boolean =>
  isSummary(name) || isBasis(name) || /^(cut|scale|ave)$/.test(name);

export type DateClass = "as.Date" | "as.POSIXct";

export const isDating = (expression: Expression): expression is Call & { name: DateClass } =>
  expression.kind === "call" && /^as\.(Date|POSIXct)$/.test(expression.name);

/** What a spline or a polynomial is a curve of. Nothing for any other expression. */
export function curvedIn(expression: Expression): Expression | undefined {
  const call = unwrapped(expression);
  if (call.kind !== "call" || !isBasis(call.name)) return undefined;
  const { args, argNames = [] } = call;
  return args[argNames.indexOf("x")] ?? args.find((_, k) => argNames[k] === undefined);
}

/** What an expression is the natural logarithm of, as an offset is of its exposure. */
export function loggedIn(expression: Expression): Expression | undefined {
  const call = unwrapped(expression);
  return call.kind === "call" && call.name === "log" && call.args.length === 1 ? call.args[0] : undefined;
}

/** The expression inside any plain `factor()`, `I()` and brackets. */
export function factorArgument(expression: Expression): Expression {
  const inner = unwrapped(expression);
  const isPlain = inner.kind === "call" && /^(as\.)?factor$/.test(inner.name) && inner.args.length === 1;
  return isPlain ? factorArgument(inner.args[0]) : inner;
}

/** Whether the expression stands in a plain `factor()`. */
export const isInFactor = (expression: Expression): boolean =>
  factorArgument(expression) !== unwrapped(expression);

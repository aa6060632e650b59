import type { Source } from "./tokens.js";

export const COMPARISONS = ["==", "!=", "<=", ">=", "<", ">"] as const;
const CONDITIONS = [...COMPARISONS, "&", "|"];

/** R's named values. Within a function or brackets they stand for themselves, unless a column has the name. */
export const CONSTANTS = ["TRUE", "FALSE", "T", "F", "pi", "Inf", "NA", "NULL"] as const;

export type Constant = (typeof CONSTANTS)[number];
export type Comparison = (typeof COMPARISONS)[number];
export type Operator = "+" | "-" | "*" | "/" | ":" | "^" | "%%" | "%/%" | "%in%" | "&" | "|" | Comparison;

/** Operands joined by operators of one precedence. It is flat, so a long sum needs no deep recursion. */
export interface Chain {
  kind: "chain";
  first: Expression;
  rest: { operator: Operator; operand: Expression }[];
}

interface Origin {
  /** The offset in the formula's text where the expression starts. */
  at: number;
  /** What stood there, if that was another tool's spelling, and how its meaning differs there. */
  typed?: string;
  caveat?: string;
}

export type Expression = Origin &
  (
    | { kind: "number"; value: number }
    | { kind: "string"; value: string }
    | { kind: "name"; name: string; constant?: Constant }
    | { kind: "dot" }
    | { kind: "call"; name: string; library?: string; args: Expression[]; argNames?: (string | undefined)[] }
    | { kind: "group"; inner: Expression }
    | { kind: "random"; effects: Expression; groups: Expression; correlated: boolean }
    | { kind: "sign"; operator: "+" | "-" | "!"; operand: Expression }
    | Chain
  );

export type Call = Extract<Expression, { kind: "call" }>;
export type Random = Extract<Expression, { kind: "random" }>;
export type Name = Extract<Expression, { kind: "name" }>;

/** An expression, with where it was written. */
export interface Written {
  expression: Expression;
  source: Source;
}

/** A column or a function of columns, such as `log(x)`. A term is a product of variables. */
export interface Variable extends Written {
  /** As R prints it. */
  label: string;
}

export interface Formula {
  outcome: Expression;
  /** The right-hand side, split at each `|`: the mean's terms, then the zero part's, then the one part's. */
  parts: Expression[];
}

/** A comparison, or one made of others with `&`, `|` or `!`. As a term it needs brackets. */
export function isCondition(expression: Expression): boolean {
  if (expression.kind === "sign") return expression.operator === "!";
  return expression.kind === "chain" && CONDITIONS.includes(expression.rest[0].operator);
}

/** The expression without the brackets and `I()` around it, which do not change its value. */
export function unwrapped(expression: Expression): Expression {
  if (expression.kind === "group") return unwrapped(expression.inner);
  return expression.kind === "call" && expression.name === "I" ? unwrapped(expression.args[0]) : expression;
}

/** What one operator joins, within any brackets: `a`, `b` and `c` of `a:(b:c)`. */
export function operandsOf(expression: Expression, operator: Operator): Expression[] {
  if (expression.kind === "group") return operandsOf(expression.inner, operator);
  if (expression.kind !== "chain" || expression.rest.some((next) => next.operator !== operator)) {
    return [expression];
  }
  return childrenOf(expression).flatMap((operand) => operandsOf(operand, operator));
}

function childrenOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case "call":
      return expression.args;
    case "group":
      return [expression.inner];
    case "random":
      return [expression.effects, expression.groups];
    case "sign":
      return [expression.operand];
    case "chain":
      return [expression.first, ...expression.rest.map(({ operand }) => operand)];
    default:
      return [];
  }
}

/** The expression and all that lie within it, from left to right. */
export function nodesIn(expression: Expression): Expression[] {
  return [expression, ...childrenOf(expression).flatMap(nodesIn)];
}

/** The outermost expressions that were typed in another tool's spelling. */
export function respelledIn(expression: Expression): Expression[] {
  return expression.typed === undefined ? childrenOf(expression).flatMap(respelledIn) : [expression];
}

export function callsIn(expression: Expression): Call[] {
  return nodesIn(expression).filter((node) => node.kind === "call");
}

/** Every mention of a column, from left to right. A name such as `pi` or `T` counts if it is among `columns`. */
export function namesAmong(expression: Expression, columns: readonly string[]): Name[] {
  return nodesIn(expression)
    .filter((node) => node.kind === "name")
    .filter(({ constant }) => !constant || columns.includes(constant));
}

/** The columns that some variables name, each once, where the table is not known. */
export function namesIn(variables: Written[]): string[] {
  return [
    ...new Set(variables.flatMap(({ expression }) => namesAmong(expression, [])).map(({ name }) => name)),
  ];
}

const MATH_FUNCTIONS = ["log", "log1p", "log2", "log10", "exp", "sqrt", "abs"] as const;
export const FUNCTIONS = [...MATH_FUNCTIONS, "I", "factor", "as.factor", "offset", "cbind"] as const;
export const COMPARISONS = ["==", "!=", "<=", ">=", "<", ">"] as const;

export type MathFunction = (typeof MATH_FUNCTIONS)[number];
export type FunctionName = (typeof FUNCTIONS)[number];
export type Comparison = (typeof COMPARISONS)[number];
export type Operator = "+" | "-" | "*" | "/" | ":" | "^" | Comparison;

/** Operands joined by operators of one precedence. It is flat, so a long sum needs no deep recursion. */
export interface Chain {
  kind: "chain";
  first: Expression;
  rest: { operator: Operator; operand: Expression }[];
}

/** `at` is the offset in the formula's text where the expression starts. */
export type Expression = { at: number } & (
  | { kind: "number"; value: number }
  | { kind: "string"; value: string }
  | { kind: "name"; name: string }
  | { kind: "dot" }
  | { kind: "call"; name: FunctionName; args: Expression[] }
  | { kind: "group"; inner: Expression }
  | { kind: "random"; effects: Expression; groups: Expression; correlated: boolean }
  | { kind: "sign"; operator: "+" | "-"; operand: Expression }
  | Chain
);

export type Random = Extract<Expression, { kind: "random" }>;
export type Name = Extract<Expression, { kind: "name" }>;

/** A column or a function of columns, such as `log(x)`. A term is a product of variables. */
export interface Variable {
  /** As R prints it. */
  label: string;
  expression: Expression;
}

export interface Formula {
  outcome: Expression;
  /** The right-hand side, split at each `|`: the mean's terms, then the zero part's, then the one part's. */
  parts: Expression[];
}

export function isComparison(expression: Expression): boolean {
  return expression.kind === "chain" && COMPARISONS.includes(expression.rest[0].operator as Comparison);
}

/** The expression without the brackets and `I()` around it, which do not change its value. */
export function unwrapped(expression: Expression): Expression {
  if (expression.kind === "group") return unwrapped(expression.inner);
  return expression.kind === "call" && expression.name === "I" ? unwrapped(expression.args[0]) : expression;
}

/** Every mention of a column, from left to right. */
export function namesIn(expression: Expression): Name[] {
  switch (expression.kind) {
    case "name":
      return [expression];
    case "call":
      return expression.args.flatMap(namesIn);
    case "group":
      return namesIn(expression.inner);
    case "random":
      return [expression.effects, expression.groups].flatMap(namesIn);
    case "sign":
      return namesIn(expression.operand);
    case "chain":
      return [expression.first, ...expression.rest.map(({ operand }) => operand)].flatMap(namesIn);
    default:
      return [];
  }
}

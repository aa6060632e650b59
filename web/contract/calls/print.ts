// Code as the text of a formula, with names replaced by what the script made of them.
import { formatExpression, quoteName } from "../../input/formula/format.js";
import { CONSTANTS } from "../../input/formula/syntax.js";
import {
  type Argument,
  type CallCode,
  type Code,
  childrenOf,
  isCallOf,
  positional,
} from "../../input/script/syntax.js";
import { asColumn, type Bound, resolved, type Scope, type Script } from "./script.js";

/** A table of the script, as far as it differs from the file. */
export interface Frame {
  /** What the script calls it, and the tables that it was made from. */
  names: string[];
  /** What its rows satisfy. */
  conditions: string[];
  isReordered?: true;
  /** The columns that were made or changed. */
  made: ReadonlyMap<string, Bound & { frame: Frame }>;
  /** The columns that were picked, and those that were taken away. */
  only?: string[];
  without: string[];
}

export const FILE: Frame = { names: [], conditions: [], made: new Map(), without: [] };

export interface Context {
  script: Script;
  scope: Scope;
  /** The table whose columns bare names are. */
  frame: Frame;
  /** The table before a `$`. */
  frameOf(table: Bound): Frame;
  /** The parameter that errors name. */
  parameter: string;
  /** What a `.` stands for, if not for itself. */
  dot?: () => string;
}

/** Among terms, arithmetic needs `I()`; after the bar of a random term, `factor()` is needless. */
type Place = "terms" | "groups" | "value";

const FROM_PYTHON = new Map(Object.entries({ True: "TRUE", False: "FALSE", None: "NULL", "np.inf": "Inf" }));

/** Methods of pandas, and helpers of R's, that only a script has. Each is given its arguments as text. */
const HELPERS = new Map<string, (...args: string[]) => string | undefined>(
  Object.entries({
    which: (condition) => `(${condition})`,
    isin: (x, list) => `(${x} %in% ${list})`,
    isna: (x) => `is.na(${x})`,
    isnull: (x) => `is.na(${x})`,
    notna: (x) => `(!is.na(${x}))`,
    notnull: (x) => `(!is.na(${x}))`,
    to_numpy: (x) => x,
    astype: (x, type) =>
      /category|str|object/.test(type)
        ? `factor(${x})`
        : `as.${/int/.test(type) ? "integer" : "numeric"}(${x})`,
  }),
);

const isOperation = (code: Code) => ["binary", "unary", "group"].includes(code.kind) && !numbersRows(code);
const isFactor = (code: Code) => isCallOf(code, /^(as[._])?factor$/) && code.args.length === 1;

export const ROW_NUMBER = "seq_along(.)";

const isRowCount = (code: Code) => isCallOf(code, /^(nrow|NROW|n|length|len)$/);

/** `1:nrow(d)` and its like, which give each row a group of its own. */
function numbersRows(code: Code): boolean {
  if (code.kind === "binary") {
    return (
      code.operator === ":" && code.left.kind === "number" && code.left.text === "1" && isRowCount(code.right)
    );
  }
  if (isCallOf(code, /^(seq|seq_len)$/)) return code.args.length === 1 && isRowCount(code.args[0].value);
  return isCallOf(code, /^row_number$/) && code.args.length === 0;
}

/** Whether a variable of the script is made of constants and of tables' columns, and so is known here. */
function isKnown(script: Script, { code, scope }: Bound): boolean {
  script.countStep();
  if (asColumn(code) || numbersRows(code)) return true;
  if (code.kind === "unread") return false;
  if (code.kind === "name") {
    const bound = scope.get(code.name);
    return bound ? isKnown(script, bound) : CONSTANTS.some((constant) => constant === code.name);
  }
  const children = childrenOf(code);
  const isDrawn =
    code.kind === "call" && !/^(c|seq|log|exp|sqrt)$/.test(code.name) && !children.some(hasColumn);
  return !isDrawn && children.every((child) => isKnown(script, { code: child, scope }));
}

const hasColumn = (code: Code): boolean =>
  !!asColumn(code) || numbersRows(code) || childrenOf(code).some(hasColumn);

function substituted(name: string, made: Bound & { frame: Frame }, context: Context, place: Place): string {
  const { code, scope, frame } = made;
  const inner = place === "groups" && isFactor(code) ? childrenOf(code)[0] : code;
  const text = printed(
    inner,
    { ...context, scope, frame, dot: undefined },
    isOperation(inner) ? "value" : place,
  );
  if (text !== quoteName(name))
    context.script.remarks.add(`${quoteName(name)} is ${text}, as the script makes it.`);
  if (place === "value") return isOperation(inner) ? `(${text})` : text;
  return isOperation(inner) || text.startsWith("(") ? `I(${text})` : text;
}

function column(name: string, frame: Frame, context: Context, place: Place): string {
  const made = frame.made.get(name);
  return made ? substituted(name, made, context, place) : quoteName(name);
}

function named(name: string, context: Context, place: Place): string {
  const { script, scope, frame, dot } = context;
  if (name === ".") return dot?.() ?? name;
  const bound = frame.made.has(name) ? undefined : scope.get(name);
  // A constant is no term, so there the name is a column's.
  const isOfRows = bound && (place === "value" || hasColumn(resolved(bound).code));
  if (isOfRows && isKnown(script, bound)) {
    const text = substituted(name, { ...bound, frame: FILE }, context, place);
    if (text !== quoteName(name))
      script.remarks.add(
        `If the file has a column ${quoteName(name)} too, the script may mean that. Then leave out the line that sets it.`,
      );
    return text;
  }
  const constant = script.language === "Python" && FROM_PYTHON.get(name);
  const isConstant = !frame.made.has(name) && CONSTANTS.some((known) => known === name);
  return constant || (isConstant ? name : column(name, frame, context, place));
}

function argumentsText(args: Argument[], context: Context): string {
  const each = ({ name, value }: Argument) =>
    (name === undefined ? "" : `${quoteName(name)} = `) + printed(value, context, "value");
  return args.map(each).join(", ");
}

/** The condition that a row has all of these columns: by default, all of the frame's. */
export function completeCases(context: Context, names = context.frame.only): string {
  const { frame } = context;
  const wanted = names?.filter((name) => !frame.without.includes(name));
  const columns = wanted?.map((name) => column(name, frame, context, "value")).join(", ");
  return `complete.cases(${columns ?? [".", ...frame.without.map(quoteName)].join(" - ")})`;
}

function called(code: CallCode, context: Context): string {
  const { name, library, args } = code;
  const [first] = positional(code);
  // One value for all rows, such as the one group that glmmTMB's correlated effects need.
  if (name === "rep" && args.length === 2 && isRowCount(args[1].value))
    return printed(args[0].value, context, "value");
  if (name === "complete.cases" && args.length === 1 && first) {
    if (first.kind === "name" && first.name === ".") return completeCases(context);
    const isTable = first.kind === "name" ? context.frame.names.includes(first.name) : first.kind === "index";
    if (isTable && !asColumn(first)) {
      return completeCases({ ...context, frame: context.frameOf({ code: first, scope: context.scope }) });
    }
  }
  const helped = HELPERS.get(name)?.(...args.map(({ value }) => printed(value, context, "value")));
  return helped ?? `${library ? `${library}::` : ""}${quoteName(name)}(${argumentsText(args, context)})`;
}

function joined(code: Extract<Code, { kind: "binary" }>, context: Context, place: Place): string {
  const { operator, left, right } = code;
  const side = (operand: Code) => {
    const text = printed(operand, context, place);
    // The dot of `. * z` stands for all of a sum.
    const isSummand = /^[+|]$/.test(operator) || (operator === "-" && operand === left);
    const isDot = operand.kind === "name" && operand.name === ".";
    return isDot && !isSummand && text.includes(" ") ? `(${text})` : text;
  };
  if (/^%(!|not_?|n)in%$/.test(operator)) return `(!${side(left)} %in% ${side(right)})`;
  // pandas takes `1 < x < 5`, and `x == [1, 2]`.
  const isOrder = (each: Code) => each.kind === "binary" && /^[<>]/.test(each.operator);
  if (isOrder(code) && isOrder(left)) {
    return `(${side(left)} & ${side(childrenOf(left)[1])} ${operator} ${side(right)})`;
  }
  if (right.kind === "list" && /^[=!]=$/.test(operator)) {
    return `(${operator === "!=" ? "!" : ""}${side(left)} %in% ${side(right)})`;
  }
  return `${side(left)} ${operator} ${side(right)}`;
}

/** `(terms | groups)`, also within a structure such as `ar1()`. */
function barred(code: Code, context: Context, place: Place): string | undefined {
  if (place !== "terms" || code.kind !== "binary" || !/^\|\|?$/.test(code.operator)) return undefined;
  return `${printed(code.left, context, "terms")} ${code.operator} ${printed(code.right, context, "groups")}`;
}

export function printed(code: Code, context: Context, place: Place): string {
  const { script, scope, parameter } = context;
  script.countStep();
  if (numbersRows(code)) {
    if (context.frame.conditions.length > 0 || context.frame.isReordered)
      script.remarks.add("Rows are numbered as they stand in the file.");
    return ROW_NUMBER;
  }
  const part = asColumn(code);
  if (part?.name === "values" && asColumn(part.table)) return printed(part.table, context, place);
  if (part) return column(part.name, context.frameOf({ code: part.table, scope }), context, place);
  switch (code.kind) {
    case "name":
      return named(code.name, context, place);
    case "number":
      return code.text;
    case "string":
      return formatExpression({ kind: "string", value: code.text, at: 0 });
    case "list":
      return `c(${argumentsText(code.args, context)})`;
    case "call": {
      const isStructure = /^(ar1|ou|exp|us|diag)$/.test(code.name) && code.args.length === 1;
      const inside = isStructure && barred(code.args[0].value, context, place);
      return inside ? `${code.name}(${inside})` : called(code, context);
    }
    case "group":
      return `(${barred(code.inner, context, place) ?? printed(code.inner, context, place)})`;
    case "unary": {
      const text = code.operator + printed(code.operand, context, place);
      // Python's ~ binds more tightly than R's !.
      return code.operator === "!" && script.language === "Python" ? `(${text})` : text;
    }
    case "binary":
      return joined(code, context, place);
    default:
      throw script.unfollowed(code, parameter);
  }
}

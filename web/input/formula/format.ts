import type { Call, Expression, Variable } from "./syntax.js";
import type { Source } from "./tokens.js";

const SYNTACTIC = /^(?:\p{L}|\.(?!\d|$))[\p{L}\p{M}\p{Nd}._]*$/u;
const RESERVED =
  /^(?:if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA|NA_(?:integer|real|complex|character)_|\.\.\.|\.\.\d+)$/;
const ESCAPES: Record<string, string> = { "\n": "n", "\r": "r", "\t": "t" };

function enclosed(text: string, quote: "`" | '"'): string {
  const special = new RegExp(`[\\\\\n\r\t${quote}]`, "g");
  return quote + text.replace(special, (character) => `\\${ESCAPES[character] ?? character}`) + quote;
}

/** A column's name as a formula writes it: in backticks, unless R takes it bare. */
export function quoteName(name: string): string {
  return SYNTACTIC.test(name) && !RESERVED.test(name) ? name : enclosed(name, "`");
}

/** A number as R prints it: 15 significant digits, in scientific notation where that is shorter. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const rounded = Number(value.toExponential(14));
  const scientific = rounded.toExponential().replace(/e([+-])(\d)$/, "e$10$2");
  const [digits, exponent] = scientific.replace(/^-|\./g, "").split("e");
  const decimals = Math.max(0, digits.length - 1 - Number(exponent));
  if (decimals > 30) return scientific;
  const fixed = rounded.toFixed(decimals);
  return fixed.length <= scientific.length && !fixed.includes("e") ? fixed : scientific;
}

const UNSPACED = ["/", "^", ":", "%%", "%/%"];

function formatCall({ library, name, args, argNames }: Call, inner: (arg: Expression) => string): string {
  const written = args.map((arg, k) => {
    const key = argNames?.[k];
    return (key === undefined ? "" : `${quoteName(key)} = `) + inner(arg);
  });
  return `${library ? `${library}::` : ""}${quoteName(name)}(${written.join(", ")})`;
}

/** Gives the text of the nodes that it has its own for. */
type Spell = (node: Expression) => string | undefined;

export function formatWith(expression: Expression, spell?: Spell): string {
  const own = spell?.(expression);
  if (own !== undefined) return own;
  const inner = (child: Expression) => formatWith(child, spell);
  switch (expression.kind) {
    case "number":
      return formatNumber(expression.value);
    case "string":
      return enclosed(expression.value, '"');
    case "name":
      return expression.constant ?? quoteName(expression.name);
    case "dot":
      return ".";
    case "call":
      return formatCall(expression, inner);
    case "group":
      return `(${inner(expression.inner)})`;
    case "random":
      return `(${inner(expression.effects)} ${expression.correlated ? "|" : "||"} ${inner(expression.groups)})`;
    case "sign":
      return expression.operator + inner(expression.operand);
    case "chain":
      return expression.rest.reduce(
        (text, { operator, operand }) =>
          text + (UNSPACED.includes(operator) ? operator : ` ${operator} `) + inner(operand),
        inner(expression.first),
      );
  }
}

/** An expression as R prints it, which is how R names a term: `I(a * b/c^2)`. */
export function formatExpression(expression: Expression): string {
  return formatWith(expression);
}

export function variableOf(expression: Expression, source: Source): Variable {
  return { label: formatExpression(expression), expression, source };
}

import { listed, NAMED, quoted } from "../../../base/wording.js";
import { formatExpression } from "../../../input/formula/format.js";
import { COMPARISONS, type Comparison, type Operator } from "../../../input/formula/syntax.js";
import { bareColumn } from "../written.js";
import { comparableDates } from "./compare-dates.js";
import { asTexts, isNumeral, matchLevels } from "./levels.js";
import { sequence } from "./sequence.js";
import {
  asNumbers,
  byLevel,
  isLogical,
  lookedUp,
  type Numbers,
  type Operand,
  refusal,
  shapeOf,
  spread,
  type Texts,
} from "./value.js";

type Loop = (a: Float64Array, b: Float64Array, out: Float64Array) => void;

/** Gives 0 or 1, or NaN where either side is NaN. */
function comparing(below: number, equal: number, above: number): Loop {
  return (a, b, out) => {
    for (let i = 0; i < out.length; i++)
      out[i] = a[i] < b[i] ? below : a[i] > b[i] ? above : a[i] === b[i] ? equal : NaN;
  };
}

/** `&` and `|`: one side that is `deciding` settles it, though the other be NA. */
function joining(deciding: boolean): Loop {
  const decides = (x: number) => !Number.isNaN(x) && (x !== 0) === deciding;
  return (a, b, out) => {
    for (let i = 0; i < out.length; i++) {
      if (decides(a[i]) || decides(b[i])) out[i] = Number(deciding);
      else out[i] = Number.isNaN(a[i]) || Number.isNaN(b[i]) ? NaN : Number(!deciding);
    }
  };
}

// Each operator has a loop of its own: one loop that called any of them would not be inlined.
const LOOPS: Record<Exclude<Operator, ":" | "%in%">, Loop> = {
  "+": (a, b, out) => {
    for (let i = 0; i < out.length; i++) out[i] = a[i] + b[i];
  },
  "-": (a, b, out) => {
    for (let i = 0; i < out.length; i++) out[i] = a[i] - b[i];
  },
  "*": (a, b, out) => {
    for (let i = 0; i < out.length; i++) out[i] = a[i] * b[i];
  },
  "/": (a, b, out) => {
    for (let i = 0; i < out.length; i++) out[i] = a[i] / b[i];
  },
  "^": (a, b, out) => {
    for (let i = 0; i < out.length; i++) out[i] = b[i] === 2 ? a[i] * a[i] : a[i] ** b[i];
  },
  "%%": (a, b, out) => {
    for (let i = 0; i < out.length; i++) out[i] = remainder(a[i], b[i]);
  },
  "%/%": (a, b, out) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.round((a[i] - remainder(a[i], b[i])) / b[i]);
  },
  "==": comparing(0, 1, 0),
  "!=": comparing(1, 0, 1),
  "<": comparing(1, 0, 0),
  "<=": comparing(1, 1, 0),
  ">": comparing(0, 0, 1),
  ">=": comparing(0, 1, 1),
  "&": joining(false),
  "|": joining(true),
};

/** It has the sign of the divisor, as in R. */
function remainder(a: number, b: number): number {
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0;
}

const isText = ({ value }: Operand) => value.kind === "texts" && !isLogical(value);
const isQuoted = ({ value }: Operand) => value.kind === "texts" && !value.perRow;

/** Refuses a level that the column never has. In a list, only one that looks like a slip. */
function checkLevels(subject: Operand, { names }: Texts, list: Operand, wanted: string[]): void {
  const found = matchLevels(wanted, names);
  const others = names.filter((_, code) => !found.includes(code)).map((name) => name.toLowerCase());
  const unknown = wanted.filter((_, k) => found[k] < 0);
  const slip =
    unknown.length === wanted.length
      ? unknown[0]
      : unknown.find((name) => others.includes(name.trim().toLowerCase()));
  if (slip === undefined) return;
  const has = listed(names.slice(0, NAMED).map(quoted), names.length);
  throw refusal(list, `${formatExpression(subject.expression)} is never ${quoted(slip)}. It has ${has}.`);
}

/** Both sides as codes of the left's levels, which are equal where the texts are. */
function asCodes(left: Operand, right: Operand): Operand[] {
  if (!left.value.perRow && right.value.perRow) return asCodes(right, left).reverse();
  const [a, b] = [asTexts(left), asTexts(right)];
  // New rows need not have every level that the rows fitted had.
  if (a.perRow && !b.perRow && !left.frame.origin.fitted) checkLevels(left, a, right, b.names);
  const numbered = (side: Operand, { codes, perRow }: Texts, byCode: number[]): Operand => ({
    ...side,
    value: { kind: "numbers", values: lookedUp(codes, byCode), perRow },
  });
  return [numbered(left, a, [...a.names.keys()]), numbered(right, b, matchLevels(b.names, a.names))];
}

/** A column of numbers as the file spells it, if that has all the quoted texts: "1.10" is not 1.1. */
function asSpelt(side: Operand, other: Operand): Operand {
  const column = bareColumn(side.frame, side.expression);
  const { value } = other;
  if (column?.type !== "number" || !column.spelt || value.kind !== "texts" || value.perRow) return side;
  const { codes, levels: names } = column.spelt;
  if (!value.names.every((name) => names.includes(name))) return side;
  return {
    ...side,
    value: { kind: "texts", codes: side.frame.codes({ name: column.name, codes }), names, perRow: true },
  };
}

/** Quoted numbers, as in `race == "2"`, are those numbers. */
function unquoted(side: Operand, other: Operand): Operand {
  const { value } = side;
  if (value.kind !== "texts" || value.perRow) return side;
  if (!value.names.every(isNumeral)) {
    throw refusal(
      side,
      `quoted text can only be compared with a text column, and ${formatExpression(other.expression)} holds numbers. A column's name goes in backticks.`,
    );
  }
  return {
    ...side,
    value: { kind: "numbers", values: byLevel(value, Number), perRow: false },
  };
}

/** The two sides of a comparison as numbers, whatever they hold. */
function comparable(first: Operand, second: Operand, byOrder: boolean): Operand[] {
  const sides = byOrder ? [first, second] : [asSpelt(first, second), asSpelt(second, first)];
  const [left, right] = sides;
  const dates = comparableDates(left, right, byOrder);
  if (dates) return dates;
  if (!sides.some(isText)) return sides;
  if (
    sides.some(({ value }) => value.kind === "numbers" && value.perRow && !isLogical(value)) &&
    sides.some(isQuoted)
  ) {
    return [unquoted(left, right), unquoted(right, left)];
  }
  if (!byOrder) return asCodes(left, right);
  if (sides.every(isText)) throw refusal(left, "text has no order here. Compare it with ==, != or %in%.");
  return sides;
}

function among(left: Operand, right: Operand): Numbers {
  if (right.value.perRow) throw refusal(right, "%in% takes a list of values, as in x %in% c(1, 2).");
  const [{ values, perRow }, list] = comparable(left, right, false).map(asNumbers);
  const set = new Set(list.values);
  return { kind: "numbers", values: values.map((x) => Number(set.has(x))), perRow, meaning: "logical" };
}

function range(left: Operand, right: Operand): Numbers {
  if (shapeOf([left, right]).perRow) throw refusal(left, "inside a function, a product is written with *.");
  const [from, to] = [left, right].map((side) => asNumbers(side).values[0]);
  return sequence(left, { from, to, by: from <= to ? 1 : -1 });
}

export function applyOperator(operator: Operator, left: Operand, right: Operand): Numbers {
  if (operator === ":") return range(left, right);
  if (operator === "%in%") return among(left, right);
  const { size, perRow } = shapeOf([left, right]);
  const compares = COMPARISONS.includes(operator as Comparison);
  const [a, b] = compares ? comparable(left, right, /[<>]/.test(operator)) : [left, right];
  const values = new Float64Array(size);
  LOOPS[operator](spread(a, size), spread(b, size), values);
  const meaning = compares || operator === "&" || operator === "|" ? "logical" : undefined;
  return { kind: "numbers", values, perRow, meaning };
}

export function applySign(sign: "+" | "-" | "!", operand: Operand): Numbers {
  const { values, perRow } = asNumbers(operand);
  if (sign === "+") return { kind: "numbers", values, perRow };
  const [zeros, out] = [new Float64Array(values.length), new Float64Array(values.length)];
  LOOPS[sign === "!" ? "==" : "-"](zeros, values, out);
  return { kind: "numbers", values: out, perRow, meaning: sign === "!" ? "logical" : undefined };
}

/**
 * How a cell is written. A number is read before the file's decimal mark is known, and its form says
 * which mark it needs. The low three bits of a cell's tag hold the form, and the rest its unit.
 */
export const MISSING = 0;
/** 12, 1 200 */
export const WHOLE = 1;
/** 0.5, 1,200.5, 1,200,000 */
export const POINT = 2;
/** 0,5, 1.200,5, 1.200.000 */
export const COMMA = 3;
/** 1.200, read as 1.2 for now */
export const POINT_OR_THOUSANDS = 4;
/** 1,200, read as 1.2 for now */
export const COMMA_OR_THOUSANDS = 5;
export const WORD = 6;

export const formOf = (tag: number): number => tag & 7;
export const unitOf = (tag: number): number => tag >> 3;

/** A unit is an index into this list. Letter codes that are also words or level names are left out. */
const UNITS = [
  "",
  ..."% $ € £ ¥ ₹ ₩ ₽ ₺ ₪ ₦ ₱ ₫ ฿ ₴ R$ C$ A$ kr zł Kč CHF USD EUR GBP JPY CAD AUD CNY".split(" "),
];
export const PERCENT = 1;

export interface Parsed {
  value: number;
}

export interface ParsedPlain extends Parsed {
  /** The digits after the mark. */
  decimals: number;
}

/** Those that a double holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Reads digits with a minus and one mark at most, which is nearly every cell, straight from its bytes.
 * Both terms of the division are exact, so the value is correctly rounded. Anything else is a WORD here.
 */
export function parsePlain(bytes: Uint8Array, start: number, end: number, out: ParsedPlain): number {
  const first = bytes[start] === 45 ? start + 1 : start;
  let digits = 0;
  let mark = -1;
  for (let at = first; at < end; at += 1) {
    const digit = bytes[at] - 48;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (mark < 0 && (digit === -2 || digit === -4)) mark = at;
    else return WORD;
  }
  if (first >= end || digits > Number.MAX_SAFE_INTEGER) return WORD;
  if (first > start) digits = 0 - digits;
  if (mark < 0) {
    out.value = digits;
    out.decimals = 0;
    return WHOLE;
  }
  const decimals = end - mark - 1;
  if (decimals === 0 || decimals > 22) return WORD;
  out.value = digits / POWERS_OF_TEN[decimals];
  out.decimals = decimals;
  const form = bytes[mark] === 46 ? POINT : COMMA;
  return decimals === 3 && mark > first && mark - first <= 3 && bytes[first] !== 48 ? form + 2 : form;
}

const LONGEST_NUMBER = 400;
const FULL_WIDTH = /[\uFF01-\uFF19\uFFE5]/;
const SIGN = "[-+−–‐‑]";
const UNIT = UNITS.slice(1).join("|").replaceAll("$", "\\$");
const DECORATED = new RegExp(
  `^(${SIGN})?\\s*(${UNIT})?\\s*(\\()?(${SIGN})?([\\d.,](?:[\\d.,\\s'’]*[\\d.])?)(?:[eE](${SIGN}?\\d+))?(-)?\\s*(${UNIT})?(\\))?$`,
);
const SPACED = "[1-9]\\d{0,2}(?:[\\s'’]\\d{3})+";
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const BODIES: [form: number, pattern: RegExp][] = [
  [WHOLE, new RegExp(`^(\\d+|${SPACED})()$`)],
  [POINT, new RegExp(`^(\\d+|(?=\\.\\d)|${SPACED})\\.(\\d*)$`)],
  [COMMA, new RegExp(`^(\\d*|${SPACED}),(\\d+)$`)],
  // The second grouping is India's: 12,34,567.
  [POINT, /^([1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?$/],
  [COMMA, /^([1-9]\d{0,2}(?:\.\d{3})+)(?:,(\d+))?$/],
];

/** Reads a number with any sign, thousands, exponent and unit, and returns its tag. */
export function parseNumber(written: string, out: Parsed): number {
  if (written.length > LONGEST_NUMBER) return WORD;
  const text = FULL_WIDTH.test(written) ? written.normalize("NFKC") : written;
  const bracketFirst = text.startsWith("(");
  const parts = DECORATED.exec(bracketFirst ? text.slice(1) : text);
  if (!parts) return WORD;
  const [, outerSign, before, opening, innerSign, body, exponent, lastSign, after, closing] = parts;
  const signs = [outerSign, innerSign, lastSign, closing].filter(Boolean);
  const opened = Number(bracketFirst) + Number(opening !== undefined);
  if (signs.length > 1 || (before && after) || opened !== Number(closing !== undefined)) return WORD;
  const unit = UNITS.indexOf(before ?? after ?? "");
  const power = Number(exponent?.replace(/^[^\d+]/, "-") ?? 0) - (unit === PERCENT ? 2 : 0);
  for (const [form, pattern] of BODIES) {
    const digits = pattern.exec(body);
    if (!digits) continue;
    const size = Number(`0${digits[1].replace(/\D/g, "")}.${digits[2] ?? ""}e${power}`);
    if (!Number.isFinite(size)) return WORD;
    out.value = signs.length > 0 && signs[0] !== "+" ? 0 - size : size;
    const ambiguous = exponent === undefined && AMBIGUOUS.test(body);
    // Zero is the same in every unit.
    return (ambiguous ? form + 2 : form) | (size === 0 ? 0 : unit << 3);
  }
  return WORD;
}

/** The value of a parsed cell once the decimal mark is known; NaN if it has none. */
export function valueUnder(decimal: "." | ",", tag: number, value: number): number {
  const form = formOf(tag);
  const own = decimal === "." ? POINT : COMMA;
  if (form === WHOLE || form === own || form === own + 2) return value;
  if (form !== POINT_OR_THOUSANDS && form !== COMMA_OR_THOUSANDS) return Number.NaN;
  // The mark parted thousands. A percentage keeps its two decimals.
  return Math.round(value * 1e5) / 100;
}

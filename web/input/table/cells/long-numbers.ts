import { COMMA, type Parsed, POINT, POWERS_OF_TEN, WHOLE, WORD } from "./numbers.js";

const SPLITTER = 2 ** 27 + 1;
/** Below this, one more digit still gives an exact double. */
const ROOM_FOR_A_DIGIT = 9e14;
const MOST_EXTRA_DIGITS = 7;
/** Far above the rounding error of the correction, and far below its size. */
const MARGIN = 1e-12;

/** What rounding took from `a * b`, exactly (Dekker's product). */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** (head * scale + tail) / divisor, correctly rounded; NaN when it lies too near a tie to be sure. */
function quotient(head: number, scale: number, tail: number, divisor: number): number {
  const high = head * scale;
  const rough = high / divisor;
  const remainder = high - rough * divisor - productError(rough, divisor);
  const correction = (remainder + (productError(head, scale) + tail)) / divisor;
  const value = rough + correction * (1 + MARGIN);
  return value === rough + correction * (1 - MARGIN) ? value : Number.NaN;
}

/**
 * Reads the 17 digits and the exponents that programs write, straight from the bytes. Making a string of
 * each would take most of such a file's time in a browser. Any other cell is a WORD here.
 */
export function parseLong(bytes: Uint8Array, start: number, end: number, out: Parsed): number {
  const first = bytes[start] === 45 ? start + 1 : start;
  let head = 0;
  let tail = 0;
  let extra = 0;
  let mark = -1;
  let at = first;
  for (; at < end; at += 1) {
    const digit = bytes[at] - 48;
    if (digit < 0 || digit > 9) {
      if (mark >= 0 || at === first || (digit !== -2 && digit !== -4)) break;
      mark = at;
    } else if (head < ROOM_FOR_A_DIGIT) head = head * 10 + digit;
    else {
      tail = tail * 10 + digit;
      extra += 1;
    }
  }
  if (at === first || mark === at - 1 || extra > MOST_EXTRA_DIGITS || (at === end && extra === 0))
    return WORD;
  let decimals = mark < 0 ? 0 : at - mark - 1;
  if (at < end) {
    const sign = bytes[at + 1];
    if ((bytes[at] | 32) !== 101 || (sign !== 45 && sign !== 43) || end !== at + 4) return WORD;
    const tens = bytes[at + 2] - 48;
    const ones = bytes[at + 3] - 48;
    if (tens < 0 || tens > 9 || ones < 0 || ones > 9) return WORD;
    decimals += (sign === 45 ? 1 : -1) * (10 * tens + ones);
  }
  if (decimals < 0 || decimals >= POWERS_OF_TEN.length) return WORD;
  const size = quotient(head, POWERS_OF_TEN[extra], tail, POWERS_OF_TEN[decimals]);
  if (Number.isNaN(size)) return WORD;
  out.value = first > start ? 0 - size : size;
  return mark < 0 ? WHOLE : bytes[mark] === 46 ? POINT : COMMA;
}

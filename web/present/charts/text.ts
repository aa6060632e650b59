import { TEXT_SIZE } from "./theme.js";

/** Helvetica's widths in ems, by class of character; each is the widest of its class, or near it. */
const WIDTHS: [RegExp, number][] = [
  [/[ijl'|]/, 0.23],
  [/[ ftI.,:;!/[\]]/, 0.28],
  [/[r()\-·]/, 0.34],
  [/[cksvxyzJ]/, 0.5],
  [/[mwMW%@—…]/, 0.86],
  [/[A-Z&]/, 0.71],
  [/[\u2e80-\u{10ffff}]/u, 1],
];

/** The width of text in pixels, estimated without a browser. */
export function textWidth(text: string, size: number = TEXT_SIZE): number {
  let ems = 0;
  for (const character of text) ems += WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 0.565;
  return ems * size;
}

/** One line without the characters that XML forbids or that turn the text around. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]+/gu, " ");
}

export function shorten(text: string, width: number, size: number = TEXT_SIZE): string {
  const line = printable(text);
  if (textWidth(line, size) <= width) return line;
  let kept = "";
  for (const character of line) {
    if (textWidth(`${kept}${character}…`, size) > width) break;
    kept += character;
  }
  return `${kept}…`;
}

/** Fills lines with whole pieces. */
export function flow(pieces: string[], separator: string, width: number): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const joined = `${lines.at(-1)}${separator}${piece}`;
    if (lines.length > 0 && textWidth(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(shorten(piece, width));
  }
  return lines;
}

export function wrap(text: string, width: number): string[] {
  return flow(printable(text).split(" "), " ", width);
}

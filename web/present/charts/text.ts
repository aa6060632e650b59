import { type Face, textWidth } from "./text-width.js";

/** One line without the characters that XML forbids or that turn the text around. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]+/gu, " ");
}

/**
 * Vega writes a title into an expression, whose parser takes the strings "if", "constructor" and their like for
 * names. A space at the end prevents that, and is not drawn.
 */
function literal(text: string): string {
  return text === "if" || text in Object.prototype ? `${text} ` : text;
}

/** Text that is safe as a title, and fits the width. */
export function shorten(text: string, width: number, face?: Face): string {
  const line = printable(text);
  if (textWidth(line, face) <= width) return literal(line);
  let kept = "";
  for (const character of line) {
    if (textWidth(`${kept}${character}…`, face) > width) break;
    kept += character;
  }
  return `${kept}…`;
}

/** The first of several wordings that fits, or the last. */
export function fitting(wordings: string[], width: number): string {
  return wordings.find((text) => textWidth(text) <= width) ?? wordings[wordings.length - 1];
}

/** Breaks text at its spaces. What is beyond `most` lines is cut short. */
export function wrap(
  text: string,
  width: number,
  { most, ...face }: Face & { most?: number } = {},
): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(" ")) {
    const joined = `${lines.at(-1)} ${word}`;
    const goesOn = lines.length === most || (lines.length > 0 && textWidth(joined, face) <= width);
    if (goesOn) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines.map((line) => shorten(line, width, face));
}

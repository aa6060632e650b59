// Pieces of R. Whatever comes from the user passes through here, so that it stays text.
import { formatExpression, quoteName } from "../../input/formula/format.js";

const WIDTH = 100;

/** R refuses control characters, and those that turn the direction of writing, unless they are escaped. */
export function rString(text: string): string {
  return formatExpression({ kind: "string", value: text, at: 0 }).replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Pieces joined by a separator, in lines that are not too long. */
function filled(pieces: string[], separator: string, indent: string): string {
  const lines = [""];
  for (const piece of pieces) {
    const last = lines.length - 1;
    if (lines[last] && lines[last].length + piece.length > WIDTH) lines.push(piece);
    else lines[last] += (lines[last] ? `${separator} ` : "") + piece;
  }
  return lines.join(`${separator}\n${indent}`);
}

export function comment(text: string): string {
  return `# ${filled(text.split(/[\s\p{Cc}\p{Bidi_Control}]+/u), "", "# ")}`;
}

/** A call, without the arguments that are left empty. */
export function rCall(name: string, ...args: (string | false | undefined)[]): string {
  const given = args.filter((arg): arg is string => !!arg);
  const isLong = given.join(", ").length + name.length > WIDTH;
  return isLong ? `${name}(\n  ${filled(given, ",", "  ")}\n)` : `${name}(${given.join(", ")})`;
}

export function rVector(items: readonly (string | number)[]): string {
  const texts = items.map((item) => (typeof item === "string" ? rString(item) : String(item)));
  return texts.length === 1 ? texts[0] : `c(${filled(texts, ",", "  ")})`;
}

/** Ascending whole numbers, with each run as `from:to`. */
export function rRanges(numbers: ArrayLike<number>): string {
  const runs: string[] = [];
  for (let from = 0, to = 0; from < numbers.length; from = ++to) {
    while (numbers[to + 1] === numbers[to] + 1) to += 1;
    runs.push(to > from ? `${numbers[from]}:${numbers[to]}` : `${numbers[from]}`);
  }
  return runs.length === 1 ? runs[0] : `c(${filled(runs, ",", "  ")})`;
}

export const rColumn = (table: string, name: string) => `${table}$${quoteName(name)}`;

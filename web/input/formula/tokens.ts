import { type ErrorCode, QerdfError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { grouped, quoted } from "../../base/wording.js";
import { patternOf, quotedBy, R_NAME, scan } from "./scan.js";

/** A formula's text, and the analysis key that it came from. */
export interface Source {
  text: string;
  field?: string;
}

export interface Token {
  kind: "number" | "name" | "string" | "symbol" | "end";
  /** Without quotes or escapes. */
  text: string;
  at: number;
}

/** An error that points at its place, both in words and in `position`. */
export function formulaError(source: Source, at: number, problem: string, code: ErrorCode = "bad-formula") {
  const before = source.text.slice(Math.max(0, at - 30), at).trimEnd();
  const after = before.trim() ? `, after ${quoted(at > 30 ? `…${before}` : before)}` : "";
  const whole = /^(holdout|subset)$/.test(source.field ?? "") ? `${source.field} condition` : "formula";
  const message = `At character ${at + 1} of the ${whole}${after}: ${problem}`;
  return new QerdfError(code, message, { ...(source.field && { field: source.field }), position: at });
}

const PATTERN = patternOf({
  gap: String.raw`\s+`,
  name: R_NAME,
  string: quotedBy(),
  symbol: String.raw`\|\||&&|::|%(?:in|/)?%`,
});
const SYMBOL = /^(?:.{2,}|[-+*/:^~|&!(),<>=$[\]])$/u;

export const BACKTICK_HINT = "A name with spaces or signs goes in backticks, as in `claim count`.";

const STRAY_HINTS: [RegExp, string][] = [
  [/[−–—]/, "A minus sign is typed as -."],
  [/[“”‘’´]/, 'A name goes in plain backticks, and a level in plain quotes: I(`claim type` == "fire").'],
  [/[{}]/, "Arithmetic goes in I(), as in I(x^2)."],
];

function strayCharacter(source: Source, at: number, character: string): QerdfError {
  if ("`\"'".includes(character)) return formulaError(source, at, `this ${character} is never closed.`);
  const hint = STRAY_HINTS.find(([pattern]) => pattern.test(character))?.[1] ?? BACKTICK_HINT;
  return formulaError(source, at, `${quoted(character)} has no meaning in a formula. ${hint}`);
}

export function tokenize(source: Source): Token[] {
  const { text } = source;
  if (text.length > LIMITS.formulaLength) {
    const problem = `a formula may have at most ${grouped(LIMITS.formulaLength)} characters.`;
    throw formulaError(source, LIMITS.formulaLength, problem, "limit");
  }
  const tokens = scan(text, PATTERN).map(({ kind, text: content, start: at }): Token => {
    if (kind === "newline" || (kind === "symbol" && !SYMBOL.test(content)))
      throw strayCharacter(source, at, content);
    return { kind: text[at] === "." && content === "." ? "symbol" : kind, text: content, at };
  });
  return [...tokens, { kind: "end", text: "", at: text.length }];
}

import { type ErrorCode, QerdfError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { grouped, quoted } from "../../base/wording.js";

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

const TOKEN = new RegExp(
  [
    String.raw`(?<space>\s+)`,
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)(?:L\b)?`,
    String.raw`(?<name>[\p{L}._][\p{L}\p{M}\p{N}._]*)`,
    String.raw`(?<symbol>\*\*|\|\||&&|::|%(?:in|/)?%|[=!<>]=|[-+*/:^~|&!(),<>=$[\]])`,
    String.raw`(?<quote>[\x60"'])(?<body>(?:\\.|(?!\k<quote>)[^\\])*)\k<quote>`,
  ].join("|"),
  "suy",
);
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

export const BACKTICK_HINT = "A name with spaces or signs goes in backticks, as in `claim count`.";

const STRAY_HINTS: [RegExp, string][] = [
  [/[−–—]/, "A minus sign is typed as -."],
  [/[“”‘’´]/, 'A name goes in plain backticks, and a level in plain quotes: I(`claim type` == "fire").'],
  [/[{}]/, "Arithmetic goes in I(), as in I(x^2)."],
];

function strayCharacter(source: Source, at: number): QerdfError {
  const [character] = source.text.slice(at, at + 2);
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
  const tokens: Token[] = [];
  for (let at = 0; at < text.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const groups = TOKEN.exec(text)?.groups;
    if (!groups) throw strayCharacter(source, at);
    const { number, name, symbol, quote, body } = groups;
    if (number) tokens.push({ kind: "number", text: number, at });
    else if (name) tokens.push({ kind: name === "." ? "symbol" : "name", text: name, at });
    else if (symbol) tokens.push({ kind: "symbol", text: symbol === "**" ? "^" : symbol, at });
    else if (quote) {
      const unescaped = body.replace(/\\(.)/gsu, (_, character) => ESCAPES[character] ?? character);
      tokens.push({ kind: quote === "`" ? "name" : "string", text: unescaped, at });
    }
  }
  tokens.push({ kind: "end", text: "", at: text.length });
  return tokens;
}

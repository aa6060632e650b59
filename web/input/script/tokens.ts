import { patternOf, quotedBy, R_NAME, scan, type Token } from "../formula/scan.js";

export type Language = "R" | "Python";

const WORD = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`;
const GAP = String.raw`(?<newline>\r\n?|\n)|[^\S\r\n]+|#[^\r\n]*|\\\r?\n`;

const PATTERNS: Record<Language, RegExp> = {
  R: patternOf({
    gap: GAP,
    name: R_NAME,
    string: quotedBy(),
    symbol: String.raw`<<?-|->>?|%[^%\s]*%|\|>|\|\||&&|:::?`,
  }),
  Python: patternOf({
    gap: GAP,
    // A module's members are one name, as are a class and its `from_formula`.
    name: String.raw`(?:np|numpy|math|pd|sm|smf|statsmodels|families|links)(?:\.${WORD})+|${WORD}(?:\.from_formula\b)?`,
    string: `(?<prefix>[rRuUfF]?)${quotedBy(`"""|'''|[\`"']`)}`,
    symbol: "//",
  }),
};

/** Undoes what a console, a notebook or a word processor adds to code. Every character keeps its place. */
export function asTyped(text: string): string {
  const blank = (match: string) => " ".repeat(match.length);
  const code = text.replace(/^[ \t]*```.*$/gm, blank);
  const bare = /^\s*>/.test(code) ? code.replace(/^[ \t]*(>>>|>|\+|\.\.\.)(?= |$)/gm, blank) : code;
  return /["']/.test(bare) ? bare : bare.replace(/[“”]/g, '"').replace(/[‘’]/g, "'");
}

export const tokenize = (text: string, language: Language): Token[] => scan(text, PATTERNS[language]);

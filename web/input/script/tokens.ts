export type Language = "R" | "Python";

export interface Token {
  kind: "number" | "name" | "string" | "symbol" | "newline";
  /** Without quotes or escapes. */
  text: string;
  start: number;
  end: number;
}

const WORD = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`;
const quotedBy = (quotes: string) =>
  String.raw`(?<quote>${quotes})(?<body>(?:\\.|(?!\k<quote>)[^\\])*)\k<quote>`;

function pattern(name: string, string: string, symbol: string): RegExp {
  const kinds = [
    String.raw`(?<newline>\r\n?|\n)`,
    String.raw`[^\S\r\n]+|#[^\r\n]*|\\\r?\n`,
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)(?:L\b)?`,
    string,
    `(?<name>${name})`,
    String.raw`(?<symbol>${symbol}|\*\*|[=!<>]=|.)`,
  ];
  return new RegExp(kinds.join("|"), "suy");
}

const PATTERNS: Record<Language, RegExp> = {
  R: pattern(
    String.raw`[\p{L}._][\p{L}\p{M}\p{N}._]*`,
    quotedBy("[`\"']"),
    String.raw`<<?-|->>?|%[^%\s]*%|\|>|\|\||&&|:::?`,
  ),
  // A module's members are one name, as are a class and its `from_formula`.
  Python: pattern(
    String.raw`(?:np|numpy|math|pd|sm|smf|statsmodels|families|links)(?:\.${WORD})+|${WORD}(?:\.from_formula\b)?`,
    `(?<prefix>[rRuUfF]?)${quotedBy(`"""|'''|[\`"']`)}`,
    "//",
  ),
};

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", "\n": "" };

function unescaped(body: string): string {
  return body.replace(/\\(?:u([\da-f]{4})|(.))/gisu, (_, code, character) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPES[character] ?? character),
  );
}

/** Undoes what a console, a notebook or a word processor adds to code. Every character keeps its place. */
export function asTyped(text: string): string {
  const blank = (match: string) => " ".repeat(match.length);
  const code = text.replace(/^[ \t]*```.*$/gm, blank);
  const bare = /^\s*>/.test(code) ? code.replace(/^[ \t]*(>>>|>|\+|\.\.\.)(?= |$)/gm, blank) : code;
  return /["']/.test(bare) ? bare : bare.replace(/[“”]/g, '"').replace(/[‘’]/g, "'");
}

/** Never fails: a character that means nothing is a symbol, which no statement can hold. */
export function tokenize(text: string, language: Language): Token[] {
  const tokens: Token[] = [];
  for (const match of text.matchAll(new RegExp(PATTERNS[language], "gsuy"))) {
    const { newline, number, name, symbol, prefix = "", quote, body } = match.groups ?? {};
    const add = (kind: Token["kind"], content: string) =>
      tokens.push({ kind, text: content, start: match.index, end: match.index + match[0].length });
    if (newline) add("newline", "");
    else if (number) add("number", number);
    else if (name) add("name", name);
    else if (symbol) add("symbol", symbol === "**" ? "^" : symbol);
    else if (quote) add(quote === "`" ? "name" : "string", /r/i.test(prefix) ? body : unescaped(body));
  }
  return tokens;
}

// Numbers, names, strings and symbols, as R and Python spell them. Formulas and scripts differ only in their patterns.

export interface Token {
  kind: "number" | "name" | "string" | "symbol" | "newline";
  /** Without quotes or escapes. */
  text: string;
  start: number;
  end: number;
}

export const R_NAME = String.raw`[\p{L}._][\p{L}\p{M}\p{N}._]*`;

export const quotedBy = (quotes = "[`\"']") =>
  String.raw`(?<quote>${quotes})(?<body>(?:\\.|(?!\k<quote>)[^\\])*)\k<quote>`;

/** `gap` parts the tokens, and may hold a group `newline`. A `string` may have a group `prefix`, as Python's r. */
export function patternOf({
  gap,
  name,
  string,
  symbol,
}: Record<"gap" | "name" | "string" | "symbol", string>): RegExp {
  const kinds = [
    gap,
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)(?:L\b)?`,
    string,
    `(?<name>${name})`,
    String.raw`(?<symbol>\*\*|[=!<>]=|${symbol}|.)`,
  ];
  return new RegExp(kinds.join("|"), "gsuy");
}

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", "\n": "" };

function unescaped(body: string): string {
  return body.replace(/\\(?:u([\da-f]{4})|(.))/gisu, (_, code, character) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPES[character] ?? character),
  );
}

/** Never fails: a character that means nothing is a symbol. */
export function scan(text: string, pattern: RegExp): Token[] {
  const tokens: Token[] = [];
  for (const match of text.matchAll(pattern)) {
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

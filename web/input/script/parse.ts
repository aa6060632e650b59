import { quoted } from "../../base/wording.js";
import type { Token } from "../formula/scan.js";
import type { Argument, Code, Statement } from "./syntax.js";
import { type Language, tokenize } from "./tokens.js";

/** R's operators, from the loosest. Python's serve in the same places, since pandas makes its users write brackets. */
const LEVELS = ["~", "| ||", "& &&", "!", "== != < > <= >=", "+ -", "* /", "%% |>", ":", "sign", "^"];
const levelOf = (operator: string) =>
  LEVELS.findIndex((level) => level.split(" ").includes(operator.startsWith("%") ? "%%" : operator));

const FROM_PYTHON = new Map(
  Object.entries({ and: "&", or: "|", not: "!", "~": "!", in: "%in%", "%": "%%", "//": "%/%" }),
);
const CLOSING = new Map(Object.entries({ "(": ")", "[": "]", "{": "}" }));
const ASSIGNS = ["<-", "<<-", "=", "%<>%"];
/** Room for a sum of as many terms as a model may have, within what the stack holds. */
const DEEPEST = 1200;

class Unreadable extends Error {
  readonly at: number;

  constructor(problem: string, at: number) {
    super(problem);
    this.at = at;
  }
}

const isSymbol = (token: Token | undefined, ...texts: string[]) =>
  token?.kind === "symbol" && texts.includes(token.text);

/** `left %>% call`, where a `.` or `_` among the arguments takes the left side. */
function piped(left: Code, right: Code): Code {
  const span = { start: left.start, end: right.end };
  if (right.kind === "name") return { ...span, kind: "call", name: right.name, args: [{ value: left }] };
  if (right.kind !== "call") throw new Unreadable("a pipe leads to a call.", right.start);
  const isPlace = ({ value }: Argument) => value.kind === "name" && /^[._]$/.test(value.name);
  const args = right.args.some(isPlace)
    ? right.args.map((arg) => (isPlace(arg) ? { ...arg, value: left } : arg))
    : [{ value: left }, ...right.args];
  return { ...right, args };
}

/** Reads one expression, by precedence climbing. */
class Parser {
  private readonly tokens: Token[];
  private readonly isPython: boolean;
  private index = 0;
  private depth = 0;

  constructor(tokens: Token[], language: Language) {
    this.tokens = tokens;
    this.isPython = language === "Python";
  }

  whole(): Code {
    const code = this.expression();
    if (this.index < this.tokens.length) throw this.unexpected("an operator");
    return code;
  }

  private get next(): Token | undefined {
    return this.tokens[this.index];
  }

  private get end(): number {
    return this.tokens[this.index - 1]?.end ?? 0;
  }

  private take(...symbols: string[]): boolean {
    const isThere = isSymbol(this.next, ...symbols);
    if (isThere) this.index += 1;
    return isThere;
  }

  private unexpected(wanted: string): Unreadable {
    const { next } = this;
    if (!next) return new Unreadable(`expected ${wanted}, but the text ends.`, this.end);
    if (isSymbol(next, '"', "'", "`"))
      return new Unreadable(`this ${next.text} is never closed.`, next.start);
    return new Unreadable(`expected ${wanted}, not ${quoted(next.text)}.`, next.start);
  }

  /** The next token as an operator of R's. */
  private operator(): string {
    const { kind, text = "" } = this.next ?? {};
    if (kind === "string") return "";
    if (this.isPython && text === "not" && this.tokens[this.index + 1]?.text === "in") return "%notin%";
    if (this.isPython && text === ":") return "";
    return (this.isPython && FROM_PYTHON.get(text)) || (kind === "symbol" ? text : "");
  }

  private levelOf(operator: string): number {
    return levelOf(this.isPython && /^%\/?%$/.test(operator) ? "*" : operator);
  }

  private deeper(): void {
    if (++this.depth > DEEPEST) throw new Unreadable("this is too long, or nested too deep.", this.end);
  }

  private expression(loosest = 0): Code {
    const { depth } = this;
    this.deeper();
    let left = this.operand();
    for (let operator = this.operator(); operator !== "!" && this.levelOf(operator) >= loosest; ) {
      this.deeper();
      this.index += this.next?.text === "not" ? 2 : 1;
      const right = this.expression(this.levelOf(operator) + (operator === "^" ? -1 : 1));
      // Python's `a * b % 2` is R's `(a * b) %% 2`.
      if (left.kind === "binary" && levelOf(left.operator) < levelOf(operator))
        left = { kind: "group", start: left.start, end: left.end, inner: left };
      const span = { start: left.start, end: right.end };
      if (operator === "%>%" || operator === "|>") left = piped(left, right);
      else if (operator !== "%$%") left = { ...span, kind: "binary", operator, left, right };
      else left = { ...span, kind: "call", name: "with", args: [{ value: left }, { value: right }] };
      operator = this.operator();
    }
    this.depth = depth;
    return left;
  }

  private operand(): Code {
    const operator = this.operator();
    if (!["~", "!", "+", "-"].includes(operator)) return this.suffixed(this.atom());
    const { start, text } = this.tokens[this.index++];
    const isSign = "+-".includes(operator) || (this.isPython && text === "~");
    const operand = this.expression(isSign ? levelOf("sign") : levelOf(operator) + 1);
    return { kind: "unary", start, end: operand.end, operator, operand };
  }

  private atom(): Code {
    const { next } = this;
    if (this.take("(") || (this.isPython && this.take("[", "{"))) {
      const { start, text } = next as Token;
      const args = this.list(next as Token);
      const span = { start, end: this.end };
      const isGroup = text === "(" && args.length === 1 && args[0].name === undefined;
      return isGroup ? { ...span, kind: "group", inner: args[0].value } : { ...span, kind: "list", args };
    }
    if (!next || next.kind === "symbol" || next.kind === "newline")
      throw this.unexpected("a name or a value");
    this.index += 1;
    const { start, end } = next;
    let { text } = next;
    while (this.isPython && next.kind === "string" && this.next?.kind === "string") {
      text += this.tokens[this.index++].text;
    }
    if (next.kind !== "name") return { kind: next.kind, start, end: this.end, text };
    const library = this.take("::", ":::") ? text : undefined;
    const name = library ? this.word() : text;
    if (!isSymbol(this.next, "(")) return { kind: "name", start, end: library ? this.end : end, name };
    const args = this.list(this.tokens[this.index++]);
    return { kind: "call", start, end: this.end, name, library, args };
  }

  private word(): string {
    if (this.next?.kind !== "name" && this.next?.kind !== "string") throw this.unexpected("a name");
    return this.tokens[this.index++].text;
  }

  private suffixed(target: Code): Code {
    const { start } = target;
    const opening = this.next as Token;
    if (!this.take("[", this.isPython ? "." : "$")) return target;
    this.deeper();
    if (opening.text === "[") {
      const isDouble = !this.isPython && this.take("[");
      const args = this.list(opening);
      if (isDouble && !this.take("]")) throw this.unexpected("]");
      return this.suffixed({ kind: "index", start, end: this.end, target, args });
    }
    const name = this.word();
    if (!isSymbol(this.next, "("))
      return this.suffixed({ kind: "member", start, end: this.end, target, name });
    const args = [{ value: target }, ...this.list(this.tokens[this.index++])];
    return this.suffixed({ kind: "call", start, end: this.end, name, args });
  }

  /** The arguments after an opening bracket, and its closing one. */
  private list(opening: Token): Argument[] {
    const closing = CLOSING.get(opening.text) as string;
    const keepsBlanks = opening.text === "[" && !this.isPython;
    const args: Argument[] = [];
    do {
      const isNamed = isSymbol(this.tokens[this.index + 1], opening.text === "{" ? ":" : "=");
      const name = isNamed ? this.word() : undefined;
      if (isNamed) this.index += 1;
      const isSlice = this.isPython && this.take(":");
      const blank: Code = { kind: "blank", start: this.end, end: this.end };
      if (this.next && !isSymbol(this.next, ",", closing)) {
        if (isSlice) throw this.unexpected(closing);
        args.push({ name, value: this.expression() });
      } else if (keepsBlanks || isSlice) args.push({ name, value: blank });
    } while (this.take(","));
    if (this.take(closing)) return args;
    if (!this.next) throw new Unreadable(`this ${opening.text} is never closed.`, opening.start);
    throw this.unexpected(`a comma or ${closing}`);
  }
}

function codeOf(tokens: Token[], language: Language, at = 0): Code {
  try {
    return new Parser(tokens, language).whole();
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    const span = { start: tokens[0]?.start ?? at, end: tokens.at(-1)?.end ?? at };
    return { ...span, kind: "unread", at: Math.max(error.at, at), problem: error.message };
  }
}

export interface Line {
  tokens: Token[];
  /** The indices of the tokens that stand within no brackets. */
  outer: number[];
}

/** A statement ends with its line, unless a bracket is open or an operator waits for its right side. */
export function linesOf(tokens: Token[]): Line[] {
  const lines: Line[] = [{ tokens: [], outer: [] }];
  let depth = 0;
  for (const token of tokens) {
    const line = lines[lines.length - 1];
    const last = line.tokens.at(-1);
    const isWhole = depth === 0 && (last?.kind !== "symbol" || isSymbol(last, ...CLOSING.values()));
    if (isWhole && (token.kind === "newline" || isSymbol(token, ";"))) lines.push({ tokens: [], outer: [] });
    else if (token.kind !== "newline") {
      if (depth === 0) line.outer.push(line.tokens.length);
      if (isSymbol(token, ...CLOSING.keys())) depth += 1;
      if (isSymbol(token, ...CLOSING.values())) depth = Math.max(0, depth - 1);
      line.tokens.push(token);
    }
  }
  return lines.filter((line) => line.tokens.length > 0);
}

function statementOf({ tokens, outer }: Line, language: Language): Statement {
  const code = (from: number, to?: number) => codeOf(tokens.slice(from, to), language, tokens[from - 1]?.end);
  const isBracketed = outer.length === 1 && isSymbol(tokens[0], "(") && isSymbol(tokens.at(-1), ")");
  // Brackets around an assignment make R print it.
  if (isBracketed && isSymbol(tokens[2], ...ASSIGNS)) return { target: code(1, 2), value: code(3, -1) };
  const arrow = outer.find((k) => isSymbol(tokens[k], ...ASSIGNS, "->", "->>"));
  if (arrow === undefined) return { value: code(0) };
  const { text } = tokens[arrow];
  if (text.startsWith("->")) return { target: code(arrow + 1), value: code(0, arrow) };
  if (text !== "%<>%") return { target: code(0, arrow), value: code(arrow + 1) };
  const chain = tokens.map((token, k) => (k === arrow ? { ...token, text: "%>%" } : token));
  return { target: code(0, arrow), value: codeOf(chain, language) };
}

/** `within(d, { a <- 1; b <- 2 })` as `within(d, a = 1, b = 2)`. No other block is read. */
function withBlocksAsArguments(tokens: Token[]): Token[] {
  // For each open bracket, whether it holds the statements of a `within`.
  const open: boolean[] = [];
  return tokens.flatMap((token, k) => {
    const [isInside, before] = [open.at(-1), tokens[k - 1]];
    if (isSymbol(token, ...CLOSING.keys()))
      open.push(token.text === "{" ? !!isInside : before?.text === "within");
    if (isSymbol(token, ...CLOSING.values())) open.pop();
    if (!isInside) return token;
    if (isSymbol(token, "{", "}")) return [];
    const followsValue = before.kind === "symbol" ? isSymbol(before, ")", "]") : before.kind !== "newline";
    const text =
      (token.kind === "newline" && followsValue) || isSymbol(token, ";")
        ? ","
        : isSymbol(token, "<-")
          ? "="
          : undefined;
    return text ? { ...token, kind: "symbol", text } : token;
  });
}

/** A script's statements. One that cannot be read has an `unread` value, and costs the others nothing. */
export function parseScript(text: string, language: Language): Statement[] {
  return linesOf(withBlocksAsArguments(tokenize(text, language)))
    .filter(({ tokens }) => language === "R" || !/^(import|from)$/.test(tokens[0].text))
    .map((line) => statementOf(line, language));
}

/** The code within a string, such as a formula. All of it has the string's place. */
export function parseQuoted(text: string, language: Language, { start, end }: Code): Code {
  const tokens = tokenize(text, language).filter(({ kind }) => kind !== "newline");
  return codeOf(
    tokens.map((token) => ({ ...token, start, end })),
    language,
    start,
  );
}

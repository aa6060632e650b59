import type { QerdfError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { setting } from "../../base/settings.js";
import { quoted } from "../../base/wording.js";
import { asGrouping, respelledCall } from "./respell.js";
import {
  type Call,
  type Chain,
  COMPARISONS,
  CONSTANTS,
  type Expression,
  type Formula,
  type Operator,
} from "./syntax.js";
import { BACKTICK_HINT, formulaError, type Source, type Token, tokenize } from "./tokens.js";

/** R's precedence between comparisons and signs, from the loosest. */
const ARITHMETIC: Operator[][] = [["+", "-"], ["*", "/"], ["%in%", "%%", "%/%"], [":"]];

const TABLE_HINT = `Name a column alone, and pick rows with ${setting("subset")}.`;

/**
 * Recursive descent with R's precedence, from the loosest: `|`, `&`, `!`, comparisons, arithmetic, signs, `^`.
 * It takes any function's name: which ones exist is for whoever computes them to say.
 */
class Parser {
  private readonly source: Source;
  private readonly tokens: Token[];
  private index = 0;
  private depth = 0;
  private calls = 0;
  /** For each column that was named with its table, that table. */
  private readonly tables = new Map<string, string>();

  constructor(source: Source) {
    this.source = source;
    this.tokens = tokenize(source);
  }

  get next(): Token {
    return this.tokens[this.index];
  }

  error(problem: string, at = this.next.at): QerdfError {
    return formulaError(this.source, at, problem);
  }

  take<Text extends string>(...symbols: readonly Text[]): Text | undefined {
    const { kind, text } = this.next;
    if (kind !== "symbol" || !symbols.includes(text as Text)) return undefined;
    this.index += 1;
    return text as Text;
  }

  private isAhead(steps: number, symbol: string): boolean {
    const token = this.tokens[this.index + steps];
    return token?.kind === "symbol" && token.text === symbol;
  }

  unexpected(wanted: string): QerdfError {
    const { kind, text } = this.next;
    if (kind === "end") return this.error(`expected ${wanted}, but the formula ends.`);
    let hint = "";
    if (kind !== "symbol") hint = ` ${BACKTICK_HINT}`;
    else if (text === "&&") hint = " For two conditions at once, write a single &.";
    else if (text === "||" && this.calls > 0) hint = " For either of two conditions, write a single |.";
    else if (text === "||") hint = " A random term goes in brackets, as in (x || g).";
    else if (text === "[" || text === "$") hint = ` ${TABLE_HINT}`;
    else if (text === "=") hint = " Equality is ==.";
    else if (/^[<>&!]|.=/.test(text)) hint = " A condition goes in I(), as in I(x > 0).";
    return this.error(`expected ${wanted}, not ${quoted(text)}.${hint}`);
  }

  end(): void {
    if (this.next.kind !== "end") throw this.unexpected("an operator such as +");
  }

  /** Any expression. A bar is "or" here, as it is nowhere among a formula's terms. */
  value(): Expression {
    this.calls += 1;
    const parsed = this.chain(["|"], () => this.conjunction());
    this.calls -= 1;
    return parsed;
  }

  private conjunction(): Expression {
    return this.chain(["&"], () => this.negation());
  }

  private negation(): Expression {
    const { at } = this.next;
    if (!this.take("!")) return this.comparison();
    return { kind: "sign", at, operator: "!", operand: this.nested(() => this.negation()) };
  }

  private comparison(): Expression {
    const first = this.sum();
    const operator = this.take(...COMPARISONS);
    return operator
      ? { kind: "chain", at: first.at, first, rest: [{ operator, operand: this.sum() }] }
      : first;
  }

  sum(level = 0): Expression {
    return level < ARITHMETIC.length
      ? this.chain(ARITHMETIC[level], () => this.sum(level + 1))
      : this.signed();
  }

  private chain(operators: Operator[], operand: () => Expression): Expression {
    const first = operand();
    const rest: Chain["rest"] = [];
    for (let operator = this.take(...operators); operator; operator = this.take(...operators)) {
      rest.push({ operator, operand: operand() });
    }
    return rest.length > 0 ? { kind: "chain", at: first.at, first, rest } : first;
  }

  private nested<Parsed>(parse: () => Parsed): Parsed {
    if (++this.depth > LIMITS.formulaNesting) {
      const problem = `a formula may nest at most ${LIMITS.formulaNesting} deep.`;
      throw formulaError(this.source, this.next.at, problem, "limit");
    }
    const parsed = parse();
    this.depth -= 1;
    return parsed;
  }

  private signed(): Expression {
    const { at } = this.next;
    if (this.calls > 0 && this.isAhead(0, "!")) return this.negation();
    const operator = this.take("+", "-");
    if (operator) return { kind: "sign", at, operator, operand: this.nested(() => this.signed()) };
    const first = this.atom();
    if (!this.take("^")) return first;
    return { kind: "chain", at, first, rest: [{ operator: "^", operand: this.nested(() => this.signed()) }] };
  }

  private atom(): Expression {
    const { kind, text, at } = this.next;
    if (this.take(".")) return { kind: "dot", at };
    if (this.take("(")) return this.bracketed(at, () => this.groupOrRandom(at));
    if (this.calls > 0 && this.take("[")) return this.respelled(at, this.call("c", at, "]"));
    if (kind === "symbol" || kind === "end") throw this.unexpected("a column or a term");
    this.index += 1;
    if (kind === "string") return { kind, at, value: text };
    if (kind === "name") return this.named(text, at);
    if (!Number.isFinite(Number(text))) throw this.error("this number is too large.", at);
    return { kind, at, value: Number(text) };
  }

  /** Outside any function, a bar within brackets makes a random term, as in lme4. */
  private groupOrRandom(at: number): Expression {
    const inner = this.calls > 0 ? this.value() : this.conjunction();
    const bar = this.calls === 0 && this.take("|", "||");
    if (!bar) return { kind: "group", at, inner };
    const typed = this.sum();
    const groups = asGrouping(typed);
    return {
      kind: "random",
      at,
      effects: inner,
      groups: groups === typed ? typed : this.respelled(typed.at, groups),
      correlated: bar === "|",
    };
  }

  /** Stands for what was typed from `at` up to here. */
  private respelled(at: number, expression: Expression): Expression {
    return { ...expression, at, typed: this.source.text.slice(at, this.next.at).trim() };
  }

  /** The rest of `d$x`, `d[["x"]]`, `d[, "x"]` or `d["x"]`. */
  private columnOf(table: string, at: number): Expression {
    const start = this.next.at;
    let brackets = 0;
    while (brackets < 2 && this.take("[")) brackets += 1;
    this.take(brackets > 0 ? "," : "$");
    const { kind, text: name } = this.next;
    const isColumn = kind === "string" || (kind === "name" && brackets === 0);
    if (isColumn) this.index += 1;
    while (brackets > 0 && this.take("]")) brackets -= 1;
    if (!isColumn || brackets > 0)
      throw this.error(`this is not one column of a table. ${TABLE_HINT}`, start);
    if ((this.tables.get(name) ?? table) !== table) {
      throw this.error(`${quoted(name)} comes from two tables, and there is one file.`, at);
    }
    this.tables.set(name, table);
    return this.respelled(at, { kind: "name", at, name });
  }

  private bracketed<Parsed>(openedAt: number, parse: () => Parsed, closing = ")"): Parsed {
    return this.nested(() => {
      const parsed = parse();
      if (this.take(closing)) return parsed;
      if (this.next.kind !== "end") throw this.unexpected(closing);
      throw this.error(`this ${this.source.text[openedAt]} is never closed.`, openedAt);
    });
  }

  private named(name: string, at: number): Expression {
    if (this.take("::")) {
      const { kind, text } = this.next;
      if (kind !== "name" || !this.isAhead(1, "(")) throw this.unexpected("a function after ::");
      this.index += 2;
      return this.inOurSpelling({ ...this.call(text, at), library: name });
    }
    if (this.take("(")) return this.inOurSpelling(this.call(name, at));
    if (this.isAhead(0, "$") || this.isAhead(0, "[")) return this.columnOf(name, at);
    if (name === "np.pi") return this.respelled(at, { kind: "name", at, name: "pi", constant: "pi" });
    const mayBeConstant = this.calls + this.depth > 0 && this.source.text[at] !== "`";
    const constant = mayBeConstant && CONSTANTS.find((known) => known === name);
    return { kind: "name", at, name, ...(constant && { constant }) };
  }

  private inOurSpelling(call: Call): Expression {
    const ours = respelledCall(call);
    return ours ? this.respelled(call.at, ours) : call;
  }

  private argumentName(): string | undefined {
    const { kind, text } = this.next;
    if ((kind !== "name" && kind !== "string") || !this.isAhead(1, "=")) return undefined;
    this.index += 2;
    return text;
  }

  private call(name: string, at: number, closing = ")"): Call {
    const args: Expression[] = [];
    const argNames: (string | undefined)[] = [];
    this.calls += 1;
    const list = () => {
      do {
        argNames.push(this.argumentName());
        args.push(this.value());
      } while (this.take(","));
    };
    this.bracketed(this.tokens[this.index - 1].at, list, closing);
    this.calls -= 1;
    return { kind: "call", at, name, args, ...(argNames.some((key) => key !== undefined) && { argNames }) };
  }
}

/** Reads `outcome ~ terms | terms`. `field` is the analysis key that errors name. */
export function parseFormula(text: string, field?: string): Formula {
  const parser = new Parser({ text, field });
  if (parser.next.kind === "end" || parser.take("~")) {
    throw parser.error("a formula starts with its outcome, as in y ~ x.", 0);
  }
  const outcome = parser.value();
  if (outcome.kind === "name") delete outcome.constant;
  if (!parser.take("~")) throw parser.unexpected("a ~ after the outcome, as in y ~ x");
  const parts = [parser.sum()];
  while (parser.take("|")) parts.push(parser.sum());
  parser.end();
  return { outcome, parts };
}

/** Reads terms with no outcome, as `dispersion` and `nominal` hold them. The `~` may be left out. */
export function parseTerms(text: string, field?: string): Expression {
  const parser = new Parser({ text, field });
  parser.take("~");
  const terms = parser.sum();
  if (parser.take("~")) throw parser.error("this formula takes no outcome. Start it with the ~.", 0);
  parser.end();
  return terms;
}

/** Reads one expression on its own: an outcome such as `cbind(dead, alive)`, or a condition. */
export function parseExpression(text: string, field?: string): Expression {
  const parser = new Parser({ text, field });
  const expression = parser.value();
  parser.end();
  return expression;
}

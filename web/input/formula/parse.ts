import type { QerdfError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { suggestion } from "../../base/suggest.js";
import { quoted } from "../../base/wording.js";
import {
  type Chain,
  COMPARISONS,
  type Expression,
  type Formula,
  FUNCTIONS,
  type FunctionName,
  type Operator,
} from "./syntax.js";
import { BACKTICK_HINT, formulaError, type Source, type Token, tokenize } from "./tokens.js";

const ELSEWHERE = "Fit the model elsewhere, and supply its predictions.";

/** What to write in place of R functions that users will try. */
const SUBSTITUTES: [RegExp, string][] = [
  [/^poly$/, "Write the powers out, as in x + I(x^2)."],
  [/^(s|te|ti|ns|bs|rcs|lo)$/, ELSEWHERE],
  [/^relevel$/, "Choose the reference level with the model's levels."],
  [/^(ordered|as\.ordered|C)$/, "Use factor(), and give the order in the model's levels."],
  [/^scale$/, "The fit does not depend on a covariate's units, so use the column as it is."],
  [/^ln$/, "The natural logarithm is log()."],
];

const FURTHER_ARGUMENTS: Record<string, string> = {
  log: " For other bases there are log2() and log10().",
  factor: " The order goes in the model's levels.",
};

/** Recursive descent with R's precedence, from loosest: comparisons, `+ -`, `* /`, `:`, signs, `^`. */
class Parser {
  private readonly source: Source;
  private readonly tokens: Token[];
  private index = 0;
  private depth = 0;
  private calls = 0;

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

  unexpected(wanted: string): QerdfError {
    const { kind, text } = this.next;
    if (kind === "end") return this.error(`expected ${wanted}, but the formula ends.`);
    let hint = "";
    if (kind !== "symbol") hint = ` ${BACKTICK_HINT}`;
    else if (text === "|" && this.calls > 0)
      hint = " For either of two conditions: I((a > 0) + (b > 0) > 0).";
    else if (text === "||") hint = " A random term goes in brackets, as in (x || g).";
    else if (text === "=" && this.depth > 0) hint = " Arguments take no names, and equality is ==.";
    else if (/^[<>]|.=/.test(text)) hint = " A comparison goes in I(), as in I(x > 0).";
    return this.error(`expected ${wanted}, not ${quoted(text)}.${hint}`);
  }

  end(): void {
    if (this.next.kind !== "end") throw this.unexpected("an operator such as +");
  }

  comparison(): Expression {
    const first = this.sum();
    const operator = this.take(...COMPARISONS);
    return operator
      ? { kind: "chain", at: first.at, first, rest: [{ operator, operand: this.sum() }] }
      : first;
  }

  sum(): Expression {
    return this.chain(["+", "-"], () => this.chain(["*", "/"], () => this.chain([":"], () => this.signed())));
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
    if (kind === "symbol" || kind === "end") throw this.unexpected("a column or a term");
    this.index += 1;
    if (kind === "string") return { kind, at, value: text };
    if (kind === "name") return this.take("(") ? this.call(text, at) : { kind, at, name: text };
    if (!Number.isFinite(Number(text))) throw this.error("this number is too large.", at);
    return { kind, at, value: Number(text) };
  }

  /** Outside any function, a bar within brackets makes a random term, as in lme4. */
  private groupOrRandom(at: number): Expression {
    const inner = this.comparison();
    const bar = this.calls === 0 && this.take("|", "||");
    if (!bar) return { kind: "group", at, inner };
    return { kind: "random", at, effects: inner, groups: this.sum(), correlated: bar === "|" };
  }

  private bracketed<Parsed>(openedAt: number, parse: () => Parsed): Parsed {
    return this.nested(() => {
      const parsed = parse();
      if (this.take(")")) return parsed;
      throw this.next.kind === "end" ? this.error("this ( is never closed.", openedAt) : this.unexpected(")");
    });
  }

  private call(name: string, at: number): Expression {
    if (!FUNCTIONS.includes(name as FunctionName)) {
      const substitute = SUBSTITUTES.find(([pattern]) => pattern.test(name))?.[1];
      const hint = substitute ? ` ${substitute}` : suggestion(name, FUNCTIONS, (known) => `${known}()`);
      throw this.error(`there is no function ${quoted(name)}.${hint}`, at);
    }
    this.calls += 1;
    const args = this.bracketed(this.tokens[this.index - 1].at, () => {
      const parsed = [this.comparison()];
      while (this.take(",")) {
        if (name !== "cbind") {
          throw this.error(`${name}() takes one argument.${FURTHER_ARGUMENTS[name] ?? ""}`);
        }
        parsed.push(this.comparison());
      }
      return parsed;
    });
    this.calls -= 1;
    if (name === "cbind" && args.length !== 2) {
      throw this.error("cbind() takes two arguments: the successes and the failures.", at);
    }
    return { kind: "call", at, name: name as FunctionName, args };
  }
}

/** Reads `outcome ~ terms | terms`. `field` is the analysis key that errors name. */
export function parseFormula(text: string, field?: string): Formula {
  const parser = new Parser({ text, field });
  if (parser.next.kind === "end" || parser.take("~")) {
    throw parser.error("a formula starts with its outcome, as in y ~ x.", 0);
  }
  const outcome = parser.comparison();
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

/** Reads an outcome on its own, such as `cbind(dead, alive)`. */
export function parseOutcome(text: string, field?: string): Expression {
  const parser = new Parser({ text, field });
  const outcome = parser.comparison();
  parser.end();
  return outcome;
}

import { QerdfError } from "../../base/errors.js";
import { formatExpression, quoteName } from "../../input/formula/format.js";
import { parseExpression } from "../../input/formula/parse.js";
import { respellingRemark } from "../../input/formula/respell.js";
import type { Expression } from "../../input/formula/syntax.js";
import type { Code } from "../../input/script/syntax.js";
import type { Fit } from "./find-fits.js";
import { contextOf, frameOf } from "./frames.js";
import { type Context, FILE, type Frame, printed } from "./print.js";
import { type Bound, resolved, type Script } from "./script.js";

const isNothing = (code: Code) => code.kind === "name" && /^(NULL|None)$/.test(code.name);

/** The arguments of one fit. It keeps count of those that are taken, so that none is dropped unseen. */
export class Reading {
  readonly script: Script;
  readonly fit: Fit;
  readonly untaken: Set<string>;
  /** What was read in our spelling. */
  private readonly parsed: Expression[] = [];
  /** The table of `data`, and those that stand before a `$`. */
  private readonly frames: Frame[] = [];

  constructor(script: Script, fit: Fit) {
    this.script = script;
    this.fit = fit;
    this.untaken = new Set(fit.args.keys());
    const data = this.take("data");
    if (data) this.frames.push(frameOf(script, data));
  }

  get frame(): Frame {
    return this.frames[0] ?? FILE;
  }

  take(parameter = ""): Bound | undefined {
    this.untaken.delete(parameter);
    const given = this.fit.args.get(parameter);
    return given && !isNothing(resolved(given).code) ? given : undefined;
  }

  /** The error for an argument that would change the fit. */
  cannot(parameter: string, reason: string, { code } = this.fit.args.get(parameter) as Bound): QerdfError {
    return this.script.refusal(
      code,
      `${parameter} = ${this.script.shown(code)} cannot be honoured. ${reason}`,
    );
  }

  context(bound: Bound, parameter: string): Context {
    const ofData = this.fit.args.has("data") ? this.frame : FILE;
    const frameOfRows = (table: Bound) => {
      const frame = frameOf(this.script, table);
      this.frames.push(frame);
      // A table that the model's was taken from has its rows too.
      if (frame.conditions.every((condition, k) => condition === this.frame.conditions[k])) return frame;
      const message = `${parameter} takes a column of ${this.script.shown(table.code)}, which has other rows than the model's table.`;
      throw this.script.refusal(table.code, message);
    };
    return { ...contextOf(this.script, bound, ofData, parameter), frameOf: frameOfRows };
  }

  /** Reads text that was printed from an argument, where a fault is that argument's. */
  parse<Parsed>(bound: Bound, parse: () => Parsed, expressions: (parsed: Parsed) => Expression[]): Parsed {
    try {
      const parsed = parse();
      this.parsed.push(...expressions(parsed));
      return parsed;
    } catch (error) {
      if (!(error instanceof QerdfError)) throw error;
      throw new QerdfError(error.code, error.message, { field: "call", position: bound.code.start });
    }
  }

  expression(bound: Bound, text: string): Expression {
    return this.parse(
      bound,
      () => parseExpression(text),
      (parsed) => [parsed],
    );
  }

  /** An argument that has a value in each row. */
  value(parameter: string, bound = this.take(parameter)): Expression | undefined {
    return bound && this.expression(bound, printed(bound.code, this.context(bound, parameter), "value"));
  }

  /** An argument that is one word, number or one-sided formula, as text without quotes. */
  word(bound: Bound): string {
    const { code } = resolved(bound);
    if (code.kind === "string" || code.kind === "number") return code.text;
    if (code.kind === "name") return code.name === "F" ? "FALSE" : code.name;
    return this.script.text.slice(code.start, code.end).replace(/\s/g, "");
  }

  /** A column as a formula writes it, after what the script made of it. */
  column(name: string, bound: Bound): string {
    const code: Code = { ...bound.code, kind: "name", name };
    return this.frame.made.has(name) ? printed(code, this.context(bound, "data"), "terms") : quoteName(name);
  }

  remark(message: string | undefined): void {
    if (message) this.script.remarks.add(message);
  }

  remarkOnSpellings(): void {
    this.remark(respellingRemark(this.parsed));
  }
}

/** As an operand, where a sum or a product needs brackets. */
export function operandText(expression: Expression): string {
  const text = formatExpression(expression);
  return expression.kind === "chain" || expression.kind === "sign" ? `(${text})` : text;
}

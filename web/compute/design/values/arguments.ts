import { QerdfError } from "../../../base/errors.js";
import { LIMITS } from "../../../base/limits.js";
import { grouped } from "../../../base/wording.js";
import { formatExpression } from "../../../input/formula/format.js";
import type { Call, Expression } from "../../../input/formula/syntax.js";
import type { Source } from "../../../input/formula/tokens.js";
import type { Frame } from "../frame.js";
import { placeOf, type Written } from "../written.js";
import { asTexts } from "./levels.js";
import { Sample } from "./sample.js";
import type { Matched, Signature } from "./signature.js";
import { asNumbers, type Numbers, type Operand, refusal, type Value } from "./value.js";

/** A function that formulas may call. Each has a file in ../functions, and an entry in its registry. */
export interface FormulaFunction extends Signature {
  apply(args: Arguments): Value;
}

type Evaluate = (frame: Frame, written: Written) => Operand;

export const learnedKey = (call: Call) => `learned ${formatExpression(call)}`;

/** The arguments of one call, computed as they are asked for and refused with their place. */
export class Arguments implements Written {
  readonly frame: Frame;
  readonly expression: Call;
  readonly source: Source;
  private readonly matched: Matched;
  private readonly evaluate: Evaluate;

  constructor(
    frame: Frame,
    call: { expression: Call; source: Source },
    matched: Matched,
    evaluate: Evaluate,
  ) {
    this.frame = frame;
    this.expression = call.expression;
    this.source = call.source;
    this.matched = matched;
    this.evaluate = evaluate;
  }

  operandOf(expression: Expression): Operand {
    return this.evaluate(this.frame, { expression, source: this.source });
  }

  has(name: string): boolean {
    const given = this.matched.named.get(name);
    return given !== undefined && !(given.kind === "name" && given.constant === "NULL");
  }

  /** An argument that is required, or that `has` has found. */
  operand(name: string): Operand {
    return this.operandOf(this.matched.named.get(name) as Expression);
  }

  hasRest(): boolean {
    return this.matched.rest.length > 0;
  }

  rest(): Operand[] {
    if (!this.hasRest()) throw this.refuse(`${this.expression.name}() needs a value.`);
    return this.matched.rest.map((expression) => this.operandOf(expression));
  }

  /** The error for an argument, or for the whole call. */
  refuse(problem: string, name = ""): QerdfError {
    return refusal(
      { expression: this.matched.named.get(name) ?? this.expression, source: this.source },
      problem,
    );
  }

  /** The error for a call that is well written, but does not suit these rows. */
  unsuited(problem: string): QerdfError {
    return new QerdfError("bad-value", `${formatExpression(this.expression)}: ${problem}`, placeOf(this));
  }

  numbers(name: string): Numbers {
    return asNumbers(this.operand(name));
  }

  /** A number for each row. */
  variable(name: string): Float64Array {
    const { values, perRow } = this.numbers(name);
    if (!perRow) throw this.refuse(`${this.expression.name}() takes a column here, not a constant.`, name);
    return values;
  }

  /** Numbers that are the same for all rows, such as `c(1, 2)`. */
  list(name: string): number[] {
    const { values, perRow } = this.numbers(name);
    if (perRow) throw this.refuse(`${name} takes numbers, not a column.`, name);
    if (values.some(Number.isNaN)) throw this.refuse(`${name} cannot be NA.`, name);
    return [...values];
  }

  number(name: string, fallback = NaN): number {
    if (!this.has(name)) return fallback;
    const list = this.list(name);
    if (list.length !== 1 || !Number.isFinite(list[0])) throw this.refuse(`${name} takes one number.`, name);
    return list[0];
  }

  whole(name: string, { least, most, fallback }: { least: number; most: number; fallback?: number }): number {
    const value = this.number(name, fallback);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw this.refuse(`${name} must be a whole number from ${least} to ${grouped(most)}.`, name);
  }

  flag(name: string, fallback: boolean): boolean {
    if (!this.has(name)) return fallback;
    const { value } = this.operand(name);
    if (value.kind === "numbers" && !value.perRow && /^[01]$/.test(value.values.join()))
      return value.values[0] === 1;
    throw this.refuse(`${name} is TRUE or FALSE.`, name);
  }

  /** Levels or labels: quoted, or numbers by their names. */
  words(name: string): string[] {
    const { codes, names, perRow } = asTexts(this.operand(name));
    if (perRow || codes.includes(-1))
      throw this.refuse(`${name} takes values, as in c("low", "high").`, name);
    return Array.from(codes, (code) => names[code]);
  }

  /** What the call takes from the data, such as its knots. It is found once, from the frame's pool, and kept. */
  learned<Learned>(learn: (pooled: Arguments) => Learned): Learned {
    const { pool } = this.frame;
    return pool.once(learnedKey(this.expression), () =>
      learn(new Arguments(pool, this, this.matched, this.evaluate)),
    );
  }

  /** For use within `learned`. */
  sample(name: string): Sample {
    const { frame } = this;
    const label = formatExpression(this.matched.named.get(name) as Expression);
    const sample = frame.once(`sample ${label}`, () => new Sample(this.variable(name), frame.weights));
    if (sample.size === 0) throw this.unsuited(`${label} has no finite value in any row.`);
    return sample;
  }

  /** Refuses a term of so many columns before any is made. */
  checkWidth(columns: number): void {
    const { size } = this.frame;
    if (columns <= LIMITS.designColumns && columns * size <= LIMITS.designCells) return;
    const message = `${formatExpression(this.expression)} has ${grouped(columns)} columns of ${grouped(size)} rows. The limits are ${grouped(LIMITS.designColumns)} design columns and ${grouped(LIMITS.designCells)} cells.`;
    throw new QerdfError("limit", message, placeOf(this));
  }
}

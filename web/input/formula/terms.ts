import { LIMITS } from "../../base/limits.js";
import { grouped } from "../../base/wording.js";
import { formatExpression, variableOf } from "./format.js";
import { type Grouping, groupingsOf } from "./groups.js";
import { isStructure, type Structure, structureOf } from "./structures.js";
import { type Call, type Chain, type Expression, isCondition, type Random, type Variable } from "./syntax.js";
import { formulaError, type Source } from "./tokens.js";

export type { Variable };

/** One grouping of a term such as `(x | g)`. */
export interface RandomTerm extends Grouping {
  /** The effects that vary between groups. They have no offsets, and no random terms of their own. */
  terms: Terms;
  /** False for `||`. */
  correlated: boolean;
  /** Of `ar1()` and `spatial()`. `group` then holds the series, and is empty for one; `label` is the whole term. */
  structure?: Structure;
  /** Where the term begins. */
  at: number;
}

export interface Terms {
  intercept: boolean;
  /** In R's order: by degree, then as written. */
  terms: Variable[][];
  /** What stands inside each `offset()`. */
  offsets: Variable[];
  /** As written, with `a/b` expanded as lme4 does. */
  random: RandomTerm[];
}

/** Terms by key, each the ascending indices of its variables. */
type TermSet = Map<string, number[]>;

/** Room for a formula that expands past the limit and then takes terms away. */
const MOST_TERMS = 4 * LIMITS.designColumns;
/** Bounds the time spent on products whose terms keep coinciding. */
const MOST_STEPS = 2_000_000;

function union(a: readonly number[], b: readonly number[]): number[] {
  return [...new Set([...a, ...b])].sort((x, y) => x - y);
}

const sortedLabels = (variables: Variable[]) => variables.map(({ label }) => label).sort();

class Expansion {
  intercept = true;
  readonly variables: Variable[] = [];
  readonly offsets = new Map<string, Variable>();
  readonly random = new Map<string, RandomTerm>();
  private readonly indices = new Map<string, number>();
  private readonly source: Source;
  private readonly dot: readonly string[];
  /** False to the right of a minus. */
  private adding = true;
  private products = 0;
  private steps = 0;

  constructor(source: Source, dot: readonly string[]) {
    this.source = source;
    this.dot = dot;
  }

  expand(expression: Expression): TermSet {
    const { at } = expression;
    switch (expression.kind) {
      case "number":
        if (expression.value !== 0 && expression.value !== 1) {
          throw formulaError(
            this.source,
            at,
            "only 0 and 1 are terms. Arithmetic goes in I(), as in I(2 * x).",
          );
        }
        this.intercept = (expression.value === 1) === this.adding;
        return new Map();
      case "string":
        throw formulaError(this.source, at, "a column's name goes in backticks, not in quotes.");
      case "dot":
        return this.setOf(
          this.dot.map((name) => [this.indexOf({ kind: "name", name, at })]),
          at,
        );
      case "group":
        return this.expand(expression.inner);
      case "random":
        return this.randomTerm(expression);
      case "sign":
        if (expression.operator === "!") break;
        if (expression.operator === "+") return this.expand(expression.operand);
        return this.remove(new Map(), expression.operand);
      case "chain":
        if (!isCondition(expression)) return this.chain(expression);
        break;
      case "call":
        if (expression.name === "offset") return this.offset(expression.args[0], at);
        if (isStructure(expression)) return this.structuredTerm(expression);
    }
    return this.setOf([[this.indexOf(expression)]], at);
  }

  private indexOf(expression: Expression): number {
    const variable = variableOf(expression, this.source);
    const { label } = variable;
    if (!this.indices.has(label)) this.indices.set(label, this.variables.push(variable) - 1);
    return this.indices.get(label) as number;
  }

  private offset(expression: Expression, at: number): TermSet {
    if (!this.adding || this.products > 0) {
      throw formulaError(this.source, at, "an offset() can only be added, with +.");
    }
    const variable = variableOf(expression, this.source);
    this.offsets.set(variable.label, variable);
    return new Map();
  }

  private checkAdded(at: number): void {
    if (this.adding && this.products === 0) return;
    throw formulaError(this.source, at, "a random term can only be added, with +.");
  }

  private structuredTerm(call: Call): TermSet {
    this.checkAdded(call.at);
    const { structure, group } = structureOf(call, this.source);
    const key = JSON.stringify([structure.axes, group].map(sortedLabels));
    const terms = { intercept: true, terms: [], offsets: [], random: [] };
    const term = { label: formatExpression(call), group, terms, correlated: true, structure, at: call.at };
    if (!this.random.has(key)) this.random.set(key, term);
    return new Map();
  }

  private randomTerm({ effects, groups, correlated, at }: Random): TermSet {
    const refuse = (problem: string) => formulaError(this.source, at, problem);
    this.checkAdded(at);
    const terms = expandTerms(effects, this.dot, this.source);
    if (terms.random.length > 0) throw refuse("random terms do not nest. For b within a, write (1 | a/b).");
    if (terms.offsets.length > 0) throw refuse("an offset() goes outside the random term.");
    if (!terms.intercept && terms.terms.length === 0) {
      throw refuse("this random term has no effect. For an intercept by group, write (1 | g).");
    }
    for (const grouping of groupingsOf(groups, this.source)) {
      const key = JSON.stringify([
        terms.intercept,
        terms.terms.map(sortedLabels),
        sortedLabels(grouping.group),
        correlated,
      ]);
      if (!this.random.has(key)) this.random.set(key, { ...grouping, terms, correlated, at });
    }
    return new Map();
  }

  private setOf(terms: Iterable<number[]>, at: number, set: TermSet = new Map()): TermSet {
    for (const term of terms) {
      set.set(term.join(), term);
      this.steps += term.length;
      if (set.size > MOST_TERMS || this.steps > MOST_STEPS) {
        const problem = `this expands to too many terms. The limit is ${grouped(LIMITS.designColumns)} design columns.`;
        throw formulaError(this.source, at, problem, "limit");
      }
    }
    return set;
  }

  private remove(set: TermSet, operand: Expression): TermSet {
    this.adding = !this.adding;
    for (const key of this.expand(operand).keys()) set.delete(key);
    this.adding = !this.adding;
    return set;
  }

  private interact(left: TermSet, right: TermSet, at: number): TermSet {
    const set: TermSet = new Map();
    const rights = [...right.values()];
    for (const a of left.values()) {
      this.setOf(
        rights.map((b) => union(a, b)),
        at,
        set,
      );
    }
    return set;
  }

  private power(base: TermSet, exponent: Expression): TermSet {
    if (exponent.kind !== "number" || !Number.isInteger(exponent.value) || exponent.value < 1) {
      const problem = "^ crosses terms, and takes a whole number. A power goes in I(), as in I(x^0.5).";
      throw formulaError(this.source, exponent.at, problem);
    }
    let set = base;
    for (let power = 1; power < Math.min(exponent.value, base.size + 1); power++) {
      set = this.interact(base, set, exponent.at);
    }
    return set;
  }

  private chain({ first, rest }: Chain): TermSet {
    const isProduct = !"+-".includes(rest[0].operator);
    if (isProduct) this.products += 1;
    let set = this.expand(first);
    for (const { operator, operand } of rest) {
      const { at } = operand;
      if (operator === "-") set = this.remove(set, operand);
      else if (operator === "^") set = this.power(set, operand);
      else if (operator === "%%" || operator === "%/%") {
        throw formulaError(this.source, first.at, `${operator} is arithmetic, which goes in I().`);
      } else {
        const right = this.expand(operand);
        if (isProduct && (set.size === 0 || right.size === 0)) {
          throw formulaError(
            this.source,
            at,
            `${operator} needs terms on both sides. Arithmetic goes in I().`,
          );
        }
        set = this.combine(set, operator, right, at);
      }
    }
    if (isProduct) this.products -= 1;
    return set;
  }

  private combine(left: TermSet, operator: string, right: TermSet, at: number): TermSet {
    if (operator === "+") return this.setOf(right.values(), at, left);
    const whole = (set: TermSet) => this.setOf([union([...set.values()].flat(), [])], at);
    if (operator === "%in%") return this.interact(left, whole(right), at);
    if (operator === "/") return this.setOf(this.interact(whole(left), right, at).values(), at, left);
    const crossed = this.interact(left, right, at);
    return operator === ":" ? crossed : this.setOf([...right.values(), ...crossed.values()], at, left);
  }
}

/** Multiplies out one part of a formula, as R's `terms` does. `dot` holds the columns that `.` stands for. */
export function expandTerms(
  part: Expression,
  dot: readonly string[] = [],
  source: Source = { text: "" },
): Terms {
  const expansion = new Expansion(source, dot);
  const terms = [...expansion.expand(part).values()].sort((a, b) => a.length - b.length);
  return {
    intercept: expansion.intercept,
    terms: terms.map((term) => term.map((index) => expansion.variables[index])),
    offsets: [...expansion.offsets.values()],
    random: [...expansion.random.values()],
  };
}

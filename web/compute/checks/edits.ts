// A model with one change, written as its user would have written it.
import type { Model } from "../../contract/analysis/types.js";
import { barredParts, type Family } from "../../contract/families.js";
import { formatExpression, parseFormula, parseTerms, quoteName } from "../../input/formula/index.js";
import { type Expression, isCondition } from "../../input/formula/syntax.js";
import type { Plan } from "../design/plan.js";

type KeyPart = "dispersion" | "nominal";
type Replacements = ReadonlyMap<string, string>;

const UNCHANGED: Replacements = new Map();

/** Terms as text, with some variables replaced. A dot is written out, so that a remedy stands alone. */
function written(plan: Plan, expression: Expression, replacements: Replacements, inSum = true): string {
  const isSum =
    expression.kind === "chain" && expression.rest.every(({ operator }) => "+-".includes(operator));
  const inner = (operand: Expression, isAdded = false) => written(plan, operand, replacements, isAdded);
  if (isCondition(expression)) return formatExpression(expression);
  if (expression.kind === "dot") {
    const names = plan.dot.map(quoteName).map((name) => replacements.get(name) ?? name);
    return inSum ? names.join(" + ") || "1" : `(${names.join(" + ")})`;
  }
  if (expression.kind === "group") return `(${inner(expression.inner)})`;
  if (expression.kind === "sign") return expression.operator + inner(expression.operand);
  if (expression.kind === "chain") {
    return expression.rest.reduce(
      (text, { operator, operand }) =>
        text + ("/^:".includes(operator) ? operator : ` ${operator} `) + inner(operand, operator === "+"),
      inner(expression.first, isSum),
    );
  }
  const label = formatExpression(expression);
  return replacements.get(label) ?? label;
}

function plus(terms: string, term: string): string {
  return terms === "1" ? term : `${terms} + ${term}`;
}

/** A model's formulas as text, part by part. Each method gives a new one. */
export class ModelText {
  private constructor(
    private readonly plan: Plan,
    /** The mean's terms, and those after each bar. */
    private readonly sides: string[],
    private readonly keys: Partial<Model>,
  ) {}

  /** `replacements` maps variables' labels to what stands in their place, in every part. */
  static of(plan: Plan, replacements = UNCHANGED): ModelText {
    const { model } = plan;
    const sides = parseFormula(model.formula as string).parts.map((part) =>
      written(plan, part, replacements),
    );
    const keys = (["dispersion", "nominal"] as const).flatMap((key) =>
      model[key] === undefined ? [] : [[key, `~ ${written(plan, parseTerms(model[key]), replacements)}`]],
    );
    return new ModelText(plan, sides, Object.fromEntries(keys));
  }

  /** `side` 0 is the mean, and 1 the zero part. */
  withTerm(term: string, side = 0): ModelText {
    return new ModelText(this.plan, this.sides.with(side, plus(this.sides[side], term)), this.keys);
  }

  withKeyTerm(key: KeyPart, term: string): ModelText {
    const terms = this.keys[key]?.slice("~ ".length) ?? "1";
    return new ModelText(this.plan, this.sides, { ...this.keys, [key]: `~ ${plus(terms, term)}` });
  }

  /** Takes a variable out of the mean, where it stands as a term of its own. */
  withoutTerm(label: string): ModelText {
    const [mean] = parseFormula(`y ~ ${this.sides[0]}`).parts;
    const isSum = mean.kind === "chain" && "+-".includes(mean.rest[0].operator);
    const summands = [{ operator: "+", operand: isSum ? mean.first : mean }, ...(isSum ? mean.rest : [])];
    const rest = summands
      .map(({ operator, operand }) => `${operator} ${formatExpression(operand)}`)
      .filter((summand) => summand !== `+ ${label}`);
    return new ModelText(this.plan, this.sides.with(0, rest.join(" ").replace(/^\+ /, "") || "1"), this.keys);
  }

  /** A part that the family adds is a constant. One that it lacks is dropped. */
  inFamily(family: Family): ModelText {
    const [had, has] = [this.plan.family, family].map((each) => barredParts(each).length);
    let sides = this.sides.slice(0, has + 1);
    if (has > had) {
      const implied = barredParts(this.plan.family).map((part, i) => sides[i + 1] ?? this.termsOf(part));
      sides = [sides[0], ...implied, ...Array.from({ length: has - had }, () => "1")];
    }
    const dispersion = family.parts.includes("dispersion") ? this.keys.dispersion : undefined;
    return new ModelText(this.plan, sides, { ...this.keys, family: family.name, dispersion });
  }

  /** The whole model. It has no label and no starting values, which belong to the original. */
  model(more: Partial<Model> = {}): Model {
    const {
      label: _label,
      start: _start,
      coefficients: _given,
      heldOut: _heldOut,
      ...kept
    } = this.plan.model;
    const formula = `${formatExpression(this.plan.outcome.expression)} ~ ${this.sides.join(" | ")}`;
    const entries = Object.entries({ ...kept, formula, ...this.keys, ...more });
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as unknown as Model;
  }

  private termsOf(part: "zero" | "one"): string {
    const terms = this.plan.parts.get(part)?.terms ?? [];
    return terms.map((term) => term.map(({ label }) => label).join(":")).join(" + ") || "1";
  }
}

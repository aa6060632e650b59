import { QerdfError } from "../../base/errors.js";
import { setting } from "../../base/settings.js";
import { listed } from "../../base/wording.js";
import type { Model } from "../../contract/analysis/types.js";
import { barredParts, type Family, families, familyNamed, type PartName } from "../../contract/families.js";
import type { Note } from "../../contract/result/types.js";
import { formatExpression, quoteName } from "../../input/formula/format.js";
import { parseExpression, parseFormula, parseTerms } from "../../input/formula/parse.js";
import type { Expression, Variable } from "../../input/formula/syntax.js";
import { expandTerms, type Terms } from "../../input/formula/terms.js";
import { formulaError, type Source } from "../../input/formula/tokens.js";
import type { Column, Table } from "../../input/table/types.js";
import { respellingNotes, withFrequencyAsTrials } from "./as-meant.js";
import { checkCalls } from "./functions/registry.js";
import { checkNumbers, checkSound, columnsOf, type Written } from "./written.js";

export interface PartPlan extends Terms {
  source: Source;
}

/** A model with its formulas read and its columns found: all that can be known without looking at a row. */
export interface Plan {
  model: Model;
  /** `models.0` */
  field: string;
  family: Family;
  outcome: Written;
  trials?: Written;
  frequency?: Written;
  /** In the family's order. Empty for a supplied model. */
  parts: Map<PartName, PartPlan>;
  /** The columns that a `.` stands for. */
  dot: string[];
  /** The columns in which a missing value costs the row. */
  columns: Set<Column>;
  /** What was read otherwise than it was written. */
  notes: Note[];
}

const FORMULA_KEYS = ["formula", "dispersion", "nominal"] as const;
const INTERCEPT_ONLY: Terms = { intercept: true, terms: [], offsets: [], random: [] };

export const isFittedHere = (model: Model): boolean => !model.predictions && !model.coefficients;

/** The variables in the terms of all parts. */
export const variablesOf = ({ parts }: Plan): Variable[] =>
  [...parts.values()].flatMap(({ terms }) => terms.flat());

/** A column that an analysis key names, or a constant that it gives. */
export function keyed(value: string | number, field: string): Written {
  const expression: Expression =
    typeof value === "number" ? { kind: "number", value, at: 0 } : { kind: "name", name: value, at: 0 };
  return { expression, source: { text: "", field } };
}

/** A supplied model's predictions, with the analysis key of each. */
export function predictionsOf({ model, field }: Pick<Plan, "model" | "field">) {
  const { probabilities, ...others } = model.predictions ?? {};
  const parts = new Map<PartName, Written>();
  for (const { name, key } of familyNamed(model.family).partInfo) {
    const value = key === "probabilities" ? undefined : others[key];
    if (value !== undefined) parts.set(name, keyed(value, `${field}.predictions.${key}`));
  }
  return {
    parts,
    probabilities: probabilities?.map((value, k) => keyed(value, `${field}.predictions.probabilities.${k}`)),
  };
}

function suppliedOutcome(table: Table, text: string, field: string): Written {
  const isName = !text.includes("(") || table.columns.some(({ name }) => name === text);
  return isName ? keyed(text, field) : { expression: parseExpression(text, field), source: { text, field } };
}

function checkBars(family: Family, written: Expression[], source: Source): void {
  const allowed = barredParts(family).length;
  if (written.length - 1 <= allowed) return;
  const able = families
    .filter((other) => barredParts(other).length >= written.length - 1)
    .map(({ name }) => name);
  const lacks = `${family.name} has no ${["zero", "one", "further"][allowed]} part, so the formula takes no`;
  const hint = able.length > 0 ? ` That is for ${listed(able)}.` : "";
  const at = source.text.lastIndexOf("|", written[allowed + 1].at);
  throw formulaError(source, at, `${lacks} ${["", "second ", "third "][allowed]}|.${hint}`);
}

function planParts(table: Table, plan: Plan, written: Expression[]): void {
  const { model, field, family, outcome } = plan;
  checkBars(family, written, outcome.source);
  plan.dot = table.columns.filter((column) => !plan.columns.has(column)).map(({ name }) => name);
  const outcomeLabel = formatExpression(outcome.expression);
  const expand = (expression: Expression, source: Source): PartPlan => {
    checkCalls({ expression, source });
    // A term that is taken away costs no rows, but a slip in its name would leave it in.
    columnsOf(table, { expression, source });
    const terms = expandTerms(expression, plan.dot, source);
    const itself = terms.terms.flat().find(({ label }) => label === outcomeLabel);
    if (itself) {
      throw formulaError(
        source,
        itself.expression.at,
        `${outcomeLabel} is the outcome, and cannot be a term too.`,
      );
    }
    return { ...terms, source };
  };
  const keyPart = (key: "dispersion" | "nominal"): PartPlan => {
    const source = { text: model[key] ?? "", field: `${field}.${key}` };
    if (model[key] === undefined) return { ...INTERCEPT_ONLY, source };
    const terms = parseTerms(source.text, source.field);
    plan.notes.push(...respellingNotes([terms]));
    return expand(terms, source);
  };
  const [mean, zero = { ...mean, offsets: [], random: [] }, one = { ...zero, offsets: [] }] = written.map(
    (part) => expand(part, outcome.source),
  );
  const all = { mean, zero, one, dispersion: keyPart("dispersion"), threshold: keyPart("nominal") };
  if (all.threshold.offsets.length > 0) {
    const { source, offsets } = all.threshold;
    throw formulaError(
      source,
      offsets[0].expression.at,
      `an offset belongs in the model's formula, not in ${setting("nominal")}.`,
    );
  }
  for (const [name, { random, source }] of Object.entries(all)) {
    if (name === "mean" || random.length === 0) continue;
    throw formulaError(source, random[0].at, "a random term belongs in the mean, not in this part.");
  }
  for (const part of family.parts) plan.parts.set(part, all[part]);
}

function planOf(table: Table, model: Model, field: string): Plan {
  const source = { text: model.formula ?? "", field: `${field}.formula` };
  const formula = model.outcome === undefined ? parseFormula(source.text, source.field) : undefined;
  const plan: Plan = {
    model,
    field,
    family: familyNamed(model.family),
    outcome: formula
      ? { expression: formula.outcome, source }
      : suppliedOutcome(table, model.outcome as string, `${field}.outcome`),
    parts: new Map(),
    dot: [],
    columns: new Set(),
    notes: respellingNotes(formula ? [formula.outcome, ...formula.parts] : []),
  };
  const use = (written: Written, isGrouping = false) => {
    checkNumbers(table, written, isGrouping);
    for (const column of columnsOf(table, written)) plan.columns.add(column);
  };
  checkCalls(plan.outcome);
  use(plan.outcome);
  // A stray word would be one more outcome.
  for (const column of plan.columns) checkSound(column, plan.outcome);
  if (plan.columns.size === 0) throw formulaError(plan.outcome.source, 0, "the outcome must be a column.");
  const meant = withFrequencyAsTrials(table, model, plan.outcome.expression);
  plan.model = meant.model;
  plan.notes.push(...meant.notes);
  for (const key of ["trials", "frequency"] as const) {
    const name = plan.model[key];
    if (name === undefined) continue;
    plan[key] = keyed(name, `${field}.${model[key] === undefined ? "frequency" : key}`);
    use(plan[key]);
  }
  if (formula) planParts(table, plan, formula.parts);
  for (const { terms, offsets, random } of plan.parts.values()) {
    const axesOf = (kind: string) =>
      random.flatMap(({ structure }) => (structure?.kind === kind ? structure.axes : []));
    const varying = [...random.flatMap((term) => term.terms.terms.flat()), ...axesOf("spatial")];
    for (const variable of new Set([...terms.flat(), ...offsets, ...varying])) use(variable);
    for (const variable of [...random.flatMap((term) => term.group), ...axesOf("ar1")]) use(variable, true);
  }
  const { parts, probabilities = [] } = predictionsOf(plan);
  for (const written of [...parts.values(), ...probabilities]) use(written);
  return plan;
}

/** A column that needs backticks, and stands without them around this place in a formula. */
function unquotedColumn(table: Table, text: string, position: number): string | undefined {
  return table.columns
    .map(({ name }) => name)
    .filter((name) => {
      const start = text.lastIndexOf(name, position);
      const covers = start >= 0 && position < start + name.length;
      return covers && text[start - 1] !== "`" && quoteName(name) !== name;
    })
    .sort((a, b) => b.length - a.length)[0];
}

/** The error to give in place of one that such a column caused. */
export function unquotedColumnError(table: Table, source: Source, error: unknown): QerdfError | undefined {
  if (!(error instanceof QerdfError) || !/^(bad-formula|unknown-column)$/.test(error.code)) return undefined;
  const { field, position } = error.place;
  if (field !== source.field || position === undefined) return undefined;
  const name = unquotedColumn(table, source.text, position);
  if (name === undefined) return undefined;
  const start = source.text.lastIndexOf(name, position);
  return formulaError(source, start, `this column's name needs backticks: ${quoteName(name)}.`);
}

export function planModel(table: Table, model: Model, field: string): Plan {
  try {
    return planOf(table, model, field);
  } catch (error) {
    const sources = FORMULA_KEYS.map((key) => ({ text: model[key] ?? "", field: `${field}.${key}` }));
    throw sources.map((source) => unquotedColumnError(table, source, error)).find(Boolean) ?? error;
  }
}

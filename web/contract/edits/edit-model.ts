// The one way to change a model. Remedies, the search that mends a model, and the page all go through it.
import { type Expression, formatExpression, parseFormula, parseTerms } from "../../input/formula/index.js";
import type { Model } from "../analysis/types.js";
import { barredParts, type Family, familyNamed, takes } from "../families.js";
import {
  fixedOf,
  hasTerm,
  type Summand,
  summandsOf,
  sumText,
  withAdded,
  withoutRemoved,
  withReplaced,
  withTransformed,
} from "./summands.js";
import type { Edit, TermPart } from "./types.js";

/** A model with its formulas taken apart. A zero or one part that the formula only implies is absent. */
interface Draft {
  keys: Model;
  outcome: Expression;
  parts: Partial<Record<TermPart, Summand[]>> & { mean: Summand[] };
}

const SIDES = ["mean", "zero", "one"] as const;
const KEYS = ["dispersion", "nominal"] as const;

/** `field` is the model's place in its analysis, for errors. */
function draftOf(model: Model, dot?: readonly string[], field?: string): Draft {
  const formula = parseFormula(model.formula as string, field && `${field}.formula`);
  const parts: Draft["parts"] = { mean: [] };
  for (const [side, part] of formula.parts.entries()) parts[SIDES[side]] = summandsOf(part, dot);
  for (const key of KEYS) {
    if (model[key] !== undefined)
      parts[key] = summandsOf(parseTerms(model[key], field && `${field}.${key}`), dot);
  }
  return { keys: model, outcome: formula.outcome, parts };
}

function modelOf({ keys, outcome, parts }: Draft): Model {
  const sides = SIDES.map((side) => parts[side]).filter((part) => part !== undefined);
  const model: Model = {
    ...keys,
    formula: `${formatExpression(outcome)} ~ ${sides.map(sumText).join(" | ")}`,
  };
  for (const key of KEYS) model[key] = parts[key] && `~ ${sumText(parts[key])}`;
  return model;
}

/** A formula without a bar gives its terms to the zero part too. Written out, that part escapes edits of the mean. */
function spelledOut(draft: Draft): Draft {
  const parts = { ...draft.parts };
  for (const part of barredParts(familyNamed(draft.keys.family))) {
    parts[part] ??= fixedOf(parts.zero ?? parts.mean, { offsets: false });
  }
  return { ...draft, parts };
}

export interface Parts {
  outcome: Expression;
  terms: Partial<Record<TermPart, Expression>> & { mean: Expression };
}

/** A model's formulas in full: with the parts that they only imply, and with `dot` in place of a dot. */
export function partsOf(model: Model, field: string, dot?: readonly string[]): Parts {
  const { outcome, parts } = spelledOut(draftOf(model, dot, field));
  const texts = Object.entries(parts).map(([name, part]) => [name, sumText(withoutRemoved(part))]);
  const said = texts.filter(([name, text]) => text !== "1" || !KEYS.some((key) => key === name));
  return {
    outcome,
    terms: Object.fromEntries(said.map(([name, text]) => [name, parseTerms(text)])) as Parts["terms"],
  };
}

/** The keys that a family cannot take are dropped. */
export function keysInFamily(model: Model, family: Family): Model {
  return {
    ...model,
    family: family.name,
    link: model.link && family.links.includes(model.link) ? model.link : undefined,
    dispersion: takes(family, "dispersion") ? model.dispersion : undefined,
    nominal: takes(family, "nominal") ? model.nominal : undefined,
    trials: takes(family, "trials") ? model.trials : undefined,
  };
}

/**
 * A part that the family lacks is dropped, and one that it adds is a constant. A hurdle decides alone whether a count
 * is zero, so a constant one would be no fair rival: it takes the mean's terms, and its offset.
 */
function inFamily(draft: Draft, family: Family): Draft {
  const { mean, dispersion, nominal, ...barred } = spelledOut(draft).parts;
  const parts: Draft["parts"] = { mean };
  if (takes(family, "dispersion")) parts.dispersion = dispersion;
  if (takes(family, "nominal")) parts.nominal = nominal;
  for (const part of barredParts(family)) parts[part] = barred[part] ?? [];
  const isNewHurdle = family.isHurdle && !familyNamed(draft.keys.family).isHurdle;
  if (isNewHurdle && sumText(parts.zero ?? []) === "1") parts.zero = fixedOf(mean, { offsets: true });
  return { ...draft, keys: keysInFamily(draft.keys, family), parts };
}

/** A hurdle that has the mean's terms goes on having them. */
function following(draft: Draft, { outcome, parts: { mean } }: Draft): Draft {
  const { keys, parts } = draft;
  const shared = (terms: Summand[]) => fixedOf(terms, { offsets: true });
  const mirrors =
    familyNamed(keys.family).isHurdle && parts.zero && sumText(parts.zero) === sumText(shared(parts.mean));
  return { keys, outcome, parts: { ...parts, mean, zero: mirrors ? shared(mean) : parts.zero } };
}

function applied(draft: Draft, edit: Edit, dot?: readonly string[]): Draft {
  if (edit.kind === "outcome") return { ...draft, outcome: { kind: "name", name: edit.column, at: 0 } };
  if (edit.kind === "follow") return following(draft, draftOf({ ...draft.keys, formula: edit.formula }, dot));
  if (edit.kind === "link") return { ...draft, keys: { ...draft.keys, link: edit.link } };
  if (edit.kind === "family") return inFamily(draft, familyNamed(edit.family));
  if (edit.kind === "transform") {
    const parts = Object.entries(draft.parts).map(([name, part]) => [
      name,
      part && withTransformed(part, edit.variable, edit.by),
    ]);
    return { ...draft, parts: Object.fromEntries(parts) };
  }
  const { parts } = spelledOut(draft);
  const part = parts[edit.part] ?? [];
  const changed =
    edit.kind === "add"
      ? withAdded(part, edit.term)
      : withReplaced(part, edit.term, edit.kind === "replace" ? [edit.by] : []);
  return { ...draft, parts: { ...parts, [edit.part]: changed } };
}

/**
 * A model with these changes, written as its user would have written it. It has no label, starting values or given
 * coefficients, which belong to the original. `dot` holds the columns that a `.` stands for.
 */
export function editModel(model: Model, edits: readonly Edit[], dot?: readonly string[]): Model {
  const { label: _label, start: _start, coefficients: _given, heldOut: _heldOut, ...kept } = model;
  const edited = modelOf(edits.reduce((draft, edit) => applied(draft, edit, dot), draftOf(kept, dot)));
  return Object.fromEntries(
    Object.entries(edited).filter(([, value]) => value !== undefined),
  ) as unknown as Model;
}

/** Whether an edit still means something: the model has the part, and the term, that it changes. */
export function isApplicable(model: Model, edit: Edit, dot?: readonly string[]): boolean {
  const family = familyNamed(model.family);
  if (edit.kind === "link") return family.links.includes(edit.link);
  if (!("part" in edit)) return true;
  if (!takes(family, edit.part)) return false;
  return edit.kind === "add" || hasTerm(spelledOut(draftOf(model, dot)).parts[edit.part] ?? [], edit.term);
}

/** Equal for models that differ at most in their label. */
export function identityOf(model: Model): string {
  const full = { ...model, label: undefined, link: model.link ?? familyNamed(model.family).links[0] };
  const entries = Object.entries(full).filter(([, value]) => value !== undefined);
  return JSON.stringify(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}

export const isSameModel = (a: Model, b: Model): boolean => identityOf(a) === identityOf(b);

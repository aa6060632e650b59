import { QerdfError } from "../../base/errors.js";
import { anyOf } from "../../base/suggest.js";
import { listed } from "../../base/wording.js";
import { type Family, families, familyNamed, type PartName, takes } from "../families.js";
import type { Model, Predictions } from "./types.js";

const FORMULA_KEYS = [
  "formula",
  "dispersion",
  "nominal",
  "start",
  "coefficients",
  "likelihoodFloor",
] as const;

type Refuse = (key: string, complaint: string) => never;

function givenKeys(object: object = {}): string[] {
  return Object.entries(object).flatMap(([key, value]) => (value === undefined ? [] : [key]));
}

function checkPredictions(predictions: Predictions, family: Family, refuse: Refuse): void {
  const byCategory =
    family.outcome === "ordinal" || (family.outcome === "binomial" && predictions.probabilities);
  const needed: string[] = byCategory ? ["probabilities"] : family.partInfo.map(({ key }) => key);
  const given = givenKeys(predictions);
  const takes = `this ${family.name} model takes ${listed(needed)}`;
  for (const key of given.filter((key) => !needed.includes(key))) {
    const hint = key === "probabilities" ? " For any finite outcome, use the ordinal family." : "";
    refuse(`predictions.${key}`, `has no place here: ${takes}.${hint}`);
  }
  for (const key of needed.filter((key) => !given.includes(key))) {
    refuse(`predictions.${key}`, `is missing: ${takes}.`);
  }
}

function checkSource(model: Model, family: Family, refuse: Refuse): void {
  if (model.predictions) {
    for (const key of FORMULA_KEYS.filter((key) => model[key] !== undefined)) {
      refuse(key, "does not go with predictions, which stand for a model fitted elsewhere.");
    }
    if (model.outcome === undefined) refuse("outcome", "is missing: predictions need the outcome's column.");
    checkPredictions(model.predictions, family, refuse);
  } else if (model.formula === undefined) {
    const key = model.outcome === undefined ? "formula" : "predictions";
    refuse(key, "is missing: a model needs a formula, or an outcome with predictions.");
  } else if (model.outcome !== undefined) {
    refuse("outcome", "does not go with a formula, which has its outcome before the ~.");
  } else if (model.start && model.coefficients) {
    refuse("start", "does not go with coefficients: a model with given coefficients is not fitted.");
  } else if (model.heldOut && !model.coefficients) {
    refuse("heldOut", "needs predictions or coefficients: a formula alone is fitted to these very rows.");
  }
}

/** Refuses keys that the model's family, or its other keys, would leave without effect. */
export function checkSuitsFamily(model: Model, field: string): void {
  const family = familyNamed(model.family);
  const refuse: Refuse = (key, complaint) => {
    throw new QerdfError("bad-analysis", `${field}.${key} ${complaint}`, { field: `${field}.${key}` });
  };
  if (model.link && !family.links.includes(model.link)) {
    refuse("link", `must be ${anyOf(family.links)} for ${family.name}, not ${model.link}.`);
  }
  for (const key of ["dispersion", "nominal", "trials"] as const) {
    const suits = (other: Family) => takes(other, key);
    if (model[key] === undefined || suits(family)) continue;
    refuse(key, `is for ${listed(families.filter(suits).map(({ name }) => name))}, not for ${family.name}.`);
  }
  checkSource(model, family, refuse);
  for (const key of ["start", "coefficients"] as const) {
    for (const part of givenKeys(model[key]).filter((part) => !family.parts.includes(part as PartName))) {
      refuse(`${key}.${part}`, `is no part of ${family.name}, which has ${listed([...family.parts])}.`);
    }
  }
}

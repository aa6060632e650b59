import { familiarName } from "../../compute/design/labels.js";
import type { Model } from "../../contract/analysis/types.js";
import { familyNamed } from "../../contract/families.js";

export const LEFT_OUT = "Columns that the model leaves out";
export const LEFT_OUT_CAUTION =
  "These are no part of the verdict. A model can be right without them, and a column may be a consequence of the outcome.";

/** What a model is made of, on one line: "y ~ x, dispersion ~ z". */
export function specification(model: Model): string {
  const { family, formula, outcome, link, dispersion, nominal, trials, frequency, likelihoodFloor } = model;
  const [usual] = familyNamed(family).links;
  const isNamed = familiarName(model) !== familyNamed(family).label;
  return [
    formula ?? `${outcome}, predicted elsewhere`,
    ...Object.entries(model.predictions ?? {}).map(([part, value]) => `${part} = ${value}`),
    link && link !== usual && !isNamed && `${link} link`,
    dispersion && `dispersion ${dispersion}`,
    nominal && `nominal ${nominal}`,
    trials && `out of ${trials} trials`,
    frequency && `frequency ${frequency}`,
    likelihoodFloor && `likelihood floor ${likelihoodFloor}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** "Negative binomial: y ~ x, dispersion ~ z". */
export function modelInWords(model: Model): string {
  return `${model.predictions ? familyNamed(model.family).label : familiarName(model)}: ${specification(model)}`;
}

/** A model under its label. The family's own label gives way to the name that people know. */
export function labelledModel(model: Model, label: string): string {
  const words = modelInWords(model);
  if (label === familyNamed(model.family).label) return words;
  return label.startsWith(familiarName(model)) ? `${label}: ${specification(model)}` : `${label}. ${words}`;
}

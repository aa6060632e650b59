import type { Model } from "../../contract/analysis/types.js";
import { familyNamed } from "../../contract/families.js";

/** What can tell two models of one family apart, in a word or two. */
const TRAITS: ((model: Model) => string | undefined)[] = [
  (model) => (model.predictions ? undefined : (model.link ?? familyNamed(model.family).links[0])),
  (model) => (model.predictions ? "supplied" : model.coefficients && "given"),
  (model) => model.dispersion && "varying dispersion",
  (model) => model.nominal && "nominal terms",
  (model) => (model.likelihoodFloor ? "floored" : undefined),
];

function defaultLabel(model: Model, models: readonly Model[]): string {
  const siblings = models.filter((other) => other.family === model.family && !other.label?.trim());
  const traits = TRAITS.flatMap((trait, index) => {
    // A supplied model has no link, which is no reason to name the link of the others.
    const others = index === 0 ? siblings.filter(trait) : siblings;
    return others.some((other) => trait(other) !== trait(model)) ? trait(model) || [] : [];
  });
  const { label } = familyNamed(model.family);
  return traits.length > 0 ? `${label} (${traits.join(", ")})` : label;
}

/** One label per model, no two alike: the user's, or the family's with what sets the model apart. */
export function modelLabels(models: readonly Model[]): string[] {
  const wanted = models.map((model) => (model.label?.trim() ? model.label : defaultLabel(model, models)));
  const taken = new Set(wanted);
  return wanted.map((label) => {
    if (wanted.indexOf(label) === wanted.lastIndexOf(label)) return label;
    let number = 1;
    while (taken.has(`${label} ${number}`)) number += 1;
    taken.add(`${label} ${number}`);
    return `${label} ${number}`;
  });
}

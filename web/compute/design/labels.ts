import type { Model } from "../../contract/analysis/types.js";
import { type FamilyName, familyNamed, type LinkName } from "../../contract/families.js";

type Kind = Pick<Model, "family" | "link">;

/** The models that people know by their link, and not by their family: as a label, and within a sentence. */
const KNOWN_AS: Partial<Record<`${FamilyName} ${LinkName}`, [string, string]>> = {
  "binomial logit": ["Logistic", "logistic regression"],
  "binomial probit": ["Probit", "probit regression"],
  "binomial cloglog": ["Complementary log-log", "complementary log-log regression"],
  "ordinal logit": ["Proportional odds", "proportional odds model"],
  "ordinal probit": ["Ordered probit", "ordered probit model"],
  "ordinal cloglog": ["Proportional hazards", "ordinal proportional hazards model"],
};

const linkOf = ({ family, link }: Kind) => link ?? familyNamed(family).links[0];
const knownAs = (kind: Kind) => KNOWN_AS[`${kind.family} ${linkOf(kind)}`];
const familyLabel = ({ family }: Kind) => familyNamed(family).label;

/** "Logistic", "Poisson". A result's own `label` is the family's, since programs look models up by it. */
export const familiarName = (kind: Kind): string => knownAs(kind)?.[0] ?? familyLabel(kind);

/** "logistic regression", "negative binomial regression". */
export const modelInWords = (kind: Kind): string =>
  knownAs(kind)?.[1] ?? `${familyNamed(kind.family).labelInSentence} regression`;

/** What can tell two models of one name apart, in a word or two. */
const TRAITS: ((model: Model) => string | undefined)[] = [
  (model) => (model.predictions ? undefined : linkOf(model)),
  (model) => (model.predictions ? "supplied" : model.coefficients && "given"),
  (model) => model.dispersion && "varying dispersion",
  (model) => model.nominal && "nominal terms",
  (model) => (model.likelihoodFloor ? "floored" : undefined),
];

function defaultLabel(model: Model, models: readonly Model[], nameOf: (model: Model) => string): string {
  const name = nameOf(model);
  const siblings = models.filter((other) => nameOf(other) === name && !other.label?.trim());
  const traits = TRAITS.flatMap((trait, index) => {
    // A supplied model has no link, which is no reason to name the link of the others.
    const others = index === 0 ? siblings.filter(trait) : siblings;
    return others.some((other) => trait(other) !== trait(model)) ? trait(model) || [] : [];
  });
  return traits.length > 0 ? `${name} (${traits.join(", ")})` : name;
}

/** One label per model, no two alike: the user's, or its name with what sets the model apart. */
export function modelLabels(
  models: readonly Model[],
  nameOf: (model: Model) => string = familyLabel,
): string[] {
  const wanted = models.map((model) =>
    model.label?.trim() ? model.label : defaultLabel(model, models, nameOf),
  );
  const taken = new Set(wanted);
  return wanted.map((label) => {
    if (wanted.indexOf(label) === wanted.lastIndexOf(label)) return label;
    let number = 1;
    while (taken.has(`${label} ${number}`)) number += 1;
    taken.add(`${label} ${number}`);
    return `${label} ${number}`;
  });
}

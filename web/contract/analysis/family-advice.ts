import { A_SLIP, anyOf, likely, quotedName } from "../../base/suggest.js";
import { type Family, type FamilyName, families, type LinkName } from "../families.js";

/** Models that other tools fit and we do not, with what to do about each. */
const NOT_FITTED: [RegExp, string][] = [
  [
    /^(gaussian|normal|lm|ols|gamma|inversegaussian|lognormal|beta|betafamily|betar|tweedie|tw|t|student|weibull|cox)$/,
    "It is for a continuous outcome, whose ordinary residuals can be plotted as they are. qerdf checks counts, and binary and ordinal outcomes.",
  ],
  [
    /^(multinom|multinomial|mlogit|mnlogit|categorical)$/,
    "Unordered categories have no distribution function. Check each against the rest as a binary outcome, or give the fitted probabilities, in some order, as an ordinal model's predictions.",
  ],
];

/** `MASS::negative.binomial(2)` and `NegativeBinomial` are one name. */
function bare(name: string): string {
  return name
    .replace(/\(.*/s, "")
    .replace(/^.*(::|families\.)/, "")
    .replace(/[^a-z\d]/gi, "")
    .toLowerCase();
}

function withLink(family: Family, typed: string): string {
  const link = family.links.slice(1).find((other) => typed.toLowerCase().includes(other));
  return `${quotedName(family.name)}${link ? ` with the link ${quotedName(link)}` : ""}`;
}

function familyCalled(typed: string): Family | undefined {
  const name = bare(typed);
  return families.find((family) =>
    [family.name, family.label, ...family.aliases].some((known) => bare(known) === name),
  );
}

/** The family that another tool's name stands for, where that leaves no doubt: `nbinom2`, or `binomial("probit")`. */
export function familyMeant(typed: string): { family: FamilyName; link?: LinkName } | undefined {
  const family = familyCalled(typed);
  if (!family || bare(typed).startsWith("quasi")) return undefined;
  const inBrackets = /\((.*)/s
    .exec(typed)?.[1]
    .replace(/link\s*=|\w+\.|\W/g, "")
    .toLowerCase();
  const link = family.links.find((known) => (inBrackets || bare(typed).replace(/^o/, "")) === known);
  // Anything else in the brackets, such as a theta, would change the model.
  if (inBrackets && !link) return undefined;
  return { family: family.name, ...(link && { link }) };
}

/** What to say after the name of a model that other tools fit and we do not. Nothing for any other name. */
export function whyNotFitted(typed: string): string | undefined {
  const name = bare(typed);
  if (!name.startsWith("quasi")) {
    const advice = NOT_FITTED.find(([pattern]) => pattern.test(name))?.[1];
    return advice && ` ${advice}`;
  }
  const same = familyCalled(typed);
  const rivals = families.filter(({ aliases }) => aliases.some((alias) => alias.startsWith("quasi")));
  const choice = same ? withLink(same, typed) : anyOf(rivals.map((rival) => quotedName(rival.name)));
  return ` A quasi-likelihood has a mean and a variance, but no distribution to check. For a distribution with that kind of overdispersion, use ${choice}.`;
}

/** What to say after a family's name that is not ours: the way forward for another tool's name, or a guess. */
export function familyAdvice(typed: string): string {
  const same = familyCalled(typed);
  const advice = whyNotFitted(typed) ?? (same && ` Here that is ${withLink(same, typed)}.`);
  const names = families.map((family) => family.name);
  return (
    advice ?? (likely(typed, names, quotedName, A_SLIP) || ` Choose from ${anyOf(names.map(quotedName))}.`)
  );
}

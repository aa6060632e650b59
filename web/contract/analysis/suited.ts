import { parseFormula } from "../../input/formula/index.js";
import { barredParts, type Family, families, takes } from "../families.js";

/**
 * One family's model in a comparison, without the keys and formula parts that are meant for a rival.
 * What no rival can take stays, for the validator to name.
 */
export function suited(
  shared: { formula?: string; link?: string },
  name: string,
  rivalNames: string[],
): object {
  const family = families.find((candidate) => candidate.name === name);
  if (!family) return { ...shared, family: name };
  const rivals = families.filter((rival) => rivalNames.includes(rival.name));
  const forRival = (suits: (family: Family) => boolean) => !suits(family) && rivals.some(suits);
  const { formula } = shared;
  const extra =
    formula &&
    forRival((rival) => barredParts(rival).length > barredParts(family).length) &&
    parseFormula(formula, "formula").parts[barredParts(family).length + 1];
  return {
    ...shared,
    family: name,
    ...(extra && { formula: formula.slice(0, formula.lastIndexOf("|", extra.at)).trim() }),
    ...(forRival(({ links }) => links.some((link) => link === shared.link)) && { link: undefined }),
    ...(forRival((rival) => takes(rival, "dispersion")) && { dispersion: undefined }),
    ...(forRival((rival) => takes(rival, "nominal")) && { nominal: undefined }),
  };
}

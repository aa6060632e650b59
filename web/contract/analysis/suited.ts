import { parseFormula } from "../../input/formula/index.js";
import { barredParts, type Family, families } from "../families.js";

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
  const forRival = (takes: (family: Family) => boolean) => !takes(family) && rivals.some(takes);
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
    ...(forRival(({ parts }) => parts.includes("dispersion")) && { dispersion: undefined }),
    ...(forRival(({ parts }) => parts.includes("threshold")) && { nominal: undefined }),
  };
}

import { SMALL_GROUP, WIDE_SD } from "../../base/thresholds/random-effects.js";
import { listed } from "../../base/wording.js";
import { familyNamed } from "../../contract/families.js";
import type { GroupEffects, RandomEffect } from "../../contract/result/random.js";
import type { Fit, Note } from "../../contract/result/types.js";
import { INTERCEPT } from "../design/design.js";
import { isSingleDraw } from "../design/random-cautions.js";
import type { RandomNames } from "../design/types.js";
import type { CoreGroupEffects, CoreRandomTerm } from "../engine/core-types.js";
import type { Problem } from "../engine/problem.js";
import { describeStructure, structureBoundaryWords, structureNotes } from "./random-structures.js";
import { toNumbers } from "./series.js";

/** A singular covariance gives a correlation of 1 only to rounding. */
const PERFECT = 1 - 1e-9;

function effectsOf(
  { group, terms, levels, structure }: RandomNames,
  { covariance }: CoreRandomTerm,
): RandomEffect[] {
  const sds = terms.map((_, j) => Math.sqrt(covariance[j * terms.length + j]));
  return terms.map((term, j) => ({
    group,
    term,
    sd: sds[j],
    groups: levels.length,
    correlations: terms.slice(0, j).map((other, i) => {
      if (sds[i] === 0 || sds[j] === 0) return { term: other, value: null };
      const value = covariance[j * terms.length + i] / sds[i] / sds[j];
      return { term: other, value: Math.abs(value) > PERFECT ? Math.sign(value) : value };
    }),
    ...(structure && { structure: describeStructure(structure, covariance) }),
  }));
}

export function describeRandom(names: RandomNames[], terms: CoreRandomTerm[]): RandomEffect[] {
  return names.flatMap((named, t) => effectsOf(named, terms[t]));
}

function singularWords(names: RandomNames, found: CoreRandomTerm): string {
  const { group } = names;
  const effects = effectsOf(names, found);
  if (effects[0].structure) return structureBoundaryWords(group, effects[0].structure);
  const named = (term: string) => (term === INTERCEPT ? "the intercept" : `the effect of ${term}`);
  const constant = effects.filter(({ sd }) => sd === 0).map(({ term }) => named(term));
  if (constant.length > 0) {
    return `The groups of ${group} differ no more than chance allows in ${listed(constant)}: the variance is 0, and the fit is the same without it.`;
  }
  for (const { term, correlations } of effects) {
    const perfect = correlations.find(({ value }) => Math.abs(value ?? 0) === 1);
    if (!perfect) continue;
    return `Across the groups of ${group}, ${named(perfect.term)} and ${named(term)} have a correlation of ${perfect.value === 1 ? "1" : "−1"}: the data cannot tell the two apart. Try the term with || in place of |, or with fewer effects.`;
  }
  return `Across the groups of ${group}, one of the effects is a combination of the others. Try the term with fewer effects.`;
}

/** A sentence for each random term at a boundary. */
export function boundaryWords(names: RandomNames[] = [], terms: CoreRandomTerm[] = []): string[] {
  return terms.flatMap((term, t) => (term.singular ? [singularWords(names[t], term)] : []));
}

/** Where most groups are all yes or all no, a group's effect is far from normal, which the fit takes it to be. */
function wideGroupNotes(problem: Problem, { random = [], n }: Fit): Note[] {
  if (familyNamed(problem.family).outcome !== "binomial" || !isSingleDraw(problem)) return [];
  return random
    .filter(({ structure }) => !structure)
    .filter(({ term, sd, groups }) => term === INTERCEPT && sd > WIDE_SD && n < SMALL_GROUP * groups)
    .map(({ group }) => ({
      code: "rough-approximation",
      message: `The groups of ${group} are small, and mostly all yes or all no. The Laplace approximation is poor there, so their standard deviation and the coefficients may be far off. Compare with a fit by adaptive quadrature, such as glmer's with nAGQ = 25.`,
    }));
}

export function approximationNotes(problem: Problem, fit: Fit): Note[] {
  return [...wideGroupNotes(problem, fit), ...structureNotes(problem, fit)];
}

export function describeGroupEffects(names: RandomNames[], found: CoreGroupEffects[]): GroupEffects[] {
  return names
    .flatMap(({ group, terms, levels }) => terms.map((term) => ({ group, term, levels })))
    .map((named, i) => ({ ...named, effect: toNumbers(found[i].effect), sd: toNumbers(found[i].sd) }));
}

// A fit that begins at the estimates of a model that it extends needs half the steps, and at its own, one.
import { barredParts, type Family, type PartName, partOf } from "../../contract/families.js";
import { INTERCEPT } from "../design/design.js";
import type { PreparedModel } from "../design/types.js";
import type { CoreFit } from "../engine/core-types.js";
import { coefficientRanges, coefficientValues } from "../engine/estimates.js";
import type { Problem } from "../engine/problem.js";

/** The log odds at which an added zero or one part begins. */
const SMALL_SHARE = -3;

export interface Solved {
  prepared: PreparedModel;
  estimates: CoreFit;
}

/** Its likelihood can have several maxima, so a fit that is given no start tries several. */
export const isMixture = (family: Family): boolean => barredParts(family).length > 0 && !family.isHurdle;

/** `undefined` where the core's own start is as good. */
function coefficientsFrom({ prepared, estimates }: Solved, rival: PreparedModel, part: PartName) {
  const [own, names = []] = [prepared.terms[part], rival.terms[part]];
  if (!own) {
    const isShare = part !== "dispersion" && isMixture(rival.plan.family);
    return isShare ? Float64Array.from(names, (name) => (name === INTERCEPT ? SMALL_SHARE : 0)) : undefined;
  }
  const [was, now] = [prepared, rival].map(({ plan }) => partOf(plan.family, part)?.meaning);
  if ((part !== "mean" && was !== now) || !own.every((name) => names.includes(name))) return undefined;
  const range = coefficientRanges(prepared.problem).find((each) => each.part === part);
  const values = coefficientValues(estimates).subarray(range?.first, range?.end);
  return Float64Array.from(names, (name) => values[own.indexOf(name)] ?? 0);
}

/** A further term takes its variance from the others, so they are then found anew too. */
function randomFrom({ prepared, estimates }: Solved, rival: PreparedModel): Problem["random"] {
  const [own, wanted] = [prepared, rival].map(
    ({ random }) => `${random?.map(({ group, terms }) => [terms, group])}`,
  );
  const { random } = rival.problem;
  return own === wanted
    ? random?.map((term, t) => ({ ...term, covariance: estimates.random[t].covariance }))
    : random;
}

/** The rival's problem, started from these estimates; `undefined` where they are no good start. */
export function startedNearby(from: Solved, rival: PreparedModel): Problem | undefined {
  const { problem } = rival;
  if (from.estimates.status !== "converged" || problem.link !== from.prepared.problem.link) return undefined;
  const parts = Object.fromEntries(
    Object.entries(problem.parts ?? {}).map(([name, part]) => [
      name,
      { ...part, coefficients: coefficientsFrom(from, rival, name as PartName) },
    ]),
  );
  return parts.mean.coefficients && { ...problem, parts, random: randomFrom(from, rival) };
}

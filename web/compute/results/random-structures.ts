// What a fit says of its `ar1` and `spatial` terms.
import { FEW_DRAWS_EACH, SMALL_COUNT_EACH } from "../../base/thresholds/random-effects.js";
import { familyNamed } from "../../contract/families.js";
import type { SerialStructure, SpatialStructure } from "../../contract/result/random.js";
import type { Fit, Note } from "../../contract/result/types.js";
import { isSingleDraw } from "../design/random-cautions.js";
import type { StructureNames } from "../design/types.js";
import type { Problem } from "../engine/problem.js";

type Structure = SerialStructure | SpatialStructure;

/** The core gives the correlation per step where that may be negative, and else the range in steps. */
export function describeStructure(names: StructureNames, [variance, reported]: Float64Array): Structure {
  const { kind, axes, series, unit, step, hasWholeSteps } = names;
  const correlation = hasWholeSteps ? reported : Math.exp(-1 / reported);
  const range = step * (hasWholeSteps ? -1 / Math.log(reported) : reported);
  const [lowest, highest] = hasWholeSteps ? [-1, 1] : [0, Number.POSITIVE_INFINITY];
  const varies = variance > 0;
  const shared = {
    series,
    range: varies && Number.isFinite(range) ? range : null,
    boundary: varies && reported === lowest ? "low" : varies && reported === highest ? "high" : null,
    unit,
  };
  return (
    kind === "ar1"
      ? { kind, time: axes[0], correlation: varies ? correlation : null, step, ...shared }
      : { kind, coordinates: axes, ...shared }
  ) as Structure;
}

/** For a term whose variance is 0, or whose correlation is at a boundary. */
export function structureBoundaryWords(term: string, structure: Structure): string {
  const { kind, boundary, series } = structure;
  const [spot, measure] = kind === "ar1" ? ["time", "correlation"] : ["place", "range"];
  if (!boundary) {
    return `The ${spot}s of ${term} differ no more than chance allows: the variance is 0, and the fit is the same without the term.`;
  }
  if (boundary === "high") {
    const instead = series ? `(1 | ${series})` : "an intercept";
    return `The ${measure} of ${term} is at its upper boundary: the effects hardly change from one ${spot} to another, so ${instead} does as well.`;
  }
  if (structure.kind === "ar1" && structure.correlation === -1) {
    return `The correlation of ${term} is −1, at its boundary: the effects alternate from one step to the next. Try a term for odd and even times.`;
  }
  return `The ${measure} of ${term} is 0, at its boundary: even the nearest ${spot}s do not resemble each other, so an independent effect for each does as well.`;
}

/** Why the Laplace approximation is rough for a term with so many effects, if it is. */
function roughness(problem: Problem, n: number, effects: number): string | undefined {
  const { y, frequency } = problem;
  const { parts, isHurdle } = familyNamed(problem.family);
  const unsure =
    "its standard deviation and correlation may be far off, and the errors of the coefficients with them";
  const hasFewRows = n < FEW_DRAWS_EACH * effects;
  if (isSingleDraw(problem)) return hasFewRows ? `only one or two single outcomes, so ${unsure}` : undefined;
  const total = y.reduce((sum, count, i) => sum + count * (frequency?.[i] ?? 1), 0);
  if (total < SMALL_COUNT_EACH * effects) return `counts that are mostly 0, so ${unsure}`;
  if (!hasFewRows || !parts.includes("zero") || isHurdle) return undefined;
  return "one or two rows, where a zero may be an extra one or come of a low effect. The zero part and its errors may then be off";
}

export function structureNotes(problem: Problem, { random = [], n }: Fit): Note[] {
  return random.flatMap(({ structure, sd, group, groups }): Note[] => {
    const cause = structure && sd > 0 && roughness(problem, n, groups);
    const message = `The Laplace approximation is rough here: each effect of ${group} rests on ${cause}. Coarser times or places help.`;
    return cause ? [{ code: "rough-approximation", message }] : [];
  });
}

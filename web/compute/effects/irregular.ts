// Fits whose errors are not all valid.
import type { PartName } from "../../contract/families.js";
import type { CoreFit } from "../engine/core-types.js";
import { coefficientRanges, type Estimates } from "../engine/estimates.js";
import type { Problem } from "../engine/problem.js";

export const ALIASED =
  "some rows would then have a mix of values that the model cannot estimate, as with a pair of levels that no row has, or a column that others determine";
export const IRREGULAR = "a coefficient that it rests on runs to infinity, as under separation";
export const CANCELLING_CLUSTERS =
  "the clusters cannot tell its error, as when a term has a coefficient for each cluster";

/** Why nothing of this fit has a valid error, if so. */
export function whyNoErrors({ fit, covariance }: Estimates): string | undefined {
  if (!covariance) return "The coefficients were given without their covariance, so there are no errors.";
  if (fit.status === "not-converged") return "The fit did not converge, so its errors are withheld.";
  if (fit.edge === "zero-mean")
    return "The fit has a mean of 0 in some rows, at the edge of its link, so its errors are withheld.";
  return undefined;
}

/** Has a value, but no regular one. */
export function isIrregular({ estimate, withheld }: CoreFit["coefficients"][number]): boolean {
  return (withheld === "separation" || withheld === "boundary") && !Number.isNaN(estimate);
}

/** The parts with such a coefficient. Thresholds and their mean act together, and so count together. */
export function irregularParts(problem: Problem, { coefficients }: CoreFit): PartName[] {
  const ranges = coefficientRanges(problem);
  const own = ranges.filter(({ first, end }) => coefficients.slice(first, end).some(isIrregular));
  return (problem.categories && own.length > 0 ? ranges : own).map(({ part }) => part);
}

import { normalPValue } from "../../base/chi-square.js";
import { LEAST_ROBUST_SHARE, SCREENED_MOVE } from "../../base/thresholds/effects.js";
import { familyNamed } from "../../contract/families.js";
import type { Core, CoreFit } from "./core-types.js";
import type { InfluentialUnit, Root, Units } from "./effects-types.js";
import type { ModelHandle } from "./handles.js";
import type { Problem } from "./problem.js";

/** Of each kind of unit, so many of the most influential are screened against every effect. */
const MOST_SCREENED = 50;

export interface EstimatesRequest {
  /** Whether the covariance is wanted. Robust errors bring it in any case. */
  covariance?: boolean;
  /** The units of robust errors. */
  robust?: Units;
  /** The kinds of unit among which to look for influential ones. */
  influence?: Units[];
}

export interface Covariance {
  /** The model's own. */
  root: Root;
  /** Under robust errors. */
  sandwich?: Root;
  aliases: Float64Array[];
}

/**
 * A fit as plain data, which outlives its worker. With the model's columns, on its own rows or others, it gives
 * every prediction and its error.
 */
export interface Estimates {
  /** Its errors are the robust ones, if those were asked for. */
  fit: CoreFit;
  /** Absent for a model that was not fitted here. */
  covariance?: Covariance;
  /** For each kind of unit asked for. */
  influential?: InfluentialUnit[][];
}

function withRobustErrors(fit: CoreFit, sandwich: Root): CoreFit {
  const coefficients = fit.coefficients.map((coefficient, j): CoreFit["coefficients"][number] => {
    if (coefficient.withheld) return coefficient;
    const { estimate } = coefficient;
    const se = Math.hypot(...sandwich.map((column) => column[j]));
    return se > LEAST_ROBUST_SHARE * coefficient.se
      ? { ...coefficient, se, pValue: normalPValue(estimate / se) }
      : { estimate, se: NaN, pValue: NaN, withheld: "clusters" };
  });
  return { ...fit, coefficients };
}

export function estimatesOf(
  core: Core,
  model: ModelHandle,
  { covariance, robust, influence }: EstimatesRequest,
): Estimates {
  const fit = core.fit(model);
  if (fit.status === "given" || fit.status === "supplied" || !(covariance || robust)) return { fit };
  const sandwich = robust && core.sandwichRoot(model, robust);
  return {
    fit: sandwich ? withRobustErrors(fit, sandwich) : fit,
    covariance: { ...core.covarianceRoot(model), sandwich },
    influential: influence?.map((units) => core.influentialUnits(model, units, MOST_SCREENED, SCREENED_MOVE)),
  };
}

/** Each part's share of a list that runs through all the coefficients. A threshold's column has several `copies`. */
export function coefficientRanges(problem: Problem) {
  let end = 0;
  return familyNamed(problem.family).parts.map((part) => {
    const copies = part === "threshold" ? (problem.categories as number) - 1 : 1;
    const columns = problem.parts?.[part]?.blocks.reduce((sum, { width }) => sum + width, 0) ?? 0;
    const first = end;
    end += copies * columns;
    return { part, first, end, copies };
  });
}

/** As in R, an aliased coefficient counts as 0. */
export function coefficientValues({ coefficients }: CoreFit): Float64Array {
  return Float64Array.from(coefficients, ({ estimate }) => (Number.isNaN(estimate) ? 0 : estimate));
}

/** Other rows as a given model, with the estimates that `fitted` gave. */
export function appliedTo(rows: Problem, fitted: Problem, fit: CoreFit): Problem {
  const { likelihoodFloor: _, ...unfloored } = rows;
  const values = coefficientValues(fit);
  const parts = coefficientRanges(rows).map(({ part, first, end }) => [
    part,
    {
      ...rows.parts?.[part],
      coefficients: values.slice(first, end),
      vanished: fit.vanishedParts.includes(part),
    },
  ]);
  const random = rows.random?.map((term, t) => ({ ...term, covariance: fit.random[t].covariance }));
  return {
    ...unfloored,
    source: "given",
    parts: Object.fromEntries(parts),
    ...(random && { random, fittedRows: fitted }),
  };
}

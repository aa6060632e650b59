import type { Core } from "./core-types.js";
import type { Problem } from "./problem.js";

/** The log-likelihood of a fit with the logarithm of the mean's offset in its place; NaN if there is none. */
export function logLikWithLoggedOffset(core: Core, problem: Problem): number {
  const mean = problem.parts?.mean;
  if (problem.source !== "fitted" || !mean?.offset?.every((value) => value > 0)) return Number.NaN;
  const logged = { ...mean, offset: mean.offset.map(Math.log) };
  try {
    return core.maximumLikelihood({ ...problem, parts: { ...problem.parts, mean: logged } }).logLik;
  } catch {
    return Number.NaN;
  }
}

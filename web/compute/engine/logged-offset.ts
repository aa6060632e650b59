import type { Core } from "./core-types.js";
import type { Problem } from "./problem.js";

/** The log-likelihood of a fit with the logarithm of the mean's offset in its place; NaN if there is none. */
export function logLikWithLoggedOffset(core: Core, problem: Problem): number {
  const mean = problem.parts?.mean;
  if (problem.source !== "fitted" || !mean?.offset?.every((value) => value > 0)) return Number.NaN;
  const logged = { ...mean, offset: mean.offset.map(Math.log) };
  try {
    const model = core.open({ ...problem, parts: { ...problem.parts, mean: logged } });
    try {
      return core.fit(model).logLik;
    } finally {
      model.delete();
    }
  } catch {
    return Number.NaN;
  }
}

import { Z_95 } from "../../base/numbers.js";
import type { LinkName, PartName } from "../../contract/families.js";
import type { Coefficient, Ratio } from "../../contract/result/types.js";
import { isBasis } from "../../input/formula/functions.js";
import { callsIn } from "../../input/formula/syntax.js";
import type { Ingredient, PreparedModel } from "../design/types.js";
import type { PartDesign } from "../engine/problem.js";

const KIND_OF_LINK: Partial<Record<LinkName, Ratio["kind"]>> = { log: "rate", logit: "odds" };

function kindOf(part: PartName, link: LinkName): Ratio["kind"] | undefined {
  if (part === "mean") return KIND_OF_LINK[link];
  return part === "zero" || part === "one" ? "odds" : undefined;
}

/** Which columns hold a level and not a contrast: the intercept, or the factor that takes its place. */
function baselineColumns({ blocks }: PartDesign): boolean[] {
  const baseline = blocks.findIndex(({ codes, values }) => !values && !codes?.includes(-1));
  return blocks.flatMap(({ width }, at) => new Array<boolean>(width).fill(at === baseline));
}

/** The columns of a spline or a polynomial have no unit, and cannot move one at a time. */
const isOfBasis = ({ variable }: Ingredient) =>
  callsIn(variable.expression).some(({ name }) => isBasis(name));

/** One part's coefficients, each with its rate or odds ratio where the link gives one. */
export function withRatios(
  coefficients: Coefficient[],
  part: PartName,
  { problem, columns }: PreparedModel,
): Coefficient[] {
  const kind = kindOf(part, problem.link);
  const design = problem.parts?.[part];
  if (!kind || !design) return coefficients;
  const isBaseline = baselineColumns(design);
  return coefficients.map((coefficient, column) => {
    const { estimate, se } = coefficient;
    if (estimate === null || se === null || isBaseline[column] || columns[part]?.[column].some(isOfBasis))
      return coefficient;
    const [lower, value, upper] = [-Z_95, 0, Z_95].map((z) => Math.exp(estimate + z * se));
    // A covariate in tiny units has a ratio per unit that no number can hold.
    return lower > 0 && upper < Infinity
      ? { ...coefficient, ratio: { kind, value, lower, upper } }
      : coefficient;
  });
}

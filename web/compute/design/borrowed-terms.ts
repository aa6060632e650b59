import { listed } from "../../base/wording.js";
import type { Note } from "../../contract/result/types.js";
import { formatExpression } from "../../input/formula/format.js";
import { factorArgument } from "../../input/formula/functions.js";
import { callsIn } from "../../input/formula/syntax.js";
import type { Binding } from "./binding.js";
import { learnedKey } from "./values/arguments.js";

/** Given coefficients belong to the knots and centres of the data that they were fitted to, which we cannot know. */
export function borrowedTermNotes({ frame, plan }: Binding): Note[] {
  const variables = [...plan.parts.values()].flatMap(({ terms, offsets }) => [...terms.flat(), ...offsets]);
  const labels = variables
    .map(({ expression }) => factorArgument(expression))
    // A factor's levels are in its coefficients' names, so other levels would not go unnoticed.
    .filter((expression) => expression.kind !== "call" || !/^(factor|relevel)$/.test(expression.name))
    .filter((expression) => callsIn(expression).some((call) => frame.pool.knows(learnedKey(call))))
    .map(formatExpression);
  if (labels.length === 0) return [];
  const message = `The knots, centres or breaks of ${listed([...new Set(labels)])} come from these rows. The given coefficients suit them only if the model was fitted to these same rows. If not, write its own into the formula, as in scale(x, center = 40, scale = 12) or ns(x, knots = c(30, 50), Boundary.knots = c(18, 90)).`;
  return [{ code: "terms-from-these-rows", message }];
}

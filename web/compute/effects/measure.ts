// What a model's means are, in the user's words.

import { familyNamed } from "../../contract/families.js";
import type { Effect } from "../../contract/result/effects.js";
import { formatExpression } from "../../input/formula/format.js";
import { loggedIn } from "../../input/formula/functions.js";
import { type Expression, isCondition, unwrapped } from "../../input/formula/syntax.js";
import { successesAndFailures } from "../design/outcome.js";
import type { PreparedModel } from "../design/types.js";

export type Measure = Pick<Effect, "measure" | "unit" | "per" | "event">;

function spelt(expression: Expression): string {
  const inner = unwrapped(expression);
  return inner.kind === "name" ? inner.name : formatExpression(inner);
}

/** What the offsets are the logarithm of. */
function exposureOf({ problem, plan }: PreparedModel): string | null {
  const offsets = plan.parts.get("mean")?.offsets ?? [];
  if (problem.link !== "log" || offsets.length === 0) return null;
  const factors = offsets.map(({ expression, label }) => {
    const exposure = loggedIn(expression);
    return exposure ? spelt(exposure) : `exp(${label})`;
  });
  return factors.join(" × ");
}

function eventOf({ plan, outcomeLevels }: PreparedModel): string {
  const [{ expression }] = successesAndFailures(plan) ?? [plan.outcome];
  if (!outcomeLevels || isCondition(unwrapped(expression))) return spelt(expression);
  return `${spelt(expression)} = ${outcomeLevels[1]}`;
}

export function measureOf(model: PreparedModel): Measure {
  const { outcome } = familyNamed(model.problem.family);
  if (outcome === "ordinal")
    return { measure: `Mean category of ${model.outcome}`, unit: "category", per: null, event: null };
  if (outcome === "binomial") {
    const event = eventOf(model);
    return { measure: `Probability of ${event}`, unit: "probability", per: null, event };
  }
  const per = exposureOf(model);
  return {
    measure: `Mean ${model.outcome}${per ? ` per unit of ${per}` : ""}`,
    unit: "count",
    per,
    event: null,
  };
}

/** The least and the greatest that a mean can be. */
export function boundsOf({ problem }: PreparedModel, { unit, per }: Measure): [number, number] {
  if (unit === "category") return [1, problem.categories as number];
  return unit === "probability" ? [0, 1] : [per ? 0 : familyNamed(problem.family).lowest, Infinity];
}

// A model that was not fitted here has no parameters to extend, so the checks extend a fit that stands in for it.
import type { Model, Prediction } from "../../contract/analysis/types.js";
import { editModel } from "../../contract/edits/edit-model.js";
import { barredParts } from "../../contract/families.js";
import { formatExpression, quoteName } from "../../input/formula/index.js";
import { type Plan, predictionsOf } from "../design/plan.js";
import type { Problem } from "../engine/problem.js";

/** Predictions of exactly 0 or 1, as trees give them, count as this far from it. */
const LEAST = 1e-6;

function nameOf(prediction: Prediction): string {
  return typeof prediction === "number" ? String(prediction) : quoteName(prediction);
}

/** The supplied predictions, each on its link's scale, as the one covariate of their part. */
function recalibration(plan: Plan, problem: Problem): Model {
  const {
    predictions,
    outcome: _outcome,
    heldOut: _heldOut,
    label: _label,
    link: _link,
    ...kept
  } = plan.model;
  const columns = [...Object.values(problem.predictions ?? {}), ...(problem.probabilities ?? [])];
  const isBounded = plan.family.outcome !== "count" || barredParts(plan.family).length > 0;
  const hasEdge = columns.some((values) => values.includes(0) || (isBounded && values.includes(1)));
  const positive = (text: string) =>
    hasEdge ? `pmax(${text}, ${LEAST})` : /^[\w.]+$/.test(text) ? text : `(${text})`;
  const logOdds = (event: string, other: string) => `log(${positive(event)}/${positive(other)})`;

  const { parts } = predictionsOf(plan);
  const textOf = (part: "mean" | "dispersion" | "zero" | "one") => {
    const written = parts.get(part);
    return written?.expression.kind === "name" ? formatExpression(written.expression) : undefined;
  };
  const logOf = (text: string | undefined) => text && `log(${hasEdge ? positive(text) : text})`;
  const logitOf = (text: string | undefined) => text && logOdds(text, `1 - ${text}`);
  const categories = predictions?.probabilities?.map(nameOf);
  const middle = Math.floor((categories?.length ?? 0) / 2);
  const mean = categories
    ? logOdds(categories.slice(middle).join(" + "), categories.slice(0, middle).join(" + "))
    : (plan.family.outcome === "count" ? logOf : logitOf)(textOf("mean"));
  const sides = [mean, ...barredParts(plan.family).map((part) => logitOf(textOf(part)))];
  const dispersion = logOf(textOf("dispersion"));
  return {
    ...kept,
    formula: `${formatExpression(plan.outcome.expression)} ~ ${sides.map((side) => side ?? "1").join(" | ")}`,
    ...(dispersion && { dispersion: `~ ${dispersion}` }),
  };
}

/** For given coefficients, their formula fitted to these rows. For supplied predictions, a recalibration. */
export function standInFor(plan: Plan, problem: Problem): Model | undefined {
  if (problem.source === "supplied") return recalibration(plan, problem);
  return problem.source === "given" ? editModel(plan.model, [], plan.dot) : undefined;
}

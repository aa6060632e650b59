import { familyNamed } from "../../../contract/families.js";
import type { UnreadModel } from "../../results/model.js";
import { hasTried } from "../findings.js";
import { isRefittable } from "../kinds.js";
import type { Lead } from "../lead.js";

function proportionalityHint(model: UnreadModel): Lead[] {
  const { mean = [], threshold } = model.clues.formula.columns;
  const proportional = threshold && mean.some((column) => !threshold.includes(column));
  if (!proportional || !isRefittable(model) || model.chiSquare.cells.length < 3 || hasTried(model, "nominal"))
    return [];
  const term = threshold.length > 0 ? "Another term" : "A term";
  const message = `${term} may act differently on different thresholds. Try it among the nominal terms, which need no proportional odds.`;
  return [{ code: "non-proportional", message }];
}

function structureAdvice(model: UnreadModel): string {
  if (typeof model.checks?.pValue === "number")
    return "None of the extensions tried mends it, so the model may lack a covariate.";
  const others = familyNamed(model.family).links.filter((link) => link !== model.link);
  const offset = model.clues.formula.offsets.find(({ isTerm }) => !isTerm);
  const also = offset
    ? ` The offset may not hold either: try ${offset.label} as a term.`
    : isRefittable(model) && others.length > 0
      ? ` Another link (${others.join(" or ")}) may also help.`
      : "";
  return `The model may lack a covariate, a curve or an interaction: plot the residuals against each column.${also}`;
}

/** Guesses, for a misfit that nothing else accounts for. */
export function termHints(model: UnreadModel): Lead[] {
  return [...proportionalityHint(model), { code: "mean-structure", message: structureAdvice(model) }];
}

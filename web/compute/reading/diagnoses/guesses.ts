// For a misfit that nothing else accounts for. Nothing is advised that the model does, or that the checks have tried.
import { setting } from "../../../base/settings.js";
import { familyNamed } from "../../../contract/families.js";
import type { UnreadModel } from "../../results/model.js";
import { isRefittable } from "../kinds.js";
import type { Diagnoser, Sign } from "./diagnosis.js";

function proportionality(model: UnreadModel): Sign[] {
  const { mean = [], threshold } = model.clues.formula.columns;
  const proportional = threshold && mean.some((column) => !threshold.includes(column));
  const isTried = model.checks?.kindsTested.includes("nominal");
  if (!proportional || !isRefittable(model) || model.chiSquare.cells.length < 3 || isTried) return [];
  const message = `The odds may not be proportional: a term may act differently on each threshold. Try it as ${setting("nominal")}.`;
  return [{ code: "non-proportional", message }];
}

function structureAdvice(model: UnreadModel): string {
  if (typeof model.checks?.pValue === "number")
    return "Nothing that was tried mends it, so a variable may be missing.";
  const hasLinks = isRefittable(model) && familyNamed(model.family).links.length > 1;
  const offset = model.clues.formula.offsets.some(({ isTerm }) => !isTerm);
  const wrong = offset ? ", or the offset be wrong" : hasLinks ? ", or the link be wrong" : "";
  const next = model.checks
    ? "Plot the residuals against each column"
    : `Turn on ${setting("checks")} to find out`;
  return `A variable, a curve or an interaction may be missing${wrong}. ${next}.`;
}

export const guesses: Diagnoser = (model, misfit) =>
  misfit?.isTiny
    ? []
    : [...proportionality(model), { code: "mean-structure", message: structureAdvice(model) }];

import { QerdfError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { formatExpression } from "../../input/formula/format.js";
import type { Problem } from "../engine/problem.js";
import { Binding } from "./binding.js";
import { borrowedTermNotes } from "./borrowed-terms.js";
import { cautionsFor } from "./cautions.js";
import { checkCells } from "./design.js";
import { wholeValues } from "./evaluate.js";
import type { Frame } from "./frame.js";
import { mistakenColumnNotes } from "./mistaken.js";
import { checkVaries, outcomeOf } from "./outcome.js";
import { partsOf } from "./parts.js";
import { isFittedHere, type Plan } from "./plan.js";
import { randomPartsOf } from "./random.js";
import { randomCautions } from "./random-cautions.js";
import { suppliedOf } from "./supplied.js";
import type { PreparedModel } from "./types.js";
import { placeOf, type Written } from "./written.js";

function frequencyOf(frame: Frame, written: Written): { frequency: Float64Array; size: number } {
  const frequency = wholeValues(frame, written, "a frequency", LIMITS.totalFrequency);
  const label = formatExpression(written.expression);
  // Rows of exactly 0 are gone, so this is a tiny weight that was rounded.
  if (frequency.includes(0)) {
    const explain = (_: number, line: string) =>
      `${label} is nearly 0 on ${line}, but a frequency must be a whole number.`;
    throw frame.badRows((i) => frequency[i] === 0, explain, placeOf(written));
  }
  let size = 0;
  for (let i = 0; i < frequency.length; i++) size += frequency[i];
  if (size <= LIMITS.totalFrequency) return { frequency, size };
  const message = `The frequencies in ${label} sum to ${size.toExponential(2)}, and the limit is ${LIMITS.totalFrequency.toExponential()}.`;
  throw new QerdfError("limit", message, placeOf(written));
}

function bind(binding: Binding): PreparedModel {
  const { frame, plan } = binding;
  const { model, family } = plan;
  const source = model.predictions ? "supplied" : model.coefficients ? "given" : "fitted";
  const outcome = outcomeOf(binding);
  const { y, trials, outcomeLevels } = outcome;
  const weights = plan.frequency && frequencyOf(frame, plan.frequency);
  const isToFit = source === "fitted" && !frame.origin.fitted;
  // Even given coefficients need a threshold, and so two categories.
  if (isToFit || (source === "given" && outcomeLevels?.length === 1)) checkVaries(plan, outcome);
  const random = randomPartsOf(binding);
  const design = source === "supplied" ? undefined : partsOf(binding, outcomeLevels);
  const problem: Problem = {
    family: family.name,
    link: model.link ?? family.links[0],
    source,
    y,
    ...(trials && { trials }),
    ...(weights && { frequency: weights.frequency }),
    ...(family.outcome === "ordinal" && { categories: outcomeLevels?.length }),
    ...(model.likelihoodFloor && { likelihoodFloor: model.likelihoodFloor }),
    ...(design ? { parts: design.parts } : suppliedOf(binding, outcome)),
    ...(random && { random: random.designs }),
  };
  const { expression } = plan.outcome;
  return {
    problem,
    plan,
    frame: frame.afresh(),
    terms: design?.terms ?? {},
    columns: design?.columns ?? {},
    keepListed: binding.keepListed,
    ...(design?.places.some((place, k) => place !== k) && { places: design.places }),
    ...(random && { random: random.names }),
    outcome: expression.kind === "name" ? expression.name : formatExpression(expression),
    ...(outcomeLevels && { outcomeLevels }),
    notes: [
      ...plan.notes,
      ...binding.notes,
      ...(source === "fitted" ? mistakenColumnNotes(binding, y) : []),
      ...(source === "given" ? borrowedTermNotes(binding) : []),
      ...(frame.origin.fitted ? [] : randomCautions(problem, weights?.size ?? frame.size)),
      ...cautionsFor(problem, weights?.size ?? frame.size, model.formula),
    ],
  };
}

/** Whether the names or the number of a model's values do not match its terms or levels. */
function isMismatch(error: unknown): boolean {
  return error instanceof QerdfError && error.code === "bad-analysis";
}

/** Checks a model's rows, and turns them into the numbers that the core takes. */
export function bindModel(frame: Frame, plan: Plan): PreparedModel {
  const terms = [...plan.parts.values()].reduce((sum, part) => sum + part.terms.length, 0);
  checkCells(frame.size, terms, `${plan.field}.formula`);
  try {
    return bind(new Binding(frame, plan, false));
  } catch (error) {
    // A model made from other data may know a level that these rows lack. Its names then show which it meant.
    if (isFittedHere(plan.model)) throw error;
    try {
      return bind(new Binding(frame, plan, true));
    } catch (second) {
      throw isMismatch(error) && !isMismatch(second) ? second : error;
    }
  }
}

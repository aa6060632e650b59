import { QerdfError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { setting } from "../../base/settings.js";
import { formatExpression } from "../../input/formula/format.js";
import { unwrapped } from "../../input/formula/syntax.js";
import type { Binding } from "./binding.js";
import { binaryOutcome, noteEvent, ordinalOutcome, yesNoOutcome } from "./categorical-outcome.js";
import { finiteValues, wholeValues } from "./evaluate.js";
import { isCategorical } from "./factor.js";
import type { Frame } from "./frame.js";
import type { Plan } from "./plan.js";
import { bareColumn, placeOf, type Written } from "./written.js";
import { yesOrNo } from "./yes-no.js";

export interface Outcome {
  y: Float64Array;
  trials?: Float64Array;
  outcomeLevels?: string[];
}

const labelOf = ({ expression }: Written) => formatExpression(expression);

/** The two arguments of a binomial model's `cbind()` outcome. */
export function successesAndFailures({ family, outcome, trials }: Plan): Written[] | undefined {
  const call = unwrapped(outcome.expression);
  if (family.outcome !== "binomial" || call.kind !== "call" || call.name !== "cbind") return undefined;
  if (trials) {
    const message = `cbind(successes, failures) already gives the trials. Leave ${setting("trials")} out.`;
    throw new QerdfError("bad-analysis", message, { field: trials.source.field });
  }
  return call.args.map((expression) => ({ expression, source: outcome.source }));
}

/** The two sides of an outcome such as `y/days` or `1000 * y/people`. */
function ratioOf({ expression }: Written): [string, string] | undefined {
  const inner = unwrapped(expression);
  if (inner.kind !== "chain") return undefined;
  const factors = [{ operator: "*", operand: inner.first }, ...inner.rest].filter(
    ({ operand }) => operand.kind !== "number",
  );
  if (factors.map(({ operator }) => operator).join("") !== "*/") return undefined;
  return [formatExpression(factors[0].operand), formatExpression(unwrapped(factors[1].operand))];
}

function rateAdvice(outcome: Written): string {
  const ratio = ratioOf(outcome);
  const [count, exposure] = ratio ?? ["count", "exposure"];
  const formula = `${count} ~ ... + offset(log(${exposure}))`;
  return ` ${ratio ? "To model this rate" : "If it is a rate"}, make its count the outcome and its exposure an offset: ${formula}.`;
}

function countOutcome(binding: Binding): Outcome {
  const { frame, plan } = binding;
  const { outcome, family } = plan;
  const column = bareColumn(frame, outcome.expression);
  const isYesNo = column?.type === "text" && column.levels.some((level) => yesOrNo(level) !== undefined);
  const answers = isYesNo ? yesNoOutcome(binding, false) : undefined;
  if (answers) noteEvent(binding, answers);
  const y = answers?.y ?? wholeValues(frame, outcome, "a count", LIMITS.count, rateAdvice(outcome));
  if (family.lowest > 0 && y.includes(0)) {
    throw frame.badRows(
      (i) => y[i] === 0,
      (_, line) =>
        `${labelOf(outcome)} is 0 on ${line}, but ${family.name} has no zeros. A hurdle model has.`,
      placeOf(outcome),
    );
  }
  return { y };
}

function pairedOutcome(frame: Frame, pair: Written[]): Outcome {
  const y = wholeValues(frame, pair[0], "a number of successes", LIMITS.count);
  const trials = wholeValues(frame, pair[1], "a number of failures", LIMITS.count).slice();
  for (let i = 0; i < trials.length; i++) trials[i] += y[i];
  return { y, trials };
}

/** Whether `share` is `exact` rounded to two decimals or more, or held in single precision. */
function isRounded(share: number, exact: number): boolean {
  const error = Math.abs(share - exact) - 1e-7;
  for (let scale = 100; error > 0 && error <= 0.5 / scale; scale *= 10) {
    if (Math.abs(share * scale - Math.round(share * scale)) < 1e-6) return true;
  }
  return error <= 0;
}

function fromProportions(frame: Frame, outcome: Written, shares: Float64Array, trials: Float64Array) {
  const y = new Float64Array(shares.length);
  let valid = true;
  for (let i = 0; i < y.length; i++) {
    y[i] = Math.round(shares[i] * trials[i]);
    valid &&= isRounded(shares[i], y[i] / trials[i]);
  }
  if (valid) return y;
  throw frame.badRows(
    (i) => !isRounded(shares[i], y[i] / trials[i]),
    (i, line) =>
      `${labelOf(outcome)} is ${shares[i]} on ${line}, which is no whole number of successes in ${trials[i]} trials.`,
    placeOf(outcome),
  );
}

function unitRange(values: Float64Array): "binary" | "shares" | "beyond" {
  let fractions = false;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < 0 || values[i] > 1) return "beyond";
    fractions ||= values[i] !== 0 && values[i] !== 1;
  }
  return fractions ? "shares" : "binary";
}

function groupedOutcome(binding: Binding, given: Written): Outcome {
  const { frame, plan } = binding;
  const { outcome } = plan;
  const trials = wholeValues(frame, given, "a number of trials", LIMITS.count);
  const values = finiteValues(frame, outcome);
  // A few held-out rows may hold only 0 and 1, which the rows fitted show to be counts or proportions.
  const ranges = [...new Set([frame, frame.fitted])].map((rows) => unitRange(finiteValues(rows, outcome)));
  const range = (["beyond", "shares"] as const).find((kind) => ranges.includes(kind)) ?? "binary";
  if (range === "shares") return { y: fromProportions(frame, outcome, values, trials), trials };
  const noun = "a number of successes (unless all are proportions, from 0 to 1)";
  const y = wholeValues(frame, outcome, noun, LIMITS.count);
  let exceeds = false;
  let ambiguous = false;
  for (let i = 0; i < y.length; i++) {
    exceeds ||= y[i] > trials[i];
    ambiguous ||= y[i] === 1 && trials[i] > 1;
  }
  if (exceeds) {
    throw frame.badRows(
      (i) => y[i] > trials[i],
      (i, line) =>
        `${labelOf(outcome)} is ${y[i]} on ${line}, above the ${trials[i]} trials in ${labelOf(given)}.`,
      placeOf(outcome),
    );
  }
  if (range === "binary" && ambiguous) {
    const message = `${labelOf(outcome)} holds only 0 and 1, and is read as the number of successes, not as their proportion. For rows that each stand for ${labelOf(given)} like cases, use ${setting("frequency")} in place of ${setting("trials")}.`;
    binding.notes.push({ code: "event-level", message });
  }
  return { y, trials };
}

function binomialOutcome(binding: Binding): Outcome {
  const { frame, plan } = binding;
  const { outcome } = plan;
  const pair = successesAndFailures(plan);
  if (pair) return pairedOutcome(frame, pair);
  if (plan.trials) return groupedOutcome(binding, plan.trials);
  if (isCategorical(frame, outcome) || binding.listedFor(outcome)) return binaryOutcome(binding);
  const y = finiteValues(frame, outcome);
  if (unitRange(y) === "binary") return { y, outcomeLevels: ["0", "1"] };
  const label = labelOf(outcome);
  const ratio = ratioOf(outcome);
  const advice = ratio
    ? `For this proportion, write cbind(${ratio[0]}, ${ratio[1]} - ${ratio[0]}) as the outcome.`
    : `For counts or proportions, name the column of trials in ${setting("trials")}; for two other codes, write factor(${label}).`;
  throw frame.badRows(
    (i) => y[i] !== 0 && y[i] !== 1,
    (i, line) => `${label} is ${y[i]} on ${line}, but a binary outcome is 0 or 1. ${advice}`,
    placeOf(outcome),
  );
}

const READERS = { count: countOutcome, binomial: binomialOutcome, ordinal: ordinalOutcome };

export function outcomeOf(binding: Binding): Outcome {
  return READERS[binding.plan.family.outcome](binding);
}

/** Refuses to fit an outcome that sits at one end of its range in every row: no estimate would be finite. */
export function checkVaries({ family, outcome }: Plan, { y, trials, outcomeLevels }: Outcome): void {
  const atTop = family.outcome === "binomial" && y.every((value, i) => value === (trials ? trials[i] : 1));
  const single = family.outcome === "ordinal" && y.every((value) => value === y[0]);
  if (!atTop && !single && y.some((value) => value !== family.lowest)) return;
  const state = trials
    ? `has no ${atTop ? "failure" : "success"} in any`
    : `is ${outcomeLevels?.[y[0]] ?? y[0]} in every`;
  const message = `${labelOf(outcome)} ${state} row used, so there is nothing to fit.`;
  throw new QerdfError("cannot-fit", message, placeOf(outcome));
}

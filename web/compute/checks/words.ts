// What the findings' sentences share.
import { figure } from "../../base/numbers.js";
import { quoted } from "../../base/wording.js";
import type { ActualExpected, ActualExpectedBin } from "../../contract/result/checks.js";
import type { Fit } from "../../contract/result/types.js";
import { isCondition } from "../../input/formula/syntax.js";
import type { PreparedModel } from "../design/types.js";
import type { BinFigures } from "../engine/directed-types.js";
import { outcomeIs } from "../results/actual-expected.js";
import { type Covariate, lowAndHigh } from "./covariates.js";

/** By link: what a term multiplies. */
export const RATIO_OF: Record<string, string> = { log: "mean", logit: "odds" };

/** What the mean's terms act on, as the subject of a sentence. */
export function outcomeNoun(model: PreparedModel): string {
  const { problem, outcome, outcomeLevels } = model;
  if (problem.trials) return "The share of successes";
  if (outcomeLevels?.length === 2) return `The chance of ${outcomeIs(model, 1)}`;
  return outcomeLevels ? `The level of ${outcome}` : `The mean of ${outcome}`;
}

export function levelText(level: string): string {
  return /^(-?[\d.]+|TRUE|FALSE)$/.test(level) ? level : quoted(level);
}

/** A usual change in a variable of one column: its coefficient's name, its size, and words such as "a rise of 10 in age". */
export function stepIn({ label, name, term, expression, factor, values }: Covariate) {
  if (factor) {
    const [from, to] = factor.levels.map(levelText);
    const words = `a change in ${isCondition(expression) ? term : name} from ${from} to ${to}`;
    return { term: label + factor.levels[1], size: 1, words };
  }
  const [low, high] = lowAndHigh(values[0]);
  const size = 10 ** Math.floor(Math.log10(high - low) + 1e-9);
  return { term: label, size, words: `a rise of ${figure(size)} in ${label}` };
}

/** "where age is 20–35" */
export function whereIn({ column }: ActualExpected, { label, x }: ActualExpectedBin): string {
  return `where ${column ?? "the prediction"} is ${x === null ? levelText(label) : label}`;
}

/** How far a bin lies from the model, in lengths of its interval's arm on that side. */
export function gapOf({ observed, expected, lower, upper }: Omit<BinFigures, "remedy">): number {
  const arm = observed > expected ? observed - lower : upper - observed;
  return arm > 0 ? (observed - expected) / arm : 0;
}

/** The bins that lie furthest below and furthest above the model. */
export function extremeBins({ bins }: ActualExpected): [below: ActualExpectedBin, above: ActualExpectedBin] {
  const ordered = [...bins].sort((a, b) => gapOf(a) - gapOf(b));
  return [ordered[0], ordered[ordered.length - 1]];
}

/** "0.31 against 0.2 expected" */
export function againstExpected({ observed, expected }: ActualExpectedBin): string {
  const digits = figure(observed) === figure(expected) ? 3 : 2;
  return `${figure(observed, digits)} against ${figure(expected, digits)} expected`;
}

/** A coefficient of the mean that the fit has determined. */
export function meanCoefficient({ coefficients }: Fit, ...names: string[]): number | undefined {
  const found = coefficients.find(({ part, term }) => part === "mean" && names.includes(term));
  return found && found.se !== null ? (found.estimate as number) : undefined;
}

/** "The share with y = 0 is 0.31 against 0.2 expected where age is 20–35." */
export function describeWorstBin(evidence: ActualExpected): string {
  const [below, above] = extremeBins(evidence);
  const worst = Math.abs(gapOf(below)) > Math.abs(gapOf(above)) ? below : above;
  const measure = evidence.measure.replace(/^./, (initial) => initial.toLowerCase());
  return `W${whereIn(evidence, worst).slice(1)}, the ${measure} is ${againstExpected(worst)}.`;
}

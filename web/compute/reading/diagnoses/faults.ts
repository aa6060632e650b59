// Faults of the data, the formula or the fit, which would otherwise be blamed on the distribution.
import { figure } from "../../../base/numbers.js";
import { setting } from "../../../base/settings.js";
import { STANDS_APART } from "../../../base/thresholds/diagnoses.js";
import { grouped, listed } from "../../../base/wording.js";
import { quoteName } from "../../../input/formula/index.js";
import type { UnreadModel } from "../../results/model.js";
import { isCategorical } from "../kinds.js";
import type { Diagnoser, Sign } from "./diagnosis.js";
import { signOf, spreadFeature } from "./distribution.js";
import { spreadError } from "./spread.js";

function unloggedOffset({ fit, clues }: UnreadModel): Sign | undefined {
  if (!clues.unloggedOffset) return undefined;
  const { label, aicGain, wrecks } = clues.unloggedOffset;
  const gain = aicGain === null || wrecks ? "" : `, which lowers AIC by ${figure(aicGain)}`;
  return {
    code: "unlogged-offset",
    cause: "The offset seems to lack its logarithm",
    message: `An offset is added to the log of the mean. Write offset(log(${label}))${gain}.`,
    voids: wrecks || fit.status === "not-converged",
  };
}

/** Robust errors allow for such clusters, but a variance between groups runs to infinity. */
function constantWithinGroups({
  clues: { constantWithin, formula },
  outcome,
}: UnreadModel): Sign | undefined {
  if (constantWithin === null) return undefined;
  return {
    code: "constant-within-groups",
    cause: `The outcome never varies within one ${constantWithin}`,
    message: `Repeats of ${outcome} add no evidence. Use one row for each ${constantWithin}, and no random term for it.`,
    voids: formula.groups.includes(constantWithin),
  };
}

function notConverged(model: UnreadModel): Sign | undefined {
  if (model.fit.status !== "not-converged") return undefined;
  const message =
    outlyingRows(model)?.message ?? `Try fewer terms, a simpler family or another ${setting("start")}.`;
  return { code: "not-converged", cause: "The fit did not converge", message, voids: true };
}

function samplingWeights({ clues: { weights } }: UnreadModel): Sign | undefined {
  if (weights === null) return undefined;
  return {
    code: "sampling-weights",
    cause: `The column ${quoteName(weights)} seems to hold sampling weights`,
    message: `Check the model without a ${setting("frequency")}, and with the columns that set the weights as terms.`,
    voids: true,
  };
}

function ceiling({ clues, outcome }: UnreadModel): Sign | undefined {
  if (!clues.ceiling) return undefined;
  const { value, observed, expected, next } = clues.ceiling;
  const top = grouped(value);
  const advice =
    value >= STANDS_APART * (next + 1)
      ? `The next largest is ${grouped(next)}. If ${top} is a code for a missing value, add it to ${setting("missing")}.`
      : `If ${top} means "${top} or more", try an ordinal model of banded counts; if it is a number of trials, a binomial one.`;
  return {
    code: "ceiling",
    cause: `The outcomes pile up at ${top}`,
    message: `${outcome} is ${top} in ${grouped(observed)} rows and never more, where the model expects ${expected < 1 ? "under 1" : figure(expected)}. ${advice}`,
  };
}

function outlyingRows(model: UnreadModel): Sign | undefined {
  if (!model.clues.outliers) return undefined;
  const { where, count, y, means } = model.clues.outliers;
  const expected = isCategorical(model)
    ? "which the other rows all but rule out"
    : `where the other rows suggest about ${listed(
        means.map((mean) => figure(mean)),
        count,
      )}`;
  return {
    code: "outlying-rows",
    cause: count === 1 ? "One row lies far beyond the others" : `${count} rows lie far beyond the others`,
    message: `On ${where}, ${model.outcome} is ${listed(y, count)}, ${expected}. Check ${count === 1 ? "it" : "them"} for a slip before changing the model.`,
  };
}

const FAULTS = [unloggedOffset, constantWithinGroups, notConverged, samplingWeights, ceiling, outlyingRows];

const faultsOf = (model: UnreadModel) => FAULTS.flatMap((fault) => fault(model) ?? []);

/** A fault that voids the test and the checks alike, whatever they would find. */
export const whyUnreliable = (model: UnreadModel): Sign | undefined =>
  faultsOf(model).find(({ voids }) => voids);

/** A fault distorts everything else, so only one is named. */
export const dataFault: Diagnoser = (model, misfit) => {
  const fault = whyUnreliable(model) ?? faultsOf(model)[0];
  if (!fault || fault.voids) return fault ? [fault] : [];
  if (model.checks?.findings.length)
    return [{ ...fault, message: `${fault.message} This alone could cause the findings.` }];
  // Outliers swell the dispersion, so it is taken from the other rows.
  const { outliers, rows } = model.clues;
  const ratio = fault.code === "outlying-rows" && misfit && !isCategorical(model) && outliers?.restDispersion;
  const isSpread = ratio && spreadError({ ratio }, rows) > 0;
  return isSpread ? [fault, signOf(model, spreadFeature(rows, ratio, " in the other rows"))] : [fault];
};

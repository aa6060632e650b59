import { figure } from "../../../base/numbers.js";
import { STANDS_APART } from "../../../base/thresholds/diagnoses.js";
import { grouped, listed } from "../../../base/wording.js";
import type { UnreadModel } from "../../results/model.js";
import { isCategorical } from "../kinds.js";
import type { Lead } from "../lead.js";

export function offsetHint({ clues: { unloggedOffset } }: UnreadModel): Lead | null {
  if (!unloggedOffset) return null;
  const { label, aicGain, wrecks } = unloggedOffset;
  const gain = aicGain === null || wrecks ? "" : `, which lowers AIC by ${figure(aicGain)}`;
  return {
    code: "unlogged-offset",
    cause: "The offset seems to lack its logarithm",
    message: `An offset is added to the log of the mean, so an exposure needs its own log. Write offset(log(${label}))${gain}.`,
  };
}

function ceilingHint({ clues: { ceiling }, outcome }: UnreadModel): Lead | null {
  if (!ceiling) return null;
  const { value, observed, expected, next } = ceiling;
  const top = grouped(value);
  const advice =
    value >= STANDS_APART * (next + 1)
      ? `The next largest is ${grouped(next)}. If ${top} is a code for a missing value, read it as missing.`
      : `If ${top} means "${top} or more", try an ordinal model of banded counts; if it is a number of trials, a binomial one.`;
  return {
    code: "ceiling",
    cause: `The outcomes pile up at ${top}`,
    message: `${outcome} is ${top} in ${grouped(observed)} rows and never more, where the model expects ${expected < 1 ? "under 1" : figure(expected)}. ${advice}`,
  };
}

function outliersHint(model: UnreadModel): Lead | null {
  if (!model.clues.outliers) return null;
  const { where, count, y, means } = model.clues.outliers;
  const expected = isCategorical(model)
    ? ", which the other rows all but rule out"
    : `, where the other rows suggest about ${listed(
        means.map((mean) => figure(mean)),
        count,
      )}`;
  return {
    code: "outlying-rows",
    cause: count === 1 ? "One row lies far beyond the others" : `${count} rows lie far beyond the others`,
    message: `On ${where}, ${model.outcome} is ${listed(y, count)}${expected}. Check ${count === 1 ? "it" : "them"} for a slip before changing the model.`,
  };
}

/** A fault of the data or the formula. It distorts everything else, so only one is named. */
export function faultHint(model: UnreadModel): Lead | null {
  return offsetHint(model) ?? ceilingHint(model) ?? outliersHint(model);
}

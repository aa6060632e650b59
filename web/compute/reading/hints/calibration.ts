import { figure, LEVEL, percent } from "../../../base/numbers.js";
import {
  FEATURE_Z,
  isFar,
  MOST_SHORTFALL,
  NOTABLE_RATIO,
  ONE_SIDED,
  TILTED,
} from "../../../base/thresholds/diagnoses.js";
import { familyNamed } from "../../../contract/families.js";
import type { UnreadModel } from "../../results/model.js";
import { isBinary, isCategorical, isFittedToTheseRows, mayHaveSeenTheseRows } from "../kinds.js";
import type { Lead } from "../lead.js";

/** 1 if the predictions are too high on average, -1 if they are too low, and 0 if they are neither. */
function levelError(model: UnreadModel): number {
  const { observed, expected } = model.mean;
  const { shape, rows, variance } = model.clues;
  const sign = Math.sign(expected - observed);
  const counts = familyNamed(model.family).outcome === "count";
  const oneSided = shape !== null && sign * shape.side >= ONE_SIDED;
  // Of a risk near 1, the complement tells how large the error is.
  const ratio = isBinary(model) && expected > 0.5 ? (1 - expected) / (1 - observed) : expected / observed;
  const far = isFar(ratio, NOTABLE_RATIO.mean);
  if (oneSided && (counts ? far : Math.abs(expected - observed) >= Math.abs(shape.meanGap) / 2)) return sign;
  // A fit's mean strays only with its largest counts. Other predictions can be off and tilted at once.
  if (isFittedToTheseRows(model)) return 0;
  const se = Math.sqrt(variance * Math.max(1, model.dispersion.ratio ?? 1)) / rows;
  return far && Math.abs(expected - observed) >= FEATURE_Z * se ? sign : 0;
}

function slopeOf({ scores }: UnreadModel): { value: number; se: number } | null {
  const { value = null, se = null } = scores?.slope ?? {};
  return value === null || se === null ? null : { value, se };
}

/** 1 if the predictions vary too little, so that the curve is steep; -1 if they vary too much. */
function slopeError(model: UnreadModel): number {
  if (isFittedToTheseRows(model)) return 0;
  const slope = slopeOf(model);
  if (slope) {
    // The error takes the model's variance on trust.
    const se = slope.se * Math.sqrt(isCategorical(model) ? 1 : Math.max(1, model.dispersion.pearson ?? 1));
    const off = Math.abs(slope.value - 1) >= FEATURE_Z * se && isFar(slope.value, NOTABLE_RATIO.slope);
    return off ? Math.sign(slope.value - 1) : 0;
  }
  const tilt = model.clues.shape?.tilt ?? 0;
  return isCategorical(model) && Math.abs(tilt) >= TILTED ? Math.sign(tilt) : 0;
}

/** Whether the predictions sit closer to the outcomes than their own variance allows, and no other fault shows. */
export function seemsFittedToTheseRows(model: UnreadModel): boolean {
  if (!mayHaveSeenTheseRows(model)) return false;
  const { ratio, pValue } = model.dispersion;
  const { observed, expected } = model.mean;
  const [level, slope] = [levelError(model), slopeError(model)];
  // Predictions that are too high also make the outcomes look tight.
  if (level > 0 || (level < 0 && observed > MOST_SHORTFALL * expected) || slope < 0 || ratio === null)
    return false;
  const differs = pValue === null ? isFar(ratio, NOTABLE_RATIO.spread) : pValue <= 2 * LEVEL;
  if (differs && ratio > 1 && level === 0) return false;
  return slope > 0 || (ratio < 1 && (differs || (model.clues.shape?.tilt ?? 0) >= TILTED));
}

export function inSampleHint(model: UnreadModel): Lead {
  const slope = slopeOf(model);
  const signs = [
    slope && slope.value > 1 && `calibration slope ${figure(slope.value)}`,
    model.dispersion.pearson !== null &&
      model.dispersion.pearson < 1 &&
      `dispersion ${figure(model.dispersion.pearson)}`,
  ].filter(Boolean);
  return {
    code: "fitted-to-these-rows",
    message: `The predictions sit closer to the outcomes than their own variance allows${signs.length > 0 ? ` (${signs.join(", ")})` : ""}, as a mixed or flexible model's do on the rows that it was fitted to. Fit it here, or predict other rows. If it has never seen these, mark it as held out.`,
  };
}

/** One way in which predictions are off: "too high", with the figures that show it, and what to make of it. */
interface Fault {
  code: Lead["code"];
  what: string;
  sign: string;
  advice: string;
}

function levelFault(model: UnreadModel): Fault | null {
  const error = levelError(model);
  if (error === 0) return null;
  const side = error > 0 ? "high" : "low";
  const write = isBinary(model) ? percent : figure;
  const { offsets } = model.clues.formula;
  const advice = isFittedToTheseRows(model)
    ? `Check the intercept${offsets.length > 0 ? " and the offset" : ""}.`
    : isCategorical(model)
      ? "Recalibrate the intercept."
      : "Check the intercept, the exposure and the units.";
  const sign = `${write(model.mean.expected, 3)} against ${write(model.mean.observed, 3)} observed`;
  return { code: `predicts-too-${side}`, what: `too ${side}`, sign, advice };
}

function confidenceFault(model: UnreadModel): Fault | null {
  const error = slopeError(model);
  if (error === 0) return null;
  const slope = slopeOf(model);
  const sign = slope ? `slope ${figure(slope.value)}` : `the curve is too ${error < 0 ? "flat" : "steep"}`;
  return error < 0
    ? {
        code: "overconfident",
        what: "too extreme",
        sign,
        advice: "An overfitted model overstates its effects on new rows. Shrink them.",
      }
    : {
        code: "underconfident",
        what: "too timid",
        sign,
        advice: "The effects are understated, as after too much shrinkage.",
      };
}

/** Predictions that are too high or too low, too extreme or too timid. The first hint says all that is off. */
export function calibrationHints(model: UnreadModel): Lead[] {
  const subject = isBinary(model) ? "The risks" : "The predictions";
  const faults = [levelFault(model), confidenceFault(model)].filter((fault) => fault !== null);
  const cause = `${subject} are ${faults.map(({ what }) => what).join(" and ")}`;
  const sentence = `${subject} are ${faults.map(({ what, sign }) => `${what} (${sign})`).join(" and ")}.`;
  return faults.map(({ code, advice }, k) => ({
    code,
    cause,
    message: k === 0 ? `${sentence} ${advice}` : advice,
  }));
}

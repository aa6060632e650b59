// Predictions that are off as a whole: too high or too low, too extreme or too timid.
import { figure, percent } from "../../../base/numbers.js";
import { setting } from "../../../base/settings.js";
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
import {
  isBinary,
  isCategorical,
  isFittedToTheseRows,
  isRefittable,
  mayHaveSeenTheseRows,
} from "../kinds.js";
import type { Diagnoser, Sign } from "./diagnosis.js";
import { spreadError, spreadOf } from "./spread.js";

/** 1 if the predictions are too high on average, -1 if they are too low, and 0 if they are neither. */
function levelError(model: UnreadModel): number {
  // Under dropout a group ends on an extreme outcome, which its other rows cannot foresee.
  if (model.clues.dropout) return 0;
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
function seemsFittedToTheseRows(model: UnreadModel): boolean {
  // Coefficients that a fit to these rows would change did not come from one.
  if (!mayHaveSeenTheseRows(model) || model.checks?.findings.some(({ kind }) => kind === "term"))
    return false;
  const spread = spreadOf(model);
  const { observed, expected } = model.mean;
  const [level, slope] = [levelError(model), slopeError(model)];
  // Predictions that are too high also make the outcomes look tight.
  if (level > 0 || (level < 0 && observed > MOST_SHORTFALL * expected) || slope < 0) return false;
  const error = spreadError(spread, model.clues.rows, 1);
  if (error > 0 && level === 0) return false;
  return slope > 0 || error < 0 || (spread.ratio < 1 && (model.clues.shape?.tilt ?? 0) >= TILTED);
}

export const fittedToTheseRows: Diagnoser = (model, misfit) => {
  if (!seemsFittedToTheseRows(model)) return [];
  const message = `The predictions sit closer to the outcomes than chance allows, as a mixed or flexible model's do on its own rows. Fit the model here, or predict other rows. If it has never seen these, set ${setting("heldOut")}.`;
  const cause = "The predictions seem to have been fitted to these rows";
  return [{ code: "fitted-to-these-rows", cause, message, voids: misfit?.isTested }];
};

/** One way in which predictions are off: "too high", with the figures that show it, and what to make of it. */
interface Fault {
  code: Sign["code"];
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
  const sign = `The model predicts ${write(model.mean.expected, 3)} on average, against ${write(model.mean.observed, 3)} observed`;
  return { code: `predicts-too-${side}`, what: `too ${side}`, sign, advice };
}

function confidenceFault(model: UnreadModel): Fault | null {
  const error = slopeError(model);
  // A wrong term or offset bends the slope too, and one that was found on the rows fitted is no guess.
  const isExplained = isRefittable(model) && model.checks?.findings.some(({ minor }) => !minor);
  if (error === 0 || isExplained) return null;
  const slope = slopeOf(model);
  const sign = slope
    ? `The calibration slope is ${figure(slope.value)}, and should be 1`
    : `The curve is too ${error < 0 ? "flat" : "steep"}`;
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

export const calibration: Diagnoser = (model, misfit) => {
  const faults = misfit?.isTiny
    ? []
    : [levelFault(model), confidenceFault(model)].filter((fault) => fault !== null);
  const cause = `The ${isBinary(model) ? "risks" : "predictions"} are ${faults.map(({ what }) => what).join(" and ")}`;
  return faults.map(({ code, sign, advice }) => ({ code, cause, message: `${sign}. ${advice}` }));
};

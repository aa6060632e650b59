import { figure } from "../../../base/numbers.js";
import { NOTABLE_RATIO } from "../../../base/thresholds/diagnoses.js";
import { UNTESTED_Z } from "../../../base/thresholds/verdict.js";
import type { UnreadModel } from "../../results/model.js";
import { findingsOn } from "../findings.js";
import { isCategorical } from "../kinds.js";
import type { Lead } from "../lead.js";
import { type Asked, combine } from "../p-value.js";
import { calibrationHints } from "./calibration.js";
import { distributionHints, spreadOf } from "./distribution.js";
import { faultHint } from "./faults.js";
import { termHints } from "./terms.js";

/** `before` outrank the findings of the directed checks, and `after` follow them. */
export interface Hints {
  before: Lead[];
  after: Lead[];
}

/** Outliers swell the dispersion, so it is taken from the other rows. */
function spreadOfTheRest(model: UnreadModel, fault: Lead): Lead[] {
  const { outliers, rows } = model.clues;
  if (fault.code !== "outlying-rows" || !outliers || isCategorical(model)) return [];
  const ratio = outliers.restDispersion;
  const differs = ratio >= Math.max(NOTABLE_RATIO.spread, 1 + UNTESTED_Z * Math.sqrt(2 / rows));
  return differs ? [spreadOf(model, ratio, `Pearson dispersion ${figure(ratio, 3)} in the other rows`)] : [];
}

/** Likely causes of a misfit that is already established. `matters` is false if it is known to be tiny. */
export function findHints(model: UnreadModel, asked: Asked, matters: boolean): Hints {
  const fault = faultHint(model);
  if (fault && model.checks?.findings.length)
    return {
      before: [{ ...fault, message: `${fault.message} This alone could cause the findings.` }],
      after: [],
    };
  if (fault) return { before: [fault], after: spreadOfTheRest(model, fault) };

  // Predictions that are off also distort the spread and the zeros, so those would mislead.
  const calibration = matters ? calibrationHints(model) : [];
  if (calibration.length > 0) return { before: calibration, after: [] };

  const features = isCategorical(model) ? [] : distributionHints(model);
  // No check tries a family that rules zeros out, and any that it finds only imitates one.
  if (model.zeros?.observed === 0 && features[0]?.code === "fewer-zeros")
    return { before: [features[0]], after: [] };
  if (model.checks?.findings.length) {
    // A finding accounts for the features. If the test fails too, what is left is a family that the checks do not try.
    const isLeft = combine(model, asked).test === "rejects" && findingsOn(model, "distribution").length === 0;
    const untried = features.filter(({ tryFamily }) => tryFamily !== undefined);
    return { before: [], after: isLeft ? untried : [] };
  }
  const explained = features.some(({ code }) => code.endsWith("spread"));
  return {
    before: [],
    after: [...features, ...(matters && !explained && !asked.checksToCome ? termHints(model) : [])],
  };
}

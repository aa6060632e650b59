// A mixture that is fitted afresh is challenged from several starts, which for a costly model takes far more than all
// the other checks. To test it, or to weigh it against others, the maximum that is nearest to the model will do.
import type { CoefficientValues, Model } from "../../contract/analysis/types.js";
import { barredParts, familyNamed, isHurdle } from "../../contract/families.js";
import { INTERCEPT } from "../design/design.js";
import { isCostly } from "./signs.js";
import type { Subject } from "./subject.js";

/** The log odds at which an added zero or one part begins. */
const SMALL_SHARE = -3;

/** A family that contains the subject's, started from the subject's estimates; `undefined` where that saves little. */
export function startedNearby(subject: Subject, model: Model): Model | undefined {
  const barred = barredParts(familyNamed(model.family));
  if (barred.length === 0 || isHurdle(model.family) || !isCostly(subject)) return undefined;
  const start: CoefficientValues = {};
  for (const part of barred.filter((part) => !subject.plan.parts.has(part)))
    start[part] = { [INTERCEPT]: SMALL_SHARE };
  for (const { part, term, estimate } of subject.fit.coefficients) {
    if (estimate !== null) start[part] = { ...start[part], [term]: estimate };
  }
  return { ...model, start };
}

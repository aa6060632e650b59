// The one rule for "the dispersion is off".
import { LEVEL } from "../../../base/numbers.js";
import { isFar, NOTABLE_RATIO } from "../../../base/thresholds/diagnoses.js";
import { UNTESTED_Z } from "../../../base/thresholds/verdict.js";
import type { UnreadModel } from "../../results/model.js";

/** The tests of spread and zeros are two-sided, and so need twice the replicates to reach the level. */
export const hasTwoSidedTest = ({ test }: UnreadModel): boolean => 2 * (test?.resolution ?? 1) <= LEVEL;

/** A variance as a multiple of the model's, and its p-value if it was tested. */
export interface Spread {
  ratio: number;
  pValue?: number;
}

/** The test's ratio is ruled by the largest means, and too noisy to judge without its replicates. Pearson's is not. */
export function spreadOf(model: UnreadModel): Spread {
  const { ratio, pearson, pValue } = model.dispersion;
  const isTested = hasTwoSidedTest(model) && pValue !== null && ratio !== null;
  return isTested ? { ratio, pValue } : { ratio: pearson ?? ratio ?? 1 };
}

/** 1 if the outcomes vary more than the model allows, beyond chance and by `notable` or more; -1 if less; else 0. */
export function spreadError(
  { ratio, pValue }: Spread,
  rows: number,
  notable: number = NOTABLE_RATIO.spread,
): number {
  const isSure =
    pValue === undefined ? Math.abs(Math.log(ratio)) >= UNTESTED_Z * Math.sqrt(2 / rows) : pValue <= LEVEL;
  return isSure && isFar(ratio, notable) ? Math.sign(ratio - 1) : 0;
}

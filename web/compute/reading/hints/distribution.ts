import { figure, LEVEL } from "../../../base/numbers.js";
import {
  FEW_ROWS_SHARE,
  isFar,
  NOTABLE_RATIO,
  SIDE_EFFECT_SHARE,
} from "../../../base/thresholds/diagnoses.js";
import { UNTESTED_Z } from "../../../base/thresholds/verdict.js";
import { grouped } from "../../../base/wording.js";
import { type FamilyChange, familyNamed, labelInSentence, neighbourFor } from "../../../contract/families.js";
import type { UnreadModel } from "../../results/model.js";
import { hasTried } from "../findings.js";
import { isRefittable } from "../kinds.js";
import { CAUSES, type Lead } from "../lead.js";

/** `deviance` is about how much of it the feature explains. `excess` counts the rows too many or too few. */
type Feature = Lead & { deviance: number; excess?: number };

/** Adds the family that makes one of these changes, unless the directed checks have already tried it. */
function withFamily(model: UnreadModel, hint: Feature, changes: FamilyChange[], otherwise = ""): Feature {
  const next = familyNamed(model.family).neighbours.find(({ change }) => changes.includes(change));
  const tried = next?.nesting !== "none" && isRefittable(model) && hasTried(model, "family");
  if (!next || tried) return { ...hint, message: `${hint.message} ${otherwise}`.trim() };
  const message = `${hint.message} Try the ${labelInSentence(next.family)} family.`;
  return { ...hint, message, ...(isRefittable(model) && { tryFamily: next.family }) };
}

/** Whether a count of rows differs from its expectation, by the bound on its variance that needs no test. */
function countDiffers(observed: number, expected: number, rows: number): boolean {
  const sd = Math.sqrt(Math.max(1, expected * (1 - expected / rows)));
  return Math.abs(observed - expected) >= UNTESTED_Z * sd;
}

function countDeviance(observed: number, expected: number, rows: number): number {
  const term = (count: number, mean: number) =>
    count > 0 ? count * Math.log(count / Math.max(mean, 1e-9)) : 0;
  return 2 * (term(observed, expected) + term(rows - observed, rows - expected));
}

/** What else gives this spread, short of what the model has or the checks have tried. */
function otherCause(model: UnreadModel, more: boolean): string {
  const { outcome, parts } = familyNamed(model.family);
  const couldVary = parts.includes("dispersion") && !model.clues.formula.columns.dispersion?.length;
  if (couldVary && isRefittable(model) && !hasTried(model, "dispersion")) return "Try a dispersion formula.";
  if (parts.includes("dispersion")) return more ? "The tail may be heavier than the family's." : "";
  if (outcome === "count")
    return more ? "" : "If each row has a known number of trials, try a binomial model.";
  return more
    ? "The trials of a row may not be independent."
    : "The trials of a row may differ in their chances.";
}

/** `measure` is in brackets after the claim. */
export function spreadOf(model: UnreadModel, ratio: number, measure: string): Feature {
  const code = ratio > 1 ? "more-spread" : "less-spread";
  const hint: Feature = {
    code,
    cause: CAUSES[code],
    message: `${CAUSES[code]} (${measure}).`,
    deviance: model.clues.rows * (ratio - 1 - Math.log(ratio)),
  };
  if (ratio > 1 && !hasTried(model, "link")) hint.message += " A missing term or a wrong link does this too.";
  return withFamily(model, hint, [code, "either-spread"], otherCause(model, ratio > 1));
}

function spreadHint(model: UnreadModel, tested: boolean): Feature | null {
  const { ratio, pearson, pValue } = model.dispersion;
  if (ratio === null) return null;
  // The largest means dominate the ratio and make it noisy, so with no test the curve's tilt must agree.
  const differs =
    tested && pValue !== null
      ? pValue <= LEVEL && isFar(ratio, NOTABLE_RATIO.spread)
      : isFar(ratio, NOTABLE_RATIO.untestedSpread) && (ratio - 1) * (model.clues.shape?.tilt ?? 0) < 0;
  if (!differs) return null;
  const agrees = pearson !== null && (pearson - 1) * (ratio - 1) > 0 && isFar(pearson, NOTABLE_RATIO.mean);
  if (agrees) return spreadOf(model, pearson, `Pearson dispersion ${figure(pearson, 3)}`);
  return {
    ...spreadOf(model, ratio, `${figure(ratio)} times its variance, mainly where its means are largest`),
    deviance: 0,
  };
}

function zerosHint(model: UnreadModel, tested: boolean): Feature | null {
  if (!model.zeros) return null;
  const { observed, expected, pValue } = model.zeros;
  const { rows } = model.clues;
  const differs = tested && pValue !== null ? pValue <= LEVEL : countDiffers(observed, expected, rows);
  const odds = (observed * (rows - expected)) / (expected * (rows - observed));
  if (!differs || !isFar(odds, NOTABLE_RATIO.count)) return null;
  const deviance = countDeviance(observed, expected, rows);
  if (observed === 0) {
    const message = `There are no zeros, where the model expects ${figure(expected)}. Perhaps a zero cannot be recorded.`;
    return withFamily(model, { code: "fewer-zeros", cause: "There are no zeros", message, deviance }, [
      "no-zeros",
    ]);
  }
  const code = observed > expected ? "more-zeros" : "fewer-zeros";
  const message = `${CAUSES[code]} (${grouped(observed)} against ${figure(expected)}).`;
  return withFamily(
    model,
    { code, cause: CAUSES[code], message, deviance, excess: Math.abs(observed - expected) },
    [code],
  );
}

function onesHint(model: UnreadModel): Feature | null {
  const ones = model.chiSquare.cells.find(({ from, to }) => from === 1 && to === 1);
  if (!ones || !neighbourFor(model.family, "more-ones")) return null;
  const { observed, expected } = ones;
  const { rows } = model.clues;
  if (observed < NOTABLE_RATIO.count * expected || !countDiffers(observed, expected, rows)) return null;
  const cause = CAUSES["more-ones"];
  const message = `${cause} (${grouped(observed)} against ${figure(expected)}).`;
  const deviance = countDeviance(observed, expected, rows);
  return withFamily(model, { code: "more-ones", cause, message, deviance, excess: observed - expected }, [
    "more-ones",
  ]);
}

/** The spread, zeros and ones of a count or a grouped binomial, by how much each explains. */
export function distributionHints(model: UnreadModel): Lead[] {
  // The tests of spread and zeros are two-sided, and so need twice the replicates to reach the level.
  const tested = 2 * (model.test?.resolution ?? 1) <= LEVEL;
  let spread = spreadHint(model, tested);
  let zeros = zerosHint(model, tested);
  const noZeros = model.zeros?.observed === 0;
  // When the two disagree, the excess is the cause: a fit that bends to it leaves the other short.
  // Counts that cannot be zero vary less for that reason alone.
  if (spread?.code === "less-spread" && zeros && (zeros.code === "more-zeros" || noZeros)) {
    if (zeros.deviance >= (noZeros ? 0.5 : SIDE_EFFECT_SHARE) * spread.deviance) spread = null;
    else zeros = null;
  }
  const widens = neighbourFor(model.family, "more-spread") !== undefined;
  if (spread?.code === "more-spread" && zeros?.code === "fewer-zeros" && !noZeros && widens) zeros = null;
  const ranked = [spread, zeros, onesHint(model)]
    .filter((hint) => hint !== null)
    .sort((a, b) => b.deviance - a.deviance);
  const isBroad = ({ excess = Infinity }: Feature) => excess >= FEW_ROWS_SHARE * model.clues.rows;
  return ranked.filter((hint) => isBroad(hint) || hint.deviance >= SIDE_EFFECT_SHARE * ranked[0].deviance);
}

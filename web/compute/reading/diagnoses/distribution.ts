// The spread, zeros and ones of a count or a grouped binomial, where no finding speaks for them.
import { figure, LEVEL } from "../../../base/numbers.js";
import { setting } from "../../../base/settings.js";
import {
  FEW_ROWS_SHARE,
  isFar,
  NO_ZEROS_SHARE,
  NOTABLE_RATIO,
  SIDE_EFFECT_SHARE,
  ZEROS_OVER_SPREAD,
} from "../../../base/thresholds/diagnoses.js";
import { UNTESTED_Z } from "../../../base/thresholds/verdict.js";
import { grouped } from "../../../base/wording.js";
import { familyNamed, labelInSentence, type Neighbour, neighbourFor } from "../../../contract/families.js";
import type { UnreadModel } from "../../results/model.js";
import { isCategorical, isRefittable } from "../kinds.js";
import { CAUSES, type Diagnoser, type Sign } from "./diagnosis.js";
import { hasTwoSidedTest, spreadError, spreadOf } from "./spread.js";

interface Feature {
  code: keyof typeof CAUSES;
  /** The figures that show it. */
  evidence: string;
  /** About how much of the deviance it explains. */
  deviance: number;
  /** The rows too many or too few. */
  excess?: number;
}

export function spreadFeature(rows: number, ratio: number, where = ""): Feature {
  return {
    code: ratio > 1 ? "more-spread" : "less-spread",
    evidence: `The variance is ${figure(ratio)} times the model's${where}`,
    deviance: rows * (ratio - 1 - Math.log(ratio)),
  };
}

function spreadIn(model: UnreadModel): Feature | undefined {
  const { rows } = model.clues;
  const spread = spreadOf(model);
  const error = spreadError(spread, rows);
  if (error === 0) return undefined;
  const pearson = model.dispersion.pearson ?? 1;
  if (Math.sign(pearson - 1) === error && isFar(pearson, NOTABLE_RATIO.mean))
    return spreadFeature(rows, pearson);
  return { ...spreadFeature(rows, spread.ratio, ", mainly where its means are largest"), deviance: 0 };
}

/** Without a p-value, a count of rows is judged by the bound on its variance. */
function countFeature(
  outcome: "zeros" | "ones",
  { observed, expected, pValue = null }: { observed: number; expected: number; pValue?: number | null },
  rows: number,
): Feature | undefined {
  const excess = Math.abs(observed - expected);
  const sd = Math.sqrt(Math.max(1, expected * (1 - expected / rows)));
  const odds = (observed * (rows - expected)) / (expected * (rows - observed));
  const isSure = pValue === null ? excess >= UNTESTED_Z * sd : pValue <= LEVEL;
  if (!isSure || !isFar(odds, NOTABLE_RATIO.count)) return undefined;
  const term = (count: number, mean: number) =>
    count > 0 ? count * Math.log(count / Math.max(mean, 1e-9)) : 0;
  return {
    code: observed > expected ? `more-${outcome}` : "fewer-zeros",
    evidence: `${outcome === "zeros" ? "Zeros" : "Ones"}: ${grouped(observed)}, where the model expects ${figure(expected)}`,
    deviance: 2 * (term(observed, expected) + term(rows - observed, rows - expected)),
    excess,
  };
}

/** A fit that bends to an excess leaves the other short, and counts that cannot be zero vary less for that alone. */
function areZerosTheCause(model: UnreadModel, spread: Feature, zeros: Feature): boolean {
  const share = zeros.deviance / spread.deviance;
  if (zeros.code === "more-zeros") return share >= SIDE_EFFECT_SHARE && !(model.clues.zerosOverSpread <= 0);
  const hasNone = model.zeros?.observed === 0;
  if (spread.code === "more-spread") return hasNone || !neighbourFor(model.family, "more-spread");
  return share >= (hasNone ? NO_ZEROS_SHARE : 1);
}

/** Of spread and zeros, one is mostly the other's effect. Where both are in excess, only a fit of each tells if both are at fault. */
function causesAmong(model: UnreadModel, spread: Feature, zeros: Feature): Feature[] {
  const [first, second] = areZerosTheCause(model, spread, zeros) ? [zeros, spread] : [spread, zeros];
  const mayBeBoth = spread.code === "more-spread" && zeros.code === "more-zeros";
  return mayBeBoth ? [first, { ...second, deviance: Math.min(first.deviance, second.deviance) }] : [first];
}

/** By how much each explains. */
function featuresOf(model: UnreadModel): Feature[] {
  if (isCategorical(model)) return [];
  const { rows } = model.clues;
  const spread = spreadIn(model);
  // The count of zeros can be within chance, while the rows in which they fall are not.
  const pValue =
    model.clues.zerosOverSpread >= ZEROS_OVER_SPREAD
      ? 0
      : hasTwoSidedTest(model)
        ? model.zeros?.pValue
        : null;
  const zeros = model.zeros ? countFeature("zeros", { ...model.zeros, pValue }, rows) : undefined;
  const both = spread && zeros ? causesAmong(model, spread, zeros) : [spread ?? zeros];
  const cell = model.chiSquare.cells.find(({ from, to }) => from === 1 && to === 1);
  const mayHaveOnes = cell && cell.observed > cell.expected && neighbourFor(model.family, "more-ones");
  const ranked = [...both, mayHaveOnes ? countFeature("ones", cell, rows) : undefined]
    .filter((feature) => feature !== undefined)
    .sort((a, b) => b.deviance - a.deviance);
  return ranked.filter(
    ({ excess = Infinity, deviance }) =>
      excess >= FEW_ROWS_SHARE * rows || deviance >= SIDE_EFFECT_SHARE * ranked[0].deviance,
  );
}

/** What else gives this spread, where no family can. */
function otherCause({ family }: UnreadModel, code: Feature["code"]): string {
  const { outcome, parts } = familyNamed(family);
  if (code === "more-spread")
    return parts.includes("dispersion")
      ? " The tail may be heavier than the family's."
      : " A variable may be missing.";
  if (code !== "less-spread" || parts.includes("dispersion")) return "";
  return outcome === "count"
    ? " If each row has a known number of trials, use a binomial model."
    : " The trials of a row may differ in their chances.";
}

/**
 * The checks fit every family that could mend a feature. Without them, one is named only if it contains the model,
 * and so cannot fit worse, or if the model came from elsewhere and nothing can be fitted.
 */
export function signOf(model: UnreadModel, { code, evidence }: Feature): Sign {
  const told = (advice: string): Sign => ({ code, cause: CAUSES[code], message: `${evidence}.${advice}` });
  const mends = ({ change }: Neighbour) =>
    change === code || (change === "either-spread" && code.endsWith("spread"));
  const next = familyNamed(model.family).neighbours.find(mends);
  const use = next && `the ${labelInSentence(next.family)} family`;
  if (!isRefittable(model)) return told(use ? ` Try ${use}.` : otherCause(model, code));
  if (model.checks) {
    const isTried = next && model.checks.kindsTested.includes("family");
    return told(`${isTried ? " No other family tried is clearly better." : ""}${otherCause(model, code)}`);
  }
  if (!next || next.nesting === "none")
    return told(` Turn on ${setting("checks")} to fit what could mend it.`);
  return { ...told(` Try ${use}.`), tryFamily: next.family };
}

/** Any family that allows zeros only imitates one that rules them out, which is sure to fit better. */
export const noZeros: Diagnoser = (model) => {
  if (model.zeros?.observed !== 0) return [];
  const [first] = featuresOf(model);
  if (first?.code !== "fewer-zeros") return [];
  const family = neighbourFor(model.family, "no-zeros");
  const advice = family ? ` If a zero cannot be recorded, use the ${labelInSentence(family)} family.` : "";
  return [
    {
      code: "fewer-zeros",
      cause: "There are no zeros",
      message: `The model expects ${figure(model.zeros.expected)} zeros.${advice}`,
      ...(isRefittable(model) && family && { tryFamily: family }),
    },
  ];
};

export const spreadAndCounts: Diagnoser = (model) => {
  const signs = featuresOf(model).map((feature) => signOf(model, feature));
  const [first, ...others] = signs;
  if (!first?.tryFamily) return signs;
  const message = `${first.message} A wrong term or link can do this too: turn on ${setting("checks")} to tell.`;
  return [{ ...first, message }, ...others];
};

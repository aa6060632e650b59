import { figure } from "../../base/numbers.js";
import { grouped } from "../../base/wording.js";
import { type FamilyName, familyNamed, labelInSentence } from "../../contract/families.js";
import type { Hint, HintCode, Reading } from "../../contract/result/reading.js";
import type { UnreadModel } from "../results/model.js";
import { RULES } from "./rules.js";
import { isBinary, isSharp, type Shape } from "./shape.js";

type NextFamily = Partial<Record<FamilyName, FamilyName>>;

const WITH_MORE_SPREAD: NextFamily = {
  poisson: "negbin",
  zip: "zinb",
  zoip: "negbin",
  "hurdle-poisson": "hurdle-negbin",
  "truncated-poisson": "truncated-negbin",
};
const WITH_MORE_ZEROS: NextFamily = {
  poisson: "zip",
  negbin: "zinb",
  zip: "hurdle-poisson",
  zinb: "hurdle-negbin",
};
const WITH_FEWER_ZEROS: NextFamily = {
  poisson: "hurdle-poisson",
  negbin: "hurdle-negbin",
  zip: "hurdle-poisson",
  zinb: "hurdle-negbin",
};
const WITH_NO_ZEROS: NextFamily = {
  poisson: "truncated-poisson",
  negbin: "truncated-negbin",
  zip: "truncated-poisson",
  zinb: "truncated-negbin",
};
const WITH_MORE_ONES: NextFamily = { zip: "zoip", zinb: "zoip", "hurdle-poisson": "zoip" };

const isFitted = ({ fit }: UnreadModel) => fit.status !== "given" && fit.status !== "supplied";

const isFar = (ratio: number, bound: number) => ratio >= bound || ratio <= 1 / bound;

/** A model that was not fitted here cannot be refitted in another family, so its hint only names one. */
function hint(model: UnreadModel, code: HintCode, message: string, next?: FamilyName): Hint {
  if (!next) return { code, message };
  const advice = { code, message: `${message} Try the ${labelInSentence(next)} family.` };
  return isFitted(model) ? { ...advice, tryFamily: next } : advice;
}

/** Whether a count of rows differs from its expectation, by the bound on its variance that needs no test. */
function countDiffers(observed: number, expected: number, rows: number): boolean {
  const sd = Math.sqrt(Math.max(1, expected * (1 - expected / rows)));
  return Math.abs(observed - expected) >= RULES.untestedZ * sd;
}

function levelHint(model: UnreadModel, shape: Shape | null): Hint | null {
  const { observed, expected } = model.mean;
  if (!shape || Math.abs(shape.side) < RULES.oneSided) return null;
  const high = expected > observed;
  const counts = familyNamed(model.family).outcome === "count";
  const differs = counts
    ? isFar(expected / observed, RULES.ratio.mean)
    : Math.abs(expected - observed) >= Math.abs(shape.meanGap) / 2;
  if (!differs || high !== shape.side > 0) return null;
  const advice = isFitted(model)
    ? "Check the intercept and any offset."
    : "Check the intercept, the exposure and the units.";
  return {
    code: high ? "predicts-too-high" : "predicts-too-low",
    message: `Predictions seem too ${high ? "high" : "low"}: they average ${figure(expected, 3)}, and the outcomes ${figure(observed, 3)}. ${advice}`,
  };
}

function spreadHint(model: UnreadModel, shape: Shape | null, tested: boolean): Hint | null {
  const { ratio, pValue } = model.dispersion;
  if (ratio === null) return null;
  // The largest means dominate the ratio and make it noisy, so with no test the curve's tilt must agree.
  const differs =
    tested && pValue !== null
      ? pValue <= RULES.level && isFar(ratio, RULES.ratio.spread)
      : isFar(ratio, RULES.ratio.untestedSpread) && (ratio - 1) * (shape?.tilt ?? 0) < 0;
  if (!differs) return null;
  const fact = `The outcomes vary ${ratio > 1 ? "more" : "less"} than the model allows (${figure(ratio, 3)} times its variance).`;
  const { outcome, parts } = familyNamed(model.family);
  const hasTheta = parts.includes("dispersion");
  if (ratio < 1) {
    const cause =
      outcome !== "count"
        ? "The trials of a row may differ in their chances, or the model may be overfitted."
        : hasTheta
          ? "The spread may not grow with the mean as the model assumes: try a dispersion formula."
          : "Counts with a ceiling often do this: if each row has a known number of trials, try a binomial model.";
    return hint(model, "less-spread", `${fact} ${cause}`);
  }
  const cause =
    outcome !== "count"
      ? "The trials of a row may not be independent, or a term may be missing."
      : hasTheta
        ? "A few extreme rows may be the cause: look at the largest residuals, or try a dispersion formula."
        : "Overdispersion does this, and so does a missing term or a wrong link.";
  return hint(model, "more-spread", `${fact} ${cause}`, WITH_MORE_SPREAD[model.family]);
}

function zerosHint(model: UnreadModel, tested: boolean): Hint | null {
  if (!model.zeros) return null;
  const { observed, expected, pValue } = model.zeros;
  const rows = model.fit.n;
  const differs = tested && pValue !== null ? pValue <= RULES.level : countDiffers(observed, expected, rows);
  const odds = (observed * (rows - expected)) / (expected * (rows - observed));
  if (!differs || !isFar(odds, RULES.ratio.count)) return null;
  const counts = `${grouped(observed)} against ${figure(expected)}`;
  if (observed > expected) {
    const message = `There are more zeros than the model expects (${counts}).`;
    return hint(model, "more-zeros", message, WITH_MORE_ZEROS[model.family]);
  }
  if (observed === 0) {
    const message = `There are no zeros, where the model expects ${figure(expected)}. Perhaps a zero cannot be recorded.`;
    return hint(model, "fewer-zeros", message, WITH_NO_ZEROS[model.family]);
  }
  const message = `There are fewer zeros than the model expects (${counts}).`;
  return hint(model, "fewer-zeros", message, WITH_FEWER_ZEROS[model.family]);
}

function onesHint(model: UnreadModel): Hint | null {
  const ones = model.chiSquare.cells.find(({ from, to }) => from === 1 && to === 1);
  const next = WITH_MORE_ONES[model.family];
  if (!next || !ones || ones.observed < RULES.ratio.count * ones.expected) return null;
  if (!countDiffers(ones.observed, ones.expected, model.fit.n)) return null;
  const message = `There are more ones than the model expects (${grouped(ones.observed)} against ${figure(ones.expected)}).`;
  return hint(model, "more-ones", message, next);
}

/** A binary or ordinal outcome has no spread of its own: a tilt means probabilities too bold or too timid. */
function confidenceHint(model: UnreadModel, shape: Shape | null): Hint | null {
  if (isFitted(model) || !shape || Math.abs(shape.tilt) < RULES.tilted) return null;
  return shape.tilt < 0
    ? {
        code: "overconfident",
        message:
          "The curve is flatter than the diagonal: the probabilities seem too close to 0 and 1, as an overfitted model's are on new rows.",
      }
    : {
        code: "underconfident",
        message:
          "The curve is steeper than the diagonal: the probabilities seem too cautious, as they are after too much shrinkage.",
      };
}

function proportionalityHint(model: UnreadModel): Hint | null {
  if (model.family !== "ordinal" || !isFitted(model) || model.chiSquare.cells.length < 3) return null;
  return {
    code: "non-proportional",
    message:
      "A term may act differently on different thresholds. Try it among the nominal terms, which need no proportional odds.",
  };
}

function structureHint(model: UnreadModel): Hint {
  const others = familyNamed(model.family).links.filter((link) => link !== model.link);
  const offset = model.formula?.includes("offset(");
  const also = offset
    ? " The offset may not hold either: try its variable as a term."
    : isFitted(model) && others.length > 0
      ? ` Another link (${others.join(" or ")}) may also help.`
      : "";
  return {
    code: "mean-structure",
    message: `The model may lack a covariate, a square or an interaction: plot the residuals against each column.${also}`,
  };
}

function categoryHints(model: UnreadModel, shape: Shape | null): (Hint | null)[] {
  return [proportionalityHint(model), confidenceHint(model, shape) ?? structureHint(model)];
}

function countHints(
  model: UnreadModel,
  shape: Shape | null,
  matters: boolean,
  tested: boolean,
): (Hint | null)[] {
  let spread = spreadHint(model, shape, tested);
  let zeros = zerosHint(model, tested);
  // When the two disagree, the excess is the cause: a fit that bends to it leaves the other short.
  if (zeros?.code === "more-zeros" && spread?.code === "less-spread") spread = null;
  if (zeros && model.zeros?.observed === 0) return [zeros];
  if (zeros?.code === "fewer-zeros" && spread?.code === "more-spread" && WITH_MORE_SPREAD[model.family])
    zeros = null;
  return [spread, zeros, onesHint(model), matters && !spread ? structureHint(model) : null];
}

/** Likely causes of a misfit that is already established, in the order to try them. */
export function findHints(
  model: UnreadModel,
  shape: Shape | null,
  size: Reading["size"],
  tested: boolean,
): Hint[] {
  const matters = size !== "negligible" || !(shape && isSharp(shape));
  // Predictions that are off also distort the spread and the zeros, so those would mislead.
  const level = matters ? levelHint(model, shape) : null;
  if (level) return [level];

  // The tests of spread and zeros are two-sided, and so need twice the replicates to reach the level.
  const twoSided = tested && 2 * (model.test?.resolution ?? 1) <= RULES.level;
  if (!isBinary(model) && model.family !== "ordinal")
    return countHints(model, shape, matters, twoSided).filter((hint) => hint !== null);
  return matters ? categoryHints(model, shape).filter((hint) => hint !== null) : [];
}

import type { Comparison } from "../../contract/result/types.js";
import type { CoreDistance } from "../engine/core-types.js";
import type { Problem } from "../engine/problem.js";
import { bestByBic } from "./best.js";
import { describeDistance, type UnreadModel } from "./model.js";
import { orNull } from "./series.js";

export interface Compared {
  index: number;
  problem: Problem;
  figures: UnreadModel;
  /** The L2 distance over the stretch that all models share, and its bootstrap error. */
  shared: CoreDistance;
  sharedSe: number;
}

function sameValues(a: Float64Array | undefined, b: Float64Array | undefined): boolean {
  return a === b || (!!a && !!b && a.every((value, i) => value === b[i]));
}

/** Likelihoods can be ranked only if they are whole, and of the same observations. */
function rankable(models: Compared[]): Compared[] {
  const whole = models.filter(
    ({ figures }) => figures.fit.aic !== null && !figures.notes.some(({ code }) => code === "floored-rows"),
  );
  return whole.filter(({ problem, figures }) => {
    const first = whole[0];
    // One outcome can be coded in several ways: as counts, as categories, or with the other event.
    const sameOutcome = figures.outcome === first.figures.outcome || sameValues(problem.y, first.problem.y);
    return sameOutcome && sameValues(problem.frequency, first.problem.frequency);
  });
}

export function compare(models: Compared[]): Comparison {
  const ranked = rankable(models);
  const { from, to, length } = describeDistance(models[0].shared);
  return {
    stretch: { from, to, length },
    best: bestByBic(ranked),
    rows: models.map((model) => {
      const { label, departure, test, chiSquare, fit } = model.figures;
      const isRanked = ranked.includes(model);
      return {
        model: model.index,
        label,
        l2: orNull(model.shared.value),
        l2Se: orNull(model.sharedSe),
        departure,
        pValue: test?.pValue ?? null,
        verdictPValue: test?.pValue ?? null,
        chiSquare: chiSquare.value,
        aic: isRanked ? fit.aic : null,
        bic: isRanked ? fit.bic : null,
      };
    }),
  };
}

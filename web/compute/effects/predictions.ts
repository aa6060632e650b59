// The expected outcome of each new row, with its interval.

import { Z_95 } from "../../base/numbers.js";
import { WIDEST_PREDICTOR_ERROR } from "../../base/thresholds/effects.js";
import type { Predicted } from "../../contract/result/effects.js";
import { nameRows } from "../design/frame.js";
import type { CorePredictions, Uncertainty } from "../engine/effects-types.js";
import { appliedTo, coefficientRanges } from "../engine/estimates.js";
import type { Problem } from "../engine/problem.js";
import type { Fitted } from "./averages.js";
import { irregularParts, whyNoErrors } from "./irregular.js";
import type { NewRows } from "./new-rows.js";

export interface Predictor {
  predictions(problem: Problem, uncertainty: Uncertainty): Promise<CorePredictions>;
}

function uncertaintyOf({ prepared: { problem }, estimates: { fit, covariance } }: Fitted): Uncertainty {
  const irregular = irregularParts(problem, fit);
  const regular = coefficientRanges(problem).filter(({ part }) => !irregular.includes(part));
  const withinIrregular = (column: Float64Array) =>
    regular.reduce((rest, { first, end }) => rest.fill(0, first, end), column.slice());
  return {
    root: covariance?.sandwich ?? covariance?.root ?? [],
    aliases: covariance?.aliases ?? [],
    irregular: covariance && irregular.length > 0 ? covariance.root.map(withinIrregular) : [],
    widestError: WIDEST_PREDICTOR_ERROR,
    z: Z_95,
    // A new time or place resembles its neighbours, and so is never wholly unseen.
    groupsSeen: Float64Array.from(problem.random ?? [], ({ groups, positions }) =>
      positions ? Infinity : groups,
    ),
  };
}

const NONE: CorePredictions = {
  mean: new Float64Array(),
  lower: new Float64Array(),
  upper: new Float64Array(),
  shares: [],
};

export async function predictionsOf(fitted: Fitted, rows: NewRows, core: Predictor): Promise<Predicted> {
  const { prepared, estimates } = fitted;
  const { frame, problem, caution } = rows;
  const found = problem
    ? await core.predictions(appliedTo(problem, prepared.problem, estimates.fit), uncertaintyOf(fitted))
    : NONE;
  const noErrors = whyNoErrors(estimates);
  const hasInterval = (i: number) =>
    !noErrors && found.lower[i] < found.upper[i] && found.upper[i] < Infinity;
  const spread = (values: Float64Array, isKnown = (i: number) => !Number.isNaN(values[i])) => {
    const all = new Array<number | null>(frame.table.rowCount).fill(null);
    for (let i = 0; i < values.length; i++) if (isKnown(i)) all[frame.rows[i]] = values[i];
    return all;
  };
  const open = frame.rows.filter((_, i) => Number.isNaN(found.mean[i]));
  const bare = frame.rows.filter((_, i) => !Number.isNaN(found.mean[i]) && !hasInterval(i));
  const withheld = [
    ...rows.withheld,
    open.length > 0 &&
      `There is no prediction for ${nameRows(frame.table, open)}: the rows fitted cannot tell the effect of that mix of values, as with a pair of levels that none of them has.`,
    noErrors ??
      (bare.length > 0 &&
        `There is no interval for ${nameRows(frame.table, bare)}: a coefficient that it rests on has no regular estimate, as under separation.`),
  ];
  const shares = found.shares.map((values, k) => ({
    category: prepared.outcomeLevels?.[k] as string,
    values: spread(values),
  }));
  return {
    mean: spread(found.mean),
    lower: spread(found.lower, hasInterval),
    upper: spread(found.upper, hasInterval),
    line: Array.from(frame.table.lines),
    ...(shares.length > 0 && { shares }),
    withheld: withheld.filter((sentence) => typeof sentence === "string"),
    ...(caution && { caution }),
  };
}

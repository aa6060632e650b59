import type { Reading } from "../../contract/result/reading.js";
import type { Best, Comparison } from "../../contract/result/types.js";
import { bestByBic, bestByLogScore } from "./best.js";
import type { Compared } from "./compared.js";
import { describeDistance } from "./model.js";
import { orNull } from "./series.js";

function sameValues(a: Float64Array | undefined, b: Float64Array | undefined): boolean {
  return a === b || (!!a && !!b && a.every((value, i) => value === b[i]));
}

/** Those that describe the same observations as the first. */
function alike(models: Compared[]): Compared[] {
  const [first] = models;
  return models.filter(({ problem, figures }) => {
    // One outcome can be coded in several ways: as counts, as categories, or with the other event.
    const sameOutcome = figures.outcome === first.figures.outcome || sameValues(problem.y, first.problem.y);
    return sameOutcome && sameValues(problem.frequency, first.problem.frequency);
  });
}

/** Likelihoods can be ranked only if they are whole, and of the same observations. */
function rankable(models: Compared[]): Compared[] {
  return alike(
    models.filter(
      ({ figures }) => figures.fit.aic !== null && !figures.notes.some(({ code }) => code === "floored-rows"),
    ),
  );
}

function findBest(models: Compared[], readings: Reading[]): Best | null {
  const sound = ({ figures }: Compared) =>
    figures.fit.status !== "not-converged" && figures.clues.weights === null;
  const best =
    bestByLogScore(alike(models.filter((model) => model.figures.heldOut && sound(model)))) ??
    bestByBic(rankable(models).filter(sound));
  if (!best) return null;
  const leaders = [best.model, ...best.closeRivals];
  const stillMisfit = leaders.every((leader) => {
    const { verdict, size } = readings[models.findIndex(({ index }) => index === leader)];
    return verdict === "misfit" && size !== "negligible";
  });
  if (!stillMisfit) return best;
  return { ...best, reason: `${best.reason} ${leaders.length > 1 ? "Each" : "It"} still shows a misfit.` };
}

/** `readings` has one for each of `models`. */
export function compare(models: Compared[], readings: Reading[]): Comparison {
  const ranked = rankable(models);
  const { from, to, length } = describeDistance(models[0].shared);
  return {
    stretch: { from, to, length },
    best: findBest(models, readings),
    rows: models.map((model, place) => {
      const { label, departure, test, chiSquare, fit } = model.figures;
      const isRanked = ranked.includes(model);
      return {
        model: model.index,
        label,
        l2: orNull(model.shared.value),
        l2Se: orNull(model.sharedSe),
        departure,
        pValue: test?.pValue ?? null,
        verdictPValue: readings[place].pValue,
        chiSquare: chiSquare.value,
        aic: isRanked ? fit.aic : null,
        bic: isRanked ? fit.bic : null,
        logScore: model.figures.scores?.logScore ?? null,
      };
    }),
  };
}

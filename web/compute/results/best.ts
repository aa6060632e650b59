import { figure } from "../../base/numbers.js";
import { CLOSE_BIC, CLOSE_Z, WIDEST_DIFFERENCE } from "../../base/thresholds/comparison.js";
import { listed } from "../../base/wording.js";
import { isSameModel } from "../../contract/edits/edit-model.js";
import type { Best } from "../../contract/result/types.js";
import type { Compared } from "./compared.js";

function bestOf(first: Compared, close: Compared[], by: Best["by"], lead: string, tie: string): Best {
  const labels = listed([first, ...close].map(({ figures }) => figures.label));
  return {
    model: first.index,
    by,
    closeRivals: close.map(({ index }) => index),
    reason: close.length > 0 ? `${labels} are too close to call: ${tie}.` : `${first.figures.label} ${lead}.`,
  };
}

const bicOf = ({ figures }: Compared) => figures.fit.bic as number;

/** Whether the checks of one model, or its search, advise the other in its place. */
function advises({ figures: { checks, mending } }: Compared, other: Compared): boolean {
  const remedies = checks?.findings.filter(({ minor }) => !minor).map(({ remedy }) => remedy) ?? [];
  const advised = [...remedies, mending?.steps.length ? mending.model : null];
  return advised.some((model) => model && isSameModel(model, other.prepared.plan.model));
}

/** Of fits whose likelihoods can be ranked. A model never wins over, or ties with, the one that it advises. */
export function bestByBic(models: Compared[]): Best | null {
  if (models.length < 2) return null;
  const ranked = [...models].sort((a, b) => bicOf(a) - bicOf(b));
  const standing = ranked.filter((model) => !models.some((other) => advises(model, other)));
  const [first, ...others] = standing.length > 0 ? standing : ranked;
  const close = others.filter((other) => bicOf(other) - bicOf(first) < CLOSE_BIC);
  const lead =
    first === ranked[0]
      ? `has the lowest BIC, by ${figure(bicOf(ranked[1]) - bicOf(first))}`
      : `is preferred, though ${ranked[0].figures.label} has a lower BIC: that model ignores dependence between rows`;
  return bestOf(first, close, "bic", lead, `their BICs differ by under ${CLOSE_BIC}`);
}

/** The mean over rows of `values` less `base`, each cut to ±`most`, and its standard error. */
function meanOf(
  { problem: { frequency }, figures }: Compared,
  values: Float64Array,
  base?: Float64Array,
  most = Infinity,
) {
  const { rows } = figures.clues;
  let [sum, squares] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const value = Math.max(-most, Math.min(most, values[i] - (base?.[i] ?? 0)));
    sum += (frequency?.[i] ?? 1) * value;
    squares += (frequency?.[i] ?? 1) * value * value;
  }
  const mean = sum / rows;
  return { mean, se: Math.sqrt(Math.max(0, squares / rows - mean * mean) / Math.max(1, rows - 1)) };
}

/** Of models of the same held-out observations. They are compared row by row, since they share the rows' luck. */
export function bestByLogScore(models: Compared[]): Best | null {
  const scored = models.flatMap((model) => {
    const logs = model.found.logProbabilities;
    return logs ? [{ model, logs, score: -meanOf(model, logs).mean }] : [];
  });
  // A model that rules out what happened has an infinite score, and comes last.
  const [first, ...others] = scored.sort((a, b) => (a.score === b.score ? 0 : a.score - b.score));
  if (others.length === 0 || !Number.isFinite(first.score)) return null;
  const close = others.filter(({ logs }) =>
    [Infinity, WIDEST_DIFFERENCE].every((most) => {
      const { mean, se } = meanOf(first.model, first.logs, logs, most);
      return mean <= CLOSE_Z * se;
    }),
  );
  const [{ score: next }] = others;
  const margin = Number.isFinite(next)
    ? `by ${figure(next - first.score)}`
    : "as the only one to allow every outcome";
  const lead = `has the lowest log score on the held-out rows, ${margin}`;
  const tie = `their log scores on the held-out rows differ by under ${CLOSE_Z} standard errors`;
  return bestOf(
    first.model,
    close.map(({ model }) => model),
    "log-score",
    lead,
    tie,
  );
}

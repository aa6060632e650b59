// The mean at a value (method of Stata's `margins`), with all that the delta method needs of it.
import { QerdfError } from "../../base/errors.js";
import { WIDEST_PREDICTOR_ERROR } from "../../base/thresholds/effects.js";
import type { PreparedModel } from "../design/types.js";
import type { AveragesRequest, CoreAverages, CoreSetting } from "../engine/effects-types.js";
import { coefficientRanges, coefficientValues, type Estimates } from "../engine/estimates.js";
import type { Figure } from "./figures.js";
import { ALIASED, irregularParts, whyNoErrors } from "./irregular.js";
import { keyOf, Pool, type Setting } from "./settings.js";
import { addScaled, loadingsOf, norm, overlap } from "./vectors.js";

/** A pool is sent off when it has grown by this, about 100 MB. Only a term such as `I(x * z)` grows it much. */
const MOST_ADDED_CELLS = 12e6;

/** The core on a worker. */
export interface Averager {
  averages(request: AveragesRequest): Promise<CoreAverages>;
}

/** A model's estimates, with the rows that it was fitted to. */
export interface Fitted {
  prepared: PreparedModel;
  estimates: Estimates;
}

/** The average, or for an ordinal outcome the share above each threshold. A text says why there is none. */
export type Averaged = Figure[] | string;

function requestOf(
  { prepared: { problem }, estimates: { fit } }: Fitted,
  pool: Pool,
  settings: CoreSetting[],
) {
  const { family, link, y, frequency, trials, random = [] } = problem;
  const values = coefficientValues(fit);
  const parts = coefficientRanges(problem).map(({ part, first, end, copies }) => ({
    coefficients: values.slice(first, end),
    copies,
    vanished: fit.vanishedParts.includes(part),
  }));
  const terms = random.map(({ columns }, t) => ({
    covariance: fit.random[t].covariance,
    width: columns.length,
  }));
  const parameters = { family, link, parts, random: terms };
  return { parameters, rows: y.length, frequency, trials, blocks: pool.blocks, settings };
}

/**
 * Under separation the delta method can give a small error that means nothing. An average is sound only if its
 * setting takes all rows off the limit, or leaves those at the limit as they were. Both show in the error of the
 * average predictor.
 */
function regularityTest(
  { prepared: { problem }, estimates }: Fitted,
  sums: Float64Array,
  unset: CoreSetting,
) {
  const { fit, covariance } = estimates;
  const irregular = irregularParts(problem, fit);
  if (!covariance || irregular.length === 0) return () => true;
  const ranges = coefficientRanges(problem);
  return (setting: CoreSetting, gradient: Float64Array, copy: number): boolean => {
    const [set, own] = [setting, unset].map(({ sources, factors }) => {
      const means = new Float64Array(gradient.length);
      let column = 0;
      for (const { part, first, end, copies } of ranges) {
        const counts =
          irregular.includes(part) && (part !== "dispersion" || gradient.slice(first, end).some(Boolean));
        for (let j = first + (copy % copies); j < end; j += copies, column++) {
          if (counts && sources[column] >= 0)
            means[j] = ((part === "threshold" ? -1 : 1) * factors[column] * sums[sources[column]]) / sums[0];
        }
      }
      return loadingsOf(covariance.root, means);
    });
    return Math.min(norm(set), norm(addScaled(own, -1, set))) <= WIDEST_PREDICTOR_ERROR;
  };
}

/** Each setting's average, by its key. */
export async function averagesAt(
  fitted: Fitted,
  settings: Setting[],
  core: Averager,
): Promise<Map<string, Averaged>> {
  const { prepared, estimates } = fitted;
  const covariance = whyNoErrors(estimates) ? undefined : estimates.covariance;
  const aliases = estimates.covariance?.aliases ?? [];
  const found = new Map<string, Averaged>();
  const waiting = [...new Map(settings.map((setting) => [keyOf(setting), setting]))];
  for (let next = 0; next < waiting.length; ) {
    const pool = new Pool(prepared);
    const added = new Map<string, CoreSetting>();
    for (; next < waiting.length && pool.addedCells < MOST_ADDED_CELLS; next++) {
      const [key, setting] = waiting[next];
      try {
        added.set(key, pool.add(setting));
      } catch (error) {
        if (!(error instanceof QerdfError)) throw error;
        found.set(key, "one of the model's terms would then have no value");
      }
    }
    const { averages, sums } = await core.averages(requestOf(fitted, pool, [...added.values()]));
    const isRegular = regularityTest(fitted, sums, pool.add([]));
    for (const [s, [key, setting]] of [...added].entries()) {
      const figures = averages[s].map(({ value, gradient }, copy): Figure => {
        if (!covariance || !isRegular(setting, gradient, copy)) return { value };
        const own = loadingsOf(covariance.root, gradient);
        return {
          value,
          loadings: { own, used: covariance.sandwich ? loadingsOf(covariance.sandwich, gradient) : own },
        };
      });
      const isOpen = averages[s].some(({ gradient }) =>
        aliases.some((alias) => overlap(gradient, alias) !== 0),
      );
      const isCrossed = figures.some(({ value }, k) => k > 0 && value > figures[k - 1].value + 1e-12);
      if (isOpen) found.set(key, ALIASED);
      else if (isCrossed) found.set(key, "the thresholds would then cross");
      else if (!figures.every(({ value }) => value >= 0 && value < Infinity))
        found.set(key, "the mean would then be negative, or too large to compute");
      else found.set(key, figures);
    }
  }
  return found;
}

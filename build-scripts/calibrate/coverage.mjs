// Whether a user who takes the mended model reaches a true conclusion.
import { samplers } from "./draws.mjs";

export const COVERAGE_HEADINGS = [
  "first holds",
  "mended holds",
  "error / spread",
  "steps",
  "slowest / median",
];

/** @param {number[]} values */
const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * The figures of `COVERAGE_HEADINGS`. Wide intervals would hold the truth too, so the mean error is set against the
 * spread of the estimates.
 * @param {import("./studies.mjs").Study} study
 * @param {number} sets
 * @param {typeof import("../../web/index.js").assess} assess
 */
export async function measureCoverage({ name, model, analysis, rows, ratio = 1 }, sets, assess) {
  /** @param {import("../../web/index.js").ModelResult | import("../../web/index.js").FailedModel} result */
  const missOf = (result) => {
    if ("error" in result) throw new Error(result.error.message);
    const contrast = result.effects?.find(({ column, by }) => column === "d" && !by)?.contrasts[0];
    const { value = Number.NaN, lower, upper } = contrast?.ratio ?? contrast?.difference ?? {};
    const [scale, truth] = contrast?.ratio ? [Math.log, ratio] : [Number, 0];
    const holds = (lower ?? Infinity) <= truth && truth <= (upper ?? -Infinity);
    return {
      holds,
      miss: scale(value) - scale(truth),
      se: (scale(upper ?? Number.NaN) - scale(value)) / 1.96,
    };
  };
  const results = [];
  for (let index = 1; index <= sets; index++) {
    const data = rows(samplers(`${name} ${index}`));
    const began = performance.now();
    const [first] = (await assess(data, { models: [model], ...analysis, mend: true, views: ["effects"] }))
      .models;
    const ms = performance.now() - began;
    if ("error" in first || !first.mending) throw new Error(`${name} ${index} was not mended.`);
    const [mended] = (await assess(data, { models: [first.mending.model], views: ["effects"] })).models;
    results.push({ before: missOf(first), after: missOf(mended), steps: first.mending.steps.length, ms });
  }
  const known = results.map(({ after }) => after).filter(({ se }) => Number.isFinite(se));
  // The first data set also starts the worker.
  const times = results
    .slice(Number(sets > 1))
    .map(({ ms }) => ms)
    .sort((a, b) => a - b);
  return [
    meanOf(results.map(({ before }) => Number(before.holds))),
    meanOf(results.map(({ after }) => Number(after.holds))),
    meanOf(known.map(({ se }) => se)) / Math.sqrt(meanOf(known.map(({ miss }) => miss ** 2))),
    meanOf(results.map(({ steps }) => steps)),
    times[times.length - 1] / times[times.length >> 1],
  ];
}

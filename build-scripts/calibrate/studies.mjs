// Studies of the effect of d, each begun from the model that a first analysis would use.
import { logistic } from "./draws.mjs";

/**
 * @typedef {import("./draws.mjs").Draw} Draw
 * @typedef {Record<string, number | string>} Row
 * @typedef {object} Study
 * @property {string} name Also the key of its data sets.
 * @property {import("../../web/index.js").Model} model
 * @property {Partial<import("../../web/index.js").Analysis>} [analysis]
 * @property {(draw: Draw) => Row[]} rows
 * @property {number} [ratio] The true ratio of the means at d = 1 and d = 0. Default: 1.
 */

const { abs, cos, exp, floor, sqrt, PI } = Math;
const RATIO = 1.3;

/** @type {<Value>(count: number, make: (index: number) => Value) => Value[]} */
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** @type {(count: number, draw: Draw, make: (x: number, index: number) => Row) => Row[]} */
const table = (count, draw, make) =>
  many(count, (index) => {
    const x = draw.normal();
    return { x, ...make(x, index) };
  });

/**
 * Sites of unequal sizes. `site` draws what a site's rows share, and returns the maker of a row.
 * @type {(shape: [count: number, least: number, most: number], draw: Draw, site: () => (x: number, index: number) => Row) => Row[]}
 */
const sites = ([count, least, most], draw, site) =>
  many(count, (index) => {
    const rows = table(least + floor((most - least + 1) * draw.uniform()), draw, site());
    return rows.map((row) => ({ ...row, site: `site ${index}` }));
  }).flat();

/** A series of variance 1. @type {(draw: Draw, correlation: number) => () => number} */
function series(draw, correlation) {
  let value = draw.normal();
  return () => {
    value = correlation * value + sqrt(1 - correlation ** 2) * draw.normal();
    return value;
  };
}

/** A field of variance 1 on a square of side 10, as a sum of random waves. @type {(draw: Draw) => (east: number, north: number) => number} */
function field(draw) {
  const waves = many(60, () => [draw.normal(), draw.normal(), 2 * PI * draw.uniform()]);
  return (east, north) =>
    sqrt(2 / waves.length) * waves.reduce((sum, [a, b, phase]) => sum + cos(a * east + b * north + phase), 0);
}

/** @param {import("../../web/index.js").FamilyName} family */
const first = (family, more = "") => ({ family, formula: `y ~ d + x${more}` });
const BY_SITE = " + (1 | site)";

/** @type {Study[]} */
export const STUDIES = [
  {
    name: "mend-nothing",
    model: first("negbin"),
    ratio: RATIO,
    rows: (draw) =>
      table(300, draw, (x, i) => ({ d: i % 2, y: draw.negbin(RATIO ** (i % 2) * exp(1 + 0.4 * x), 3) })),
  },
  {
    name: "mend-zeros-and-spread",
    model: first("poisson"),
    ratio: RATIO,
    rows: (draw) =>
      table(500, draw, (x, i) => ({
        d: i % 2,
        y: draw.bernoulli(logistic(x - 1)) ? 0 : draw.negbin(RATIO ** (i % 2) * exp(2 + 0.3 * x), 4),
      })),
  },
  {
    name: "mend-curved-confounder",
    model: first("binomial"),
    rows: (draw) =>
      table(900, draw, (x) => ({
        d: draw.bernoulli(logistic(2 * abs(x) - 1.6)),
        y: draw.bernoulli(logistic(1.4 * abs(x) - 1.2)),
      })),
  },
  {
    name: "mend-ordinal-groups",
    model: first("ordinal"),
    analysis: { cluster: "site" },
    rows: (draw) =>
      sites([50, 4, 16], draw, () => {
        const [level, d] = [draw.normal(), draw.bernoulli(0.5)];
        return (x) => ({ d, y: draw.ordinal(0.5 * x + level, [-1, 0.3, 1.5]) });
      }),
  },
  {
    name: "mend-slope",
    model: first("negbin", BY_SITE),
    rows: (draw) =>
      sites([35, 10, 30], draw, () => {
        const [level, slope] = [0.4 * draw.normal(), 0.7 * draw.normal()];
        return (x, i) => ({
          d: i % 2,
          y: draw.negbin(exp(1.5 + 0.3 * x + level + slope * ((i % 2) - 0.5)), 6),
        });
      }),
  },
  {
    name: "mend-between",
    model: first("binomial", BY_SITE),
    rows: (draw) =>
      sites([120, 4, 10], draw, () => {
        const lean = draw.normal();
        const level = 1.2 * lean + 0.3 * draw.normal();
        return (x) => ({
          d: draw.bernoulli(logistic(1.5 * lean)),
          y: draw.bernoulli(logistic(0.5 * x + level)),
        });
      }),
  },
  {
    name: "mend-shared-years",
    model: first("poisson", BY_SITE),
    analysis: { order: "year" },
    ratio: RATIO,
    rows(draw) {
      const years = many(30, () => [draw.bernoulli(0.5), 0.3 * draw.normal()]);
      return sites([12, 20, 30], draw, () => {
        const level = 0.5 * draw.normal();
        return (x, i) => {
          const [d, shock] = years[i];
          return { d, year: 1990 + i, y: draw.poisson(RATIO ** d * exp(1.6 + 0.2 * x + level + shock)) };
        };
      });
    },
  },
  {
    name: "mend-series",
    model: first("poisson"),
    analysis: { order: "week" },
    ratio: RATIO,
    rows(draw) {
      const next = series(draw, 0.8);
      return table(300, draw, (x, week) => {
        const d = floor(week / 20) % 2;
        return { d, week, y: draw.poisson(RATIO ** d * exp(1.5 + 0.2 * x + 0.45 * next())) };
      });
    },
  },
  {
    name: "mend-field",
    model: first("poisson"),
    analysis: { coordinates: ["east", "north"] },
    ratio: RATIO,
    rows(draw) {
      const levelAt = field(draw);
      return table(150, draw, (x) => {
        const [east, north] = [10 * draw.uniform(), 10 * draw.uniform()];
        const d = floor(east / 2) % 2;
        return {
          d,
          east,
          north,
          y: draw.poisson(RATIO ** d * exp(1.5 + 0.2 * x + 0.5 * levelAt(east, north))),
        };
      });
    },
  },
];

import { expect, test } from "vitest";
import { prepareAnalysis } from "../../../web/compute/design/prepare.js";
import { effectsOf } from "../../../web/compute/effects/effects.js";
import { serviceOn } from "../../../web/compute/engine/core-worker.js";
import { withWorker } from "../../../web/compute/engine/pool.js";
import { families, predict } from "../../../web/index.js";
import { assessed, columns, expectNear, fitsInR, outcomes, titleOf } from "../design/assessed.js";
import { effectOf, effectsIn, grouped, recorded, termTestsIn } from "./support.js";

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const isPlain = ({ formula, frequency }) => !frequency && /~ (x|z) \+ g/.test(formula);

/** For each family and link, the model of the fixtures that has the most in it. */
const models = families.flatMap(({ name, links }) =>
  links.map((link) => {
    const own = fitsInR
      .map(({ model }) => model)
      .filter((model) => model.family === name && (model.link ?? links[0]) === link);
    return own.findLast(isPlain) ?? { ...own[0], frequency: undefined };
  }),
);
const mixed = recorded("mixed")
  .map(({ model }) => model)
  .filter(({ family, formula }) => family !== "poisson" || /\(x \|/.test(formula))
  .concat(
    { family: "hurdle-negbin", formula: "zeros ~ x + (x | site) | x" },
    { family: "poisson", formula: "count ~ x + ar1(rater + 0 | site)" },
  );
const named = (list) => list.map((model) => [titleOf(model), model]);

test.each(named(models))(
  "the mean at a value is the average of the rows' distributions: %s",
  async (_, model) => {
    const { fit, effects } = await assessed(outcomes, model, { views: ["effects"] });
    const coefficients = {};
    for (const { part, term, estimate } of fit.coefficients)
      coefficients[part] = { ...coefficients[part], [term]: estimate };
    const [{ column, means, unit, per }] = effects;
    const { at, value, lower, upper, shares } = means[3];
    const set = { ...columns, [column]: columns[column].map(() => at) };
    const { residuals } = await assessed(set, { ...model, coefficients }, { views: ["residuals"] });
    const size = per ? columns[per] : model.formula.startsWith("cbind") ? columns.trials : [1];
    expect(value).toBeCloseTo(mean(residuals.fitted) / mean(size) + Number(unit === "category"), 8);
    expect(lower > 0 && lower < value && value < upper).toBe(true);
    if (shares)
      expect(shares.reduce((sum, share, k) => sum + (k + 1) * share.value, 0)).toBeCloseTo(value, 10);

    const predicted = await predict(outcomes, model, set);
    const trials = model.formula.startsWith("cbind") ? columns.trials : [];
    const counts = predicted.mean.map(
      (expected, i) => expected * (trials[i] ?? 1) - Number(unit === "category"),
    );
    expectNear(counts, residuals.fitted, 1e-9);
    expect(
      predicted.mean.every((expected, i) => predicted.lower[i] < expected && expected < predicted.upper[i]),
    ).toBe(true);
  },
);

/** The estimates moved along one column of their covariance's root. */
function moved({ fit }, direction, step) {
  let next = 0;
  const shift = (value) => value + step * direction[next++];
  const coefficients = fit.coefficients.map((one) => ({ ...one, estimate: shift(one.estimate) }));
  return {
    fit: {
      ...fit,
      coefficients,
      random: fit.random.map((term) => ({ ...term, covariance: term.covariance.map(shift) })),
    },
  };
}

test.each(named([...models, ...mixed]))("errors are those of finite differences: %s", async (_, model) => {
  const [prepared] = prepareAnalysis(mixed.includes(model) ? grouped : outcomes, { models: [model] }).models;
  await withWorker({ signal: new AbortController().signal, workers: 1 }, async (worker) => {
    const core = serviceOn(worker);
    const estimates = await core.estimates(prepared.problem, { covariance: true });
    const figures = async (at) =>
      (await effectsOf({ prepared, estimates: at }, core)).flatMap(({ means }) => means);
    const own = await figures(estimates);
    const squares = own.map(() => 0);
    for (const direction of estimates.covariance.root) {
      const [above, below] = [
        await figures(moved(estimates, direction, 1e-3)),
        await figures(moved(estimates, direction, -1e-3)),
      ];
      for (const k of own.keys()) squares[k] += ((above[k].value - below[k].value) / 2e-3) ** 2;
    }
    for (const [k, { se }] of own.entries()) expect(se / Math.sqrt(squares[k])).toBeCloseTo(1, 4);
  });
});

test.each(named(mixed.filter(({ formula }) => /~ x \+ \((1|x) \| site\)( \||$)/.test(formula))))(
  "the mean over the random effects is what a new group is predicted: %s",
  async (_, model) => {
    const [{ at, value, lower, upper }] = effectOf(await effectsIn(grouped, model), "x").means;
    const predicted = await predict(grouped, model, { x: [at], site: ["new"] });
    expect(predicted.mean[0] / value).toBeCloseTo(1, 4);
    expect((predicted.upper[0] - predicted.lower[0]) / (upper - lower)).toBeCloseTo(1, 1);
  },
);

test.each([
  [
    outcomes,
    { family: "zinb", formula: "both ~ x + g | z", dispersion: "~ z" },
    "zero z",
    { formula: "both ~ x + g | 1" },
  ],
  [
    outcomes,
    { family: "negbin", formula: "spread ~ x + g", dispersion: "~ z" },
    "dispersion z",
    { dispersion: "~ 1" },
  ],
  [
    outcomes,
    {
      family: "ordinal",
      formula: "grade ~ x",
      nominal: "~ g",
      levels: { grade: ["poor", "fair", "good", "best"] },
    },
    "threshold g",
    { nominal: undefined },
  ],
  [
    outcomes,
    { family: "poisson", formula: "linear ~ z + g", link: "identity" },
    "mean z",
    { formula: "linear ~ g" },
  ],
  [
    grouped,
    { family: "negbin1", formula: "spread ~ x + f + (1 | site)" },
    "mean f",
    { formula: "spread ~ x + (1 | site)" },
  ],
])("a term's test compares two whole fits: %#", async (data, model, name, smaller) => {
  const found = (await termTestsIn(data, model)).find(({ part, term }) => `${part} ${term}` === name);
  const [full, reduced] = [
    (await assessed(data, model)).fit,
    (await assessed(data, { ...model, ...smaller })).fit,
  ];
  expect(found.df).toBe(full.df - reduced.df);
  expect(found.chiSquare).toBeCloseTo(2 * (full.logLik - reduced.logLik), 4);
});

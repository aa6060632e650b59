import { describe, expect, test } from "vitest";
import { familyNamed, partOf } from "../../../web/contract/families.js";
import { assessed, columns, expectNear, fitsInR, pickRows, titleOf } from "./assessed.js";

const rows = columns.x.map((_, i) => i);
const models = fitsInR.map(({ model }) => model);
const onePerFamily = [...new Map(models.map((model) => [model.family, model])).values()];
const titled = (list) => list.map((model) => [titleOf(model), model]);
const fixed = { bandwidth: 0.06, s: Array.from({ length: 19 }, (_, i) => 0.0503 * (i + 1)) };

/** Two searches stop at slightly different points; the same numbers summed in another order differ far less. */
const REFIT = 1e-6;
const ROUNDING = 1e-9;

function expectSameCheck(got, want, tolerance) {
  for (const field of ["s", "u", "expected", "sd", "effectiveN"]) {
    expectNear(got.curve[field], want.curve[field], tolerance, field);
  }
  const figures = (result) => [
    result.fit.n,
    result.fit.logLik,
    result.bandwidth.value,
    result.l2.value,
    result.departure,
    result.chiSquare.value,
    result.dispersion.ratio,
  ];
  expectNear(figures(got), figures(want), tolerance, "figures");
}

function expectSameFit(got, want) {
  expectSameCheck(got, want, REFIT);
  const figures = ({ fit }) => [
    fit.aic,
    fit.bic,
    ...fit.coefficients.flatMap(({ estimate, se }) => [estimate, se]),
  ];
  expectNear(figures(got), figures(want), REFIT, "fit");
}

function coefficientsOf({ fit }) {
  const values = {};
  for (const { part, term, estimate } of fit.coefficients)
    values[part] = { ...values[part], [term]: estimate };
  return values;
}

test.each(titled(onePerFamily))("the order of the rows does not matter: %s", async (_, model) => {
  const shuffled = pickRows(
    columns,
    rows.map((i) => (i * 77 + 13) % rows.length),
  );
  expectSameFit(await assessed(shuffled, model), await assessed(columns, model));
});

test.each(titled(onePerFamily))("a frequency is repeated rows: %s", async (_, model) => {
  const repeated = pickRows(
    columns,
    rows.flatMap((i) => Array(columns.w[i]).fill(i)),
  );
  expectSameFit(
    await assessed(columns, { ...model, frequency: "w" }),
    await assessed(repeated, { ...model, frequency: undefined }),
  );
});

test.each(titled(onePerFamily))("a fit's coefficients, given back, draw its curve: %s", async (_, model) => {
  const fitted = await assessed(columns, model, fixed);
  const given = await assessed(columns, { ...model, coefficients: coefficientsOf(fitted) }, fixed);
  expect(given.fit).toMatchObject({ status: "given", df: null, aic: null });
  expect(coefficientsOf(given)).toEqual(coefficientsOf(fitted));
  expectSameCheck(given, fitted, ROUNDING);
});

test.each(titled(onePerFamily))("a start does not change where the fit ends: %s", async (_, model) => {
  const fitted = await assessed(columns, model, fixed);
  expectSameFit(await assessed(columns, { ...model, start: { mean: { x: -1 } } }, fixed), fitted);
});

test("a wrong given intercept is not corrected", async () => {
  const model = { family: "poisson", formula: "count ~ x + g + offset(log(years))" };
  const fitted = await assessed(columns, model, fixed);
  const { mean } = coefficientsOf(fitted);
  const coefficients = { mean: { ...mean, "(Intercept)": mean["(Intercept)"] + 0.5 } };
  const given = await assessed(columns, { ...model, coefficients }, fixed);
  expect(given.mean.expected / given.mean.observed).toBeCloseTo(Math.exp(0.5), 6);
  expect(given.l2.value).toBeGreaterThan(5 * fitted.l2.value);
});

describe("a fit's predictions, supplied, draw its curve", () => {
  const logistic = (eta) => 1 / (1 + Math.exp(-eta));
  const predictor = (values = {}) => columns.x.map((x) => (values["(Intercept)"] ?? 0) + values.x * x);

  async function expectSameAsFit(model, outcome, predict) {
    const fitted = await assessed(columns, { ...model, formula: `${outcome} ~ x` }, fixed);
    const { extra, predictions } = predict(coefficientsOf(fitted));
    const supplied = await assessed({ ...columns, ...extra }, { ...model, outcome, predictions }, fixed);
    expect(supplied.fit.status).toBe("supplied");
    expectSameCheck(supplied, fitted, ROUNDING);
  }

  test.each([
    ["poisson", "count"],
    ["negbin", "spread"],
    ["negbin1", "in_step"],
    ["compois", "tight"],
    ["zinb1", "sparse"],
    ["zip", "inflated"],
    ["zinb", "both"],
    ["zoip", "ones"],
    ["hurdle-poisson", "inflated"],
    ["hurdle-negbin", "both"],
    ["truncated-poisson", "positive"],
    ["truncated-negbin", "positive"],
  ])("%s", (family, outcome) =>
    expectSameAsFit({ family }, outcome, ({ mean, dispersion, zero, one }) => {
      const [zeroOdds, oneOdds] = [zero, one].map((part) =>
        predictor(part).map((eta) => (part ? Math.exp(eta) : 0)),
      );
      const share = (odds) => odds.map((value, i) => value / (1 + zeroOdds[i] + oneOdds[i]));
      return {
        extra: { m: predictor(mean).map(Math.exp), p0: share(zeroOdds), p1: share(oneOdds) },
        predictions: {
          mean: "m",
          [partOf(familyNamed(family), "dispersion")?.key ?? "theta"]:
            dispersion && Math.exp(dispersion["(Intercept)"]),
          zero: zero && "p0",
          one: one && "p1",
        },
      };
    }),
  );

  test("betabinomial", () =>
    expectSameAsFit({ family: "betabinomial", trials: "trials" }, "clumped", ({ mean, dispersion }) => ({
      extra: { p: predictor(mean).map(logistic) },
      predictions: { mean: "p", phi: Math.exp(dispersion["(Intercept)"]) },
    })));

  test("zibinomial", () =>
    expectSameAsFit({ family: "zibinomial", trials: "trials" }, "few_hits", ({ mean, zero }) => ({
      extra: { p: predictor(mean).map(logistic), p0: predictor(zero).map(logistic) },
      predictions: { mean: "p", zero: "p0" },
    })));

  test.each([
    ["event", {}, { mean: "p" }],
    ["event", {}, { probabilities: ["q", "p"] }],
    ["hits", { trials: "trials" }, { mean: "p" }],
  ])("binomial %s %j %j", (outcome, keys, predictions) =>
    expectSameAsFit({ family: "binomial", ...keys }, outcome, ({ mean }) => ({
      extra: { p: predictor(mean).map(logistic), q: predictor(mean).map((eta) => logistic(-eta)) },
      predictions,
    })),
  );

  test("ordinal", () => {
    const grade = ["poor", "fair", "good", "best"];
    return expectSameAsFit({ family: "ordinal", levels: { grade } }, "grade", ({ threshold, mean }) => {
      const cuts = [-Infinity, ...Object.values(threshold), Infinity];
      const share = (k) =>
        predictor(mean).map((eta) => logistic(cuts[k + 1] - eta) - logistic(cuts[k] - eta));
      return {
        extra: Object.fromEntries(grade.map((level, k) => [level, share(k)])),
        predictions: { probabilities: grade },
      };
    });
  });
});

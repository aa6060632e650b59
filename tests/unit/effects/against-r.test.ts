import { expect, test } from "vitest";
import { chiSquareTail } from "../../../web/base/chi-square.js";
import { Z_95 } from "../../../web/base/numbers.js";
import { predict } from "../../../web/index.js";
import { assessed, expectNear, titleOf } from "../design/assessed.js";
import { effectOf, effectsIn, recorded, tableFor } from "./support.js";

const casesOf = (name) =>
  recorded(name).map((want) => [`${titleOf(want.model)} ${JSON.stringify(want.keys ?? {})}`, want]);

/** In standard errors. pscl and glmmTMB stop a quasi-Newton search, and take their Hessian from differences. */
const TOLERANCE = 2e-3;

test.each(casesOf("effects"))("effects of %s", async (_, { model, keys, contrasts }) => {
  const effects = await effectsIn(tableFor(model), model, keys);
  for (const { column, by, from, to, values, errors } of contrasts) {
    const effect = effectOf(effects, column, by);
    const mean = effect.means.find(({ at }) => at === to);
    const { difference, ratio } = effect.contrasts.find((one) => one.from === from && one.to === to);
    const logRatio = ratio && {
      value: Math.log(ratio.value),
      se: Math.log(ratio.upper / ratio.value) / Z_95,
    };
    expect(ratio === null).toBe(model.family === "ordinal");
    for (const [k, { value, se }] of [mean, difference, logRatio].filter(Boolean).entries()) {
      expect(Math.abs(value - values[k]) / errors[k], `${column}, figure ${k}`).toBeLessThan(TOLERANCE);
      expect(Math.abs(se / errors[k] - 1), `${column}, error ${k}`).toBeLessThan(TOLERANCE);
    }
  }
});

test.each(casesOf("term-tests"))("term tests of %s", async (_, want) => {
  const { model, keys } = want;
  const { termTests, fit } = await assessed(tableFor(model), model, { ...keys, views: ["term-tests"] });
  const got = (field) => termTests.map((term) => term[field]);
  expect(got("term")).toEqual(want.terms);
  expect(got("df")).toEqual(want.df);
  expect(new Set(got("test"))).toEqual(new Set([keys ? "wald" : "likelihood-ratio"]));
  expectNear(got("chiSquare"), want.chiSquare, 1e-5);
  expectNear(got("gvif"), want.gvif, 1e-5);
  expectNear(got("pValue").map(Math.log), want.pValue.map(Math.log), 1e-5);
  // Only products make these terms collinear.
  expect(got("caution").filter(Boolean)).toEqual([]);
  if (!keys) return expect(fit.errors).toBeUndefined();
  expect(fit.errors).toEqual({ cluster: "site", groups: 40 });
  expectNear(
    fit.coefficients.map(({ se }) => se),
    want.se,
    1e-6,
  );
});

test.each(casesOf("predictions"))("predictions of %s", async (_, { model, rows, ...want }) => {
  const got = await predict(tableFor(model), model, rows);
  if (!rows.site) {
    for (const field of ["mean", "lower", "upper"]) expectNear(got[field], want[field], 1e-6, field);
    return;
  }
  // glmmTMB predicts at a group's mode, and not at its mean; and its error takes in the variance's too.
  const widths = ({ lower, upper }) => lower.map((low, i) => Math.log(upper[i] / low));
  expectNear(got.mean.map(Math.log), want.mean.map(Math.log), 0.01);
  expectNear(widths(got), widths(want), 0.02);
});

test.each([
  [0.2, 1, 0.654720846018577],
  [3.841458820694124, 1, 0.05],
  [5, 2, Math.exp(-2.5)],
  [124.3421134, 100, 0.05],
  [1074.679449, 1000, 0.05],
  [0, 3, 1],
])("the chi-square tail at %d on %d degrees of freedom", (statistic, df, tail) => {
  expect(chiSquareTail(statistic, df)).toBeCloseTo(tail, 8);
});

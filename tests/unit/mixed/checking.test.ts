import { describe, expect, test } from "vitest";
import { logistic } from "../../../web/compute/scenarios/draws.js";
import { assessed, pickRows } from "../design/assessed.js";
import { counts, grouped, poisson } from "./grouped.js";

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const widthOf = ({ bootstrap: { lower, upper } }) =>
  mean(upper.flatMap((top, i) => (top === null ? [] : [top - lower[i]])));

// The Laplace fit makes a binary model's variances too small, which bends its curve. Its replicates are fitted
// alike, so their envelope is the measure. tests/cpp/mixed_rows_test.cpp checks the rows at the true parameters.
describe("a right model's curve keeps to the null envelope, in groups of four", () => {
  const draws = {
    poisson: (draw, eta) => draw.poisson(Math.exp(eta - 1.5)),
    binomial: (draw, eta) => draw.bernoulli(logistic(eta - 0.5)),
  };
  const effects = {
    "(1 | g) + (1 | h)": ({ intercept, crossed }) => intercept + 0.5 * crossed,
    "(x | g)": ({ x, intercept, slope }) => intercept + 0.5 * slope * x,
  };
  const cases = Object.keys(draws).flatMap((family) => Object.keys(effects).map((terms) => [family, terms]));
  test.each(cases)("%s, %s", { timeout: 60_000 }, async (family, terms) => {
    const pValues = [];
    const inside = [];
    for (const seed of [1, 2, 3]) {
      const data = grouped(
        500,
        4,
        (draw, row) => draws[family](draw, 0.5 * row.x + effects[terms](row)),
        seed,
      );
      const { curve, test } = await assessed(
        data,
        { family, formula: `y ~ x + ${terms}` },
        { test: 19, checks: false },
      );
      expect(test.failed).toBe(0);
      pValues.push(test.pValue);
      for (const [i, u] of curve.u.entries()) {
        if (u !== null && test.lower[i] !== null)
          inside.push(Number(test.lower[i] <= u && u <= test.upper[i]));
      }
    }
    // Two false alarms in three have a chance of 0.007.
    expect(pValues.filter((p) => p <= 0.05).length).toBeLessThan(2);
    // A pointwise band of 19 replicates holds about 85% of a right curve, which leaves it in long runs.
    expect(mean(inside)).toBeGreaterThan(0.65);
  });
});

test("the test finds overdispersion within groups, and not in its own family", async () => {
  const data = grouped(50, 10, (draw, { x, intercept }) =>
    draw.negbin(Math.exp(0.8 + 0.4 * x + 0.7 * intercept), 2),
  );
  const tested = async (family) =>
    (await assessed(data, { family, formula: "y ~ x + (1 | g)" }, { test: 39, checks: false })).test;
  const [wrong, right] = [await tested("poisson"), await tested("negbin")];
  expect([wrong.pValue, wrong.failed, right.failed, right.refitted]).toEqual([1 / 40, 0, 0, true]);
  expect(right.pValue).toBeGreaterThan(0.05);
});

test("a right model's quantile residuals are standard normal", async () => {
  const { residuals } = await assessed(grouped(1000, 4, counts), poisson("y ~ x + (1 | g)"), {
    views: ["residuals"],
  });
  // Four standard errors. At the fitted effects, the mean square would be near 0.8.
  expect(Math.abs(mean(residuals.randomizedQuantile))).toBeLessThan(4 / Math.sqrt(4000));
  expect(Math.abs(mean(residuals.randomizedQuantile.map((z) => z * z)) - 1)).toBeLessThan(
    4 * Math.sqrt(2 / 4000),
  );
});

test.each(["(1 | g)", "(1 | g) + (1 | h)"])(
  "the bootstrap's band follows a wrong model's curve: %s",
  async (terms) => {
    const data = grouped(80, 10, (draw, { intercept, crossed }) =>
      draw.negbin(Math.exp(1.5 + 0.5 * intercept + 0.3 * crossed), 1),
    );
    const { curve, bootstrap } = await assessed(data, poisson(`y ~ x + ${terms}`), {
      bootstrap: 60,
      s: [0.15, 0.85],
      bandwidth: 0.05,
    });
    expect(bootstrap.failed).toBe(0);
    for (const [i, s] of curve.s.entries()) {
      const within = (value) => bootstrap.lower[i] < value && value < bootstrap.upper[i];
      expect([within(curve.u[i]), within(s)]).toEqual([true, false]);
    }
  },
);

describe("cluster", () => {
  const data = grouped(150, 1, counts);
  const rows = [...data.y.keys()];
  const ninefold = pickRows(data, Array.from({ length: 9 }, () => rows).flat());
  const model = poisson("y ~ x");
  const keys = { bootstrap: 200, bandwidth: 0.1, checks: false };

  test("makes copies of a row count once in the bootstrap, and changes nothing else", async () => {
    const once = await assessed(data, model, keys);
    const naive = await assessed(ninefold, model, { ...keys, test: 9 });
    const clustered = await assessed(ninefold, model, { ...keys, test: 9, cluster: "g" });
    expect(widthOf(clustered) / widthOf(once)).toBeCloseTo(1, 0.5);
    expect(widthOf(naive) / widthOf(once)).toBeLessThan(0.45);
    for (const key of ["fit", "curve", "test"]) expect(clustered[key]).toEqual(naive[key]);
  });

  test("does not depend on the order of the rows, and keeps those that have none", async () => {
    const gappy = { ...data, h: data.h.map((h, i) => (i % 10 === 0 ? null : h)) };
    const forward = await assessed(gappy, model, { ...keys, cluster: "h" });
    expect(forward.fit.n).toBe(150);
    expect(
      (await assessed(pickRows(gappy, rows.toReversed()), model, { ...keys, cluster: "h" })).bootstrap,
    ).toEqual(forward.bootstrap);
  });

  test.each([
    ["gg", 'no column "gg"'],
    ["one", "one has one value"],
  ])("%s is refused", async (cluster, message) => {
    await expect(assessed({ ...data, one: rows.map(() => 1) }, model, { ...keys, cluster })).rejects.toThrow(
      message,
    );
  });
});

describe("held-out rows", () => {
  const data = grouped(60, 6, counts);
  const held = data.y.map((_, row) => Number(row % 6 === 0 || row >= 240));
  const check = (keys) =>
    assessed({ ...data, held }, poisson("y ~ x + (1 | g)"), { holdout: "held == 1", checks: false, ...keys });

  test("are predicted given their group's fitted rows, or from the population", async () => {
    const { fit, residuals, groupEffects } = await check({ views: ["residuals", "group-effects"] });
    const [intercept, slope] = fit.coefficients.map(({ estimate }) => estimate);
    const [{ sd, groups }] = fit.random;
    expect([groups, groupEffects[0].effect.length]).toEqual([40, 40]);
    const nodes = Array.from({ length: 1201 }, (_, node) => node / 100 - 6);
    const rows = [...held.keys()];
    for (const [place, row] of rows.filter((row) => held[row]).entries()) {
      const others = rows.filter((other) => !held[other] && data.g[other] === data.g[row]);
      const eta = (i, u) => intercept + slope * data.x[i] + sd * u;
      const weights = nodes.map((u) =>
        Math.exp(others.reduce((sum, i) => sum + data.y[i] * eta(i, u) - Math.exp(eta(i, u)), -0.5 * u * u)),
      );
      const exact = mean(nodes.map((u, node) => weights[node] * Math.exp(eta(row, u)))) / mean(weights);
      expect(residuals.fitted[place] / exact).toBeCloseTo(1, 4);
    }
  });

  test("of one group err together, in the replicates and in the calibration", async () => {
    const { test, bootstrap, scores, fit } = await check({ test: 99, bootstrap: 20 });
    expect([test.failed, bootstrap.failed]).toEqual([0, 0]);
    expect(test.pValue).toBeGreaterThan(0.05);
    // The mean of 20 new groups' effects alone errs by about this much, twice what independent rows would.
    expect(scores.intercept.se).toBeGreaterThan((0.6 * fit.random[0].sd) / Math.sqrt(20));
  });
});

// The test's statistics, each against its definition.
import { expect, test } from "vitest";
import { check, rows } from "../reading/support.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const midpoints = (from, to, count) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * (i + 0.5)) / count);

/** F(0), F(1), ... */
function poissonGrid(mean) {
  let [probability, total] = [Math.exp(-mean), 0];
  return Array.from({ length: 40 }, (_, k) => {
    total += probability;
    probability *= mean / (k + 1);
    return total;
  });
}

const data = rows(150, (x, draw) => ({ y: draw.negbin(Math.exp(x / 2), 3), mu: Math.exp(x / 2) }));
const grids = data.mu.map(poissonGrid);
const lowest = grids.map(([first]) => first).sort((a, b) => a - b)[1];

function curveSquares(share) {
  const reach = Math.sqrt(5) * share * (1 - lowest);
  const squareAt = (s) => {
    let [gap, variance] = [0, 0];
    for (const [row, grid] of grids.entries()) {
      const k = grid.reduce(
        (best, value, at) => (Math.abs(value - s) < Math.abs(grid[best] - s) ? at : best),
        0,
      );
      const weight = Math.max(0, 1 - ((grid[k] - s) / reach) ** 2);
      gap += weight * (Number(data.y[row] <= k) - grid[k]);
      variance += weight ** 2 * grid[k] * (1 - grid[k]);
    }
    return variance > 0 ? gap ** 2 / variance : 0;
  };
  return sum(midpoints(lowest, 1, 50).map(squareAt));
}

function ramp() {
  const steps = grids.map((grid, row) => [grid[data.y[row] - 1] ?? 0, grid[data.y[row]]]);
  const mean = (t) =>
    sum(steps.map(([from, to]) => Math.min(1, Math.max(0, (t - from) / (to - from))))) / 150;
  return sum(midpoints(0, 1, 20_000).map((t) => (mean(t) - t) ** 2)) / 20_000;
}

const squares = data.y.map((y, row) => (y - data.mu[row]) ** 2);
const supplied = { family: "poisson", predictions: { mean: "mu" } };

test("each statistic has the value of its name", async () => {
  const { statistics } = (await check(data, supplied)).test;
  const expected = {
    "curve-fine": curveSquares(0.02),
    "curve-medium": curveSquares(0.06),
    "curve-coarse": curveSquares(0.18),
    ramp: ramp(),
    dispersion: sum(squares) / sum(data.mu),
  };
  expect(statistics.map(({ name }) => name)).toEqual(Object.keys(expected));
  for (const { name, value } of statistics) expect(value / expected[name], name).toBeCloseTo(1, 4);
});

test("a statistic that is only reported reaches the result", async () => {
  const { test, zeros } = await check(data, supplied);
  const excess = sum(data.y.map((y, row) => Number(y === 0) - Math.exp(-data.mu[row])));
  expect(test.reported).toEqual([{ name: "zeros", value: expect.closeTo(excess, 6), pValue: zeros.pValue }]);
});

test("spread and zeros count in either direction, and the others in one", async () => {
  const tight = { ...data, y: data.mu.map(Math.round) };
  const { test, dispersion, zeros } = await check(tight, supplied, { test: 99 });
  expect([dispersion.pValue, zeros.pValue]).toEqual([0.02, 0.02]);
  expect(test.statistics.map(({ pValue }) => pValue)).toEqual([0.01, 0.01, 0.01, 0.01, 0.02]);
});

test("the Pearson dispersion divides by the rows less the mean's parameters", async () => {
  const unfitted = await check(data, supplied, { test: 0 });
  expect(unfitted.dispersion.pearson).toBeCloseTo(
    sum(squares.map((square, row) => square / data.mu[row])) / 150,
    10,
  );
  const { dispersion, residuals } = await check(
    data,
    { family: "negbin" },
    { test: 0, views: ["residuals"] },
  );
  expect(dispersion.pearson).toBeCloseTo(sum(residuals.pearson.map((r) => r * r)) / 148, 10);
});

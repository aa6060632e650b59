import { describe, expect, test } from "vitest";
import { QerdfError } from "../../../web/base/errors.js";
import { seededDraws } from "../../../web/compute/scenarios/draws.js";
import { scenarios, simulateScenario } from "../../../web/compute/scenarios/simulate.js";

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function correlation(a, b) {
  const [meanA, meanB] = [mean(a), mean(b)];
  const moment = (u, meanU, v, meanV) => mean(u.map((value, i) => (value - meanU) * (v[i] - meanV)));
  return moment(a, meanA, b, meanB) / Math.sqrt(moment(a, meanA, a, meanA) * moment(b, meanB, b, meanB));
}

describe("seeded draws", () => {
  const SEEDS = 4000;
  const fourSds = 4 / Math.sqrt(SEEDS);

  test.each([0, 1, 5])("draw %i of one seed says nothing about the next seed or stream", (position) => {
    const drawn = (seed, stream) =>
      Array.from({ length: position + 1 }, seededDraws(seed, stream).uniform)[position];
    const over = (shift, stream) => Array.from({ length: SEEDS }, (_, seed) => drawn(seed + shift, stream));
    expect(Math.abs(mean(over(0, 0)) - 0.5)).toBeLessThan(fourSds * Math.sqrt(1 / 12));
    expect(Math.abs(correlation(over(0, 0), over(1, 0)))).toBeLessThan(fourSds);
    expect(Math.abs(correlation(over(0, 0), over(0, 1)))).toBeLessThan(fourSds);
  });

  test("the negative binomial has variance m + m² / theta", () => {
    const draw = seededDraws(1);
    const values = Array.from({ length: 100_000 }, () => draw.negbin(3, 2));
    expect(mean(values)).toBeCloseTo(3, 1);
    expect(mean(values.map((value) => (value - 3) ** 2)) / 7.5).toBeCloseTo(1, 1);
  });
});

describe("simulateScenario", () => {
  test.each(scenarios)("$name gives whole outcomes at both ends of its effect", ({ name, n, effect }) => {
    for (const value of [effect.min, effect.value, effect.max]) {
      const { data } = simulateScenario(name, { effect: value });
      for (const column of Object.values(data)) expect(column.filter(Number.isFinite)).toHaveLength(n);
      expect(data.y.every((y) => Number.isInteger(y) && y >= 0)).toBe(true);
    }
  });

  test("a seed fixes the data, and keeps its covariates when the effect or n changes", () => {
    const { data } = simulateScenario("overdispersion", { seed: 7 });
    expect(simulateScenario("overdispersion", { seed: 7 }).data).toEqual(data);
    expect(simulateScenario("overdispersion", { seed: 8 }).data.x).not.toEqual(data.x);
    const other = simulateScenario("overdispersion", { seed: 7, n: 900, effect: 2 }).data;
    expect(other.x.slice(0, 500)).toEqual(data.x);
    expect(other.y.slice(0, 500)).not.toEqual(data.y);
  });

  test.each([
    ["overdispersed", {}, 'Did you mean "overdispersion"'],
    ["__proto__", {}, "no scenario"],
    ["qqqqqq", {}, "Choose from"],
    ["binary", { sead: 2 }, 'Did you mean "seed"'],
    ["binary", { n: 12.5 }, "n must be a whole number from 10 to 1000000"],
    ["binary", { n: 1e9 }, "n must be"],
    ["binary", { n: "500" }, 'not the text "500"'],
    ["binary", { effect: Number.NaN }, "effect must be a number from 0.25 to 3"],
    ["binary", { seed: -1 }, "seed must be"],
  ])("refuses %s with %o", (name, options, message) => {
    expect(() => simulateScenario(name, options)).toThrow(QerdfError);
    expect(() => simulateScenario(name, options)).toThrow(message);
  });
});

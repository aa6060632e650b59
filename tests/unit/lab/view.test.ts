import { expect, test } from "vitest";
import { scenarios } from "../../../web/compute/scenarios/simulate.js";
import { GRID_MODELS, kernelWeight, nearestPoint } from "../../../web/hosts/app/lab/grid.js";
import { withBand } from "../../../web/hosts/app/lab/replications.js";
import { defaultsOf, fromHash, toHash } from "../../../web/hosts/app/lab/settings.js";

test("the figure's Poisson grid is R's ppois(0:2, 2)", () => {
  const grid = GRID_MODELS[0].grid(Math.log(2));
  for (const [k, value] of [0.1353353, 0.4060058, 0.6766764].entries()) expect(grid[k]).toBeCloseTo(value, 6);
});

test("H is the nearest grid point, and the upper one midway", () => {
  expect([0.01, 0.37, 0.375, 0.99].map((s) => nearestPoint([0.25, 0.5, 0.75], s))).toEqual([0, 0, 1, 2]);
});

test("the kernel's standard deviation is the bandwidth", () => {
  const offsets = Array.from({ length: 2001 }, (_, index) => (index - 1000) / 2000);
  const moment = (power) =>
    offsets.reduce((sum, offset) => sum + offset ** power * kernelWeight(offset, 0.1), 0);
  expect(Math.sqrt(moment(2) / moment(0))).toBeCloseTo(0.1, 5);
});

test("the replications' band is R's quantile, where half of the curves exist", () => {
  const curves = Array.from({ length: 100 }, (_, index) => [100 - index, index < 49 ? index : null]);
  const { lower, upper } = withBand([0.3, 0.6], curves);
  expect(lower[0]).toBeCloseTo(3.475, 10);
  expect(upper[0]).toBeCloseTo(97.525, 10);
  expect([lower[1], upper[1]]).toEqual([null, null]);
});

test.each(scenarios)("a link keeps the settings of $name", (scenario) => {
  const settings = {
    ...defaultsOf(scenario, 9),
    n: 750,
    effect: scenario.effect.min,
    sensitivity: false,
    twoSeeds: true,
  };
  expect(fromHash(toHash(settings))).toEqual({ settings, ignored: [] });
});

test("a link's unusable values are named and left at their defaults", () => {
  const link = fromHash("#lab?scenario=binary&n=1e9&effect=&seed=5");
  expect(link).toMatchObject({ settings: { n: 2000, effect: 2, seed: 5 }, ignored: ["n", "effect"] });
  expect(fromHash("#lab?scenario=nope").ignored).toEqual(["scenario"]);
  expect(fromHash("#lab")).toBeNull();
});

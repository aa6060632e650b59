import { expect, test } from "vitest";
import { chartToSvg, groupEffectsChart } from "../../../web/present/index.js";
import {
  groupEffectsCsvLines,
  randomEffectsCsv,
  randomEffectsTable,
} from "../../../web/present/tables/random-effects.js";
import { assessScenario, expectPoints, layerOf, pathsOf, plotsOf, unscale } from "./drawn.js";

const [plain] = (await assessScenario("overdispersion", { n: 100 })).models;
const place = { group: "site", term: "(Intercept)" };

function withEffects(effect) {
  const random = [
    { ...place, sd: 0.5, groups: effect.length, correlations: [] },
    {
      ...place,
      term: "x",
      sd: 0.25,
      groups: effect.length,
      correlations: [{ term: "(Intercept)", value: -0.312 }],
    },
  ];
  const levels = effect.map((_, at) => `g${at}`);
  const groupEffects = [{ ...place, levels, effect, sd: effect.map(() => 0.1) }];
  return { ...plain, label: "M", fit: { ...plain.fit, random }, groupEffects };
}

test("effects stand sorted against normal quantiles, each under its own group's name", async () => {
  const spec = groupEffectsChart({ models: [plain, withEffects([0.4, -0.7, 0, 1.2])] });
  const [plot, ...others] = plotsOf(spec);
  const { x, y } = unscale(plot);
  const drawn = pathsOf(await chartToSvg(spec), "effects_0").map((path) =>
    /translate\(([^,]*),([^)]*)\)/.exec(path),
  );
  // R: qnorm((1:4 - 0.5) / 4)
  expectPoints(
    drawn.map(([, across, up]) => [x(across), y(up)]),
    [
      [-1.150349, -0.7],
      [-0.318639, 0],
      [0.318639, 0.4],
      [1.150349, 1.2],
    ],
  );
  expect(layerOf(plot, "effects").data.values.map(({ tip }) => tip.Group)).toEqual(["g1", "g2", "g0", "g3"]);
  expect(others).toEqual([]);
});

test("many groups are thinned with their extremes kept, and effects that are all 0 say why", () => {
  const effect = Array.from({ length: 200_000 }, (_, at) => (at === 777 ? 9 : Math.sin(at)));
  const points = layerOf(plotsOf(groupEffectsChart(withEffects(effect)))[0], "effects").data.values;
  expect(points.length).toBeLessThan(1000);
  expect(points.at(-1).tip.Group).toBe("g777");
  expect(groupEffectsChart(withEffects([0, 0, 0])).description).toContain("standard deviation is 0");
  expect(() => groupEffectsChart(plain)).toThrow(/random term/);
});

test("random effects have a table, and files", () => {
  const models = [withEffects([0.4, -0.7])];
  const { groups } = randomEffectsTable(models[0]);
  expect(groups[0].title).toBe("site (2 groups)");
  expect(groups[0].rows[1].cells).toEqual(["x", "0.2500", "0.06250", "−0.31 with (Intercept)"]);
  expect(randomEffectsCsv({ models })).toContain("M,site,2,(Intercept),0.5,\n");
  expect([...groupEffectsCsvLines({ models })][2]).toBe("M,site,(Intercept),g1,-0.7,0.1\n");
});

import { describe, expect, test } from "vitest";
import * as charts from "../../../web/present/index.js";
import { assessScenario, expectPoints, layerOf, pathsOf, plotsOf, runsOf, textOf, unscale } from "./drawn.js";

const { chartToSvg } = charts;
const VIEWS = ["pp", "residuals", "bandwidth-scores"];
const centreOf = (path) => /translate\(([^,]*),([^)]*)\)/.exec(path).slice(1).map(Number);
const zip = (xs, ys) => xs.map((x, i) => [x, ys[i]]);

const settings = { views: VIEWS, against: ["x", "z"], seed: 77 };
const model = (await assessScenario("missing-covariate", { n: 200 }, settings)).models[1];

test("a rootogram's bars hang from the expected roots by the observed ones", async () => {
  const spec = charts.rootogramChart(model);
  const { y } = unscale(plotsOf(spec)[0]);
  const bars = pathsOf(await chartToSvg(spec), "observed_0").map((path) => {
    const [top, height] = /d="M[^,]*,([^h]*)h[^v]*v([^h]*)/.exec(path).slice(1).map(Number);
    return [y(top), y(top) - y(top + height)];
  });
  expectPoints(
    bars,
    model.chiSquare.cells.map((cell) => [cell.expected ** 0.5, cell.observed ** 0.5]),
  );
});

test("three P-P plots say that they leave the diagonal, and the fourth shows its seed", async () => {
  const spec = charts.ppChart(model);
  const svg = await chartToSvg(spec);
  for (const [i, kind] of ["coxSnell", "pearson", "deviance", "randomizedQuantile"].entries()) {
    expectPoints(runsOf(svg, `curve_${i}`, plotsOf(spec)[i]).flat(), zip(model.pp.p, model.pp[kind]));
  }
  expect(textOf(svg).match(/even under a right model/g)).toHaveLength(3);
  expect(textOf(svg)).toContain("Seed 77");
  expect(plotsOf(charts.ppChart({ ...model, pp: { ...model.pp, deviance: null } }))).toHaveLength(3);
});

test("the ordered curve is that of the column asked for", async () => {
  const spec = charts.orderedChart(model, { column: "z" });
  const { fitted, observed } = model.ordered[1];
  expectPoints(runsOf(await chartToSvg(spec), "curve_0", plotsOf(spec)[0]).flat(), zip(fitted, observed));
});

test("the bandwidth in use is marked where the score is least", async () => {
  const spec = charts.bandwidthChart(model);
  const svg = await chartToSvg(spec);
  const [plot] = plotsOf(spec);
  const lowest = runsOf(svg, "score_0", plot)
    .flat()
    .reduce((a, b) => (b[1] < a[1] ? b : a));
  const [marked] = centreOf(/used_0_marks.*?(<line[^>]*>)/.exec(svg)[1]);
  const [low, high] = plot.encoding.x.scale.domain;
  const share = marked / plot.width;
  expect(low * (high / low) ** share).toBeCloseTo(model.bandwidth.value, 3);
  expect((lowest[0] - low) / (high - low)).toBeCloseTo(share, 1);
  expect(lowest[1]).toBeCloseTo(0, 3);
});

describe("DPIT residuals", () => {
  const pointsOf = (spec) => layerOf(plotsOf(spec)[0], "residuals").data.values;

  test("stand sorted against normal quantiles", async () => {
    const spec = charts.dpitChart(model);
    const { x, y } = unscale(plotsOf(spec)[0]);
    const drawn = pathsOf(await chartToSvg(spec), "residuals_0").map(centreOf);
    const sorted = model.residuals.dpitNormal.filter((z) => z !== null).sort((a, b) => a - b);
    expectPoints(
      drawn.map(([, up]) => [y(up)]),
      sorted.map((z) => [z]),
    );
    // R: qnorm(ppoints(200))[150]
    const rank150 = pointsOf(spec).findIndex(({ p }) => p === 149.5 / 200);
    expect(x(drawn[rank150][0])).toBeCloseTo(0.6666433, 4);
  });

  test("a frequency acts as repeated rows, and an infinite residual is told", () => {
    const withResiduals = (dpitNormal, more) => ({
      ...model,
      residuals: { ...model.residuals, dpit: dpitNormal.map(() => 0), dpitNormal, ...more },
    });
    const place = (source) => pointsOf(charts.dpitChart(source)).map(({ p, residual }) => [p, residual]);
    const weighted = withResiduals([1, null, -1, 5], { frequency: [2, 1, 1, 0] });
    expect(place(weighted)).toEqual(place(withResiduals([1, 1, null, -1])));
    expect(place(weighted)[0]).toEqual([1.5 / 4, -1]);
    expect(charts.dpitChart(weighted).description).toContain(`line ${model.residuals.line[1]} is not drawn`);
  });

  test("against a year, a tooltip writes it without a comma", () => {
    const against = [{ column: "year", values: model.residuals.line.map((line) => 2010 + (line % 2)) }];
    const points = pointsOf(
      charts.dpitAgainstChart({ ...model, residuals: { ...model.residuals, against } }),
    );
    expect(new Set(points.map(({ tip }) => tip.Value))).toEqual(new Set(["2010", "2011"]));
  });

  test("a million rows are thinned, and the extremes stay", () => {
    const column = (value) => Array.from({ length: 1_000_000 }, (_, i) => value(i));
    const dpitNormal = column((i) => 2 * Math.sin(i) + Math.cos(i / 7));
    const values = column((i) => (i * 0.618) % 1);
    [dpitNormal[123_456], dpitNormal[654_321], values[777]] = [-9, 8, 1.001];
    const line = column((i) => i + 2);
    const against = [{ column: "x", values }];
    const large = { ...model, residuals: { line, y: line, fitted: line, dpit: values, dpitNormal, against } };
    for (const build of [charts.dpitChart, charts.dpitAgainstChart]) {
      const points = pointsOf(build(large));
      expect(points.length).toBeLessThan(3100);
      expect(points.find(({ residual }) => residual === -9).tip.Line).toBe("123458");
      expect(points.some(({ residual }) => residual === 8)).toBe(true);
      if (build === charts.dpitAgainstChart) expect(points.some(({ x }) => x === 1.001)).toBe(true);
    }
  });
});

test("a chart names the view or the column that it lacks", async () => {
  const plain = await assessScenario("binary", { n: 100 });
  expect(() => charts.ppChart(plain)).toThrow(/"pp"/);
  expect(() => charts.dpitChart(plain)).toThrow(/"residuals"/);
  expect(() => charts.bandwidthChart(plain)).toThrow(/"bandwidth-scores"/);
  expect(() => charts.curveChart(plain, { sensitivity: true })).toThrow(/"sensitivity"/);
  expect(() => charts.orderedChart(model, { column: "w" })).toThrow(/"w"/);
});

test("a search that took no step has a chart that says so", () => {
  const mending = { steps: [], changes: [] };
  expect(charts.changesChart({ ...model, mending }).description).toContain("took no step");
  expect(() => charts.changesChart(model)).toThrow("needs `mend`");
});

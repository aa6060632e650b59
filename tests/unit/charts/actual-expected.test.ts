import { expect, test } from "vitest";
import { SPREAD_MEASURE } from "../../../web/contract/result/checks.js";
import * as charts from "../../../web/present/index.js";
import { assessScenario, expectPoints, pathsOf, plotsOf, runsOf, textOf, unscale } from "./drawn.js";
import { alongNumbers, bins, tableOf } from "./evidence.js";

const { chartToSvg, evidenceChart } = charts;
const XS = [1, 2, 3, 4, 5, 6];
const [model] = (await assessScenario("overdispersion", { n: 200 })).models;

test("dots, intervals and both lines stand at the bins' own numbers", async () => {
  const table = tableOf(alongNumbers(XS));
  const spec = evidenceChart(table);
  const svg = await chartToSvg(spec);
  const [plot] = plotsOf(spec);
  const { x, y } = unscale(plot);
  const at = (field) => table.bins.map((bin) => [bin.x, bin[field]]);
  const place = (tag) => /translate\(([^,]*),([^)]*)\)/.exec(tag).slice(1).map(Number);
  const dots = pathsOf(svg, "observed_0").map(place);
  expectPoints(
    dots.map(([across, up]) => [x(across), y(up)]),
    at("observed"),
  );
  for (const line of ["expected", "remedy"]) expectPoints(runsOf(svg, `${line}_0`, plot).flat(), at(line));
  const rules = /interval_0_marks.*?<\/g>/s.exec(svg)[0].match(/<line[^>]*>/g);
  expectPoints(
    rules.map((rule) => [y(place(rule)[1]), y(place(rule)[1] + Number(/y2="([^"]*)"/.exec(rule)[1]))]),
    table.bins.map(({ lower, upper }) => [lower, upper]),
  );
  expect(textOf(svg)).toContain(table.measure);
});

test("a skewed column gets a log scale, and bands that nothing spreads stand evenly, as levels do", () => {
  const scaleOf = (bins) => {
    const { x } = plotsOf(evidenceChart(tableOf(bins)))[0].encoding;
    return x.scale.type ?? x.type;
  };
  expect(scaleOf(alongNumbers(XS))).toBe("quantitative");
  expect(scaleOf(alongNumbers(XS.map((x) => 5 ** x)))).toBe("log");
  expect(scaleOf(alongNumbers([0, 1, 2, 3, 4, 900]))).toBe("ordinal");
  expect(scaleOf(bins(["City", "Town"]))).toBe("ordinal");
});

test("a second column gives a panel for each of its levels, on the same axes", async () => {
  const split = ["north", "south"].flatMap((group, lift) => alongNumbers(XS, { group, lift }));
  const spec = evidenceChart(tableOf(split, { by: "region" }));
  const [north, south] = plotsOf(spec);
  expect(south.data.values.map(({ observed }) => observed)).toEqual(
    split.slice(6).map(({ observed }) => observed),
  );
  expect(south.encoding.y.scale).toEqual(north.encoding.y.scale);
  expect(textOf(await chartToSvg(spec))).toMatch(/region: north.*region: south/);
});

test("the caption says where the intervals come from, which differs for a variance", () => {
  const captionOf = (more) => charts.chartCaption(evidenceChart(tableOf(alongNumbers(XS), more)));
  expect(captionOf({})).toContain("from the variance that the model gives.");
  expect(captionOf({ measure: SPREAD_MEASURE })).toContain("for a variance, from the rows' own.");
});

test("a bin of few rows does not flatten the others", () => {
  const wild = alongNumbers(XS).map((bin, i) => (i === 5 ? { ...bin, upper: 40 } : bin));
  expect(plotsOf(evidenceChart(tableOf(wild)))[0].encoding.y.scale.domain[1]).toBeLessThan(0.4);
});

test("the findings' chart draws each evidence, and says when there is none", () => {
  const findings = [
    { action: "Use a spline of value", evidence: tableOf(alongNumbers(XS)) },
    { action: "Use the negative binomial", evidence: null },
  ];
  const models = [
    { ...model, checks: { findings } },
    { ...model, checks: { findings: [] } },
  ];
  const spec = charts.findingsChart({ models });
  expect(plotsOf(spec)).toHaveLength(2);
  expect(spec.description).toMatch(/outside the interval in \d of 6 bins.*found nothing/);
});

test("the findings' chart has all that the page shows of a finding: a map, and its correlogram", () => {
  const places = XS.map((east) => ({ east, north: 5e6 + (east % 2), residual: east - 2.5 }));
  const map = { columns: ["east", "north"], isOnGlobe: false, count: 6, places };
  const bins = [{ gap: 1, pairs: 5, correlation: 0.6, lower: -0.4, upper: 0.4 }];
  const findings = [{ action: "Add a field", map, correlogram: { along: "Distance", bins } }];
  const spec = charts.findingsChart({ ...model, checks: { findings } });
  const [{ width, height, encoding }] = plotsOf(spec);
  const [across, up] = [encoding.x, encoding.y].map(({ scale: { domain } }) => domain[1] - domain[0]);
  expect(across / width / (up / height)).toBeCloseTo(1, 6);
  expect(spec.description).toMatch(/Of 6 places, 4 lie above.*a correlation of 0.6/);
  expect(charts.chartCaption(spec)).toMatch(
    /map of residuals.*correlation of residuals.*Triangles.*The band/,
  );
});

test("the views by a column are drawn for the column asked for", async () => {
  const views = ["actual-expected", "curve-by-column"];
  const [split] = (await assessScenario("missing-covariate", { n: 600 }, { views, against: ["x", "z"] }))
    .models;
  const means = plotsOf(charts.actualExpectedChart(split, { column: "z" }))[0].data.values;
  expect(means.map(({ observed }) => observed)).toEqual(
    split.actualExpected[1].bins.map(({ observed }) => observed),
  );

  const spec = charts.curveByColumnChart(split, { column: "z", zoom: false });
  const svg = await chartToSvg(spec);
  const { groups } = split.curvesByColumn[1];
  expect(plotsOf(spec)).toHaveLength(groups.length);
  for (const [at, { label, curve }] of groups.entries()) {
    const firm = curve.s.flatMap((s, i) => (curve.effectiveN[i] >= 20 ? [[s, curve.u[i]]] : []));
    expectPoints(runsOf(svg, `curve_${at}`, plotsOf(spec)[at]).flat(), firm);
    expect(spec.description).toContain(`z: ${label}`);
  }
});

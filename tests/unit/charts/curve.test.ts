import { describe, expect, test } from "vitest";
import { assess } from "../../../web/index.js";
import { buildChart, chartToSvg, curveChart } from "../../../web/present/index.js";
import { assessScenario, expectPoints, layerOf, plotsOf, runsOf, textOf } from "./drawn.js";

/** A binary model with known probabilities of a zero, and outcomes that follow them. */
function supplied(zeroProbabilities, settings = {}) {
  const y = zeroProbabilities.map((p, i) => Number((i * 0.6180339887) % 1 > p));
  const model = { family: "binomial", outcome: "y", predictions: { mean: "p" } };
  return assess({ y, p: zeroProbabilities.map((p) => 1 - p) }, { models: [model], ...settings });
}

const evenly = (n, from, to) => Array.from({ length: n }, (_, i) => from + ((to - from) * i) / (n - 1));
const where = (curve, keep, values) => curve.s.flatMap((s, i) => (keep(i) ? [[s, values[i]]] : []));

const settings = { test: 39, bootstrap: 40, views: ["sensitivity"] };
const result = await assessScenario("overdispersion", { n: 400 }, settings);

test("draws each model's own numbers", async () => {
  const spec = curveChart(result, {
    monotone: true,
    sensitivity: true,
    bootstrap: true,
    zoom: false,
    paper: true,
  });
  const svg = await chartToSvg(spec);
  expect(plotsOf(spec)).toHaveLength(2);
  for (const [index, { curve, test, bootstrap, sensitivity, l2 }] of result.models.entries()) {
    const drawn = (name) => runsOf(svg, `${name}_${index}`, plotsOf(spec)[index]).flat();
    const existing = (values) => where(curve, (i) => curve.u[i] !== null && values[i] !== null, values);
    expectPoints(
      drawn("curve"),
      where(curve, (i) => curve.effectiveN[i] >= 20, curve.u),
    );
    expectPoints(drawn("envelopeUpper"), existing(test.upper));
    expectPoints(drawn("bootstrapLower"), existing(bootstrap.lower));
    expectPoints(drawn("monotone"), existing(curve.monotone));
    expectPoints(drawn("undersmoothed"), existing(sensitivity[0].u));
    expect(textOf(svg)).toContain(`L2 = ${(100 * l2.value).toFixed(2)}`);
  }
});

test("the band is the expected value, give or take 1.96 sd", async () => {
  const [model] = result.models;
  const spec = curveChart(model, { band: true });
  const outline = runsOf(await chartToSvg(spec), "band_0", plotsOf(spec)[0]).flat();
  const i = model.curve.s.findIndex((s) => s > 0.6);
  const { s, expected, sd } = model.curve;
  const edges = outline.filter(([x]) => Math.abs(x - s[i]) < 1e-5).sort((a, b) => a[1] - b[1]);
  expectPoints(
    edges,
    [-1.96, 1.96].map((z) => [s[i], expected[i] + z * sd[i]]),
  );
});

test("breaks the line where no row has weight, and draws it faint where few have", async () => {
  const humps = [...evenly(300, 0.1, 0.3), ...evenly(12, 0.8, 0.9)];
  const [model] = (await supplied(humps, { bandwidth: 0.02, s: evenly(99, 0.01, 0.99) })).models;
  const spec = curveChart(model, { zoom: false, event: false });
  const svg = await chartToSvg(spec);
  const faint = runsOf(svg, "faint_0", plotsOf(spec)[0]);
  expect(faint).toHaveLength(2);
  expectPoints(
    faint.flat(),
    where(model.curve, (i) => model.curve.u[i] !== null, model.curve.u),
  );
  const firm = runsOf(svg, "curve_0", plotsOf(spec)[0]);
  expect(firm).toHaveLength(1);
  expect(firm[0].at(-1)[0]).toBeLessThan(0.35);
  expect(textOf(svg)).toContain("Under 20 rows");
});

describe("zoom", () => {
  test("follows rare events, past a lone row far from the rest", async () => {
    const rare = await supplied([0.3, ...evenly(4000, 0.96, 0.995)], { bandwidth: 0.003 });
    const spec = curveChart(rare, { event: false });
    const [low, high] = plotsOf(spec)[0].encoding.x.scale.domain;
    expect(low).toBeGreaterThan(0.94);
    expect(low).toBeLessThan(0.96);
    expect(high).toBeGreaterThan(0.995);
    expect(spec.description).toContain("reaches further, on under 20 rows");
    expect(plotsOf(curveChart(rare, { zoom: false }))[0].encoding.x.scale.domain).toEqual([0, 1]);
  });

  test("goes to where the rows are, though a far stretch rests on 20 of them", async () => {
    const portfolio = await supplied([...evenly(60, 0.3, 0.34), ...evenly(30_000, 0.8, 0.95)], {
      bandwidth: 0.01,
    });
    expect(
      portfolio.models[0].curve.effectiveN.some(
        (rows, i) => rows > 20 && portfolio.models[0].curve.s[i] < 0.4,
      ),
    ).toBe(true);
    const [low, high] = plotsOf(curveChart(portfolio, { event: false }))[0].encoding.x.scale.domain;
    expect([low, high]).toEqual([expect.closeTo(0.78, 1), expect.closeTo(0.97, 1)]);
  });

  test("takes a given stretch for all panels, and refuses one that is none", () => {
    const [first, second] = plotsOf(curveChart(result, { zoom: [0.5, 0.9] }));
    expect(first.encoding.x.scale.domain).toEqual([0.5, 0.9]);
    expect(second.encoding.y.scale.domain).toEqual(first.encoding.y.scale.domain);
    expect(() => curveChart(result, { zoom: [0.9, 0.5] })).toThrow(/two rising numbers/);
  });
});

test("warnings stand on the chart and in its text alternative", async () => {
  const data = { y: [0, 1, 0, 2, 1, 0, 3, 1, 0, 1], g: [..."aaaaabbbbb"] };
  const models = [
    { family: "poisson", formula: "y ~ g" },
    { family: "poisson", formula: "y ~ absent" },
  ];
  const spec = curveChart(await assess(data, { models }));
  const text = textOf(await chartToSvg(spec));
  for (const warning of ["Under 50 rows", "No continuous covariate", "nowhere rests on 20 rows", "absent"]) {
    expect(text).toContain(warning);
    expect(spec.description).toContain(warning);
  }
});

test("the text alternative says where the curve is farthest from the diagonal", () => {
  const model = result.models[1];
  const { s, u, effectiveN } = model.curve;
  const gaps = s.map((at, i) => (effectiveN[i] >= 20 ? Math.abs(u[i] - at) : 0));
  const i = gaps.indexOf(Math.max(...gaps));
  const side = u[i] > s[i] ? "above" : "below";
  expect(curveChart(model, { zoom: false }).description).toContain(
    `s = ${s[i].toFixed(3)}, ${gaps[i].toFixed(3)} ${side}`,
  );
});

test("layers can be left out, and no two lines differ by colour alone", () => {
  const [bare] = plotsOf(curveChart(result, { band: false, envelope: false, bootstrap: false }));
  for (const name of ["band", "envelopeLower", "bootstrap"]) expect(layerOf(bare, name)).toBeUndefined();
  const [full] = plotsOf(curveChart(result, { monotone: true, sensitivity: true, bootstrap: true }));
  const names = [
    "curve",
    "diagonal",
    "envelopeLower",
    "bootstrapLower",
    "monotone",
    "undersmoothed",
    "oversmoothed",
  ];
  const shapes = names.map((name) => layerOf(full, name).mark).map((m) => `${m.strokeWidth} ${m.strokeDash}`);
  expect(new Set(shapes).size).toBe(names.length);
});

test("draws replications behind their own model", async () => {
  const s = [0.2, 0.5, 0.8];
  const replications = [undefined, { s, curves: [s, [0.1, null, 0.9], s], lower: s, upper: s }];
  const spec = curveChart(result, { replications });
  expect(layerOf(plotsOf(spec)[0], "replications")).toBeUndefined();
  expect((await chartToSvg(spec)).match(/ replications_1_marks/g)).toHaveLength(3);
});

test.each([300, 560, 1100])("fits in %i pixels, and the export has no hover marks", async (width) => {
  const svg = await chartToSvg(curveChart(result, { width }));
  const drawn = Number(/ width="(\d+)"/.exec(svg)[1]);
  expect(drawn).toBeLessThanOrEqual(width);
  expect(drawn).toBeGreaterThan(0.95 * width);
  expect(svg).not.toContain("hover");
});

test("one band is drawn, the envelope once it has enough replicates, and others on request", () => {
  const [model] = result.models;
  const bandsOf = (changes, options = {}) =>
    ["envelopeLower", "bootstrap", "band"].filter((name) =>
      layerOf(plotsOf(curveChart({ ...model, ...changes }, options))[0], name),
    );
  expect(bandsOf({})).toEqual(["envelopeLower"]);
  expect(bandsOf({ test: null })).toEqual(["bootstrap"]);
  expect(bandsOf({ test: { ...model.test, replicates: 8 }, bootstrap: null })).toEqual(["band"]);
  expect(bandsOf({}, { envelope: false, bootstrap: false })).toEqual(["band"]);
  expect(bandsOf({}, { band: true, bootstrap: true })).toEqual(["envelopeLower", "bootstrap", "band"]);
});

test("many models get small curves under their verdicts, and a shared warning stands once", async () => {
  const notes = [{ code: "small-sample", message: "" }];
  const models = [..."abcdefg"].map((label) => ({ ...result.models[1], label, notes }));
  const svg = await chartToSvg(curveChart({ models }, { width: 800 }));
  expect(Number(/ height="(\d+)"/.exec(svg)[1])).toBeLessThan(650);
  expect(textOf(svg).match(/Under 50 rows/g)).toHaveLength(1);
  expect(textOf(svg).match(/Misfit/g)).toHaveLength(7);
});

// Deaths come half as often as predicted.
const risk = evenly(4000, 0.1, 0.5);
const died = risk.map((p, i) => ((i * 0.6180339887) % 1 < p / 2 ? "yes" : "no"));
const models = [{ family: "binomial", outcome: "died", predictions: { mean: "risk" } }];
const tooHigh = await assess({ died, risk }, { models, bandwidth: 0.02 }, { workers: 1 });

describe("a binary outcome", () => {
  test("names the outcome that its axes are about", async () => {
    const titleOf = (spec) => plotsOf(spec)[0].encoding.y.axis.title.join(" ");
    for (const name of ["curve", "calibration"])
      expect(titleOf(buildChart(name, tooHigh))).toBe("Observed share of died = yes");
    // A stretch that a released program names is one of s.
    for (const options of [{ event: false }, { zoom: [0.5, 1] }])
      expect(titleOf(curveChart(tooHigh, options))).toBe("Observed share of died = no");
    expect(() => buildChart("calibration", result)).toThrow(/binary outcome/);
  });

  test("turned to the event, shows the share of events against the risk, within a band on the diagonal", async () => {
    const spec = curveChart(tooHigh, { event: true });
    const [plot] = plotsOf(spec);
    const inner = ([x]) => x > 0.15 && x < 0.45;
    const drawn = runsOf(await chartToSvg(spec), "curve_0", plot)
      .flat()
      .filter(inner);
    expect(drawn.length).toBeGreaterThan(50);
    for (const [x, y] of drawn) expect(y).toBeCloseTo(x / 2, 1.7);
    for (const { s, lower, upper } of plot.data.values.filter(({ s }) => inner([s]))) {
      expect([lower < s, s < upper]).toEqual([true, true]);
    }
  });
});

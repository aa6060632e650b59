import { expect, test } from "vitest";
import {
  chartCaption,
  chartToSvg,
  curveChart,
  modelSentence,
  resultSentence,
} from "../../../web/present/index.js";
import { assessScenario, textOf } from "./drawn.js";

const result = await assessScenario("overdispersion", { n: 400 }, { test: 39, bootstrap: 40, checks: false });
const [right, wrong] = result.models;

test.each([89, 183])("a figure of %i mm is that wide, with text of about 8 points", async (widthMm) => {
  const svg = await chartToSvg(curveChart(result, { widthMm, width: 2000 }));
  const [, height, across, down] = / width="[\d.]+mm" height="([\d.]+)mm" viewBox="0 0 (\d+) (\d+)"/.exec(
    svg,
  );
  expect(svg).toContain(` width="${widthMm}mm"`);
  expect(height / widthMm).toBeCloseTo(down / across, 3);
  expect((12 * (widthMm / across) * 72) / 25.4).toBeCloseTo(8.1, 0.6);
});

test("a width or a theme that is none is refused", () => {
  expect(() => curveChart(result, { widthMm: 8.9 })).toThrow(/60 to 600 millimetres/);
  expect(() => curveChart(result, { theme: "grayscale" })).toThrow(/Did you mean "greyscale"/);
});

test("a figure keeps within its height", async () => {
  const svg = await chartToSvg(curveChart(wrong, { width: 420, height: 400 }));
  expect(Number(/ height="(\d+)"/.exec(svg)[1])).toBeCloseTo(392, -1.21);
});

test("greyscale has no hue", async () => {
  const svg = await chartToSvg(curveChart(result, { theme: "greyscale", bootstrap: true, monotone: true }));
  const colours = [...svg.matchAll(/(?:fill|stroke)="(?!none|transparent)([^"]*)"/g)].map(
    ([, colour]) => colour,
  );
  expect(colours.length).toBeGreaterThan(20);
  expect(colours.filter((colour) => !/^#(..)\1\1$/.test(colour))).toEqual([]);
});

test("the caption names the lettered panels, and defines the bands that are drawn and no others", async () => {
  const spec = curveChart(result, { letters: true });
  expect(textOf(await chartToSvg(spec))).toContain(`(b) ${wrong.label}`);
  expect(chartCaption(spec)).toContain(`(a) ${right.label}; (b) ${wrong.label}.`);
  expect(chartCaption(spec)).toMatch(/null envelope: .* 39 data sets simulated/);
  expect(chartCaption(spec)).not.toMatch(/bootstrap|parameters are known/);
  const full = curveChart(result, { letters: "upper", band: true, bootstrap: true, caption: true });
  expect(chartCaption(full)).toMatch(/\(B\).*parameters are known.*40 bootstrap samples.*null envelope/);
  expect(textOf(await chartToSvg(full))).toContain(chartCaption(full));
});

test("the sentence gives the verdict with its own p-value, and claims no test that did not run", () => {
  const reading = { ...wrong.reading, verdict: "misfit", size: "large", pValue: 0.004 };
  const checks = { tried: 12, dependencePValue: null, findings: [{ message: "The counts vary more." }] };
  expect(modelSentence({ ...wrong, label: "Poisson", reading, checks })).toBe(
    "For the Poisson regression of y (n = 400), the QERDF test (39 replicates) and 12 directed checks found a large misfit (p = 0.004). The counts vary more.",
  );
  expect(modelSentence({ ...wrong, reading, checks: { ...checks, dependencePValue: 0.3 } })).toContain(
    "and 12 directed checks (including independence) found",
  );
  const scores = { intercept: { value: -0.412, se: 0.061 }, slope: { value: null, se: null }, auc: 0.7 };
  expect(modelSentence({ ...wrong, scores })).toContain(
    ". The calibration intercept was −0.41 (SE 0.06) and the AUC was 0.70.",
  );
  const untested = { ...wrong, test: null, reading: { ...reading, verdict: "untested", pValue: null } };
  expect(modelSentence(untested)).toMatch(/the fit was not tested/);
  expect(modelSentence(untested)).not.toMatch(/p = |replicates/);
});

test("a comparison's sentence opens with the best model, and sums up many others", () => {
  const { best } = result.comparison;
  const misfit = { ...wrong.reading, verdict: "misfit" };
  const models = [
    right,
    { ...wrong, label: "B", reading: misfit },
    { ...wrong, label: "C", reading: misfit },
  ];
  expect(resultSentence({ ...result, models })).toBe(
    `${best.reason} ${modelSentence(right)} A misfit was found for B and C.`,
  );
});

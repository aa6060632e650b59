import { compile } from "vega-lite";
import { describe, expect, test } from "vitest";
import { assess, simulateScenario } from "../../../web/index.js";
import { answerOf } from "../../../web/present/answer/answer.js";
import { chartToSvg, effectsChart } from "../../../web/present/index.js";
import { forClipboard } from "../../../web/present/tables/clipboard.js";
import { coefficientsTable } from "../../../web/present/tables/coefficients.js";
import { effectsTable } from "../../../web/present/tables/effects.js";
import { effectSets } from "../../../web/present/words/effect-sets.js";
import { effectSentence } from "../../../web/present/words/effects.js";
import { paperSentence } from "../../../web/present/words/sentence.js";
import { expectPoints, pathsOf, plotsOf, runsOf, textOf } from "../charts/drawn.js";

describe("an effect's sentence", () => {
  const bounded = ([value, lower, upper]) => ({ value, lower, upper, se: 0.01 });
  const contrast = (to, ratio, difference = [0, 0, 0]) => ({
    from: "Deprived",
    to,
    ratio: bounded(ratio),
    difference: bounded(difference),
  });
  const said = (...effects) => {
    const usual = { column: "food", by: null, scale: "level", unit: "count", per: "brood", means: [] };
    const model = { outcome: "calls", effects: effects.map((effect) => ({ ...usual, ...effect })) };
    return effectSentence(model, effectSets(model)[0]);
  };

  test.each([
    [[0.45, 0.38, 0.54], "55% lower (95% interval 46% to 62%)"],
    [[1.2, 0.9, 1.6], "20% higher (95% interval 10% lower to 60% higher)"],
    [[3.04, 1.9, 4.9], "3.0 times as high (95% interval 1.9 to 4.9)"],
    [[0.004, 0.001, 0.02], "99.6% lower (95% interval 98% to 99.9%)"],
    [[0.45, null, null], "55% lower"],
  ])("tells the ratio %j", (ratio, words) => {
    expect(said({ contrasts: [contrast("Satiated", ratio)] })).toBe(
      `Where food is Satiated rather than Deprived, the rate of calls per unit of brood is ${words}.`,
    );
  });

  test.each([
    ["BroodSize", "brood size"],
    ["days_in_ICU", "days in ICU"],
    ["log(Sepal.Length)", "log(sepal length)"],
    ["has_left = not_yet", "has left = not_yet"],
    ...["Nest", "mRNA", "HbA1c", "McDonald", "n_obs", "x_1", "as.numeric(x)"].map((name) => [name, name]),
  ])("reads the name %s as %s", (column, words) => {
    expect(said({ column, contrasts: [contrast("Fed", [0.5, 0.4, 0.6])] })).toContain(
      `Where ${words} is Fed`,
    );
  });

  test("tells a probability in percentage points, with both figures", () => {
    const means = [
      { at: "Deprived", value: 0.64 },
      { at: "Fed", value: 0.55 },
    ];
    const contrasts = [contrast("Fed", [0.86, 0.8, 0.9], [-0.09, -0.11, -0.07])];
    expect(said({ unit: "probability", event: "left = yes", means, contrasts })).toContain(
      "the probability of left = yes is 9.0 percentage points lower (95% interval 7.0 to 11): 55% against 64%.",
    );
  });

  test("tells an interaction at each level, and of many levels the extremes", () => {
    const within = (at, ratio) => ({ by: { column: "sex", at }, contrasts: [contrast("Fed", ratio)] });
    expect(said(within("F", [0.5, 0.4, 0.6]), within("M", [0.7, 0.6, 0.8]))).toMatch(
      /50% lower if sex is F \(95% interval 40% to 60%\) and 30% lower if it is M \(20% to 40%\)\.$/,
    );
    const contrasts = [1.1, 0.5, 1.5, 0.9].map((ratio, at) => contrast("abcd"[at], [ratio, null, null]));
    expect(said({ contrasts })).toMatch(/50% lower for b and 50% higher for c; the other 2 /);
  });
});

const { x, y } = simulateScenario("poisson-medium-mean", { n: 240 }).data;
const levels = ["=1+1", "<b>", "constructor"];
const months = ["Jan", "Feb", "Mar", "Apr"];
const data = { x, y, "my g": x.map((_, i) => levels[i % 3]), month: x.map((_, i) => months[i % 4]) };
const analysis = {
  models: [{ family: "poisson", formula: "y ~ x * `my g` + month", levels: { "my g": levels } }],
  views: ["effects"],
  errors: "robust",
};
const result = await assess(data, analysis, { workers: 1 });
const [model] = result.models;

test("the sentences for a paper tell the effect chosen, and what it allows for", () => {
  expect(paperSentence({ analysis, result }, 0, "month")).toMatch(
    /^Compared with month = Apr, .*\)\. The estimate is from the Poisson regression of 240 observations, with robust errors, adjusted for x and my g; the fit was not tested\.$/,
  );
});

test("an effect that the model lacks is not silently replaced", () => {
  const [first] = answerOf({ analysis, result }, 0, { effect: "moth" }).parts[2].shown;
  expect(first.text).toMatch(/no effect of .moth.*month/);
});

test("a chart draws each level's curve, and keeps users' text as text", async () => {
  const spec = effectsChart(model, { column: "x:my g" });
  const svg = await chartToSvg(spec);
  const [, top] = plotsOf(spec)[0].encoding.y.scale.domain;
  for (const [index, { means }] of model.effects.filter(({ by }) => by?.column === "my g").entries()) {
    // A smooth line has two control points before each of its own.
    const drawn = runsOf(svg, `estimate${index}_0`, plotsOf(spec)[0])[0].filter((_, at) => at % 3 === 0);
    expectPoints(
      drawn.map(([at, value]) => [at, value / top]),
      means.map(({ at, value }) => [at, value / top]),
    );
  }
  const whole = effectsChart(model, { width: 320 });
  JSON.stringify(compile(whole).spec, (key, value) => {
    if (["field", "signal", "expr"].includes(key) && typeof value === "string")
      expect(value).not.toMatch(/<b>|my g/);
    return value;
  });
  // An effect over all rows must not look like that of the key's first level.
  const colours = (plot) =>
    plot.layer.flatMap(({ name, mark }) => (/^estimate/.test(name) ? mark.color : []));
  const [alone, within] = [0, -1].map((at) => colours(plotsOf(whole).at(at)));
  expect([alone.length, within.length > 1, within.includes(alone[0])]).toEqual([1, true, false]);
  const all = await chartToSvg(whole);
  expect(all).not.toMatch(/<b>|NaN|undefined/);
  for (const text of [...levels, months.join(" ")]) expect(textOf(all)).toContain(text);
});

test("tables go by the user's names, and show the reference and the errors", () => {
  const { groups, notes } = coefficientsTable(model);
  const rows = groups[0].rows.map(({ cells, remark }) => [cells[0], remark].filter(Boolean).join(" / "));
  expect(rows.slice(0, 5)).toEqual([
    "Intercept",
    "x",
    "my g: =1+1 / reference",
    "my g: <b>",
    "my g: constructor",
  ]);
  expect(rows).toContain("x × my g: <b>");
  expect(notes).toContain("Standard errors are robust.");
  const byMonth = effectsTable(model).groups.find(({ title }) => title === "month").rows;
  expect(byMonth.map(({ cells, remark }) => remark ?? cells[0])).toEqual(["Jan", "Feb", "Mar", "reference"]);
});

test("a copied table holds numbers that a spreadsheet reads, and names that it does not run", () => {
  const table = effectsTable(model);
  const { text, html } = forClipboard(table);
  const lines = text.split("\n").map((line) => line.split("\t"));
  const [, mean, , ratio] = lines.find(([name]) => name === "<b>");
  const { means, contrasts } = model.effects.find(({ column, by }) => column === "my g" && !by);
  expect([Number(mean), Number(ratio)]).toEqual(
    [means[1].value, contrasts[0].ratio.value].map((x) => expect.closeTo(x, 2)),
  );
  expect(lines.map(([name]) => name)).toContain("'=1+1");
  expect(html).toContain("&lt;b&gt;");
});

test("the answer says once that an effect need not be causal, and why a figure is withheld", () => {
  const effects = model.effects.map((effect) => ({ ...effect, withheld: "No error exists." }));
  const { parts } = answerOf({ analysis, result: { ...result, models: [{ ...model, effects }] } }, 0);
  expect(JSON.stringify(parts).match(/causal/g)).toHaveLength(1);
  expect(parts[2].shown).toContainEqual({ text: "No error exists.", tone: "warn" });
});

test("a date's curve runs across its plot, over an axis of dates", async () => {
  const means = [2020, 2021, 2022, 2023].map((year, at) => ({
    at: `${year}-01-01`,
    value: 1 + at,
    lower: at,
    upper: 2 + at,
  }));
  const effects = [{ ...model.effects[0], column: "day", scale: "date", means, contrasts: [] }];
  const spec = effectsChart({ ...model, effects });
  const svg = await chartToSvg(spec);
  expect(pathsOf(svg, "estimate0_0")[0]).toMatch(new RegExp(` d="M0,.*,${plotsOf(spec)[0].width},[\\d.]+"`));
  expect(textOf(svg)).toContain("2021");
});

import { describe, expect, test } from "vitest";
import { assess, readTable } from "../../../web/index.js";
import { fixture } from "../design/support.js";
import { checked, keyOf, simulate } from "./simulated.js";

const { exp, log } = Math;
const siteEffect = (i) => 1.2 * Math.sin(12.9898 * (i % 60) ** 2);

test("p-values, gains and shifts are R's", async () => {
  const data = await readTable(fixture("data/faults.csv"));
  const { checks } = await checked(data, "poisson", "y ~ x + g + offset(log(t))");
  // One try each of shape, interaction, link and offset, and three of the family.
  expect(checks.tried).toBe(7);
  for (const { kind, score, ratio, ...figures } of JSON.parse(fixture("data/faults.json"))) {
    const finding = checks.findings.find((found) => found.kind === kind);
    expect(finding.pValue / (5 * Math.max(score, ratio)), kind).toBeCloseTo(1, 4);
    for (const [name, value] of Object.entries(figures)) expect(finding[name], name).toBeCloseTo(value, 5);
  }
  expect(checks.pValue).toBe(Math.min(...checks.findings.map(({ pValue }) => pValue ?? 1)));
});

const FAULTS = [
  {
    name: "a hump",
    y: ({ age }, draw) => ({ y: draw.poisson(exp(1.5 - ((age - 45) / 20) ** 2)) }),
    model: ["poisson", "y ~ x + age"],
    key: "shape:age",
    remedy: { formula: "y ~ x + ns(age, 3)" },
    message: /^The mean of y rises with age up to about 4[4-6], then falls\. A spline lowers BIC by \d+\.$/,
  },
  {
    name: "a missing logarithm",
    y: ({ x }, draw) => ({ size: exp(x), y: draw.poisson(exp(1 + 0.5 * x)) }),
    model: ["poisson", "y ~ size"],
    key: "shape:size",
    remedy: { formula: "y ~ log(size)" },
  },
  {
    name: "a curve beyond the model's own spline",
    y: ({ age }, draw) => ({ y: draw.poisson(exp(1 + 0.5 * Math.sin(age / 4))) }),
    model: ["poisson", "y ~ ns(age, 3)"],
    key: "shape:age",
    remedy: { formula: "y ~ ns(age, 6)" },
  },
  {
    name: "a curve in a column that is mostly 0",
    y: ({ i }, draw) => {
      const visits = i % 3 ? 0 : 1 + (i % 11);
      return { visits, y: draw.poisson(exp(1 + 0.4 * visits - 0.04 * visits ** 2)) };
    },
    model: ["poisson", "y ~ visits"],
    key: "shape:visits",
    remedy: { formula: "y ~ ns(visits, knots = c(3, 7))" },
  },
  {
    name: "slopes that differ",
    y: ({ x, sex }, draw) => ({ y: draw.coin(sex === "m" ? log(3) * x : 0) }),
    model: ["binomial", "y ~ x + sex"],
    key: "interaction:x,sex",
    remedy: { formula: "y ~ x + sex + x:sex" },
    message:
      /A rise of 1 in x multiplies the odds by (2\.[6-9]|3(\.[0-5])?) where sex is "m", but by (0\.[89]\d?|1(\.[12])?) where sex is "f"/,
  },
  {
    name: "another link",
    y: ({ x, age }, draw) => ({ y: draw.poisson(8 + 2 * x + 0.2 * (age - 20)) }),
    model: ["poisson", "y ~ x + age"],
    key: "link:",
    remedy: { formula: "y ~ x + age", link: "identity" },
  },
  {
    name: "an exposure out of proportion",
    y: ({ age }, draw) => ({ y: draw.poisson(Math.sqrt(age)) }),
    model: ["poisson", "y ~ x + offset(log(age))"],
    key: "offset:age",
    remedy: { formula: "y ~ x + offset(log(age)) + log(age)" },
    message: /doubling age multiplies it by 1\.(3[89]|4[0-5]?), not by 2/,
  },
  {
    name: "odds out of proportion",
    y: ({ x, sex }, draw) => ({ y: draw.rank(x, sex === "m" ? [-1.5, 1.5] : [-0.5, 0.5]) }),
    model: ["ordinal", "y ~ x + sex"],
    key: "nominal:sex",
    remedy: { formula: "y ~ x", nominal: "~ sex" },
  },
  {
    name: "a spread that differs",
    y: ({ x, sex }, draw) => ({ y: draw.negbin(exp(1.5 + 0.3 * x), sex === "m" ? 1 : 8) }),
    model: ["negbin", "y ~ x + sex"],
    key: "dispersion:sex",
    remedy: { dispersion: "~ sex" },
  },
  {
    name: "zeros that differ",
    y: ({ x, sex }, draw) => ({ y: draw.coin(sex === "m" ? 0 : -2) ? 0 : draw.poisson(exp(1.5 + 0.3 * x)) }),
    model: ["zip", "y ~ x + sex | 1"],
    key: "zero:sex",
    remedy: { formula: "y ~ x + sex | sex" },
  },
  {
    name: "more spread",
    y: ({ x }, draw) => ({ y: draw.negbin(exp(1 + x), 2) }),
    model: ["poisson", "y ~ x + sex"],
    key: "family:negbin",
    remedy: { family: "negbin" },
  },
  {
    name: "less spread",
    y: ({ x }, draw) => ({ y: draw.binomial(8, 0.3 * exp(0.2 * x)) }),
    model: ["poisson", "y ~ x"],
    key: "family:compois",
    message: /vary less/,
  },
  {
    name: "more zeros",
    y: ({ x }, draw) => ({ y: draw.coin(-1.5) ? 0 : draw.poisson(exp(1.5 + 0.3 * x)) }),
    model: ["poisson", "y ~ x"],
    key: "family:zip",
    remedy: { formula: "y ~ x | 1" },
  },
  {
    name: "a variance in step with the mean",
    y: ({ x }, draw) => ({ y: draw.negbin(exp(3 + x), exp(3 + x) / 4) }),
    model: ["negbin", "y ~ x"],
    key: "family:negbin1",
  },
  {
    name: "clustered rows",
    y: ({ x, i }, draw) => ({ site: i % 60, y: draw.coin(x + siteEffect(i)) }),
    model: ["binomial", "y ~ x"],
    analysis: { cluster: "site" },
    key: "cluster:site",
    remedy: { formula: "y ~ x + (1 | site)" },
  },
  {
    name: "a curve in a mixed model",
    y: ({ x, i }, draw) => ({ site: i % 60, y: draw.coin(x - 0.4 * x * x + siteEffect(i)) }),
    model: ["binomial", "y ~ x + sex + (1 | site)"],
    key: "shape:x",
    remedy: { formula: "y ~ ns(x, 3) + sex + (1 | site)" },
  },
  {
    name: "more zeros in a mixed model",
    y: ({ x, i }, draw) => ({
      site: i % 60,
      y: draw.coin(-2) ? 0 : draw.poisson(exp(1 + 0.3 * x + siteEffect(i) / 2)),
    }),
    model: ["poisson", "y ~ x + (1 | site)"],
    key: "family:zip",
    remedy: { formula: "y ~ x + (1 | site) | 1" },
  },
  {
    name: "a drift along dates",
    y: ({ i }, draw) => ({
      day: new Date(1.6e12 + i * 864e5).toISOString().slice(0, 10),
      y: draw.poisson(exp(1 + 0.3 * Math.sin(i / 150))),
    }),
    model: ["poisson", "y ~ x"],
    analysis: { order: "day" },
    key: "serial:day",
    remedy: { formula: "y ~ x + ar1(day + 0 | 1)" },
  },
];

describe.each(FAULTS)("$name", ({ y, model, analysis, key, remedy = {}, message = /./ }) => {
  const data = simulate(1500, y);

  test("is named first, with a remedy that gains what it says", async () => {
    const { checks, fit, reading } = await checked(data, ...model, {}, analysis);
    const [first] = checks.findings;
    expect(keyOf(first)).toBe(key);
    expect(first.remedy).toMatchObject(remedy);
    expect(first.message).toMatch(message);
    expect(reading.verdict).toBe("misfit");
    expect(JSON.parse(JSON.stringify(checks))).toEqual(checks);
    expect(first.evidence.bins.reduce((sum, { rows }) => sum + rows, 0)).toBe(1500);
    for (const finding of checks.findings.filter(({ remedy }) => remedy)) {
      const [mended] = (await assess(data, { models: [finding.remedy] })).models;
      expect(fit.bic - mended.fit.bic).toBeCloseTo(finding.bicGain, 4);
      expect(fit.aic - mended.fit.aic).toBeCloseTo(finding.aicGain, 4);
    }
  });
});

import { describe, expect, test } from "vitest";
import { readTable } from "../../../web/input/table/read-table.js";
import { assessed, expectNear, pickRows, titleOf } from "../design/assessed.js";
import { fixture, noteOf } from "../design/support.js";
import { counts, grouped, poisson } from "./grouped.js";

const table = await readTable(fixture("data/grouped.csv"));
const inR = JSON.parse(fixture("data/mixed.json"));
const data = grouped(40, 6, counts);

test.each(inR.map((want) => [titleOf(want.model), want]))("%s agrees with R", async (_, want) => {
  const { fit, groupEffects } = await assessed(table, want.model, { views: ["group-effects"] });
  expect([fit.status, fit.df]).toEqual(["converged", want.df]);
  // R's optimisers stop within about 1e-4 of the maximum, and its errors come from coarser differences.
  expect(Math.abs(fit.logLik - want.logLik)).toBeLessThan(1e-3);
  for (const [j, { estimate, se }] of fit.coefficients.entries()) {
    expect(Math.abs(estimate - want.estimate[j]) / se).toBeLessThan(0.005);
    expect(se / want.se[j]).toBeCloseTo(1, 2);
  }
  expectNear(
    fit.random.map(({ sd }) => sd),
    want.sd,
    1e-3,
  );
  expectNear(
    fit.random.flatMap(({ correlations }) => correlations.map(({ value }) => value)),
    want.correlation,
    2e-3,
  );
  if (want.effects?.length)
    expectNear(groupEffects.find(({ group }) => group === "site").effect, want.effects, 1e-3);
});

test("terms and groups are named as lme4 names them", async () => {
  const { fit, groupEffects } = await assessed(table, poisson("count ~ x + (1 | site/plot) + (x | rater)"), {
    views: ["group-effects"],
  });
  expect(fit.random.map(({ group, term, groups }) => [group, term, groups])).toEqual([
    ["plot:site", "(Intercept)", 90],
    ["site", "(Intercept)", 30],
    ["rater", "(Intercept)", 12],
    ["rater", "x", 12],
  ]);
  expect(groupEffects.map(({ levels }) => levels[0])).toEqual(["1:s01", "s01", "1", "1"]);
});

test("a group's sd is that of its effect's normal approximation", async () => {
  const { fit, groupEffects } = await assessed(data, poisson("y ~ x + (1 | g)"), {
    views: ["group-effects"],
  });
  const [intercept, slope] = fit.coefficients.map(({ estimate }) => estimate);
  const [{ levels, effect, sd }] = groupEffects;
  const precisions = levels.map((level, j) =>
    data.x.reduce(
      (sum, x, i) => sum + (data.g[i] === level ? Math.exp(intercept + slope * x + effect[j]) : 0),
      fit.random[0].sd ** -2,
    ),
  );
  expectNear(
    sd,
    precisions.map((precision) => precision ** -0.5),
    1e-7,
  );
});

describe("the figures do not depend on", () => {
  const keys = { test: 9, bootstrap: 5, checks: false };
  const figures = ({ fit, curve, test, bootstrap }) => ({ fit, curve, test, bootstrap });

  test.each(["(1 | g)", "(x | g) + (1 | h)"])(
    "the order of the rows, or repeats as a frequency: %s",
    async (terms) => {
      const rows = [...data.y.keys()];
      const repeated = pickRows(data, [...rows, ...rows.slice(0, 50)].reverse());
      const counted = { ...data, n: rows.map((row) => (row < 50 ? 2 : 1)) };
      expect(figures(await assessed(counted, poisson(`y ~ x + ${terms}`, { frequency: "n" }), keys))).toEqual(
        figures(await assessed(repeated, poisson(`y ~ x + ${terms}`), keys)),
      );
    },
  );

  test("the origin and unit of a slope's variable", async () => {
    const sloped = grouped(60, 8, (draw, { x, intercept, slope }) =>
      draw.poisson(Math.exp(1 + 0.5 * intercept + 0.3 * slope * x)),
    );
    const plain = await assessed(sloped, poisson("y ~ x + (x | g)"));
    const moved = await assessed(
      { ...sloped, x: sloped.x.map((x) => 2e6 + 1000 * x) },
      poisson("y ~ x + (x | g)"),
    );
    expect(moved.fit.status).toBe("converged");
    expect(moved.fit.logLik).toBeCloseTo(plain.fit.logLik, 6);
    expect(1000 * moved.fit.random[1].sd).toBeCloseTo(plain.fit.random[1].sd, 5);
  });
});

describe("limits", () => {
  test("a variance of 0 is a boundary, and leaves the plain model", async () => {
    const alike = {
      y: data.y.map((_, i) => [0, 1, 1, 2, 3, 5][i % 6]),
      x: data.y.map((_, i) => i % 6),
      g: data.g,
    };
    const [mixed, plain] = [
      await assessed(alike, poisson("y ~ x + (1 | g)")),
      await assessed(alike, poisson("y ~ x")),
    ];
    expect([mixed.fit.status, mixed.fit.random[0].sd]).toEqual(["boundary", 0]);
    expect(noteOf(mixed, "boundary")).toMatch(/groups of g .* variance is 0/);
    expect(mixed.fit.logLik).toBeCloseTo(plain.fit.logLik, 8);
    expect(mixed.fit.coefficients[1].se).toBeCloseTo(plain.fit.coefficients[1].se, 5);
  });

  test("a correlation of 1 is a boundary", async () => {
    const tied = grouped(30, 8, (_, { x, intercept }) =>
      Math.round(Math.exp(2 + 0.5 * intercept * (1 + 0.5 * x))),
    );
    const result = await assessed(tied, poisson("y ~ x + (x | g)"));
    expect([result.fit.status, result.fit.random[1].correlations]).toEqual([
      "boundary",
      [{ term: "(Intercept)", value: 1 }],
    ]);
    expect(noteOf(result, "boundary")).toMatch(
      /groups of g, the intercept and the effect of x have a correlation of 1/,
    );
  });

  test("a dispersion that the groups explain vanishes", async () => {
    const tight = grouped(40, 6, (draw, { intercept }) =>
      draw.binomial(12, 0.3 * Math.exp(0.4 * Math.tanh(intercept))),
    );
    const { fit } = await assessed(tight, { family: "negbin", formula: "y ~ x + (1 | g)" });
    expect([fit.status, fit.coefficients[2].withheld]).toEqual(["boundary", "boundary"]);
    expect(fit.logLik).toBeCloseTo((await assessed(tight, poisson("y ~ x + (1 | g)"))).fit.logLik, 6);
  });

  test("separation names its term, and the others keep the errors of the rows that remain", async () => {
    const d = data.y.map((y, i) => Number(y === 0 && i % 2 === 0));
    const { fit } = await assessed({ ...data, d }, poisson("y ~ x + d + (1 | g)"));
    expect([fit.status, ...fit.coefficients.map(({ withheld }) => withheld)]).toEqual([
      "separation",
      undefined,
      undefined,
      "separation",
    ]);
    const rest = await assessed(
      pickRows(
        data,
        [...d.keys()].filter((i) => !d[i]),
      ),
      poisson("y ~ x + (1 | g)"),
    );
    expect(fit.coefficients[0].se).toBeCloseTo(rest.fit.coefficients[0].se, 4);
  });
});

describe("warnings name the grouping", () => {
  test("of under five groups", async () => {
    const few = (groups) => assessed(grouped(groups, 30, counts), poisson("y ~ x + (1 | g)"));
    expect(noteOf(await few(4), "few-groups")).toContain("g has only 4 groups");
    expect(noteOf(await few(5), "few-groups")).toBeUndefined();
  });

  test("of small binary groups that are mostly all yes or all no", async () => {
    const spread = (sd) =>
      assessed(
        grouped(200, 3, (draw, { intercept }) => draw.bernoulli(1 / (1 + Math.exp(-sd * intercept)))),
        { family: "binomial", formula: "y ~ x + (1 | g)" },
      );
    expect(noteOf(await spread(8), "rough-approximation")).toContain("groups of g are small");
    expect(noteOf(await spread(1), "rough-approximation")).toBeUndefined();
  });

  test("of one binary row per group, but not of one count", async () => {
    const single = grouped(200, 1, counts);
    const binary = await assessed(single, { family: "binomial", formula: "I(y > 1) ~ x + (1 | g)" });
    expect(noteOf(binary, "single-row-groups")).toContain("Each group of g has one row");
    expect(noteOf(await assessed(single, poisson("y ~ x + (1 | g)")), "single-row-groups")).toBeUndefined();
  });
});

test.each([
  [poisson("y ~ x + (1 | one)"), 'one is "a" in every row'],
  [poisson("y ~ x + (1 | gg)"), 'no column "gg"'],
  [poisson("y ~ x + (1 | g/one)"), "one:g and g put the rows in the same groups"],
  [poisson("y ~ x + (1 | g) + (x | g)"), "Two random terms give g the same effect"],
  [poisson("y ~ x + (x + I(2 * x) | g)"), "varies by g is constant, or a combination"],
  [poisson("y ~ x + (factor(h) | g)"), "more than 12 effects"],
  [poisson("y ~ x + (1 | g)", { link: "identity" }), "Use the log link"],
  [poisson("y ~ x + (1 | g)", { likelihoodFloor: 1e-10 }), "takes no `likelihoodFloor`"],
  [poisson("y ~ (1 | g)", { coefficients: { mean: { "(Intercept)": 0 } } }), "Give them as `start`"],
  [{ family: "zip", formula: "y ~ x | (1 | g)" }, "belongs in the mean"],
])("refuses %j", async (model, message) => {
  await expect(assessed({ ...data, one: data.y.map(() => "a") }, model)).rejects.toThrow(message);
});

test("too many crossed groups are refused by name", async () => {
  const rows = Array.from({ length: 12_000 }, (_, i) => i);
  const wide = { y: rows.map((i) => i % 3), a: rows.map((i) => i % 3001), b: rows.map((i) => i % 2000) };
  await expect(assessed(wide, poisson("y ~ (1 | a) + (1 | b)"))).rejects.toThrow(
    /b is crossed with a.*1000.*2000/,
  );
});

test("a row without a group is left out, and said to be", async () => {
  const result = await assessed({ ...data, g: data.g.with(0, null) }, poisson("y ~ x + (1 | g)"));
  expect([result.fit.n, noteOf(result, "rows-dropped")]).toEqual([
    239,
    expect.stringContaining("g is missing in 1"),
  ]);
});

import { expect, test } from "vitest";
import { prepareAnalysis } from "../../../web/compute/design/prepare.js";
import { seededDraws } from "../../../web/compute/scenarios/draws.js";
import { assess } from "../../../web/index.js";
import { toTable } from "../../../web/input/table/to-table.js";
import { assessed, columns, expectNear, outcomes, pickRows, titleOf } from "./assessed.js";
import { fixture, noteOf } from "./support.js";

const POISSON = { family: "poisson", formula: "count ~ x + g" };
const ROWS = columns.x.map((_, i) => i);
const holdout = "years > 1.4";
const isHeld = (i) => columns.years[i] > 1.4;
const heldRows = (data, keys) => [...prepareAnalysis(toTable(data), { models: [POISSON], ...keys }).rows];
const changed = (name, cell) => ({ ...columns, [name]: columns[name].map((value, i) => cell(value, i)) });

test.each(JSON.parse(fixture("data/scores.json")).map((record) => [titleOf(record.model), record]))(
  "%s has R's fit and scores",
  async (_, want) => {
    const { fit, scores, heldOut } = await assessed(outcomes, want.model, { holdout: want.holdout });
    expect([heldOut, fit.n, scores.n]).toEqual([true, want.n, want.scores.n]);
    const values = ({ logScore, intercept, slope, brier = null, auc = null }) => [
      logScore,
      intercept.value,
      slope.value,
      brier,
      auc,
    ];
    // pscl stops its search sooner than the others, and its errors come from finite differences.
    const tolerance = /^(zip|hurdle)/.test(want.model.family) ? 1e-4 : 1e-6;
    expectNear([fit.logLik, ...values(scores)], [want.logLik, ...values(want.scores)], tolerance);
    expectNear(
      [scores.intercept.se, scores.slope.se],
      [want.scores.intercept.se, want.scores.slope.se],
      tolerance,
    );
  },
);

test("the rows fitted give the fit, and the rows held out all else, as for given coefficients", async () => {
  const keys = { test: 39, bootstrap: 20, checks: false, views: ["residuals"], against: ["z"] };
  const result = await assess(columns, { models: [POISSON], holdout, ...keys });
  const [held] = result.models;
  const { fit } = await assessed(
    pickRows(
      columns,
      ROWS.filter((i) => !isHeld(i)),
    ),
    POISSON,
  );
  expect(held.fit).toEqual(fit);
  const mean = Object.fromEntries(fit.coefficients.map(({ term, estimate }) => [term, estimate]));
  const rows = ROWS.filter(isHeld);
  const given = await assessed(
    pickRows(columns, rows),
    { ...POISSON, coefficients: { mean }, heldOut: true },
    keys,
  );
  for (const key of ["curve", "scores", "test", "bootstrap", "dispersion", "mean", "ordered"])
    expect(held[key], key).toEqual(given[key]);
  expect(held.residuals.line).toEqual(rows.map((i) => i + 1));
  expect(result.data).toMatchObject({ rowsUsed: 300, rowsHeldOut: rows.length });
  expect(result.comparison.rows[0].logScore).toBe(held.scores.logScore);
});

test("a part that vanishes in the fit, and an aliased column, add nothing to the predictions", async () => {
  const data = { ...columns, tight: columns.hits.map((_, i) => 2 + (i % 3)) };
  const models = [
    { family: "poisson", formula: "tight ~ x" },
    { family: "zinb", formula: "tight ~ x + I(2 * x) | 1" },
  ];
  const [plain, reduced] = (await assess(data, { models, holdout })).models;
  expect(reduced.fit.status).toBe("boundary");
  expect(noteOf(reduced, "aliased-terms")).toContain("held-out rows");
  expect(reduced.scores.logScore).toBeCloseTo(plain.scores.logScore, 8);
});

test("a level or a category that only held-out rows have is named, with its line", async () => {
  const row = ROWS.find(isHeld);
  const refused = (name, model) =>
    assessed(
      changed(name, (value, i) => (i === row ? "new" : value)),
      model,
      { holdout },
    );
  const message = `is "new" on row ${row + 1}, but in no row that the model is fitted to`;
  await expect(refused("g", POISSON)).rejects.toThrow(`g ${message}`);
  const levels = { grade: ["poor", "fair", "good", "best", "new"] };
  await expect(refused("grade", { family: "ordinal", formula: "grade ~ x", levels })).rejects.toThrow(
    `grade ${message}`,
  );
});

test("held-out rows that lack a level or an outcome are coded as the fitted ones are", () => {
  const data = {
    said: ["ja", "nein", "nein", "nein"],
    p: [0.5, 0, 1, 0],
    n: [2, 2, 4, 4],
    g: ["a", "b", "b", "b"],
    late: [0, 0, 1, 1],
  };
  const models = [
    { family: "ordinal", formula: "said ~ g" },
    { family: "binomial", formula: "p ~ g", trials: "n" },
  ];
  const [answers, shares] = prepareAnalysis(toTable(data), { models, holdout: "late" }).models;
  expect([[...answers.problem.y], answers.outcomeLevels, answers.terms.mean]).toEqual([
    [0, 0],
    ["nein", "ja"],
    ["gb"],
  ]);
  expect([...shares.problem.y]).toEqual([4, 0]);
});

test("predictions for the held-out rows alone cost a fitted model no row", async () => {
  const data = { ...columns, mu: ROWS.map((i) => (isHeld(i) ? 3 : null)) };
  const supplied = { family: "poisson", outcome: "count", predictions: { mean: "mu" } };
  const { models } = await assess(data, {
    models: [POISSON, supplied, { ...supplied, heldOut: true }],
    holdout,
  });
  expect(models[0].fit).toEqual((await assessed(columns, POISSON, { holdout })).fit);
  expect(models.map(({ heldOut }) => heldOut)).toEqual([true, false, true]);
  expect(models.map((model) => Boolean(noteOf(model, "not-known-held-out")))).toEqual([false, true, false]);
  expect(new Set(models.map(({ scores }) => scores.n)).size).toBe(1);
});

test("a row for which the condition is open is neither fitted nor checked", async () => {
  const { fit, scores, notes } = await assessed(
    changed("years", (value, i) => (i < 2 ? null : value)),
    POISSON,
    { holdout },
  );
  expect(fit.n + scores.n).toBe(298);
  expect(noteOf({ notes }, "rows-dropped")).toContain("rows 1 and 2");
});

test("a mixed model predicts a seen group given its fitted rows, and a new one from the population", async () => {
  const draw = seededDraws(3);
  const effects = Array.from({ length: 50 }, () => 0.8 * draw.normal());
  const rows = ROWS.map((i) => {
    const [site, x] = [Math.floor(i / 6), columns.x[i]];
    return {
      site,
      x,
      y: draw.poisson(Math.exp(0.3 + 0.4 * x + effects[site])),
      late: Number(site >= 40 || i % 6 > 3),
    };
  });
  const { fit, scores } = await assessed(
    rows,
    { family: "poisson", formula: "y ~ x + (1 | site)" },
    { holdout: "late" },
  );
  const [intercept, slope] = fit.coefficients.map(({ estimate }) => estimate);
  const chance = ({ x, y }, effect) => {
    const mean = Math.exp(intercept + slope * x + effect);
    return Array.from({ length: y }).reduce((p, _, k) => (p * mean) / (k + 1), Math.exp(-mean));
  };
  const grid = Array.from({ length: 321 }, (_, k) => (k - 160) / 20);
  const together = (some) =>
    grid.reduce(
      (sum, z) =>
        sum + some.reduce((p, row) => p * chance(row, z * fit.random[0].sd), Math.exp((-z * z) / 2)),
      0,
    );
  const losses = rows
    .filter(({ late }) => late)
    .map((row) => {
      const known = rows.filter(({ site, late }) => site === row.site && !late);
      return Math.log(together(known) / together([...known, row]));
    });
  expect([fit.n, fit.random[0].groups, scores.n]).toEqual([160, 40, 140]);
  expect(scores.logScore).toBeCloseTo(losses.reduce((a, b) => a + b) / 140, 4);
});

test("a random share has its size, follows the seed, and favours no row", () => {
  const drawn = ROWS.slice(0, 100).map((seed) => heldRows(columns, { holdout: 0.2, seed }));
  expect(new Set(drawn.map(({ length }) => length))).toEqual(new Set([60]));
  expect(new Set(drawn.map(String)).size).toBe(100);
  expect(heldRows(columns, { holdout: 0.2 })).toEqual(drawn[1]);
  // Each row's count is binomial(100, 0.2), so these sum to about 300, with a standard deviation of 24.
  const squares = ROWS.map((i) => (drawn.filter((rows) => rows.includes(i)).length - 20) ** 2 / 16);
  expect(Math.abs(squares.reduce((a, b) => a + b) - 300)).toBeLessThan(75);
});

test("a random share keeps clusters whole, in any order of the rows", () => {
  const data = { ...columns, site: ROWS.map((i) => `s${Math.floor(Math.sqrt(5 * i))}`) };
  const keys = { holdout: 0.3, cluster: "site" };
  const rows = heldRows(data, keys);
  const sites = new Set(rows.map((i) => data.site[i]));
  expect(rows).toEqual(ROWS.filter((i) => sites.has(data.site[i])));
  expect(Math.abs(rows.length - 90)).toBeLessThanOrEqual(8);
  expect(
    heldRows(pickRows(data, ROWS.toReversed()), keys)
      .map((i) => 299 - i)
      .toReversed(),
  ).toEqual(rows);
});

test.each([
  ["years > 9", "takes no row"],
  ["years > 0", "takes every row"],
  ["years", "true or false in each row"],
  ["g", 'g == "a"'],
  ["0.2", "no quotes"],
  ["20%", "a number: 0.2"],
  ["yeers > 1", 'Did you mean "years"'],
  ["years = 1", "Equality is =="],
  ["g == 'd'", 'never "d"'],
  ["plot size > 1", "`plot size`"],
  [1.5, "below 1"],
])("the holdout %s is refused", async (holdout, words) => {
  const refusal = assessed({ ...columns, "plot size": columns.z }, POISSON, { holdout });
  await expect(refusal).rejects.toMatchObject({
    message: expect.stringContaining(words),
    place: { field: "holdout" },
  });
});

test("a random share of a frequency table is refused", async () => {
  await expect(assessed(columns, { ...POISSON, frequency: "w" }, { holdout: 0.3 })).rejects.toThrow(
    "whole rows",
  );
});

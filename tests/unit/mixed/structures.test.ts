import { describe, expect, test } from "vitest";
import { seededDraws } from "../../../web/compute/scenarios/draws.js";
import { readTable } from "../../../web/input/table/read-table.js";
import { assessed, expectNear, pickRows, titleOf } from "../design/assessed.js";
import { fixture, noteOf } from "../design/support.js";
import { poisson } from "./grouped.js";

const table = await readTable(fixture("data/structures.csv"));
const inR = JSON.parse(fixture("data/structures.json"));
const data = Object.fromEntries(
  table.columns.map(({ name, values, codes, levels }) => [
    name,
    values ? [...values] : [...codes].map((code) => levels[code]),
  ]),
);
const fitOf = async (formula, more = {}) =>
  (await assessed({ ...data, ...more }, poisson(formula), { checks: false })).fit;
const structureOf = ({ random }) => random.at(-1).structure;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

test.each(inR.map((want) => [titleOf(want.model), want]))("%s agrees with glmmTMB", async (_, want) => {
  const { fit } = await assessed(table, want.model, { checks: false });
  // Times are exact, but for where R's optimiser stops. Places are taken given their nearest neighbours alone.
  const tolerance = want.model.formula.includes("spatial") ? 0.01 : 1e-3;
  expect([fit.status, fit.df]).toEqual([want.sd[0] < 0.001 ? "boundary" : "converged", want.df]);
  expect(Math.abs(fit.logLik - want.logLik)).toBeLessThan(tolerance);
  for (const [j, { estimate, se }] of fit.coefficients.entries()) {
    expect(Math.abs(estimate - want.estimate[j]) / se).toBeLessThan(0.005);
    expect(se / want.se[j]).toBeCloseTo(1, 2);
  }
  const decay = "range" in want ? "range" : "correlation";
  expectNear(
    [...fit.random.map(({ sd }) => sd), structureOf(fit)[decay]],
    [...want.sd, want[decay]],
    tolerance,
  );
});

describe("times", () => {
  const plain = fitOf("swinging ~ x + ar1(year + 0 | site)");
  const steps = data.year.map((year) => year - 2001);
  const week = (k) => new Date(Date.UTC(2020, 0, 6 + 7 * k)).toISOString().slice(0, 10);
  test.each([
    ["0 + t", steps.map((k) => 1e6 + 0.1 * k), { step: 0.1, unit: null }],
    ["as.Date(t) - 1", steps.map(week), { step: 7, unit: "day" }],
    [
      "t + 0",
      steps.map((k) => `${2020 + Math.floor(k / 12)}-${String((k % 12) + 1).padStart(2, "0")}-01`),
      { step: 1, unit: "month" },
    ],
    ["factor(t) + 0", steps.map((k) => k ** 2), { step: 1, unit: "level" }],
    ["t", steps.map((k) => `visit ${k}`), { step: 1, unit: "level" }],
  ])("give one fit in any unit: %s", async (time, t, want) => {
    const fit = await fitOf(`swinging ~ x + ar1(${time} | site)`, { t });
    expect(fit.logLik).toBeCloseTo((await plain).logLik, 5);
    expect(structureOf(fit)).toMatchObject({
      ...want,
      kind: "ar1",
      series: "site",
      range: null,
      boundary: null,
    });
    expect(structureOf(fit).correlation).toBeCloseTo(structureOf(await plain).correlation, 5);
  });

  test("that are labels have their order told, unless it is given", async () => {
    const t = steps.map((k) => `visit ${k}`);
    const model = poisson("swinging ~ x + ar1(t + 0 | site)");
    expect(noteOf(await assessed({ ...data, t }, model), "time-order")).toContain(
      '"visit 0", "visit 1", "visit 2"',
    );
    const levels = { t: times(18, (k) => `visit ${17 - k}`) };
    expect(noteOf(await assessed({ ...data, t }, { ...model, levels }), "time-order")).toBeUndefined();
  });

  test("keep the gap of a level whose outcomes are missing", async () => {
    const swinging = data.swinging.map((y, i) => (data.year[i] === 2005 ? null : y));
    const [byLevel, byNumber] = await Promise.all(
      ["factor(year)", "year"].map((time) => fitOf(`swinging ~ x + ar1(${time} + 0 | site)`, { swinging })),
    );
    expect(byLevel.logLik).toBeCloseTo(byNumber.logLik, 6);
  });
});

describe("places", () => {
  const plain = fitOf("patchy ~ x + spatial(east, north)");

  test("in metres by the million have their range in metres", async () => {
    const fit = await fitOf("patchy ~ x + spatial(I(452000 + 1000 * east), I(5310000 + 1000 * north))");
    expect(fit.logLik).toBeCloseTo((await plain).logLik, 5);
    expect(structureOf(fit).range / structureOf(await plain).range).toBeCloseTo(1000, 1);
  });

  test("in degrees are measured on the globe, across the date line too", async () => {
    const perKm = 180 / Math.PI / 6371;
    const Latitude = data.north.map((km) => 60 + km * perKm);
    const site_lon = data.east.map((km) => ((359.95 + 2 * km * perKm) % 360) - 180);
    const found = await assessed(
      { ...data, Latitude, site_lon },
      poisson("patchy ~ x + spatial(Latitude, site_lon)"),
    );
    expect(noteOf(found, "degrees")).toContain("site_lon and Latitude are read as longitude and latitude");
    expect(structureOf(found.fit).unit).toBe("km");
    // Over 10 km the meridians close by a quarter of a percent.
    expect(structureOf(found.fit).range / structureOf(await plain).range).toBeCloseTo(1, 2);
  });

  test("named like degrees, but too large for them, lie on a plane", async () => {
    const [lon, lat] = [data.east, data.north].map((axis) => axis.map((km) => 5e5 + km));
    expect(structureOf(await fitOf("patchy ~ x + spatial(lon, lat)", { lon, lat })).unit).toBeNull();
  });

  test("of different groups are independent", async () => {
    const twice = pickRows(
      data,
      times(320, (i) => i % 160),
    );
    const { fit } = await assessed(
      { ...twice, copy: times(320, (i) => i < 160) },
      poisson("patchy ~ x + spatial(east, north | copy)"),
    );
    expect(fit.logLik).toBeCloseTo(2 * (await plain).logLik, 5);
  });
});

test.each(["drifting ~ x + (1 | site) + ar1(year + 0 | site)", "patchy ~ x + spatial(east, north)"])(
  "no figure depends on the order of the rows: %s",
  async (formula) => {
    const figures = async (rows) => {
      const { fit, curve, test, bootstrap } = await assessed(rows, poisson(formula), {
        test: 5,
        bootstrap: 5,
        checks: false,
      });
      expect([test.failed, bootstrap.failed]).toEqual([0, 0]);
      return { fit, curve, test, bootstrap };
    };
    expect(await figures(pickRows(data, [...data.x.keys()].reverse()))).toEqual(await figures(data));
  },
);

describe("at a boundary", () => {
  const draw = seededDraws(3);
  const panel = { t: times(300, (i) => i % 10), g: times(300, (i) => Math.floor(i / 10)) };
  const levels = times(30, () => 2 + 0.5 * draw.normal());
  const fitTo = async (y, term) =>
    (await assessed({ ...panel, y }, poisson(`y ~ ${term}`), { checks: false })).fit;

  test("a series that never changes is a random intercept", async () => {
    const y = panel.g.map((g, i) => Math.round(Math.exp(levels[g])) + (i % 2));
    const [fit, intercepts] = [await fitTo(y, "ar1(t + 0 | g)"), await fitTo(y, "(1 | g)")];
    expect(structureOf(fit)).toMatchObject({ correlation: 1, range: null, boundary: "high" });
    expect([fit.status, fit.reason]).toEqual([
      "boundary",
      expect.stringContaining("so (1 | g) does as well"),
    ]);
    expect(Math.abs(fit.logLik - intercepts.logLik)).toBeLessThan(0.2);
  });

  test("places that differ from their neighbours are independent", async () => {
    const y = panel.g.map((g, i) => ((g + i) % 2 ? 2 : 12) + (i % 3));
    const [fit, independent] = [await fitTo(y, "spatial(t, g)"), await fitTo(y, "(1 | t:g)")];
    expect(structureOf(fit)).toMatchObject({ range: 0, boundary: "low" });
    expect(fit.reason).toContain("even the nearest places do not resemble each other");
    expect(fit.logLik).toBeCloseTo(independent.logLik, 1);
  });

  test("a field that is not there has no range", async () => {
    const y = times(300, (i) => 5 + (i % 7 === 0));
    const [fit, without] = [await fitTo(y, "ar1(t + 0 | g)"), await fitTo(y, "1")];
    expect(fit.random[0]).toMatchObject({
      sd: 0,
      structure: { correlation: null, range: null, boundary: null },
    });
    expect(fit.reason).toContain("the variance is 0");
    expect(fit.logLik).toBeCloseTo(without.logLik, 6);
    expect(fit.coefficients[0].se).toBeCloseTo(without.coefficients[0].se, 6);
  });
});

test.each([
  [
    "binomial",
    "I(swinging > 3) ~ x + ar1(year + 0 | site)",
    expect.stringContaining("one or two single outcomes"),
  ],
  ["zip", "swinging ~ x + ar1(year + 0 | site) | 1", expect.stringContaining("a zero may be an extra one")],
  ["poisson", "swinging ~ x + ar1(year + 0 | site)", undefined],
  ["binomial", "I(hits > 4) ~ x + ar1(year + 0 | 1)", undefined],
])("a rough approximation is noted where it is one: %s, %s", async (family, formula, note) => {
  expect(noteOf(await assessed(data, { family, formula }, { checks: false }), "rough-approximation")).toEqual(
    note,
  );
});

test("held-out times are predicted from the last fitted ones, less and less", async () => {
  const keys = { holdout: "year > 2015", views: ["residuals", "group-effects"], checks: false, test: 5 };
  const { fit, residuals, groupEffects, test } = await assessed(
    data,
    poisson("swinging ~ x + ar1(year + 0 | site)"),
    keys,
  );
  const [intercept, slope] = fit.coefficients.map(({ estimate }) => estimate);
  const [{ sd, structure }] = fit.random;
  const [{ levels, effect, sd: spread }] = groupEffects;
  expect(test.failed).toBe(0);
  for (const [place, row] of [...data.x.keys()].filter((i) => data.year[i] > 2015).entries()) {
    const last = levels.findLastIndex((level) => level.startsWith(`${data.site[row]}:`));
    const kept = structure.correlation ** (data.year[row] - Number(levels[last].split(":")[1]));
    const variance = (kept * spread[last]) ** 2 + (1 - kept ** 2) * sd ** 2;
    const near = Math.exp(intercept + slope * data.x[row] + kept * effect[last] + variance / 2);
    // The last effect's mean lies a few hundredths below its mode.
    expect(Math.abs(Math.log(residuals.fitted[place] / near))).toBeLessThan(0.04);
  }
});

test.each([
  ["ar1(year + x + 0 | site)", "write ar1(time + 0 | g)"],
  ["ar1(year + 0 | site/spot)", "write a:b"],
  ["spatial(east)", "with two coordinates"],
  ["spatial(east, east)", "coordinates are the same"],
  ["spatial(east, site)", "site must hold numbers"],
  ["x:ar1(year + 0 | site)", "can only be added"],
  ["log(spatial(east, north))", "a random term of its own"],
  ["x | ar1(year + 0 | site)", "belongs in the mean"],
  ["ar1(day + 0 | day)", "only one time in each group"],
  ["ar1(yaer + 0 | 1)", 'no column "yaer"'],
])("%s is refused", async (term, message) => {
  await expect(assessed(data, { family: "zip", formula: `patchy ~ ${term}` })).rejects.toThrow(message);
});

test("too many places are refused before any fitting", async () => {
  const many = {
    y: times(10_001, (i) => i % 3),
    east: times(10_001, (i) => i % 100),
    north: times(10_001, (i) => Math.floor(i / 100)),
  };
  await expect(assessed(many, poisson("y ~ spatial(east, north)"))).rejects.toThrow(
    "10,001 places, and the limit is 10,000",
  );
});

test("places that differ only by rounding are one", async () => {
  const [east, north] = [Math.cos, Math.sin].map((axis) => data.x.map((_, i) => axis((i * Math.PI) / 6)));
  expect((await fitOf("patchy ~ x + spatial(east, north)", { east, north })).random[0].groups).toBe(12);
});

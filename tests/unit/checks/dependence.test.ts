import { randomLcg } from "d3-random";
import { describe, expect, test } from "vitest";
import { distanceBetween, nearestOthers } from "../../../web/compute/checks/dependence/nearest.js";
import { evidenceOf } from "../../../web/present/charts/evidence.js";
import { chartToSvg } from "../../../web/present/index.js";
import { pathsOf, plotsOf } from "../charts/drawn.js";
import { checked, keyOf, simulate } from "./simulated.js";

const { exp, floor, sin, sqrt } = Math;
const dayOf = (i) => new Date(Date.UTC(2021, 0, 1 + i)).toISOString().slice(0, 10);

/** Groups of `size` rows. `shared` holds normal draws of the group, and `drift` is a series within it. */
function grouped(groups, size, outcome) {
  let [shared, drift] = [[], 0];
  return simulate(groups * size, (row, draw) => {
    const [g, t] = [floor(row.i / size), row.i % size];
    if (t === 0) [shared, drift] = [Array.from({ length: 6 }, draw.normal), draw.normal()];
    drift = 0.8 * drift + 0.6 * draw.normal();
    return { site: `s${g}`, t, ...outcome({ ...row, g, t, shared, drift }, draw) };
  });
}
const counts = (groups, size, eta, more = (_row, _draw) => ({})) =>
  grouped(groups, size, (row, draw) => ({ ...more(row, draw), y: draw.poisson(exp(1.5 + eta(row))) }));
const BY_SITE = "y ~ x + (1 | site)";
const findingOf = ({ checks }, kind) => checks.findings.find((finding) => finding.kind === kind);

/** Places on a grid, under a smooth field. */
const placed = (rows, names = ["east", "north"]) =>
  counts(
    64,
    rows,
    ({ g }) => 1 + 0.4 * (sin(0.8 * (g % 8)) + sin(0.7 * floor(g / 8))),
    ({ g }) => ({
      [names[0]]: g % 8,
      [names[1]]: 50 + floor(g / 8),
    }),
  );

const FAULTS = [
  {
    name: "a slope that differs, in an ordinal outcome",
    data: () =>
      grouped(16, 20, ({ x, shared }, draw) => ({
        y: draw.rank(shared[0] + 1.2 * shared[1] * x, [-1, 0, 1]),
      })),
    model: ["ordinal", BY_SITE],
    key: "slope:x,site",
    remedy: "y ~ x + (x || site)",
    message: /differs from one site to another: in half of them, a rise of 1 in x multiplies the odds/,
  },
  {
    name: "a factor of many levels whose effect differs",
    data: () =>
      counts(
        12,
        20,
        ({ t, shared }) => 0.5 * (shared[5] + shared[t % 5]),
        ({ t }) => ({ f: "abcde"[t % 5] }),
      ),
    model: ["poisson", "y ~ f + (1 | site)"],
    key: "slope:f,site",
    remedy: "y ~ f + (1 | site) + (1 | site:f)",
  },
  {
    name: "a second slope",
    data: () =>
      counts(16, 12, ({ x, t, shared }) => 0.4 * (shared[0] + shared[1] * x + (shared[2] * (t - 6)) / 4)),
    model: ["poisson", "y ~ x + t + (1 + x || site)"],
    key: "slope:t,site",
    remedy: "y ~ x + t + (x + t || site)",
  },
  {
    name: "group effects that go with a factor",
    data: () =>
      counts(
        50,
        5,
        ({ shared }) => 0.6 * shared[0],
        ({ shared }, draw) => ({ care: draw.coin(2 * shared[0]) ? "yes" : "no" }),
      ),
    model: ["poisson", "y ~ care + (1 | site)"],
    key: "between:care,site",
    remedy: "y ~ care + (1 | site) + ave(care, site)",
    message: /Within one site, a change in care from "no" to "yes" multiplies the mean by (0\.9|1\.0|1\.1)/,
  },
  {
    name: "plots whose labels are reused",
    data: () =>
      counts(
        12,
        12,
        ({ t, shared }) => 0.5 * (shared[5] + shared[t % 3]),
        ({ t }) => ({ plot: "ABC"[t % 3] }),
      ),
    model: ["poisson", `${BY_SITE} + (1 | plot)`],
    key: "cluster:site,plot",
    remedy: `${BY_SITE} + (1 | site:plot)`,
  },
  {
    name: "years that all sites share, beside a trend",
    data: () => counts(10, 16, ({ t, shared }) => 0.4 * (shared[0] + sin(t * t))),
    model: ["poisson", "y ~ t + (1 | site)"],
    analysis: { order: "t" },
    key: "cluster:t",
    remedy: "y ~ t + (1 | site) + (1 | t)",
  },
  {
    name: "extra zeros that gather in groups",
    data: () =>
      grouped(30, 10, ({ shared }, draw) => ({ y: draw.coin(2 * shared[0] - 1) ? 0 : draw.poisson(5) })),
    model: ["zip", `${BY_SITE} | 1`],
    key: "zero:site",
    message: /Extra zeros gather in some groups of site/,
  },
  {
    name: "one odd group",
    data: () => counts(20, 8, ({ g, shared }) => (g === 7 ? Math.log(20) : 0.2 * shared[0]) - 0.5),
    model: ["poisson", BY_SITE],
    key: "effects:site",
    message:
      /"s7" lies far above the others, with (19|2[01]) times their mean\. .* is 0\.[67]\d* with it, and 0\.[12]\d* without/,
  },
  {
    name: "a drift within the model's own groups",
    data: () => counts(12, 16, ({ shared, drift }) => 0.5 * (shared[0] + drift)),
    model: ["poisson", BY_SITE],
    analysis: { order: "t" },
    key: "serial:t",
    remedy: `${BY_SITE} + ar1(t + 0 | site)`,
  },
  {
    name: "a weekly cycle, which neighbouring days hardly show",
    data: () =>
      counts(
        1,
        84,
        ({ t }) => 0.9 * sin((2 * Math.PI * t) / 7),
        ({ t }) => ({ day: dayOf(t) }),
      ),
    model: ["poisson", "y ~ x"],
    analysis: { order: "day" },
    key: "serial:day",
    remedy: "y ~ x + sin(2 * pi * as.numeric(as.Date(day)) / 7) + cos(2 * pi * as.numeric(as.Date(day)) / 7)",
    message: /follows a weekly cycle/,
  },
  {
    name: "a field that the places' intercepts have taken up",
    data: () => placed(3),
    model: ["poisson", BY_SITE],
    analysis: { coordinates: ["east", "north"] },
    key: "spatial:east,north",
    remedy: `${BY_SITE} + spatial(east, north)`,
  },
];

test.each(FAULTS)("$name: named first, and gone after its remedy", async (fault) => {
  const { model, analysis, key, remedy, message = /\.$/ } = fault;
  const data = fault.data();
  const { checks, reading } = await checked(data, model[0], model[1], {}, analysis);
  const [first] = checks.findings;
  expect([keyOf(first), first.remedy?.formula, reading.verdict]).toEqual([key, remedy, "misfit"]);
  expect(first.message).toMatch(message);
  if (!remedy) return;
  const mended = await checked(data, model[0], remedy, {}, analysis);
  expect(mended.checks.findings.map(keyOf)).not.toContain(key);
});

test("a right model of groups in time passes each check that applies", async () => {
  const data = counts(20, 12, ({ x, shared }) => 0.3 * x + 0.5 * shared[0]);
  const { checks } = await checked(data, "poisson", BY_SITE, {}, { order: "t" });
  expect(checks.findings).toEqual([]);
  expect(checks.kindsTested).toEqual(
    expect.arrayContaining(["slope", "between", "effects", "cluster", "serial"]),
  );
});

test("two times in each group cannot show serial dependence, which is then not said to have passed", async () => {
  const data = counts(60, 2, ({ drift }) => 0.5 * drift);
  const { checks, reading } = await checked(data, "poisson", BY_SITE, {}, { order: "t" });
  expect(checks.kindsTested).not.toContain("serial");
  expect(reading.aspects.at(-1).status).toBe("not-checked");
});

test("effects in two sets are said not to be normal, which fails no model", async () => {
  const data = counts(30, 8, ({ g, shared }) => 1.5 * (g % 2) + 0.1 * shared[0]);
  const model = await checked(data, "poisson", BY_SITE);
  expect(findingOf(model, "effects")).toMatchObject({
    minor: true,
    message: expect.stringMatching(/a low and a high set/),
  });
  expect(model.reading.verdict).not.toBe("misfit");
});

test("extra spread alone is no dependence", async () => {
  const data = counts(1, 200, () => 0).map((row, i) => ({
    ...row,
    y: row.y * (1 + ((i * i * 7919) % 211 < 50 ? 3 : 0)),
  }));
  expect(findingOf(await checked(data, "poisson", "y ~ x", {}, { order: "t" }), "serial")).toBeUndefined();
});

test("a time that has a curve gets no second one", async () => {
  const data = counts(1, 150, ({ t }) => 0.6 * sin(t / 4));
  const { remedy } = findingOf(await checked(data, "poisson", "y ~ ns(t, 2)", {}, { order: "t" }), "serial");
  expect(remedy.formula).toBe("y ~ ns(t, 2) + ar1(t + 0 | 1)");
});

test("the order of the rows, and repeats against a frequency, have no say", async () => {
  const sets = grouped(10, 12, ({ shared, drift }, draw) => ({
    hits: draw.binomial(4, 1 / (1 + exp(shared[0] + drift))),
  }));
  const repeated = sets.flatMap(({ site, t, x, hits }) =>
    [0, 1, 2, 3].map((k) => ({ site, t, x, y: Number(k < hits) })),
  );
  const counted = sets.flatMap(({ site, t, x, hits }) =>
    [hits, 4 - hits].map((w, miss) => ({ site, t, x, y: 1 - miss, w })),
  );
  const logP = async (data, keys) =>
    Math.log((await checked(data, "binomial", BY_SITE, keys, { order: "t" })).checks.dependencePValue);
  expect(await logP(counted.reverse(), { frequency: "w" })).toBeCloseTo(await logP(repeated, {}), 3);
});

describe("places", () => {
  test("the nearest are those of a search through all, with ties too", () => {
    const uniform = randomLcg(0.5);
    const axes = [1000, 6, 1].map((values) =>
      Float64Array.from({ length: 300 }, () => floor(values * uniform()) / values),
    );
    const nearest = nearestOthers(axes, 5);
    for (let point = 0; point < 300; point++) {
      const to = (other) => distanceBetween(axes, point, other);
      const all = Array.from(axes[0], (_, other) => (other === point ? Infinity : to(other))).sort(
        (a, b) => a - b,
      );
      expect(Array.from(nearest.subarray(5 * point, 5 * point + 5), to)).toEqual(all.slice(0, 5));
    }
    expect([...nearestOthers([Float64Array.of(0, 1)], 2)]).toEqual([1, -1, 0, -1]);
  });

  test("the evidence is each place's Pearson residual, and the correlation of those so far apart", async () => {
    const data = placed(1).reverse();
    const { map, correlogram } = findingOf(
      await checked(data, "poisson", "y ~ 1", {}, { coordinates: ["east", "north"] }),
      "spatial",
    );
    const mean = data.reduce((sum, { y }) => sum + y, 0) / 64;
    const residualAt = (east, north) =>
      (data.find((row) => row.east === east && row.north === north)?.y - mean) / sqrt((mean * 63) / 64);
    for (const { east, north, residual } of map.places)
      expect(residual).toBeCloseTo(residualAt(east, north), 5);
    const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
    const products = map.places.flatMap(({ east, north, residual }) =>
      [residualAt(east + 1, north), residualAt(east, north + 1)]
        .map((next) => next * residual)
        .filter(Number.isFinite),
    );
    const [{ gap, pairs, correlation, lower, upper }] = correlogram.bins;
    expect([gap, pairs]).toEqual([1, 112]);
    expect(correlation).toBeCloseTo(
      average(products) / average(map.places.map(({ residual }) => residual ** 2)),
      5,
    );
    expect((lower + upper) / 2).toBeCloseTo(-1 / 63, 6);
  });

  test("a coordinate in leave is not brought into the model", async () => {
    const analysis = { coordinates: ["east", "north"], leave: ["north"] };
    expect(
      findingOf(await checked(placed(1), "poisson", "y ~ x", {}, analysis), "spatial").remedy,
    ).toBeNull();
  });

  test("degrees are measured on the globe and mapped to scale, and a row may lack them", async () => {
    const data = placed(1, ["lon", "lat"]).map((row, i) => (i === 5 ? { ...row, lat: null } : row));
    const finding = findingOf(
      await checked(data, "poisson", "y ~ x", {}, { coordinates: ["lat", "lon"] }),
      "spatial",
    );
    expect(finding).toMatchObject({
      remedy: null,
      map: { columns: ["lon", "lat"], count: 63 },
      correlogram: { along: "Distance (km)" },
    });
    const [map, correlogram] = evidenceOf(finding).map(({ build }) => build({ width: 500 }));
    const [{ encoding, width, height }] = plotsOf(map);
    const spanOf = ({ scale: { domain } }) => domain[1] - domain[0];
    expect((spanOf(encoding.y) / height / spanOf(encoding.x)) * width).toBeCloseTo(
      Math.cos((53.5 * Math.PI) / 180),
      2,
    );
    const svg = await chartToSvg(map);
    expect(pathsOf(svg, "above_0").length + pathsOf(svg, "below_0").length).toBe(63);
    expect(pathsOf(await chartToSvg(correlogram), "observed_0")).toHaveLength(
      finding.correlogram.bins.length,
    );
  });

  test("coordinates that are none are refused by name", async () => {
    const run = (coordinates) => checked(placed(1), "poisson", "y ~ x", {}, { coordinates });
    await expect(run(["east", "nort"])).rejects.toThrow(/no column "nort"/);
    await expect(run(["east", "east"])).rejects.toThrow(/names east twice/);
    await expect(run(["east", "sex"])).rejects.toMatchObject({ place: { field: "coordinates" } });
  });
});

test("an outcome that never varies within a left-out identifier is said not to, though no fit can show it", async () => {
  const data = grouped(60, 4, ({ g, shared }) => ({
    site: "one",
    t: 0,
    id: g + 1,
    y: Number(shared[0] > 0),
  }));
  const [first] = (await checked(data, "binomial", "y ~ x")).checks.leftOut;
  expect(first.message).toMatch(/y never varies within one id.*one row for each id/);
});

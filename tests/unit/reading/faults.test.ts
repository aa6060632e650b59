// Faults of the data get their own blame, and right data of a similar look get none.
import { describe, expect, test } from "vitest";
import { logistic, seededDraws } from "../../../web/compute/scenarios/draws.js";
import { BINARY, check, codes, noteCodes, POISSON, rows, words } from "./support.js";

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const NEGBIN = { family: "negbin" };
const UNTESTED = { test: 0 };
const counts = (seed, theta = Infinity, n = 400) =>
  rows(n, (x, draw) => ({ y: draw.negbin(Math.exp(1 + 0.4 * x), theta) }), seed);

/** The distinct rows of these columns, with their counts in w. */
function tabulated(data, names) {
  const cells = new Map();
  for (const row of data.y.keys()) {
    const cell = Object.fromEntries(names.map((name) => [name, data[name][row]]));
    const key = JSON.stringify(cell);
    cells.set(key, { ...cell, w: 1 + (cells.get(key)?.w ?? 0) });
  }
  return [...cells.values()];
}

describe("outlying rows", () => {
  test.each([
    ["poisson", Infinity, 70],
    ["poisson", Infinity, 99_999],
    ["negbin", 3, 999],
  ])("one mistyped count is named under %s (theta %f, count %i)", async (family, theta, typo) => {
    const data = counts(1, theta);
    data.y[41] = typo;
    const model = await check(data, { family });
    expect(codes(model)).toEqual(["outlying-rows"]);
    expect(model.reading.hints[0].message).toContain(`On row 42, y is ${typo},`);
  });

  test.each(["negbin", "negbin1"])("a huge count is named, though %s stretches to it", async (family) => {
    const data = counts(1, Infinity, 40);
    data.y[17] = 1e9;
    const { reading } = await check(data, { family }, UNTESTED);
    expect(reading.hints[0].message).toContain("On row 18, y is 1000000000,");
  });

  test("a huge count is named where it leaves no fit", async () => {
    const data = counts(1, Infinity, 40);
    data.y[17] = 1e9;
    await expect(check(data, { family: "compois" }, UNTESTED)).rejects.toThrow(/largest outcome.*\(row 18\)/);
  });

  test("several are named in the file's order, and the spread is judged without them", async () => {
    const data = counts(2, 3);
    [data.y[9], data.y[200]] = [400, 2500];
    const { reading } = await check(data, POISSON);
    expect(reading.hints.map(({ code }) => code)).toEqual(["outlying-rows", "more-spread"]);
    expect(words(reading)).toMatch(
      /rows 10 and 201, y is 400 and 2500.*variance is [12](\.\d+)? times the model's in the other rows/,
    );
  });

  test("one is named in a mixed model, whose groups are said to allow for dependence", async () => {
    const effects = rows(40, () => ({}), 7).x;
    let row = 0;
    const data = rows(400, (x, draw) => ({
      g: row % 40,
      y: draw.poisson(Math.exp(1 + 0.4 * x + 0.5 * effects[row++ % 40])),
    }));
    data.y[41] = 250;
    const model = await check(data, { ...POISSON, formula: "y ~ x + (1 | g)" }, UNTESTED);
    expect(codes(model)).toEqual(["outlying-rows"]);
    expect(words(model.reading)).toMatch(/On row 42, y is 250,.*allows for g/);
  });

  test("the largest mean is not blamed for an error that all rows share", async () => {
    const data = rows(300, (x, draw) => ({ y: draw.poisson(Math.exp(x)), mu: 1.5 * Math.exp(x) }));
    [data.y[0], data.mu[0]] = [20_000, 30_000];
    expect(codes(await check(data, { ...POISSON, predictions: { mean: "mu" } }))).toEqual([
      "predicts-too-high",
    ]);
  });

  test.each([
    ["right Poisson counts", POISSON, Infinity],
    ["a heavy tail, rightly fitted", NEGBIN, 0.2],
    ["a heavy tail, fitted as Poisson", POISSON, 0.2],
  ])("%s get no blame", async (_name, model, theta) => {
    for (const seed of SEEDS) {
      const found = codes(await check(counts(seed, theta), model, UNTESTED));
      expect(found.filter((code) => code === "outlying-rows" || code === "ceiling")).toEqual([]);
    }
  });
});

describe("a ceiling", () => {
  test.each([
    ["poisson", Infinity, 5],
    ["negbin", 2, 8],
  ])("is named under %s", async (family, theta, top) => {
    const data = counts(3, theta, 1000);
    const model = await check({ ...data, y: data.y.map((y) => Math.min(y, top)) }, { family });
    expect(codes(model)).toEqual(["ceiling"]);
    expect(model.reading.headline).toContain(`pile up at ${top}`);
  });

  test("far above the rest may be a code for a missing value", async () => {
    const data = counts(4);
    const { reading } = await check({ ...data, y: data.y.map((y, row) => (row % 20 ? y : 99)) }, NEGBIN);
    expect(words(reading)).toContain("If 99 is a code for a missing value");
  });

  test("is not seen in the tapering tail of rare, overdispersed events", async () => {
    const table = { y: [0, 1, 2, 3, 4], w: [90_000, 9000, 900, 90, 9] };
    const model = await check(table, { ...POISSON, formula: "y ~ 1", frequency: "w" });
    expect([model.reading.verdict, codes(model)[0]]).toEqual(["misfit", "more-spread"]);
  });
});

describe("sampling weights", () => {
  const people = (n, seed) =>
    rows(
      n,
      (x, draw) => ({
        age: Math.round(40 + 12 * x),
        band: Math.max(-2, Math.min(2, Math.round(x))),
        region: draw.category([0.2, 0.4, 0.6, 0.8]),
        y: draw.bernoulli(logistic(x - 0.5)),
        visits: draw.negbin(Math.exp(0.5 + 0.3 * x), 1),
        weight: 20 + Math.floor(400 * draw.uniform()),
      }),
      seed,
    );

  test.each([
    ["binomial", "y ~ x"],
    ["binomial", "y ~ age"],
    ["binomial", "y ~ band"],
    ["negbin", "visits ~ band"],
  ])("are not taken for counts in %s, %s", async (family, formula) => {
    const model = await check(people(800, 1), { family, formula, frequency: "weight" }, UNTESTED);
    expect(noteCodes(model)).toContain("sampling-weights");
    expect(model.reading).toMatchObject({ verdict: "unreliable", pValue: null });
  });

  test.each([
    ["binomial", "y ~ age", ["y", "age"]],
    ["binomial", "y ~ band", ["y", "band", "region"]],
    ["binomial", "y ~ band", ["y", "band", "region", "age"]],
    ["binomial", "y ~ x", ["y", "x"]],
    ["poisson", "visits ~ band", ["visits", "band", "region", "age"]],
    ["poisson", "visits ~ 1", ["visits", "band", "region"]],
  ])("a real table under %s, %s, by %j reads as its rows do", async (family, formula, names) => {
    const data = people(6000, 2);
    const table = await check(tabulated(data, names), { family, formula, frequency: "w" }, UNTESTED);
    expect(table.reading).toEqual((await check(data, { family, formula }, UNTESTED)).reading);
    expect(noteCodes(table)).not.toContain("sampling-weights");
  });
});

describe("an offset without its logarithm", () => {
  const exposed = (most) =>
    rows(500, (x, draw) => {
      const t = most * (0.02 + draw.uniform());
      return {
        t,
        logged: Math.log(t),
        eta: Math.log(t),
        y: draw.poisson((4 * t * Math.exp(0.3 * x)) / most),
      };
    });

  test.each([
    [200, "unreliable"],
    [5, "misfit"],
  ])("is named with exposures up to %i, and the verdict is %s", async (most, verdict) => {
    const model = await check(exposed(most), { ...POISSON, formula: "y ~ x + offset(t)" });
    expect([model.reading.verdict, ...codes(model)]).toEqual([verdict, "unlogged-offset"]);
    expect(words(model.reading)).toContain("offset(log(t))");
  });

  test.each(["log(t)", "logged", "eta"])("is not suspected of offset(%s)", async (offset) => {
    const model = await check(exposed(5000), { ...POISSON, formula: `y ~ x + offset(${offset})` }, UNTESTED);
    expect(codes(model)).toEqual([]);
  });
});

describe("a saturated model", () => {
  const grouped = rows(300, (_, draw) => ({
    g: "abc"[draw.category([0.3, 0.6])],
    h: "uv"[draw.bernoulli(0.5)],
    y: draw.bernoulli(0.4),
    rank: draw.category([0.3, 0.7]),
    count: draw.negbin(4, 1),
  }));

  test.each([
    [{ ...BINARY, formula: "y ~ g * h" }, true],
    [{ ...BINARY, formula: "y ~ 1" }, true],
    [{ ...BINARY, formula: "y ~ g + h" }, false],
    [{ family: "ordinal", formula: "rank ~ 1", nominal: "~ g" }, true],
    [{ family: "ordinal", formula: "rank ~ g" }, false],
  ])("%j: %s", async (keys, saturated) => {
    const model = await check(grouped, keys);
    expect(noteCodes(model).includes("saturated")).toBe(saturated);
    expect(model.reading.verdict === "too-thin").toBe(saturated);
    expect(model.reading.aspects.some(({ status }) => status === "passed")).toBe(!saturated);
  });

  test("a Poisson model with one mean per group can still fail", async () => {
    const model = await check(grouped, { ...POISSON, formula: "count ~ g * h" });
    expect(noteCodes(model)).not.toContain("saturated");
    expect(model.reading.verdict).toBe("misfit");
  });

  test("a column of dates is sent to as.Date, also when a few repeat, unless it is there already", async () => {
    const draw = seededDraws(1);
    const day = Array.from({ length: 80 }, (_, row) =>
      new Date(864e5 * Math.min(row, 74)).toISOString().slice(0, 10),
    );
    const { notes, reading } = await check(
      { day, y: day.map(() => draw.poisson(30)) },
      { ...POISSON, formula: "y ~ day" },
      UNTESTED,
    );
    expect(reading.verdict).toBe("too-thin");
    expect(notes.find(({ code }) => code === "saturated").message).toContain("as.Date(day)");
    const trend = await check(
      { day, id: day.map((_, row) => Math.min(row, 70)), y: day.map(() => draw.poisson(30)) },
      { ...POISSON, formula: "y ~ as.Date(day) + factor(id)" },
      UNTESTED,
    );
    expect(trend.notes.find(({ code }) => code === "saturated").message).toContain("Only a simpler model");
  });
});

describe("predictions for the rows that they were fitted to", () => {
  /** Each group's posterior mean, under the gamma effects that made its four counts. */
  function shrunken(seed) {
    const draw = seededDraws(seed);
    const groups = Array.from({ length: 200 }, () => {
      const mean = -3 * Math.log(draw.uniform());
      const y = [0, 0, 0, 0].map(() => draw.poisson(mean));
      return y.map((count) => ({ y: count, mu: (1 + y.reduce((a, b) => a + b)) / (1 / 3 + 4) }));
    });
    return groups.flat();
  }
  const SUPPLIED = { ...POISSON, predictions: { mean: "mu" } };

  test("do not get a right model rejected, unless they are said to be held out", async () => {
    for (const seed of [1, 2, 3]) {
      const model = await check(shrunken(seed), SUPPLIED);
      expect([model.reading.verdict, ...codes(model)]).toEqual(["unreliable", "fitted-to-these-rows"]);
      expect((await check(shrunken(seed), { ...SUPPLIED, heldOut: true })).reading.verdict).toBe("misfit");
    }
  });

  test("are no excuse for too much spread, or for predictions that are too high", async () => {
    const data = rows(800, (x, draw) => ({
      y: draw.negbin(Math.exp(1 + x / 2), 2),
      mu: Math.exp(1 + x / 2),
    }));
    expect((await check(data, SUPPLIED)).reading.verdict).toBe("misfit");
    const high = rows(800, (x, draw) => ({
      y: draw.poisson(Math.exp(x / 2 - 2)),
      mu: Math.exp(x / 2 - 1.5),
    }));
    expect(codes(await check(high, SUPPLIED))).toEqual(["predicts-too-high"]);
  });

  test("heldOut is refused for a model that is fitted here", async () => {
    await expect(check(counts(1), { ...POISSON, heldOut: true })).rejects.toThrow(
      /heldOut needs predictions/,
    );
  });
});

test("a slope that a curve already holds is left out without alarm, and another aliased column is not", async () => {
  const data = rows(300, (x, draw) => ({ a: "uv"[draw.bernoulli(0.5)], twice: 2 * x, y: draw.poisson(3) }));
  const aliased = async (formula) => {
    const model = await check(data, { ...POISSON, formula }, UNTESTED);
    return [model.fit.coefficients.filter(({ withheld }) => withheld).length, ...noteCodes(model)];
  };
  expect(await aliased("y ~ ns(x, 3) + a + a:x")).toEqual([1]);
  expect(await aliased("y ~ ns(x, 3) + twice")).toEqual([1, "aliased-terms"]);
});

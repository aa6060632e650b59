import { describe, expect, test } from "vitest";
import { holmAdjusted } from "../../../web/compute/effects/figures.js";
import { columnsOf, seededDraws } from "../../../web/compute/scenarios/draws.js";
import { assessed, columns, expectNear, pickRows } from "../design/assessed.js";
import { effectOf, effectsIn, poisson, termTestsIn } from "./support.js";

const rows = [...columns.x.keys()];
const withColumn = (name, cell) => ({ ...columns, [name]: rows.map(cell) });
const figuresOf = (effects) =>
  effects.flatMap(({ contrasts }) =>
    contrasts.flatMap(({ difference }) => [difference.value, difference.se]),
  );
const usual = poisson("count ~ x + g + offset(log(years))");

describe("which effects a model has", () => {
  test("columns in the formula's order, then each interaction both ways round", async () => {
    const effects = await effectsIn(columns, poisson("count ~ x * g + log(z + 1) + offset(log(years))"));
    expect(effects.map(({ column, by }) => [column, by?.column].join())).toEqual([
      "x,",
      "g,",
      "z,",
      ...Array(3).fill("x,g"),
      ...Array(3).fill("g,x"),
    ]);
    expect(effects[0]).toMatchObject({
      scale: "number",
      unit: "count",
      per: "years",
      measure: "Mean count per unit of years",
    });
    const along = effects[0].means.map(({ at }) => at);
    expect(along.length).toBeGreaterThan(20);
    expect(along).toEqual(along.toSorted((a, b) => a - b));
  });

  test("under a log link, a level's ratio is its coefficient's", async () => {
    const { effects, fit } = await assessed(
      columns,
      { ...usual, levels: { g: ["c"] } },
      { views: ["effects"], errors: "robust" },
    );
    const [{ from, to, ratio }] = effectOf(effects, "g").contrasts;
    const coefficient = fit.coefficients.find(({ term }) => term === "ga");
    expect([from, to]).toEqual(["c", "a"]);
    expectNear(
      Object.values(ratio),
      ["value", "lower", "upper"].map((end) => coefficient.ratio[end]),
      1e-9,
    );
    expect(effectOf(effects, "g").contrasts[0].pValue / coefficient.pValue).toBeCloseTo(1, 8);
    expect(coefficient.variables).toEqual([{ name: "g", level: "a", reference: "c" }]);
  });

  test("numbers as a factor have levels, and equal quartiles give way to the range", async () => {
    const effects = await effectsIn(
      withColumn("rare", (i) => Number(i % 10 === 0)),
      poisson("count ~ factor(w) + rare"),
    );
    expect(effects[0].means.map(({ at }) => at)).toEqual(["0", "1", "2", "3"]);
    expect(effects[1].contrasts).toMatchObject([{ from: 0, to: 1 }]);
  });

  test("a date has a curve, and the contrast of its days", async () => {
    const data = {
      ...withColumn("day", (i) => new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10)),
      t: rows,
    };
    const [dated] = await effectsIn(data, poisson("count ~ ns(as.Date(day), 3)"), {
      compare: { day: { to: "2020-03-01" } },
    });
    const [plain] = await effectsIn(data, poisson("count ~ ns(t, 3)"), { compare: { t: { to: 60 } } });
    expect(dated).toMatchObject({ scale: "date", contrasts: [{ from: "2020-03-15", to: "2020-03-01" }] });
    expectNear(
      dated.means.map(({ value }) => value),
      plain.means.map(({ value }) => value),
      1e-8,
    );
  });

  test("dates that are only compared are dates, and not a level for each day", async () => {
    const data = withColumn("day", (i) => new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10));
    const [day] = await effectsIn(data, poisson('count ~ I(day > "2020-06-01")'));
    expect(day).toMatchObject({ scale: "date", contrasts: [{ from: "2020-03-15", to: "2020-08-12" }] });
  });

  test("a column of the dispersion alone leaves the mean as it is", async () => {
    const z = effectOf(
      await effectsIn(columns, { family: "negbin", formula: "spread ~ x", dispersion: "~ z" }),
      "z",
    );
    expect(z.contrasts).toMatchObject([
      { difference: { value: 0, se: null }, ratio: { value: 1, lower: null }, pValue: null },
    ]);
    expect(z.withheld).toContain("the mean is the same");
  });

  test("supplied predictions have none, and given coefficients have no errors", async () => {
    const supplied = await assessed(
      columns,
      { family: "poisson", outcome: "count", predictions: { mean: "years" } },
      { views: ["effects", "term-tests"] },
    );
    expect([supplied.effects, supplied.termTests]).toEqual([undefined, undefined]);
    const [x] = await effectsIn(
      columns,
      poisson("count ~ x", { coefficients: { mean: { "(Intercept)": 1, x: 0.5 } } }),
      { compare: { x: { from: 0, to: 2 } } },
    );
    expect(x.contrasts[0].ratio).toEqual({ value: expect.closeTo(Math.E, 10), lower: null, upper: null });
    expect(x.withheld).toContain("given");
  });

  test("under a holdout they are of the rows fitted", async () => {
    const model = poisson("count ~ ns(x, 3) + g");
    const keys = { errors: "robust", cluster: "trials" };
    const kept = pickRows(
      columns,
      rows.filter((i) => columns.w[i] > 0),
    );
    expectNear(
      figuresOf(await effectsIn(columns, model, { ...keys, holdout: "w == 0" })),
      figuresOf(await effectsIn(kept, model, keys)),
      1e-9,
    );
  });
});

describe("invariances", () => {
  test.each([
    ["count ~ poly(x, 2) * g", "count ~ 0 + g + g:x + g:I(x^2)"],
    ["count ~ x + I(x^2) + g", "count ~ I(x + 2000) + I((x + 2000)^2) + g"],
    ["count ~ x * z", "count ~ scale(x) + I(z - mean(z)) + I(x * z)"],
    ["count ~ x + ave(x, trials)", "count ~ I(x - ave(x, trials)) + ave(x, trials)"],
    ["count ~ x + z + offset(x / 3)", "count ~ x + z + offset(x / 3 + 0)"],
  ])("%s and %s are one model", async (one, other) => {
    const byName = (effects) =>
      effects.toSorted((a, b) =>
        JSON.stringify([a.column, a.by]).localeCompare(JSON.stringify([b.column, b.by])),
      );
    const [first, second] = [
      await effectsIn(columns, poisson(one)),
      await effectsIn(columns, poisson(other)),
    ];
    expectNear(figuresOf(byName(second)), figuresOf(byName(first)), 1e-6);
  });

  test("a frequency is as many rows, in any order", async () => {
    const repeated = pickRows(columns, rows.flatMap((i) => Array(columns.w[i]).fill(i)).reverse());
    const [model, keys] = [
      { family: "negbin", formula: "spread ~ x * g" },
      { errors: "robust", cluster: "trials" },
    ];
    expectNear(
      figuresOf(await effectsIn(columns, { ...model, frequency: "w" }, keys)),
      figuresOf(await effectsIn(repeated, model, keys)),
      1e-9,
    );
  });
});

describe("compare", () => {
  test("on a column that is no term is pointed out", async () => {
    const notesOn = async (name) => {
      const { notes } = await assessed(columns, usual, {
        views: ["effects"],
        compare: { [name]: { from: 1 } },
      });
      return notes.filter(({ code }) => code === "not-compared").map(({ message }) => message);
    };
    expect(await notesOn("years")).toEqual([expect.stringContaining("`compare` names years")]);
    expect(await notesOn("x")).toEqual([]);
  });

  test("takes a base level, two values, or all pairs", async () => {
    const pairsOf = async (compare) =>
      (await effectsIn(columns, usual, { compare })).map(({ contrasts }) =>
        contrasts.map(({ from, to }) => `${from} ${to}`),
      );
    expect(await pairsOf({ x: { from: 1, to: -0.5 }, g: { from: "b" } })).toEqual([
      ["1 -0.5"],
      ["b a", "b c"],
    ]);
    expect((await pairsOf({ g: { to: "a" } }))[1]).toEqual(["b a"]);
    expect((await pairsOf({ g: "pairs" }))[1]).toEqual(["a b", "a c", "b c"]);
  });

  test("all pairs have Holm's correction", async () => {
    expectNear(holmAdjusted([0.04, 0.01, null, 0.03, 0.5]), [0.09, 0.04, null, 0.09, 0.5], 1e-15);
    const model = poisson("count ~ x + factor(w)");
    const [plain, paired] = [
      await effectsIn(columns, model),
      await effectsIn(columns, model, { compare: { w: "pairs" } }),
    ];
    expect(paired[1].holm).toBe(true);
    for (const [k, { pValue }] of plain[1].contrasts.entries())
      expect(paired[1].contrasts[k].pValue).toBeGreaterThan(pValue);
  });

  test.each([
    [{ h: "pairs" }, /no column "h"/],
    [{ g: { from: "d" } }, /the level "d", which no row fitted has/],
    [{ x: { to: "high" } }, /takes numbers, and not "high"/],
    [{ x: "pairs" }, /takes it as a number/],
    [{ x: { from: 1, to: 1 } }, /1 on both sides/],
  ])("%j is refused", async (compare, message) => {
    await expect(effectsIn(columns, usual, { compare })).rejects.toThrow(message);
  });

  test("a value beyond the rows is named, and one that a term cannot take has no mean", async () => {
    const [x, years] = await effectsIn(columns, poisson("count ~ x + log(years)"), {
      compare: { x: { to: 9 }, years: { from: -1 } },
    });
    expect(x.caution).toContain("as far out as 9");
    expect(years.contrasts).toEqual([]);
    expect(years.withheld).toContain("no mean where years is −1");
  });
});

describe("figures with no valid error", () => {
  test.each(["a", "c"])("level %s has only zeros", async (level) => {
    const data = withColumn("y", (i) => (columns.g[i] === level ? 0 : columns.count[i]));
    const [x, g] = await effectsIn(data, poisson("y ~ x + g"), { compare: { g: "pairs" } });
    expect(x.withheld).toBeUndefined();
    for (const { at, se } of g.means) expect(se === null).toBe(at === level);
    for (const { from, to, pValue } of g.contrasts) expect(pValue === null).toBe([from, to].includes(level));
    expect(g.withheld).toContain(`where g is ${level}: a coefficient that it rests on runs to infinity`);
  });

  test("under complete separation nothing has one", async () => {
    const data = withColumn("y", (i) => Number(columns.x[i] + columns.z[i] > 1));
    const effects = await effectsIn(data, { family: "binomial", formula: "y ~ x + z + g" });
    expect(effects.flatMap(({ contrasts }) => contrasts.map(({ pValue }) => pValue))).toEqual([
      null,
      null,
      null,
      null,
    ]);
  });

  test.each([
    [poisson("count ~ g * h"), "c"],
    [poisson("count ~ g * h"), "a"],
    [{ family: "ordinal", formula: "w ~ g * h" }, "a"],
  ])("an empty cell leaves open the means that need it: %#", async (model, level) => {
    const effects = await effectsIn(
      withColumn("h", (i) => (columns.g[i] === level || i % 2 ? "u" : "v")),
      model,
    );
    const others = ["a", "b", "c"].filter((other) => other !== level);
    expect(effectOf(effects, "g").means.map(({ at }) => at)).toEqual(others);
    expect(effectOf(effects, "g").withheld).toContain(`no mean where g is ${level}`);
    expect(effectOf(effects, "g", "u").means).toHaveLength(3);
    expect(effectOf(effects, "h").contrasts).toEqual([]);
    expect(effectOf(effects, "h", others[0]).contrasts[0].pValue).toBeGreaterThan(0);
  });

  test("a coefficient for each cluster has no robust error", async () => {
    const keys = { errors: "robust", cluster: "g", views: ["effects", "term-tests"] };
    const { fit, effects, termTests, notes } = await assessed(columns, poisson("count ~ g"), keys);
    expect(fit.coefficients.map(({ withheld }) => withheld)).toEqual(Array(3).fill("clusters"));
    expect(effects[0].contrasts[0].difference.se).toBeNull();
    expect([effects[0].withheld, termTests[0].withheld]).toEqual([
      expect.stringContaining("clusters"),
      expect.stringContaining("clusters"),
    ]);
    expect(notes.find(({ code }) => code === "few-clusters").message).toContain("3 clusters");
  });

  test("a mixed model keeps its own errors, and says so", async () => {
    const model = poisson("spread ~ x + (1 | trials)");
    const [own, asked] = [
      await assessed(columns, model),
      await assessed(columns, model, { errors: "robust" }),
    ];
    expect(asked.fit).toEqual(own.fit);
    expect(asked.notes.map(({ code }) => code)).toContain("errors-not-robust");
  });
});

describe("term tests", () => {
  test.each([{}, { errors: "robust" }])("a product contains the spline of its variable: %j", async (keys) => {
    const mended = await termTestsIn(columns, poisson("spread ~ poly(x, 2) + g + g:x"), keys);
    const [x, , g, product] = await termTestsIn(columns, poisson("spread ~ x + I(x^2) + g + g:x"), keys);
    expect(mended.map(({ df }) => df)).toEqual([2, 2, 2]);
    expectNear([mended[1].chiSquare, mended[2].chiSquare], [g.chiSquare, product.chiSquare], 1e-6);
    expect(mended[0].chiSquare).toBeGreaterThan(x.chiSquare);
    if (!keys.errors)
      expect(mended[0].chiSquare).toBeCloseTo(
        (await termTestsIn(columns, poisson("spread ~ poly(x, 2) + g")))[0].chiSquare,
        5,
      );
  });

  test("a term that others span has no test, and a near copy has a caution", async () => {
    const data = {
      ...withColumn("twice", (i) => 2 * columns.x[i]),
      near: rows.map((i) => columns.z[i] + (i % 7) / 50),
    };
    const tests = await termTestsIn(data, poisson("count ~ x + twice + z + near + years + I(years^2)"));
    expect(tests.map(({ df, chiSquare }) => [df, chiSquare === null]).slice(0, 3)).toEqual([
      [0, true],
      [0, true],
      [1, false],
    ]);
    expect(tests.filter(({ caution }) => caution).map(({ term }) => term)).toEqual(["z", "near"]);
  });
});

describe("influence", () => {
  const draw = seededDraws(3);
  const data = columnsOf(200, (i) => {
    const x = draw.normal();
    return { x, site: `s${i % 25}`, y: draw.poisson(Math.exp(1 + 0.3 * x)) };
  });
  const cautionIn = async (table, formula, keys) =>
    (await effectsIn(table, poisson(formula), keys))[0].caution;

  test("nothing is said of ordinary rows", async () => {
    expect(await cautionIn(data, "y ~ x", { cluster: "site" })).toBeUndefined();
  });

  test("a far row is named, with the ratio that the others give", async () => {
    const spoilt = { ...data, x: data.x.with(16, 9), y: data.y.with(16, 150) };
    const [{ contrasts, caution }] = await effectsIn(spoilt, poisson("y ~ x"));
    const [{ from, to }] = contrasts;
    const others = pickRows(data, [...data.x.keys()].toSpliced(16, 1));
    const [{ ratio }] = (await effectsIn(others, poisson("y ~ x"), { compare: { x: { from, to } } }))[0]
      .contrasts;
    expect(caution).toMatch(
      new RegExp(`^Without row 17, the ratio .* would be ${Number(ratio.value.toPrecision(3))} `),
    );
  });

  test.each([
    ["y ~ x", { cluster: "site" }],
    ["y ~ x + (1 | site)", {}],
  ])("a group with a slope of its own is named in %s", async (formula, keys) => {
    const y = data.y.map((count, i) =>
      data.site[i] === "s4" ? Math.round(Math.exp(2.2 - 1.2 * data.x[i])) : count,
    );
    expect(await cautionIn({ ...data, y }, formula, keys)).toContain("Without site s4,");
  });
});

import { describe, expect, test } from "vitest";
import { assess } from "../../../web/index.js";
import { checked, keyOf, simulate } from "./simulated.js";

const { exp } = Math;
const humped = simulate(800, ({ x, age }, draw) => ({
  y: draw.poisson(exp(1 + 0.3 * x - ((age - 45) / 30) ** 2)),
}));
const plain = simulate(800, ({ x }, draw) => ({ y: draw.poisson(exp(1 + 0.3 * x)) }));

test("run with a test, or when asked for", async () => {
  const checksOf = async (keys) => (await checked(plain, "poisson", "y ~ x", {}, keys)).checks;
  expect(await checksOf({ checks: undefined })).toBeNull();
  expect(await checksOf({ checks: false, test: 19 })).toBeNull();
  expect(await checksOf({ checks: undefined, test: 19 })).toEqual(await checksOf({}));
});

test("a right model gets no finding", async () => {
  const { checks } = await checked(plain, "poisson", "y ~ x + age + sex");
  expect(checks).toMatchObject({ tried: 9, findings: [], leftOut: [], skipped: [], dependencePValue: null });
  expect(checks.pValue).toBeGreaterThan(0.05);
});

test("frequencies count as repeated rows, and the order of the rows has no say", async () => {
  const repeated = humped.map(({ x, age, y }) => ({ x: Math.round(x), age: 5 * Math.round(age / 5), y }));
  const counts = new Map();
  for (const row of repeated) counts.set(JSON.stringify(row), (counts.get(JSON.stringify(row)) ?? 0) + 1);
  const counted = [...counts].map(([row, w]) => ({ ...JSON.parse(row), w })).reverse();
  const { checks } = await checked(counted, "poisson", "y ~ x + age", { frequency: "w" });
  const { checks: other } = await checked(repeated, "poisson", "y ~ x + age");
  expect(other.findings.map(keyOf)).toEqual(checks.findings.map(keyOf));
  expect(Math.log(other.pValue)).toBeCloseTo(Math.log(checks.pValue), 5);
  expect(other.findings[0].shift).toBeCloseTo(checks.findings[0].shift, 8);
  expect(checks.findings[0].remedy.frequency).toBe("w");
});

test.each([
  ["y ~ .", "y ~ x + ns(age, 3) + sex"],
  ["y ~ . - sex", "y ~ x + ns(age, 3) + sex - sex"],
  ["y ~ age * sex + x", "y ~ ns(age, 3) + sex + age:sex + x"],
  ["y ~ I(age/10) + (x > 0)", "y ~ ns(age/10, 3) + (x > 0)"],
  ["y ~ 0 + sex + log(age)", "y ~ 0 + sex + ns(log(age), 3)"],
])("the remedy of %s is written as %s", async (formula, remedy) => {
  const { checks } = await checked(humped, "poisson", formula, { label: "Mine" });
  expect(checks.findings.find(({ kind }) => kind === "shape").remedy).toEqual({
    family: "poisson",
    formula: remedy,
  });
});

test("a term that only the extra spread sets off comes after the family, and says so", async () => {
  const data = simulate(400, ({ x }, draw) => ({ y: draw.negbin(exp(3 + 0.3 * x), 1) }));
  const [first, ...others] = (await checked(data, "poisson", "y ~ x + age + sex")).checks.findings;
  expect(first.kind).toBe("family");
  const terms = others.filter(({ kind }) => kind !== "family");
  expect(terms.length).toBeGreaterThan(1);
  for (const { message } of terms) expect(message).toContain("Mend the family first");
});

test("thresholds that would cross get bands", async () => {
  const data = simulate(1500, ({ x }, draw) => ({
    y: draw.rank(
      0,
      [-1, 1].map((cut) => cut * exp(x)),
    ),
  }));
  data.push({ x: -9, age: 30, sex: "f", y: 0 });
  const [first] = (await checked(data, "ordinal", "y ~ x")).checks.findings;
  expect(keyOf(first)).toBe("nominal:x");
  expect(first.remedy).toMatchObject({
    formula: "y ~ x",
    nominal: expect.stringMatching(/^~ cut\(x, c\(-Inf, -0\.4/),
  });
});

test("a refit that fails is skipped, and is no finding", async () => {
  const data = simulate(1500, ({ x }, draw) => ({
    y: draw.rank(
      0,
      [-1, 1].map((cut) => cut * 2 * exp(-x * x)),
    ),
  }));
  data.push({ x: -9, age: 30, sex: "f", y: 0 });
  const { checks } = await checked(data, "ordinal", "y ~ poly(x, 2)");
  expect(checks.findings.map(keyOf)).not.toContain("nominal:x");
  expect(checks.skipped).toContainEqual({
    kind: "nominal",
    count: 1,
    message: expect.stringMatching(/x as a nominal term.*cross/),
  });
});

test("a wide model tries a hundred pairs, among them those of the strongest, and says so", async () => {
  const data = simulate(1000, (_, draw) => {
    const columns = Array.from({ length: 18 }, draw.normal);
    const [a, b] = columns.slice(-2);
    return {
      ...Object.fromEntries(columns.map((value, j) => [`w${j}`, value])),
      y: draw.coin(a + b + 0.8 * a * b),
    };
  });
  const { checks } = await checked(data, "binomial", "y ~ .");
  expect(keyOf(checks.findings[0])).toBe("interaction:w16,w17");
  expect(checks.skipped).toContainEqual(expect.objectContaining({ kind: "interaction", count: 110 }));
});

describe("left-out columns", () => {
  const data = simulate(1200, ({ x, i }, draw) => {
    const [z, noise] = [draw.normal(), draw.normal()];
    const y = draw.coin(x + z + 1.5 * Math.sin(7.7 * (i % 80) ** 2));
    return {
      z,
      noise,
      y,
      ward: `w${i % 80}`,
      cost: y * (1 + draw.uniform()),
      gappy: i ? z : null,
      id: `p${i}`,
    };
  });

  test("are listed apart, and leave the verdict alone", async () => {
    const { checks, reading } = await checked(data, "binomial", "y ~ x");
    expect(checks.leftOut.map(keyOf).sort()).toEqual(["cluster:ward", "term:cost", "term:z"]);
    expect(checks.leftOut.find(({ columns }) => columns[0] === "z").remedy.formula).toBe("y ~ x + z");
    expect(checks.leftOut.find(({ columns }) => columns[0] === "cost")).toMatchObject({
      remedy: null,
      message: expect.stringContaining("all but determines"),
    });
    expect(checks.skipped).toEqual([{ kind: "term", count: 1, message: expect.stringContaining("gappy") }]);
    const alone = await checked(
      data.map(({ x, y }) => ({ x, y })),
      "binomial",
      "y ~ x",
    );
    expect([reading.verdict, checks.pValue]).toEqual([alone.reading.verdict, alone.checks.pValue]);
  });

  test("are tried on supplied predictions, even those of exactly 0 and 1", async () => {
    const rows = data.map(({ x, z, noise, y }) => ({
      z,
      noise,
      y,
      risk: Math.round(20 / (1 + exp(-2 * x))) / 20,
    }));
    const { checks } = await checked(rows, "binomial", undefined, {
      outcome: "y",
      predictions: { mean: "risk" },
    });
    expect(checks).toMatchObject({ pValue: null, findings: [] });
    expect(checks.leftOut.map(keyOf)).toEqual(["term:z"]);
    const [mended] = (await assess(rows, { models: [checks.leftOut[0].remedy] })).models;
    expect(mended.fit.coefficients.map(({ term }) => term)).toEqual([
      "(Intercept)",
      expect.stringContaining("risk"),
      "z",
    ]);
  });
});

test("a mixed model's score test agrees with its likelihood ratio, also for a covariate of the groups", async () => {
  const data = simulate(1200, ({ i }, draw) => {
    const [site, height] = [i % 150, Math.cos(i % 150)];
    return { site, height, y: draw.poisson(exp(0.5 + 0.4 * height + Math.sin(12.9898 * site ** 2))) };
  }).map(({ site, height, y }) => ({ site, height, y }));
  const { checks, fit } = await checked(data, "poisson", "y ~ (1 | site)");
  const larger = await checked(data, "poisson", "y ~ height + (1 | site)", {}, { checks: false });
  const wald = larger.fit.coefficients[1].pValue;
  expect(checks.leftOut[0]).toMatchObject({
    columns: ["height"],
    remedy: { formula: "y ~ (1 | site) + height" },
  });
  expect(checks.leftOut[0].aicGain).toBeCloseTo(fit.aic - larger.fit.aic, 4);
  // Two tries, a line and a spline. The three classical tests differ by about a tenth in log p at this size.
  expect(Math.log(checks.leftOut[0].pValue / 2) / Math.log(wald)).toBeCloseTo(0.95, 0.7);
});

test.each([
  ["a large table", 2400, "y ~ x + age"],
  ["a mixed model", 400, "y ~ x + age + (1 | site)"],
])(
  "the remedies of %s, though begun at its estimates, gain what their own fits do",
  async (_, n, formula) => {
    const data = simulate(n, ({ x, age, i }, draw) => ({
      site: `s${i % 20}`,
      y: draw.coin(x - 1.5) ? 0 : draw.poisson(Math.exp(1 + (0.3 * x * age) / 40 + 0.3 * Math.sin(i % 20))),
    }));
    const { fit, checks } = await checked(data, "poisson", formula);
    expect(checks.findings[0].family).toBe("zip");
    const mendable = checks.findings.filter(({ remedy }) => remedy);
    expect(mendable.length).toBeGreaterThan(1);
    const { models } = await assess(data, { models: mendable.map(({ remedy }) => remedy) });
    for (const [at, { bicGain }] of mendable.entries())
      expect(fit.bic - models[at].fit.bic).toBeCloseTo(bicGain, 4);
  },
);

test("under a holdout, remedies are chosen on the rows fitted", async () => {
  const { checks } = await checked(humped, "poisson", "y ~ x + age", {}, { holdout: "x > 1" });
  const alone = await checked(
    humped.filter(({ x }) => x <= 1),
    "poisson",
    "y ~ x + age",
  );
  expect(checks.findings[0].bicGain).toBeCloseTo(alone.checks.findings[0].bicGain, 8);
});

test("given coefficients are set against those of these rows", async () => {
  const given = (x) =>
    checked(plain, "poisson", "y ~ x", { coefficients: { mean: { "(Intercept)": 1, x } } });
  expect((await given(0.3)).checks.findings).toEqual([]);
  const [first] = (await given(0.15)).checks.findings;
  expect(first).toMatchObject({
    kind: "term",
    columns: ["x"],
    remedy: { family: "poisson", formula: "y ~ x" },
  });
  expect((await given(0.15)).reading.aspects[1].message).toBe("A change to the coefficients fits better.");
  expect(first.message).toMatch(/given as 0\.15, and these rows put it at 0\.(2[7-9]|3[0-3]?)/);
});

test("a large frequency table's extra zeros are found", async () => {
  const familiesFound = async (extraZeros) => {
    const rows = simulate(2500, ({ age }, draw) => ({
      y: draw.uniform() < extraZeros ? 0 : draw.negbin(exp(0.5 + age / 50), 4),
    }));
    const table = new Map();
    for (const { age, y } of rows)
      table.set(`${age} ${y}`, { age, y, n: (table.get(`${age} ${y}`)?.n ?? 0) + 1 });
    const { checks } = await checked([...table.values()], "negbin", "y ~ age", { frequency: "n" });
    return checks.findings.map(({ family }) => family);
  };
  expect(await familiesFound(0.1)).toContain("zinb");
  expect(await familiesFound(0)).not.toContain("zinb");
});

test("an order that is none is refused by name", async () => {
  await expect(checked(plain, "poisson", "y ~ x", {}, { order: "sex" })).rejects.toMatchObject({
    place: { field: "order" },
  });
  await expect(checked(plain, "poisson", "y ~ x", {}, { order: "agee" })).rejects.toThrow(
    /Did you mean "age"/,
  );
});

test("report their progress after the curve, and can be cancelled", async () => {
  const analysis = {
    models: ["poisson", "negbin"].map((family) => ({ family, formula: "y ~ x + age" })),
    checks: true,
  };
  const reports = [];
  await assess(humped, analysis, { onProgress: (progress) => reports.push(progress) });
  expect(reports[0].partial.models.map(({ checks, reading }) => [checks, reading.verdict])).toEqual(
    Array(2).fill([null, "untested"]),
  );
  const shares = reports.map(({ checked }) => checked);
  expect(shares).toEqual([...shares].sort((a, b) => a - b));
  expect([shares[0], shares.at(-1)]).toEqual([0, 1]);
  const controller = new AbortController();
  const options = {
    signal: controller.signal,
    workers: 1,
    onProgress: ({ checked }) => checked > 0 && controller.abort(),
  };
  await expect(assess(humped, analysis, options)).rejects.toMatchObject({ code: "cancelled" });
});

describe("along a column", () => {
  const data = simulate(900, ({ x, age }, draw) => ({ y: draw.poisson((age / 30) * exp(0.3 * x)) }));
  const formula = "y ~ x + offset(log(age))";
  const sum = (rows, value) => rows.reduce((total, row) => total + value(row), 0);

  test("actual and expected are per unit of exposure", async () => {
    const keys = { checks: false, views: ["actual-expected", "residuals"], against: ["sex", "x"] };
    const { actualExpected, residuals } = await checked(data, "poisson", formula, {}, keys);
    const men = data
      .map((row, i) => ({ ...row, fitted: residuals.fitted[i] }))
      .filter(({ sex }) => sex === "m");
    const exposure = sum(men, ({ age }) => age);
    const [bySex, byX] = actualExpected;
    expect(bySex).toMatchObject({ column: "sex", measure: "Mean y per unit of age" });
    expect(bySex.bins[1]).toMatchObject({ label: "m", x: null, rows: men.length, remedy: null });
    expect(bySex.bins[1].observed).toBeCloseTo(sum(men, ({ y }) => y) / exposure, 12);
    expect(bySex.bins[1].expected).toBeCloseTo(sum(men, ({ fitted }) => fitted) / exposure, 12);
    expect(byX.bins.map(({ rows }) => rows)).toEqual(Array(12).fill(75));
  });

  test("a level's curve is that of its rows alone", async () => {
    const keys = { checks: false, bandwidth: 0.1, s: [0.3, 0.6, 0.9] };
    const given = { coefficients: { mean: { "(Intercept)": -3.4, x: 0.3 } } };
    const whole = await checked(data, "poisson", formula, given, {
      ...keys,
      views: ["curve-by-column"],
      against: ["sex"],
    });
    const women = await checked(
      data.filter(({ sex }) => sex === "f"),
      "poisson",
      formula,
      given,
      keys,
    );
    const [{ label, rows, curve }] = whole.curvesByColumn[0].groups;
    expect([label, rows]).toEqual(["f", women.fit.n]);
    for (const [i, u] of women.curve.u.entries()) expect(curve.u[i]).toBeCloseTo(u, 10);
  });
});

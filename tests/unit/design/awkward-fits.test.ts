import { describe, expect, test } from "vitest";
import { seededDraws } from "../../../web/compute/scenarios/draws.js";
import { assess } from "../../../web/index.js";
import { assessed, columns, expectNear } from "./assessed.js";
import { noteOf } from "./support.js";

const { x, z, g } = columns;
const ALARMS = ["separation", "boundary", "not-converged", "aliased-terms"];
const grades = { grade: ["poor", "fair", "good", "best"] };

const alarmsOf = ({ notes }) => notes.map(({ code }) => code).filter((code) => ALARMS.includes(code));
const meansOf = ({ fit }) => fit.coefficients.filter(({ part }) => part === "mean");
const termOf = ({ fit }, part, term) =>
  fit.coefficients.find((found) => found.part === part && found.term === term);

/** Also checks what holds for every fit: there is a curve, and no figure is absent without a reason. */
async function fitted(extra, family, formula, keys = {}) {
  const result = await assessed({ ...columns, ...extra }, { family, formula, ...keys });
  expect(result.fit.logLik).toBeTypeOf("number");
  JSON.stringify(result, (key, value) => {
    if (typeof value === "number") expect(Number.isFinite(value), key).toBe(true);
    return value;
  });
  expect(result.curve.u.some(Number.isFinite)).toBe(true);
  for (const { term, estimate, se, pValue, withheld } of result.fit.coefficients) {
    expect([estimate, se, pValue].includes(null), term).toBe(withheld !== undefined);
  }
  return result;
}

describe("a model reduces to the simpler one", () => {
  const { binomial } = seededDraws(1);
  const tight = x.map((value) => binomial(6, 1 / (1 + Math.exp(-0.3 * value))));
  const extra = { tight, shifted: tight.map((count) => count + 1) };

  test.each([
    ["negbin", "tight ~ x", "poisson", "tight ~ x"],
    ["zip", "tight ~ x | 1", "poisson", "tight ~ x"],
    ["zinb", "tight ~ x | 1", "poisson", "tight ~ x"],
    ["zoip", "tight ~ x | 1", "poisson", "tight ~ x"],
    ["hurdle-negbin", "tight ~ x | 1", "hurdle-poisson", "tight ~ x | 1"],
    ["truncated-negbin", "shifted ~ x", "truncated-poisson", "shifted ~ x"],
  ])("%s", async (family, formula, simpler, simplerFormula) => {
    const [got, want] = [await fitted(extra, family, formula), await fitted(extra, simpler, simplerFormula)];
    expect([got.fit.status, ...alarmsOf(got)]).toEqual(["boundary", "boundary"]);
    const figures = (result) => [
      result.fit.logLik,
      ...meansOf(result).flatMap(({ estimate, se }) => [estimate, se]),
    ];
    expectNear(figures(got), figures(want), 1e-5);
  });

  test("but not where the Poisson limit is only a local maximum", async () => {
    // One large count that its own term fits exactly pulls towards the limit; the rest are overdispersed.
    const { negbin } = seededDraws(2);
    const big = x.map((_, i) => Number(i < 2));
    const y = big.map((isBig) => (isBig ? 50_000 : negbin(2, 0.8)));
    const [got, poisson] = [
      await fitted({ y, big }, "negbin", "y ~ big"),
      await fitted({ y, big }, "poisson", "y ~ big"),
    ];
    expect(alarmsOf(got)).toEqual([]);
    expect(got.fit.logLik).toBeGreaterThan(poisson.fit.logLik + 20);
  });
});

describe("units do not matter", () => {
  const extra = { year: z.map((value) => 2000 + 10 * value), income: x.map((value) => 2e5 + 5e4 * value) };

  test.each([
    ["poisson", "count"],
    ["negbin", "spread"],
    ["binomial", "event"],
    ["ordinal", "grade"],
    ["zinb", "both"],
    ["hurdle-negbin", "both"],
  ])("%s", async (family, outcome) => {
    const raw = await fitted(extra, family, `${outcome} ~ year + I(year^2) + income + I(income^2)`, {
      levels: grades,
    });
    const scaled = await fitted(extra, family, `${outcome} ~ z + I(z^2) + x + I(x^2)`, { levels: grades });
    expect(alarmsOf(raw)).toEqual([]);
    expectNear([raw.fit.logLik], [scaled.fit.logLik], 1e-9);
    const statistics = (result, terms) => terms.map((term) => termOf(result, "mean", term).z);
    expectNear(statistics(raw, ["I(year^2)", "I(income^2)"]), statistics(scaled, ["I(z^2)", "I(x^2)"]), 1e-4);
  });

  test.each(["poisson", "negbin"])("%s recovers means from 0.01 to 1e9", async (family) => {
    const draw = seededDraws(3)[family];
    const eta = z.map((value) => Math.log(0.01) + (value / 2) * Math.log(1e11));
    const result = await fitted({ eta, y: eta.map((value) => draw(Math.exp(value), 3)) }, family, "y ~ eta");
    expect(alarmsOf(result)).toEqual([]);
    for (const [i, truth] of [0, 1, Math.log(3)].slice(0, result.fit.df).entries()) {
      const { estimate, se } = result.fit.coefficients[i];
      expect(Math.abs(estimate - truth)).toBeLessThan(4 * se);
    }
  });
});

describe("an aliased column is dropped and named", () => {
  const extra = {
    sum: x.map((value, i) => value + 3 * z[i]),
    isB: g.map((level) => Number(level === "b")),
    same: x.map(() => 7),
  };

  test.each([
    ["poisson", "count"],
    ["ordinal", "grade"],
    ["zip", "inflated"],
  ])("%s", async (family, outcome) => {
    const got = await fitted(extra, family, `${outcome} ~ x + z + sum + g + isB + same`, { levels: grades });
    const want = await fitted(extra, family, `${outcome} ~ x + z + g`, { levels: grades });
    expect(alarmsOf(got)).toEqual(["aliased-terms"]);
    for (const term of ["sum", "isB", "same"]) {
      expect(termOf(got, "mean", term)).toMatchObject({ estimate: null, withheld: "aliased" });
      expect(noteOf(got, "aliased-terms")).toContain(term);
    }
    expectNear([got.fit.df, got.fit.aic], [want.fit.df, want.fit.aic], 1e-9);
  });

  test("a term that is also nominal", async () => {
    const got = await fitted({}, "ordinal", "grade ~ x + g", { nominal: "~ g", levels: grades });
    const want = await fitted({}, "ordinal", "grade ~ x", { nominal: "~ g", levels: grades });
    expect(termOf(got, "mean", "gb").withheld).toBe("aliased");
    expectNear([got.fit.aic], [want.fit.aic], 1e-9);
  });
});

describe("separation names its term, and withholds only its figures", () => {
  test.each([
    ["binomial", "event", 1, ""],
    ["poisson", "count", 0, ""],
    ["negbin", "spread", 0, ""],
    ["ordinal", "grade", "best", ""],
    ["truncated-poisson", "positive", 1, ""],
    ["hurdle-poisson", "inflated", 1, "| z"],
    ["zip", "inflated", 0, "| z"],
  ])("%s, where one group's %s is always %s", async (family, outcome, value, zeroPart) => {
    const changed = columns[outcome].map((cell, i) => (g[i] === "c" ? value : cell));
    const result = await fitted({ [outcome]: changed }, family, `${outcome} ~ x + g ${zeroPart}`, {
      levels: grades,
    });
    expect([result.fit.status, ...alarmsOf(result)]).toEqual(["separation", "separation"]);
    expect(noteOf(result, "separation")).toContain("gc");
    expect(result.fit.coefficients.filter(({ withheld }) => withheld)).toMatchObject([
      { part: "mean", term: "gc", se: null },
    ]);
  });

  test("a hurdle that one group always clears", async () => {
    const y = columns.inflated.map((count, i) => (g[i] === "b" ? count + 1 : count));
    const result = await fitted({ y }, "hurdle-poisson", "y ~ x + g");
    expect(result.fit.coefficients.filter(({ withheld }) => withheld)).toMatchObject([
      { part: "zero", term: "gb" },
    ]);
  });

  test("a large effect is not separation", async () => {
    const y = x.map((value) => Number(value > 0));
    const overlapping = { y: [...y.slice(2), 1, 0], v: [...x.slice(2), -0.05, 0.05] };
    expect(alarmsOf(await fitted(overlapping, "binomial", "y ~ v"))).toEqual([]);
  });
});

describe("a fit finds its own start", () => {
  test.each([
    ["identity", () => 1],
    ["sqrt", (eta) => 2 * eta],
  ])("%s link, where least squares gives negative means", async (link, slope) => {
    const { poisson } = seededDraws(4);
    // With no zero among the counts, the maximum cannot lie at a mean of 0.
    const y = z.map((value) => 1 + poisson(4 * value ** 5));
    const result = await fitted({ y }, "poisson", "y ~ z", { link });
    expect(alarmsOf(result)).toEqual([]);
    // The score is 0 at a maximum.
    const [a, b] = meansOf(result).map(({ estimate }) => estimate);
    const scores = z.map((value, i) => {
      const eta = a + b * value;
      return (y[i] / (link === "sqrt" ? eta * eta : eta) - 1) * slope(eta);
    });
    const sum = (weight) => scores.reduce((total, score, i) => total + score * weight(i), 0);
    expectNear([sum(() => 1), sum((i) => z[i])], [0, 0], 1e-3);
  });

  test("ordinal, where one split of the outcome is separated", async () => {
    const side = g.map((level) => Number(level === "b"));
    const y = columns.grade.map((level, i) => Math.max(grades.grade.indexOf(level), side[i]));
    expect(alarmsOf(await fitted({ y, side }, "ordinal", "y ~ side"))).toEqual([]);
  });
});

test("thresholds that cross are reported, and the other model is still drawn", async () => {
  const threshold = {
    "poor|fair": -1,
    "fair|good": 0,
    "good|best": 1,
    "poor|fair:x": 2,
    "fair|good:x": 0,
    "good|best:x": 0,
  };
  const crossing = {
    family: "ordinal",
    formula: "grade ~ 1",
    nominal: "~ x",
    levels: grades,
    coefficients: { threshold },
  };
  const { models } = await assess(columns, {
    models: [crossing, { family: "poisson", formula: "count ~ x" }],
  });
  expect(models[0].error.message).toMatch(/cross.*Move a term from nominal.*\(row \d+\)/);
  expect(models[1].fit.status).toBe("converged");
});

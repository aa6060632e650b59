import { describe, expect, test } from "vitest";

import { logistic } from "../../../web/compute/scenarios/draws.js";
import { families, simulateScenario } from "../../../web/index.js";
import { BINARY, check, codes, POISSON, readingOf, rows, unread, words } from "./support.js";

const overdispersed = () =>
  unread(simulateScenario("overdispersion").data, { ...POISSON, formula: "y ~ x + d" });

/** A million rows whose curve is `gap(s)` from the diagonal, with an sd of 0.001 and an envelope of two. */
async function withGap(gap, shape = {}) {
  const model = await overdispersed();
  const s = Array.from({ length: 99 }, (_, index) => (index + 1) / 100);
  const departure = Math.sqrt(s.reduce((sum, at) => sum + gap(at) ** 2, 0) / s.length);
  const points = s.map((_, index) => index);
  return {
    ...model,
    clues: {
      ...model.clues,
      rows: 1_000_000,
      shape: { points, departure, noise: 0.001, scale: 0.25, side: 0, tilt: 0, thinGap: null, ...shape },
    },
    curve: {
      s,
      u: s.map((at) => at + gap(at)),
      expected: s,
      sd: s.map(() => 0.001),
      effectiveN: s.map(() => 1e5),
    },
    dispersion: { pearson: 1.01, ratio: 1.01, pValue: 0.002 },
    zeros: { observed: 500_900, expected: 500_000, pValue: 0.002 },
    test: {
      ...model.test,
      pValue: 0.001,
      pValueSe: 0.001,
      resolution: 0.001,
      lower: s.map((at) => at - 0.002),
      upper: s.map((at) => at + 0.002),
    },
  };
}

describe("size and place", () => {
  test.each([
    [0.009, "negligible"],
    [0.011, "small"],
    [0.029, "small"],
    [0.032, "moderate"],
    [0.08, "large"],
  ])("a gap of %f is %s", async (gap, size) => {
    expect(readingOf(await withGap(() => gap))).toMatchObject({ verdict: "misfit", size });
  });

  test("with a million rows, a tiny misfit is called tiny and earns no hint", async () => {
    const reading = readingOf(await withGap(() => 0.003));
    expect(reading.headline).toBe("There is a misfit, but it is tiny (p = 0.001).");
    expect(words(reading)).toContain("With 1,000,000 rows");
    expect(reading.hints).toEqual([]);
  });

  test("a misfit that noise could hide is not called tiny", async () => {
    const reading = readingOf(await withGap(() => 0.003, { noise: 0.02 }));
    expect(reading.headline).toContain("the curve barely shows it");
    expect(codes({ reading })).toEqual(["mean-structure"]);
  });

  test("gives the widest gap as an example", async () => {
    const gap = (s) => (s === 0.3 ? 0.12 : s >= 0.2 && s <= 0.4 ? 0.1 : s >= 0.7 && s <= 0.8 ? -0.05 : 0);
    expect(readingOf(await withGap(gap)).details[1]).toBe(
      "Low outcomes that are given a chance of 30% happen 42% of the time.",
    );
  });

  test("a binary outcome is described by the risks of its event", async () => {
    const base = await withGap((s) => (s === 0.8 ? 0.12 : s >= 0.7 && s <= 0.9 ? 0.1 : 0));
    const cells = [0, 1].map((outcome) => ({ from: outcome, to: outcome, observed: 500_000 }));
    expect(readingOf({ ...base, family: "binomial", chiSquare: { cells } }).details[1]).toBe(
      "Of the rows given a risk of 20%, the event happens in 8%.",
    );
  });

  test("among rare events, a small gap is a large misfit", async () => {
    const data = rows(60_000, (x, draw) => ({
      y: draw.bernoulli(0.01 * Math.exp(0.2 * x)),
      p: 0.005 * Math.exp(0.2 * x),
    }));
    const model = await check(data, { ...BINARY, predictions: { mean: "p" } }, { test: 0 });
    // Over the whole range of s, this much would count as small.
    expect(model.departure).toBeLessThan(0.03);
    expect([model.reading.size, ...codes(model)]).toEqual(["large", "predicts-too-low"]);
  });

  test("one row in a hundred does not make a misfit large, and those rows are named", async () => {
    const data = rows(40_000, (_, draw) => {
      const p = draw.uniform() < 0.01 ? 0.4 + 0.3 * draw.uniform() : 0.05 + 0.15 * draw.uniform();
      return { p, y: draw.bernoulli(p < 0.4 ? p : p - 0.25) };
    });
    const model = await check(
      data,
      { ...BINARY, predictions: { mean: "p" }, heldOut: true },
      { bandwidth: 0.03, test: 0 },
    );
    expect(model.departure).toBeGreaterThan(0.075);
    expect(["small", "moderate"]).toContain(model.reading.size);
    expect(words(model.reading)).toMatch(
      /only (0\.[5-9]\d?|1|1\.1)% of the rows, with a predicted risk of [45]\d% to [67]\d%/,
    );
  });
});

describe("no verdict", () => {
  test.each([
    [
      "30 rows",
      rows(30, (x, draw) => ({ y: draw.poisson(Math.exp(x)) })),
      "needs 50 rows or more, and has 30",
    ],
    [
      "8 events",
      { ...rows(2000, () => ({})), y: Array.from({ length: 2000 }, (_, row) => Number(row < 8)) },
      "Only 8 rows differ",
    ],
  ])("%s are too thin", async (_name, data, reason) => {
    const { reading } = await check(data, POISSON, { test: 0 });
    expect(reading).toMatchObject({ verdict: "too-thin", size: null, hints: [] });
    expect(words(reading)).toContain(reason);
  });

  test("complete separation leaves nothing to check", async () => {
    const { reading } = await check(
      rows(300, (x) => ({ y: Number(x > 0) })),
      { family: "binomial" },
    );
    expect(reading.verdict).toBe("too-thin");
    expect(words(reading)).toContain("separation");
  });

  test("an unconverged fit is blamed for nothing else, however bad its curve", async () => {
    const model = await overdispersed();
    const reading = readingOf({ ...model, fit: { ...model.fit, status: "not-converged" } });
    expect(reading).toMatchObject({ verdict: "unreliable", hints: [{ code: "not-converged" }] });
  });

  test("a test too short to reach 5% never passes a model", async () => {
    const { reading } = await check(simulateScenario("overdispersion").data, POISSON, { test: 18 });
    expect(reading.verdict).toBe("untested");
    expect(words(reading)).toContain("needs 19 usable replicates or more, and has 18");
  });

  test("a p-value near the level is said to be in doubt", async () => {
    const model = await withGap(() => 0);
    const reading = readingOf({ ...model, test: { ...model.test, pValue: 0.0504, pValueSe: 0.005 } });
    expect(reading.headline).toBe("No misfit found (p = 0.0504).");
    expect(words(reading)).toContain("more replicates could change the verdict");
  });
});

describe("hints", () => {
  test.each([
    [2.5, "overconfident"],
    [0.4, "underconfident"],
  ])("supplied log odds at %f times the truth are %s", async (factor, code) => {
    const data = rows(2000, (x, draw) => ({
      y: draw.bernoulli(logistic(1.5 * x)),
      p: logistic(factor * 1.5 * x),
    }));
    expect(codes(await check(data, { ...BINARY, predictions: { mean: "p" }, heldOut: true }))).toEqual([
      code,
    ]);
  });

  test("risks that are too high and too extreme are told so, and nothing else", async () => {
    const data = rows(3000, (x, draw) => ({
      y: draw.bernoulli(logistic(-2 + x)),
      p: logistic(-2 + 1.8 * x),
    }));
    const model = await check(data, { ...BINARY, predictions: { mean: "p" } });
    expect(codes(model)).toEqual(["predicts-too-high", "overconfident"]);
    expect(model.reading.headline).toContain("The risks are too high and too extreme");
    expect(words(model.reading)).toMatch(
      /predicts [\d.]+% on average, against [\d.]+% observed.*slope is 0\.\d+/,
    );
  });

  test("two stray zeros do not outrank the spread", async () => {
    const data = rows(300, (x, draw) => ({ y: Math.max(1, draw.negbin(Math.exp(3 + 0.2 * x), 5)) }));
    data.y.splice(0, 2, 0, 0);
    expect(codes(await check(data, POISSON))).toEqual(["more-spread"]);
  });

  test("nor do two missing zeros", async () => {
    const base = await withGap((s) => 0.2 * (0.5 - s));
    const reading = readingOf({
      ...base,
      clues: { ...base.clues, rows: 300 },
      zeros: { observed: 0, expected: 4, pValue: 0.04 },
      dispersion: { pearson: 0.4, ratio: 0.4, pValue: 0.002 },
    });
    expect(codes({ reading })).toEqual(["less-spread"]);
  });

  test.each([
    [{ formula: "y ~ x + offset(log(t))" }, "offset be wrong", true],
    [{ formula: "y ~ x + offset (log( t ))" }, "offset be wrong", true],
    [{ formula: "y ~ x + log(t) + offset(log(t))" }, "offset be wrong", false],
    [{ family: "ordinal", formula: "rank ~ x" }, "`nominal`", true],
    [{ family: "ordinal", formula: "rank ~ 1", nominal: "~ d" }, "`nominal`", false],
  ])("%j is advised %s: %s", async (keys, advice, given) => {
    const data = rows(300, (x, draw) => ({
      y: draw.negbin(Math.exp(x / 2), 2),
      rank: draw.category([0.3, 0.6]),
      d: draw.bernoulli(0.5),
      t: 1 + draw.uniform(),
    }));
    const [base, own] = [await withGap(() => 0.05), await unread(data, { ...POISSON, ...keys })];
    const reading = readingOf({
      ...base,
      family: own.family,
      link: own.link,
      clues: { ...base.clues, formula: own.clues.formula },
    });
    expect(words(reading).includes(advice)).toBe(given);
  });

  test("a binary model that lacks a square is sent to its terms and its link", async () => {
    const data = rows(2000, (x, draw) => ({ y: draw.bernoulli(logistic(-1 + x + 0.8 * x * x)) }));
    const model = await check(data, { family: "binomial", link: "probit" });
    expect(codes(model)).toEqual(["mean-structure"]);
    expect(words(model.reading)).toContain("or the link be wrong");
  });

  test("counts with no zero are sent to the truncated family", async () => {
    const data = rows(600, (x, draw) => ({ y: Math.max(1, draw.poisson(Math.exp(0.5 + 0.4 * x))) }));
    expect((await check(data, POISSON)).reading.hints.map(({ tryFamily }) => tryFamily)).toEqual([
      "truncated-poisson",
    ]);
  });

  test("a zero-inflated fit to extra ones is sent to the zero-one-inflated family", async () => {
    const data = rows(1000, (x, draw) => ({
      y: [0, 1][draw.category([0.2, 0.5])] ?? draw.poisson(Math.exp(1.5 + 0.3 * x)),
    }));
    expect((await check(data, { family: "zip" })).reading.hints).toContainEqual(
      expect.objectContaining({ code: "more-ones", tryFamily: "zoip" }),
    );
  });

  test("supplied predictions are told of a family, but offered no refit", async () => {
    const data = rows(1000, (x, draw) => ({
      y: draw.negbin(Math.exp(1 + x / 2), 2),
      m: Math.exp(1 + x / 2),
    }));
    const [hint] = (await check(data, { ...POISSON, predictions: { mean: "m" } })).reading.hints;
    expect(hint).toEqual({
      code: "more-spread",
      message: expect.stringContaining("negative binomial"),
      leads: true,
    });
  });

  test("the family to try is never the one in use, and always takes the outcome", async () => {
    const base = await withGap((s) => 0.2 * (0.5 - s));
    let offered = 0;
    for (const family of families) {
      for (const ratio of [0.3, 1, 3]) {
        for (const observed of family.lowest === 0 ? [0, 400_000, 600_000] : [null]) {
          const zeros = observed === null ? null : { ...base.zeros, observed };
          const reading = readingOf({
            ...base,
            family: family.name,
            link: family.links[0],
            zeros,
            dispersion: { pearson: ratio, ratio, pValue: 0.002 },
          });
          expect(words(reading)).not.toMatch(/NaN|undefined|null|Infinity|prove/);
          for (const next of families.filter(({ name }) =>
            reading.hints.some(({ tryFamily }) => tryFamily === name),
          )) {
            offered++;
            expect(next).not.toBe(family);
            expect(next.outcome).toBe(family.outcome);
            if (observed) expect(next.lowest).toBe(0);
          }
        }
      }
    }
    expect(offered).toBeGreaterThan(30);
  });
});

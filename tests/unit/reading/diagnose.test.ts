// Hints and findings are cut from one list, so they neither repeat nor contradict each other.
import { describe, expect, test } from "vitest";
import { readModel } from "../../../web/compute/reading/read-model.js";
import { logistic, seededDraws } from "../../../web/compute/scenarios/draws.js";
import { BINARY, check, codes, POISSON, rows, unread, words } from "./support.js";

const SEEDS = [1, 2, 3];
const CHECKED = { test: 0, checks: true };
const UNTESTED = { test: 0 };

describe("with the checks on and off", () => {
  test.each([
    [
      "30% extra zeros",
      (mean, draw) => (draw.bernoulli(0.3) ? 0 : draw.poisson(mean)),
      "more-zeros",
      /^zip$/,
    ],
    ["a quadratic variance", (mean, draw) => draw.negbin(mean, 2), "more-spread", /^negbin/],
    ["a linear variance", (mean, draw) => draw.negbin(mean, mean), "more-spread", /^negbin/],
  ])("%s get one cause", async (_name, count, code, family) => {
    for (const level of [0.5, 1.3, 2.5]) {
      const data = rows(600, (x, draw) => ({ y: count(Math.exp(level + x / 2), draw) }));
      const on = await check(data, POISSON, CHECKED);
      expect([on.checks.findings[0].family, on.reading.hints]).toEqual([expect.stringMatching(family), []]);
      for (const off of [await check(data, POISSON), await check(data, POISSON, UNTESTED)])
        expect(off.reading.hints[0]).toMatchObject({ code, tryFamily: expect.stringMatching(family) });
    }
  });

  test("extra zeros and extra spread together are both named, as the checks name them", async () => {
    const data = rows(600, (x, draw) => ({
      y: draw.bernoulli(0.3) ? 0 : draw.negbin(Math.exp(2.3 + x / 2), 3),
    }));
    const { findings } = (await check(data, POISSON, CHECKED)).checks;
    expect(
      findings
        .slice(0, 2)
        .map(({ family }) => family)
        .sort(),
    ).toEqual([expect.stringMatching(/^negbin/), "zip"]);
    expect(codes(await check(data, POISSON, UNTESTED)).sort()).toEqual(["more-spread", "more-zeros"]);
  });

  test("counts with no zero are told so once", async () => {
    const data = rows(600, (x, draw) => ({ y: Math.max(1, draw.poisson(Math.exp(0.5 + 0.4 * x))) }));
    const { reading, checks } = await check(data, POISSON, CHECKED);
    expect([checks.findings[0].family, reading.hints]).toEqual(["truncated-poisson", []]);
  });

  test("a family that could fit worse is advised only once it has been fitted", async () => {
    const data = rows(1500, (x, draw) => ({
      y: draw.poisson(Math.exp(0.5 + 0.4 * x)) || draw.bernoulli(0.7),
    }));
    const { reading } = await check(data, { family: "negbin" });
    expect(reading.verdict).toBe("misfit");
    expect(reading.hints.filter(({ tryFamily }) => tryFamily)).toEqual([]);
    expect(words(reading)).toContain("Turn on `checks`");
  });
});

test("of two opposite findings, the first is kept", async () => {
  const data = rows(400, (x, draw) => ({ y: draw.negbin(Math.exp(1 + x / 2), 2) }));
  const model = await unread(data, POISSON);
  const { checks } = await check(data, POISSON, CHECKED);
  const as = (family) => ({ ...checks.findings[0], family });
  const findings = ["zip", "negbin", "hurdle-poisson"].map(as);
  const kept = readModel({ ...model, checks: { ...checks, findings } }).checks.findings;
  expect(kept.map(({ family }) => family)).toEqual(["zip", "negbin"]);
});

test("on held-out rows, a wrong offset is named and overfitting is not", async () => {
  const data = rows(6000, (x, draw) => {
    const t = Math.exp(draw.normal());
    return { t, y: draw.poisson(Math.sqrt(t) * Math.exp(0.3 * x)) };
  });
  const model = { ...POISSON, formula: "y ~ x + offset(log(t))" };
  const checked = await check(data, model, { ...CHECKED, holdout: 0.25 });
  expect(checked.scores.slope.value).toBeLessThan(0.7);
  expect(checked.reading.headline).toMatch(/^The outcome is not in proportion to t/);
  expect(codes(checked)).not.toContain("overconfident");
});

describe("groups", () => {
  /** `rowsOf` gets the draws and the group's standard normal effect. */
  function grouped(groups, rowsOf, seed = 1) {
    const draw = seededDraws(seed);
    return Array.from({ length: groups }, (_, g) =>
      rowsOf(draw, draw.normal()).map((row) => ({ ...row, g })),
    ).flat();
  }
  const visits = (count, row) => Array.from({ length: count }, (_, x) => ({ x, y: row(x) }));
  const counts = (draw, effect, count) =>
    visits(count, (x) => draw.poisson(Math.exp(1 + 0.7 * effect + 0.1 * x)));
  const MIXED = { ...POISSON, formula: "y ~ x + (1 | g)" };

  test.each([
    ["higher", ({ y }) => y >= 7],
    ["lower", ({ y }) => y === 0],
  ])("that stop after a %s outcome are called dropout", async (side, stops) => {
    const untilStop = (all) => all.slice(0, all.findIndex(stops) + 1 || all.length);
    const { reading, checks } = await check(
      grouped(200, (draw, effect) => untilStop(counts(draw, effect, 8))),
      MIXED,
      CHECKED,
    );
    // The mean of x in a group tells when it stopped, and as a term would bias the effect of x.
    expect(checks.findings.map(({ kind }) => kind)).not.toContain("between");
    expect(reading.hints[0]).toMatchObject({
      code: "dropout",
      message: expect.stringContaining(`${side} y`),
    });
  });

  test("that stop at random are not, though later rows run higher", async () => {
    for (const seed of SEEDS) {
      const data = grouped(
        600,
        (draw, effect) => counts(draw, effect, 1 + Math.floor(8 * draw.uniform())),
        seed,
      );
      expect(codes(await check(data, MIXED, UNTESTED))).toEqual([]);
    }
  });

  test("with one outcome each are sent to one row for each", async () => {
    const data = grouped(60, (_, effect) => visits(4, () => Number(effect > 0)));
    const mixed = await check(data, { ...MIXED, ...BINARY }, UNTESTED);
    expect([mixed.reading.verdict, ...codes(mixed)]).toEqual(["unreliable", "constant-within-groups"]);
    expect(words(mixed.reading)).toContain("one row for each g");
    expect(codes(await check(data, BINARY, { ...UNTESTED, cluster: "g" }))).toEqual([
      "constant-within-groups",
    ]);
  });

  test("are not, where the only events are in groups of one", async () => {
    const data = grouped(200, (_, effect) => (effect > 1 ? visits(1, () => 1) : visits(3, () => 0)));
    expect(codes(await check(data, BINARY, { ...UNTESTED, cluster: "g" }))).toEqual([]);
  });

  test("that the model leaves out are asked about first, and stay out of the verdict", async () => {
    const data = grouped(150, (draw, effect) =>
      visits(6, (x) => draw.bernoulli(logistic(2.5 * effect - 0.2 * x))),
    );
    const { reading } = await check(data, BINARY, CHECKED);
    expect(reading.headline).toMatch(/^Do rows of the same g belong together\? No misfit/);
    expect(reading.hints).toMatchObject([{ code: "left-out-grouping", leads: true }]);
    expect(codes(await check(data, BINARY, { ...CHECKED, leave: ["g"] }))).toEqual([]);
  });
});

import { describe, expect, test } from "vitest";
import { examples } from "../../../web/compute/scenarios/examples.js";
import { neighbourFor } from "../../../web/contract/families.js";
import { assess, scenarios, simulateScenario } from "../../../web/index.js";

const SEEDS = [1, 2, 3, 4, 5];
/** The fewest replicates at which a two-sided p-value can reach 0.05. */
const REPLICATES = 39;

async function readings(name, index, { effect, test = REPLICATES, seeds = SEEDS } = {}) {
  const found = [];
  for (const seed of seeds) {
    const { data, analysis } = simulateScenario(name, { seed, effect });
    const { models } = await assess(
      data,
      { models: [analysis.models[index]], test, seed, checks: false },
      { workers: 1 },
    );
    found.push(models[0].reading);
  }
  return found;
}

const codes = ({ hints }) => hints.map(({ code }) => code);

describe("a wrong model's hints point the right way", () => {
  const SPREAD = ["less-spread", "fewer-zeros", "predicts-too-high", "predicts-too-low"];
  test.each([
    ["overdispersion", 1, undefined, "more-spread", "negbin", SPREAD],
    ["missing-covariate", 1, undefined, "more-spread", "negbin", SPREAD],
    ["zero-inflation", 1, undefined, "more-zeros", "zip", SPREAD],
    [
      "underdispersion",
      1,
      undefined,
      "less-spread",
      neighbourFor("poisson", "less-spread", "either-spread"),
      ["more-spread", "more-zeros"],
    ],
    ["wrong-intercept", 1, 0.3, "predicts-too-high", undefined, ["predicts-too-low", "more-spread"]],
    ["wrong-intercept", 2, 0.3, "predicts-too-low", undefined, ["predicts-too-high", "more-spread"]],
    ["non-proportional", 1, undefined, "non-proportional", undefined, ["more-spread", "more-zeros"]],
  ])("%s, model %i", async (name, index, effect, code, tryFamily, wrong) => {
    for (const reading of await readings(name, index, { effect })) {
      expect(reading.verdict).toBe("misfit");
      expect(codes(reading)).toContain(code);
      expect(reading.hints.find((hint) => hint.code === code).tryFamily).toBe(tryFamily);
      expect(codes(reading).filter((found) => wrong.includes(found))).toEqual([]);
    }
  });

  test.each(["wrong-link", "missing-square"])("%s", async (name) => {
    for (const { hints } of await readings(name, 1)) {
      expect(hints.map(({ message }) => message).join(" ")).toMatch(/wrong term or link|link be wrong/);
    }
  });

  test.each([
    ["overdispersion", 1, "more-spread"],
    ["underdispersion", 1, "less-spread"],
    ["wrong-intercept", 1, "predicts-too-high"],
    ["wrong-intercept", 2, "predicts-too-low"],
  ])("%s, model %i, with no test", async (name, index, code) => {
    for (const reading of await readings(name, index, { test: 0 })) {
      expect([reading.verdict, codes(reading)[0]]).toEqual(["untested", code]);
    }
  });
});

describe("right models", () => {
  test.each(scenarios)("$name gets no hint from its curve alone", async ({ name }) => {
    expect((await readings(name, 0, { test: 0 })).flatMap(codes)).toEqual([]);
  });

  test("get hints only with a false alarm, and are never called right", async () => {
    const all = [];
    for (const name of [
      "poisson-small-mean",
      "binary",
      "overdispersion",
      "zero-inflation",
      "non-proportional",
      "wrong-link",
    ]) {
      all.push(...(await readings(name, 0)));
    }
    const passed = all.filter(({ verdict }) => verdict === "no-misfit-found");
    // Six or more false alarms in 30 have a chance of 0.003.
    expect(passed.length).toBeGreaterThan(all.length - 6);
    for (const reading of passed) {
      expect(reading.hints).toEqual([]);
      expect(reading.details.join(" ")).toContain("could go unseen");
    }
  });
});

test.each([
  ["insurance", ["more-spread", null]],
  ["infections", [null]],
  ["readmission", ["mean-structure", null]],
  ["ratings", ["non-proportional", null]],
  ["broods", ["more-spread", null]],
  ["newts", ["more-zeros", "more-zeros", null]],
])("the example %s tells its story", async (name, firstHints) => {
  const { data, analysis, description } = examples.find((example) => example.name === name);
  const { models } = await assess(data(), { ...analysis, test: REPLICATES, checks: false });
  expect(description).toContain("simulated");
  expect(models.map(({ reading }) => [reading.verdict, codes(reading)[0] ?? null])).toEqual(
    firstHints.map((code) => [code ? "misfit" : "no-misfit-found", code]),
  );
});

// How the test and the directed checks make one verdict.
import { describe, expect, test } from "vitest";

import { assess } from "../../../web/index.js";
import { codes, POISSON, readingOf, rows, unread, words } from "./support.js";

const data = (theta) => rows(600, (x, draw) => ({ y: draw.negbin(Math.exp(1 + x / 2), theta) }));
const right = await unread(data(Infinity), POISSON);
const spread = await unread(data(2), POISSON);

const finding = (kind, more) => ({
  kind,
  columns: ["x"],
  pValue: 0.001,
  aicGain: 12,
  shift: 0.01,
  minor: false,
  matters: false,
  remedy: {},
  ...more,
});

function read(model, testP, checks, asked = {}, replicates = 199) {
  const tested = { ...model.test, pValue: testP, pValueSe: 0, replicates, resolution: 1 / (replicates + 1) };
  return readingOf(
    {
      ...model,
      test: testP === null ? null : tested,
      checks: checks && {
        tried: 9,
        kindsTested: [checks.pValue && "shape", checks.dependencePValue && "cluster"].filter(Boolean),
        dependencePValue: null,
        findings: [],
        leftOut: [],
        skipped: [],
        ...checks,
      },
    },
    asked,
  );
}
const statuses = ({ aspects }) => aspects.map(({ status }) => status).join(" ");

test.each([
  [0.04, null, 0.04, "misfit", "failed not-checked not-checked"],
  [0.04, { pValue: 0.5 }, 0.08, "no-misfit-found", "passed passed not-checked"],
  [0.025, { pValue: 0.5 }, 0.05, "misfit", "failed passed not-checked"],
  [0.04, { pValue: null }, 0.04, "misfit", "failed not-checked not-checked"],
  [0.6, { pValue: 0.7, dependencePValue: 0.8 }, 1, "no-misfit-found", "passed passed not-checked"],
  [0.6, { pValue: 0.01, findings: [finding("shape")] }, 0.02, "misfit", "passed failed not-checked"],
  [0.6, { pValue: 0.04, findings: [finding("shape")] }, 0.08, "no-misfit-found", "passed passed not-checked"],
  [
    0.6,
    { pValue: 0.7, dependencePValue: 0.01, findings: [finding("cluster")] },
    0.03,
    "misfit",
    "passed passed failed",
  ],
  [null, { pValue: 0.04, findings: [finding("shape")] }, 0.04, "misfit", "not-checked failed not-checked"],
  [null, { pValue: 0.3 }, 0.3, "untested", "not-checked passed not-checked"],
])("a test's p of %s with checks %j gives %f", (testP, checks, pValue, verdict, aspects) => {
  const reading = read(right, testP, checks);
  expect(reading.pValue).toBeCloseTo(pValue, 12);
  expect([reading.verdict, statuses(reading)]).toEqual([verdict, aspects]);
});

test("the checks of a mixed model's own groups pass a stricter level, and leave the other p-values alone", () => {
  const mixed = { ...right, fit: { ...right.fit, random: [] } };
  const pOf = (dependencePValue, asked) => read(mixed, 0.6, { pValue: 0.03, dependencePValue }, asked).pValue;
  expect([pOf(0.5), pOf(0.01), pOf(0.01, { order: "x" })]).toEqual([0.06, 0.04, 0.03]);
});

test("19 replicates, none as extreme as the data, still give a misfit, and say what they could resolve", () => {
  const reading = read(spread, 0.05, { pValue: 0.5 }, {}, 19);
  expect(reading).toMatchObject({ verdict: "misfit", pValue: 0.05 });
  expect(words(reading)).toContain("the least that 19 replicates can give. Use 39");
  expect(read(right, 0.1, { pValue: 0.5 }, {}, 19).pValue).toBe(0.2);
});

test("a swap of families is not put down to chance", () => {
  const swap = finding("family", { family: "negbin1", columns: [], pValue: null });
  expect(read(right, 0.6, { pValue: 0.3, findings: [swap] }).aspects[0].message).toBe(
    "No clear misfit, though another family has a lower BIC.",
  );
});

describe("a partial result", () => {
  test("shows no pass, and no misfit that the rest could take back", () => {
    expect(read(right, 0.6, null, { checksToCome: true }).verdict).toBe("untested");
    expect(read(right, 0.04, null, { checksToCome: true }).verdict).toBe("untested");
    expect(read(right, null, { pValue: 0.04 }, { testToCome: true }).verdict).toBe("untested");
    expect(read(right, null, { pValue: 0.001 }, { testToCome: true }).verdict).toBe("misfit");
  });

  test("passes only once its test is whole", async () => {
    const seen = [];
    const onProgress = ({ partial: { models } }) =>
      seen.push([models[0].reading.verdict, models[0].test?.replicates]);
    const analysis = { models: [{ ...POISSON, formula: "y ~ x" }], test: 600 };
    const { models, comparison } = await assess(data(Infinity), analysis, { onProgress, workers: 1 });
    expect(models[0].reading.verdict).toBe("no-misfit-found");
    expect(seen.filter(([verdict, done]) => verdict === "no-misfit-found" && done !== 600)).toEqual([]);
    expect(comparison.rows[0]).toMatchObject({
      pValue: models[0].test.pValue,
      verdictPValue: models[0].reading.pValue,
    });
  });
});

describe("findings", () => {
  test.each([
    [{ shift: 0.01, aicGain: 0.5 }, "negligible"],
    [{ shift: 0.01, aicGain: 0.5, matters: true }, "small"],
    [{ shift: 0.06, aicGain: 0.5 }, "small"],
    [{ shift: 0, aicGain: 20 }, "moderate"],
    [{ shift: 0.4, aicGain: 20 }, "large"],
    [{ shift: null, aicGain: null }, null],
  ])("with a flat curve, %j is %s", (measures, size) => {
    const flat = { ...right, clues: { ...right.clues, shape: { ...right.clues.shape, departure: 0 } } };
    const reading = read(flat, 0.6, { pValue: 0.001, findings: [finding("shape", measures)] });
    expect(reading.size).toBe(size);
    expect(reading.headline).toMatch(/^The effect of x /);
    expect(reading.headline.includes("tiny")).toBe(size === "negligible");
  });

  test("that are all minor read so, unless the test fails too", () => {
    const checks = { pValue: 0.001, findings: [finding("shape", { minor: true, shift: 0.2 })] };
    const reading = read(right, 0.6, checks);
    expect(reading).toMatchObject({ verdict: "misfit", size: "negligible", hints: [] });
    expect(reading.headline).toMatch(/^The effect of x .*, but the misfit is minor/);
    expect(statuses(reading)).not.toContain("failed");
    const failing = read(spread, 0.005, checks);
    expect([failing.size, failing.hints[0].code, failing.hints[0].leads]).toEqual([
      "large",
      "more-spread",
      true,
    ]);
  });

  test("take the place of the hints that they cover", () => {
    expect(codes({ reading: read(spread, 0.005, null) })).toContain("more-spread");
    const findings = [finding("family", { family: "negbin", columns: [] }), finding("shape")];
    const reading = read(spread, 0.005, { pValue: 1e-9, findings });
    expect(reading.hints).toEqual([]);
    expect(reading.headline).toMatch(
      /^The outcomes vary more than the model allows: a \w+ misfit \(p < 0.001\)/,
    );
  });

  test("what the checks tried in vain is not advised", () => {
    for (const model of [right, spread]) {
      const reading = read(model, 0.005, { pValue: 0.5 });
      expect(words(reading)).not.toMatch(/plot the residuals|negative binomial|Another link/);
    }
  });

  test("leave no hint on a distribution that has passed", () => {
    const fewZeros = { ...right, zeros: { observed: 40, expected: 70, pValue: 0.04 } };
    const checks = { pValue: 1e-9, findings: [finding("shape")] };
    expect(codes({ reading: read(fewZeros, 0.3, checks) })).toEqual([]);
    expect(
      codes({ reading: read(fewZeros, 0.005, { ...checks, findings: [finding("shape", { minor: true })] }) }),
    ).toEqual(["fewer-zeros"]);
  });

  test("come after a fault of the data", async () => {
    const mistyped = data(Infinity);
    mistyped.y[3] = 300;
    const reading = read(await unread(mistyped, POISSON), 0.005, {
      pValue: 1e-9,
      findings: [finding("family")],
    });
    expect(reading.headline).toMatch(/^One row lies far/);
    expect(reading.hints[0].message).toContain("could cause the findings");
  });
});

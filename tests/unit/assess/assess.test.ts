import { describe, expect, test } from "vitest";
import { workersFor } from "../../../web/compute/engine/replicate.js";
import { examples } from "../../../web/compute/scenarios/examples.js";
import { assess, QerdfError } from "../../../web/index.js";

const claims = examples[0].data();
const formula = "Claims ~ log(Coverage) + log(Deductible) + Type";
const few = Object.fromEntries(Object.entries(claims).map(([name, values]) => [name, values.slice(0, 600)]));
const modelsOf = (...families) => families.map((family) => ({ family, formula }));

describe("the result", () => {
  test("is plain JSON, with every view", async () => {
    const views = ["bandwidth-scores", "sensitivity", "pp", "residuals"];
    const result = await assess(few, {
      models: modelsOf("negbin", "zip"),
      test: 19,
      bootstrap: 20,
      views,
      against: ["Type"],
    });
    expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
    const [{ bandwidth, sensitivity, residuals, ordered }, zip] = result.models;
    const { h, score } = bandwidth.scores;
    expect(score[h.indexOf(bandwidth.value)] / Math.min(...score)).toBeLessThan(1 + 1e-5);
    expect(sensitivity.map((curve) => curve.bandwidth / bandwidth.value)).toEqual([
      expect.closeTo(1 / 3),
      expect.closeTo(3),
    ]);
    expect(residuals.y).toEqual(few.Claims);
    expect(residuals.against[0].values).toEqual(few.Type);
    expect(ordered[0].observed).toHaveLength(new Set(few.Type).size + 1);
    expect(zip.pp.deviance).toBeNull();
  });

  test("has the curve of its definition", async () => {
    const p = Array.from({ length: 200 }, (_, i) => 0.05 + (0.4 * i) / 200);
    const y = p.map((_, i) => Number(i % 4 === 0));
    const models = [{ family: "binomial", outcome: "y", predictions: { mean: "p" } }];
    const [{ curve }] = (await assess({ y, p }, { models, bandwidth: 0.03, s: [0.7, 0.2] })).models;
    const weights = p.map((event) => Math.max(0, 1 - (1 - event - 0.7) ** 2 / (5 * 0.03 ** 2)));
    const sum = (term) => weights.reduce((total, w, i) => total + term(w, i), 0);
    expect(curve.u).toEqual([expect.closeTo(sum((w, i) => w * (1 - y[i])) / sum((w) => w), 12), null]);
    expect(curve.effectiveN).toEqual([expect.closeTo(sum((w) => w) ** 2 / sum((w) => w * w), 9), 0]);
  });

  test("compares models on the stretch that they share", async () => {
    const s = Array.from({ length: 360 }, (_, i) => 0.1 + (i + 0.5) / 400);
    const models = [...modelsOf("poisson"), { family: "poisson", formula: "Claims ~ Type" }];
    const result = await assess(few, { models, bandwidth: 0.02, s, bootstrap: 30 });
    const [wide, narrow] = result.models.map(({ curve }) => curve.u);
    const shared = s.map((_, i) => i).filter((i) => wide[i] !== null && narrow[i] !== null);
    const l2 = Math.sqrt(shared.reduce((sum, i) => sum + (wide[i] - s[i]) ** 2, 0) / 400);
    expect(result.comparison.stretch.length).toBe(shared.length / 400);
    expect(result.comparison.rows[0].l2).toBeCloseTo(l2, 12);
    expect(l2).toBeLessThan(result.models[0].l2.value);
    expect(result.comparison.rows[0].l2Se).toBeGreaterThan(0);
    expect(result.comparison.rows[0].l2Se).not.toBe(result.models[0].bootstrap.l2Se);
  });

  test("ranks no AIC that is floored, or of another outcome", async () => {
    const models = [
      ...modelsOf("negbin"),
      { family: "zoip", formula, likelihoodFloor: 1e-3 },
      { family: "binomial", formula: "NoClaimCredit ~ Type" },
    ];
    const result = await assess(few, { models });
    expect(result.comparison.rows.map(({ aic }) => aic)).toEqual([result.models[0].fit.aic, null, null]);
  });

  test("keeps a failed model beside the others, and names the row", async () => {
    const failing = {
      family: "poisson",
      link: "identity",
      formula: "y ~ x",
      coefficients: { mean: { "(Intercept)": 1, x: 1 } },
    };
    const data = { y: [1, 0, 2, 3], x: [Number.NaN, 1, -5, 2] };
    const { models } = await assess(data, { models: [failing, { family: "poisson", formula: "y ~ x" }] });
    expect(models[0].error).toMatchObject({
      code: "cannot-fit",
      line: 3,
      message: "The model gives a negative mean (row 3).",
    });
    expect(models[1].fit.n).toBe(3);
    await expect(assess(data, { models: [failing] })).rejects.toBeInstanceOf(QerdfError);
  });
});

describe("replicates", () => {
  const analysis = { models: modelsOf("negbin", "zip"), test: 49, bootstrap: 50, seed: 7 };

  test("depend on the seed, and not on the workers or the order of the rows", async () => {
    const alone = await assess(few, analysis, { workers: 1 });
    const reversed = Object.fromEntries(
      Object.entries(few).map(([name, values]) => [name, values.toReversed()]),
    );
    expect(await assess(few, analysis, { workers: 3, onProgress() {} })).toEqual(alone);
    expect(await assess(reversed, analysis, { workers: 2 })).toEqual(alone);
    expect((await assess(few, { ...analysis, seed: 8 })).models[0].test.lower).not.toEqual(
      alone.models[0].test.lower,
    );
  });

  test("give an envelope as wide as the analytic band when nothing is refitted", async () => {
    const mean = Array.from({ length: 500 }, (_, i) => Math.exp(i / 200 - 1));
    const y = mean.map(Math.round);
    const models = [{ family: "poisson", outcome: "y", predictions: { mean: "mean" } }];
    const [{ curve, test: run, notes }] = (
      await assess({ y, mean }, { models, bandwidth: 0.05, s: [0.3, 0.6], test: 1999 })
    ).models;
    for (const i of [0, 1]) {
      // A 2.5% point of 2,000 draws has a standard error of 0.06 sd.
      expect(Math.abs((run.upper[i] - curve.expected[i]) / curve.sd[i] - 1.96)).toBeLessThan(0.25);
      expect(Math.abs((curve.expected[i] - run.lower[i]) / curve.sd[i] - 1.96)).toBeLessThan(0.25);
    }
    expect(run).toMatchObject({ refitted: false, replicates: 1999, failed: 0, resolution: 1 / 2000 });
    expect(notes.map(({ code }) => code)).toContain("not-refitted");
  });

  test("report the curves first, then progress that only grows", async () => {
    const reports = [];
    const result = await assess(few, analysis, { onProgress: (progress) => reports.push(progress) });
    expect(reports[0]).toMatchObject({ done: 0, total: 198 });
    expect(reports[0].partial.models[1]).toMatchObject({ test: null, curve: result.models[1].curve });
    const done = reports.map((report) => report.done);
    expect(done).toEqual(done.toSorted((a, b) => a - b));
    expect(reports.at(-1)).toEqual({ done: 198, total: 198, checked: 1, partial: result });
  });

  test("can be cancelled midway, and the next analysis works", async () => {
    const controller = new AbortController();
    const reports = [];
    const onProgress = (progress) => reports.push(progress) > 1 && controller.abort();
    const long = assess(
      claims,
      { models: modelsOf("zinb"), test: 20_000 },
      { signal: controller.signal, onProgress },
    );
    await expect(long).rejects.toMatchObject({ name: "QerdfError", code: "cancelled" });
    expect((await assess(few, { models: modelsOf("poisson") })).models[0].fit.status).toBe("converged");
    expect(reports).toHaveLength(2);
    expect(reports[1].partial.models[0].test.replicates).toBe(reports[1].done);
    await expect(assess(few, analysis, { signal: controller.signal })).rejects.toMatchObject({
      code: "cancelled",
    });
  });

  test("of a large table use fewer workers", () => {
    const problem = (rows) => ({
      y: { length: rows },
      parts: { mean: { blocks: Array(20).fill({ width: 1 }) } },
    });
    expect([1e4, 3e5, 1e6].map((rows) => workersFor(problem(rows), 8))).toEqual([8, 4, 1]);
  });
});

import { describe, expect, test } from "vitest";
import { assess } from "../../../web/index.js";
import { settingsFromText } from "../../../web/present/settings-from-text.js";
import { checked, simulate } from "../checks/simulated.js";

const { exp, sin } = Math;
const mended = async (data, family, formula, analysis = {}) =>
  (await checked(data, family, formula, {}, { checks: undefined, mend: true, ...analysis })).mending;
const idsOf = ({ steps }) => steps.map(({ id }) => id);
const siteEffect = (site) => 1.2 * sin(12.9898 * site ** 2);

const twoFaults = simulate(700, ({ x, age }, draw) => ({
  y: draw.negbin(exp(1.5 + 0.3 * x - ((age - 45) / 25) ** 2), 3),
}));
const TERMS = "y ~ x + age + sex";

test("a right model is kept as it was stated", async () => {
  const data = simulate(400, ({ x }, draw) => ({ y: draw.poisson(exp(1 + 0.3 * x)) }));
  expect(await mended(data, "poisson", TERMS, { test: 39 })).toMatchObject({
    model: { family: "poisson", formula: TERMS },
    steps: [],
    stop: "fits",
    ask: null,
    bicGain: 0,
    recommendation: [expect.stringMatching(/^Keep this model/)],
  });
});

test("two faults are mended in turn, and the gain is that of a fresh fit", async () => {
  const reports = [];
  const analysis = { models: [{ family: "poisson", formula: TERMS }], mend: true };
  const onProgress = ({ mending }) => mending && reports.push(mending.steps.length);
  const [{ mending }] = (await assess(twoFaults, analysis, { onProgress })).models;
  expect(mending).toMatchObject({
    model: { family: "negbin", formula: "y ~ x + ns(age, 3) + sex" },
    stop: "fits",
  });
  expect(idsOf(mending).sort()).toEqual(["family:negbin", "shape:age"]);
  expect([...new Set(reports)]).toEqual([0, 1, 2]);
  expect(JSON.parse(JSON.stringify(mending))).toEqual(mending);
  const { models } = await assess(twoFaults, { models: [analysis.models[0], mending.model] });
  expect(mending.bicGain).toBeCloseTo(models[0].fit.bic - models[1].fit.bic, 8);
});

test("a step that a later one makes needless is taken back", async () => {
  // Groups and a curve together look most like extra spread.
  const data = simulate(900, ({ x, i }, draw) => ({
    site: i % 300,
    y: draw.poisson(exp(3.5 + 0.36 * Math.abs(x) + siteEffect(i % 300) / 4)),
  }));
  const { checks } = await checked(data, "poisson", "y ~ x", {}, { cluster: "site" });
  expect(checks.findings[0].kind).toBe("family");
  const mending = await mended(data, "poisson", "y ~ x", { cluster: "site" });
  expect(mending.model.family).toBe("poisson");
  expect(idsOf(mending).sort()).toEqual(["cluster:site", "shape:x"]);
});

describe("the user's limits", () => {
  test("a column in leave is not reshaped, and the misfit that stays is named", async () => {
    const mending = await mended(twoFaults, "poisson", TERMS, { leave: ["age"] });
    expect(mending).toMatchObject({ model: { formula: TERMS }, stop: "no-remedy" });
    expect(mending.left[0]).toMatchObject({ id: "shape:age", remedy: null, minor: false });
    expect(mending.recommendation.join(" ")).toContain("You asked to leave age alone.");
  });

  test("a declined step is not taken", async () => {
    const mending = await mended(twoFaults, "poisson", TERMS, { decline: ["shape:age"] });
    expect(mending.model.formula).toBe(TERMS);
    expect(mending.recommendation.join(" ")).toContain("Its remedy was declined.");
  });

  test("a declined family is not reached by another way", async () => {
    const data = simulate(300, ({ x }, draw) => ({ y: draw.negbin(exp(0.5 + x), 1) }));
    const { steps, model } = await mended(data, "poisson", "y ~ x", { decline: ["family:negbin"] });
    expect(steps[0].id).toBe("family:zip");
    expect(model.family).not.toBe("negbin");
  });

  test.each([
    ["shap:age", 'no kind of step "shap". Did you mean "shape"'],
    ["interaction:agee,x", 'no column "agee". Did you mean "age"'],
    ["family:negbn", 'no family "negbn". Did you mean "negbin"'],
  ])("the misspelt step %s is refused", async (id, message) => {
    await expect(mended(twoFaults, "poisson", TERMS, { decline: ["link:", id] })).rejects.toMatchObject({
      place: { field: "decline" },
      message: expect.stringContaining(message),
    });
  });

  test("a step keeps its commas in a flag or an attribute", () => {
    const texts = ["interaction:age,x, family:zip", "link:,slope:site\\,x"];
    expect(settingsFromText((key) => (key === "decline" ? texts : []))).toEqual({
      decline: ["interaction:age,x", "family:zip", "link:", "slope:site,x"],
    });
  });

  test("a misspelt column in leave is refused", async () => {
    await expect(mended(twoFaults, "poisson", TERMS, { leave: ["agee"] })).rejects.toMatchObject({
      place: { field: "leave" },
      message: expect.stringContaining('Did you mean "age"'),
    });
  });
});

test("a left-out grouping is asked about, and either answer ends the question", async () => {
  const data = simulate(600, ({ x, i }, draw) => ({
    ward: `w${i % 50}`,
    y: draw.coin(x + 2 * siteEffect(i % 50)),
  }));
  expect(await mended(data, "binomial", "y ~ x")).toMatchObject({
    stop: "ask",
    steps: [],
    ask: { id: "cluster:ward" },
  });
  expect((await mended(data, "binomial", "y ~ x", { cluster: "ward" })).model.formula).toBe(
    "y ~ x + (1 | ward)",
  );
  expect(await mended(data, "binomial", "y ~ x", { leave: ["ward"] })).toMatchObject({
    stop: "fits",
    steps: [],
  });
});

test("a misfit that only the test sees ends with what can still be done", async () => {
  const data = simulate(600, ({ x }, draw) => ({ y: draw.poisson(exp(0.3 * x) * (draw.coin(0) ? 30 : 4)) }));
  const { stop, recommendation } = await mended(data, "poisson", "y ~ x", { test: 59 });
  expect(stop).toBe("no-remedy");
  expect(recommendation.join(" ")).toContain("set `errors` to robust");
});

test("under a holdout the search sees only the rows fitted, and is judged on the others", async () => {
  const mending = await mended(twoFaults, "poisson", TERMS, { holdout: "x > 0.7" });
  const alone = await mended(
    twoFaults.filter(({ x }) => x <= 0.7),
    "poisson",
    TERMS,
  );
  expect(mending.bicGain).toBeCloseTo(alone.bicGain, 8);
  const after = await checked(
    twoFaults,
    mending.model.family,
    mending.model.formula,
    {},
    { holdout: "x > 0.7" },
  );
  expect(mending.heldOut.after).toBeCloseTo(after.scores.logScore, 10);
  expect(mending.heldOut.after).toBeLessThan(mending.heldOut.before);
});

test("the mended model is fitted to the rows that the models share", async () => {
  const data = twoFaults.map((row, i) => ({ ...row, gappy: i % 5 ? i % 7 : null }));
  const models = [TERMS, "y ~ gappy"].map((formula) => ({ family: "poisson", formula }));
  const [{ mending }] = (await assess(data, { models, mend: true })).models;
  const alone = await mended(
    twoFaults.filter((_, i) => i % 5),
    "poisson",
    TERMS,
  );
  expect(mending.bicGain).toBeCloseTo(alone.bicGain, 8);
});

test("a zero part is tried with the mean's variables, and keeps those that earn their place", async () => {
  const data = simulate(900, ({ x }, draw) => ({
    y: draw.coin(-2 + 2 * x) ? 0 : draw.poisson(exp(1.2 + 0.3 * x)),
  }));
  expect((await mended(data, "poisson", TERMS)).model).toEqual({ family: "zip", formula: `${TERMS} | x` });
});

test("a spline stays out of products, and has more columns where one wave is too few", async () => {
  const data = simulate(1200, ({ x, age }, draw) => ({
    y: draw.poisson(exp(1 + 0.25 * sin(age / 5) + (0.01 * age - 0.2) * x)),
  }));
  expect((await mended(data, "poisson", "y ~ x + age")).model.formula).toMatch(
    /^y ~ x \+ ns\(age, (5|10)\) \+ x:age$/,
  );
});

test("a small table is not led toward saturation", async () => {
  const data = simulate(36, ({ i }, draw) => ({
    a: `a${i % 6}`,
    b: `b${Math.floor(i / 9)}`,
    y: draw.poisson(exp(3 + draw.normal())),
  }));
  const { model } = await mended(data, "poisson", "y ~ a + b + x + age");
  expect((await checked(data, model.family, model.formula, model)).fit.df).toBeLessThanOrEqual(11 + 3);
});

test("the best model never contradicts advice on dependence that only AIC supports", async () => {
  const data = simulate(20_000, ({ x, i }, draw) => ({
    site: i % 100,
    y: draw.coin(x + siteEffect(i % 100) / 9),
  }));
  const models = ["y ~ x", "y ~ x + (1 | site)"].map((formula) => ({ family: "binomial", formula }));
  const result = await assess(data, { models, cluster: "site", checks: true });
  expect(result.models[0].checks.findings[0]).toMatchObject({ id: "cluster:site", minor: false });
  expect(result.models[1].fit.bic).toBeGreaterThan(result.models[0].fit.bic);
  expect(result.comparison.best).toMatchObject({ model: 1, closeRivals: [] });
});

test("a search can be cancelled", async () => {
  const controller = new AbortController();
  const options = {
    signal: controller.signal,
    onProgress: ({ mending }) => mending?.steps.length && controller.abort(),
  };
  await expect(
    assess(twoFaults, { models: [{ family: "poisson", formula: TERMS }], mend: true }, options),
  ).rejects.toMatchObject({ code: "cancelled" });
});

describe("whether it mattered", () => {
  const contrastOf = async (data, { family, formula }) => {
    const { effects } = await checked(data, family, formula, {}, { checks: false, views: ["effects"] });
    return effects.find(({ column }) => column === "sex").contrasts[0];
  };

  test("extra spread leaves an effect as it was, and widens its interval", async () => {
    const data = simulate(3000, ({ sex }, draw) => ({ y: draw.negbin(sex === "m" ? 6 : 3, 1.5) }));
    const { changes, model, recommendation } = await mended(data, "poisson", "y ~ sex");
    expect(changes).toEqual([
      expect.objectContaining({
        column: "sex",
        before: await contrastOf(data, { family: "poisson", formula: "y ~ sex" }),
        after: await contrastOf(data, model),
        matters: true,
      }),
    ]);
    expect(recommendation).toEqual([
      "Use the mended model.",
      expect.stringMatching(
        /^The effect of sex stays the same \(a ratio of [\d.]+, was [\d.]+\), but its interval is twice as wide\.$/,
      ),
    ]);
  });

  test("a little extra spread does not change the conclusions", async () => {
    const data = simulate(3000, ({ x }, draw) => ({ y: draw.negbin(exp(1 + 0.1 * x), 12) }));
    const { steps, changes, recommendation } = await mended(data, "poisson", "y ~ x + sex");
    expect([steps.length, changes.map(({ matters }) => matters)]).toEqual([1, [false, false]]);
    expect(recommendation[0]).toBe("The misfit does not change your conclusions.");
  });

  test("an effect that differs in a rare group matters, though few predictions move", async () => {
    const data = simulate(20_000, ({ x, i }, draw) => {
      const isRare = i % 40 === 0;
      return { kind: isRare ? "rare" : "usual", y: draw.coin(2 + (isRare ? 1.2 : 0.2) * x) };
    });
    const [finding] = (await checked(data, "binomial", "y ~ x + kind")).checks.findings;
    expect(finding).toMatchObject({ id: "interaction:kind,x", matters: true });
    expect(finding.shift).toBeLessThan(0.01);
  });

  test("a finding that changes neither predictions nor effects says so", async () => {
    const cells = [0, 1].flatMap((a) =>
      [0, 1].map((b) => ({ a, b, n: 1e7, k: 5e6 + 2e5 * (a + b) + 1.2e4 * a * b })),
    );
    const data = [0, 1, 2].flatMap(() => cells);
    const { findings } = (await checked(data, "binomial", "cbind(k, n - k) ~ a + b")).checks;
    expect(findings.find(({ kind }) => kind === "interaction")).toMatchObject({
      matters: false,
      message: expect.stringContaining("too little to matter"),
    });
  });
});

import { expect, test } from "vitest";
import { scoresTable } from "../../../web/present/tables/scores.js";
import { assessed, columns, expectNear, outcomes } from "./assessed.js";

const risks = columns.x.map((x) => 1 / (1 + Math.exp(-1.7 * x)));
const supplied = async (data, family, outcome, predictions) =>
  (await assessed(data, { family, outcome, predictions })).scores;
const figuresOf = ({ logScore, intercept, slope, brier, auc }) => [
  logScore,
  ...Object.values(intercept),
  ...Object.values(slope),
  brier,
  auc,
];

test("a model that is fitted to the rows checked has no scores", async () => {
  expect((await assessed(outcomes, { family: "poisson", formula: "count ~ x" })).scores).toBeNull();
});

test("the same risks score alike as a mean, as two categories and as coefficients", async () => {
  const data = { ...columns, risks, rest: risks.map((risk) => 1 - risk) };
  const coefficients = { mean: { "(Intercept)": 0, x: 1.7 } };
  const given = (await assessed(data, { family: "binomial", formula: "event ~ x", coefficients })).scores;
  const { fit } = await assessed(data, { family: "binomial", formula: "event ~ x" });
  expect(given.slope.value).toBeCloseTo(fit.coefficients[1].estimate / 1.7, 7);
  expect(figuresOf(given)).not.toContain(null);
  for (const [family, predictions] of [
    ["binomial", { mean: "risks" }],
    ["binomial", { probabilities: ["rest", "risks"] }],
    ["ordinal", { probabilities: ["rest", "risks"] }],
  ]) {
    expectNear(figuresOf(await supplied(data, family, "event", predictions)), figuresOf(given), 1e-6, family);
  }
});

test.each([
  ["binomial", "cloglog", "event", (eta) => 1 - Math.exp(-Math.exp(eta))],
  ["poisson", "sqrt", "count", (eta) => eta ** 2],
])("supplied %s predictions are calibrated under their %s link", async (family, link, outcome, meanOf) => {
  const data = { ...columns, eta: columns.x.map((x) => Math.exp(x / 3)) };
  const coefficients = { mean: { "(Intercept)": 0, eta: 1 } };
  const given = await assessed(data, { family, link, formula: `${outcome} ~ eta`, coefficients });
  const { scores } = await assessed(
    { ...data, mu: data.eta.map(meanOf) },
    { family, link, outcome, predictions: { mean: "mu" } },
  );
  expect(scores.slope.se).toBeGreaterThan(0);
  expectNear(figuresOf(scores), figuresOf(given.scores), 1e-6);
});

test("robust errors reach the calibration, and never narrow it", async () => {
  // Each row four times, in clusters of such copies.
  const copied = (values) => values.flatMap((value) => [value, value, value, value]);
  const data = {
    event: copied(columns.event),
    x: copied(columns.x),
    risks: copied(risks),
    rest: copied(risks.map((risk) => 1 - risk)),
    pair: copied(risks.map((_, i) => i >> 1)),
    site: copied(risks.map(() => "one")),
  };
  const robust = { errors: "robust", cluster: "pair" };
  const errorOf = async (formula) =>
    (await assessed(data, { family: "binomial", formula }, robust)).fit.coefficients.at(-1).se;
  const want = [await errorOf("event ~ offset(1.7 * x)"), await errorOf("event ~ I(1.7 * x)")];
  for (const predictions of [{ mean: "risks" }, { probabilities: ["rest", "risks"] }]) {
    const errorsUnder = async (keys) => {
      const { scores } = await assessed(data, { family: "binomial", outcome: "event", predictions }, keys);
      return [scores.intercept.se, scores.slope.se];
    };
    const own = await errorsUnder({});
    expectNear(await errorsUnder(robust), want, 1e-6);
    expect(want[0]).toBeGreaterThan(1.5 * own[0]);
    expect(await errorsUnder({ errors: "robust", cluster: "site" })).toEqual(own);
    const byRow = await errorsUnder({ errors: "robust" });
    expect(byRow.every((se, j) => se >= own[j] && se < want[j])).toBe(true);
  }
});

test("risks of 0 and 1 are left out of the calibration, and a wrong one has no log score", async () => {
  const more = (event) => ({ event: [...columns.event, 0, event], risks: [...risks, 0, 1] });
  const [plain, right, wrong] = await Promise.all(
    [{ event: columns.event, risks }, more(1), more(0)].map((data) =>
      supplied(data, "binomial", "event", { mean: "risks" }),
    ),
  );
  expect(right).toMatchObject({ n: 302, certainRows: 2, slope: plain.slope, intercept: plain.intercept });
  expect(right.logScore).toBeCloseTo((plain.logScore * 300) / 302, 12);
  expect(wrong).toMatchObject({ logScore: null, slope: plain.slope });
});

test("what the rows do not determine is null", async () => {
  const none = { value: null, se: null };
  const constant = await supplied(columns, "binomial", "event", { mean: 0.5 });
  const share = columns.event.filter(Boolean).length / 300;
  expect(constant).toMatchObject({ slope: none, auc: 0.5, brier: 0.25 });
  expect(constant.intercept.value).toBeCloseTo(Math.log(share / (1 - share)), 8);
  const sorted = { event: risks.map((risk) => Number(risk > 0.5)), risks };
  expect(await supplied(sorted, "binomial", "event", { mean: "risks" })).toMatchObject({
    slope: none,
    auc: 1,
  });
  const eventless = { event: risks.map(() => 0), risks, rest: risks.map((risk) => 1 - risk) };
  for (const predictions of [{ mean: "risks" }, { probabilities: ["rest", "risks"] }]) {
    expect(await supplied(eventless, "binomial", "event", predictions)).toMatchObject({
      intercept: none,
      slope: none,
      auc: null,
    });
  }
});

test("a supplied theta or share of zeros, however far off, does not change the calibration", async () => {
  const data = { ...columns, mu: columns.x.map((x) => Math.exp(1 + 0.4 * x)) };
  const calibration = async (theta, zero) =>
    figuresOf(await supplied(data, "zinb", "both", { mean: "mu", theta, zero })).slice(1, 5);
  const usual = await calibration(2, 0.3);
  expect(usual).not.toContain(null);
  expectNear(await calibration(1e12, 0), usual, 1e-9);
});

test("the table of scores gives each figure, or why there is none", async () => {
  const model = { family: "binomial", outcome: "y", predictions: { mean: 0.5 }, heldOut: true };
  const { groups, notes } = scoresTable(await assessed({ y: [0, 0, 0, 1] }, model));
  expect(groups[0].rows.map(({ cells: [name, , value, se], remark }) => [name, remark ?? value, se])).toEqual(
    [
      ["Calibration intercept", "−1.099", "1.2"],
      ["Calibration slope", "not determined", "–"],
      ["Log score", "0.6931", "–"],
      ["Brier score", "0.2500", "–"],
      ["AUC", "0.500", "–"],
    ],
  );
  expect(notes).toEqual(["On 4 held-out rows."]);
});

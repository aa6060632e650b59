import { expect, test } from "vitest";
import { prepared, refusal } from "./support.js";

const supplied = (family, predictions, keys = {}) => ({ family, outcome: "y", predictions, ...keys });
const byCategory = (keys) => supplied("ordinal", { probabilities: ["a", "b", "c"] }, keys);

test("columns and constants fill every part, and may sit at the ends of their range", () => {
  const { problem } = prepared(
    { y: [0, 0], m: [0, 2], p: [0, 1] },
    supplied("zinb", { mean: "m", theta: 0.7, zero: "p" }),
  );
  expect(problem.source).toBe("supplied");
  expect(problem.predictions).toEqual({
    mean: Float64Array.of(0, 2),
    dispersion: Float64Array.of(0.7, 0.7),
    zero: Float64Array.of(0, 1),
  });
});

test.each([
  ["poisson", { mean: "v" }, -0.1, "mean"],
  ["poisson", { mean: "v" }, Infinity, "mean"],
  ["binomial", { mean: "v" }, 1.1, "mean"],
  ["negbin", { mean: 1, theta: "v" }, 0, "theta"],
  ["hurdle-poisson", { mean: 1, zero: "v" }, 2, "zero"],
  ["binomial", { probabilities: [0.5, "v"] }, -0.5, "probabilities.1"],
])("%s refuses %j with %d by row", (family, predictions, value, key) => {
  expect(refusal({ y: [0, 1], v: [0.5, value] }, supplied(family, predictions))).toMatchObject({
    code: "bad-value",
    field: `models.0.predictions.${key}`,
    line: 2,
    column: "v",
  });
});

test("a bad constant is blamed on its key, not on a row", () => {
  expect(refusal({ y: [0, 1] }, supplied("negbin", { mean: 1, theta: -1 }))).toEqual({
    code: "bad-analysis",
    message: "A value in `predictions` is -1, but theta must be above 0.",
    field: "models.0.predictions.theta",
  });
});

test("extra zeros and ones cannot take more than all", () => {
  const model = supplied("zoip", { mean: 1, zero: 0.5, one: "v" });
  expect(refusal({ y: [0, 1], v: [0.5, 0.6] }, model).message).toContain("1.1 on row 2");
  const { zero, one } = prepared({ y: [0, 1], v: [0.2, 0.501] }, model).problem.predictions;
  expect([zero[0], one[0]]).toEqual([0.5, 0.2]);
  expect(zero[1] + one[1]).toBeCloseTo(1, 15);
});

test("rounded probabilities are scaled to sum to 1, and others refused", () => {
  const table = { y: [1, 2, 3], a: [0.33, 0, 0.2], b: [0.33, 1, 0.3], c: [0.33, 0, 0.5] };
  const { probabilities } = prepared(table, byCategory()).problem;
  expect(probabilities[0][0]).toBeCloseTo(1 / 3, 15);
  expect(probabilities.map((column) => column[1])).toEqual([0, 1, 0]);
  expect(refusal({ ...table, c: [0.33, 0, 0.48] }, byCategory()).message).toContain("0.98 on row 3");
});

test("a category without rows must be placed by levels", () => {
  const table = { y: [1, 3], a: [0.2, 0.2], b: [0.3, 0.3], c: [0.5, 0.5] };
  expect(refusal(table, byCategory()).message).toContain("list them all in `levels`");
  expect([...prepared(table, byCategory({ levels: { y: [1, 2, 3] } })).problem.y]).toEqual([0, 2]);
  expect(refusal({ ...table, c: [0.5, 0.9] }, byCategory({ levels: { y: [1, 2, 3] } })).line).toBe(2);
});

test("a grouped outcome takes trials or cbind, and probabilities for each number of successes", () => {
  const table = { y: [0, 2], n: [2, 2] };
  const paired = prepared(table, supplied("binomial", { mean: 0.5 }, { outcome: "cbind(y, n - y)" }));
  expect(paired.problem).toEqual(
    prepared(table, supplied("binomial", { mean: 0.5 }, { trials: "n" })).problem,
  );
  const model = supplied("binomial", { probabilities: [0.3, 0.3, 0.4] }, { trials: "n" });
  expect(prepared(table, model).problem.categories).toBe(3);
  expect(refusal({ ...table, n: [2, 3] }, model).line).toBe(2);
});

test("the outcome is a column's name as it stands, and may be constant", () => {
  const { problem, outcome } = prepared(
    { "paid (all)": ["no", "no"] },
    supplied("binomial", { mean: 0.1 }, { outcome: "paid (all)" }),
  );
  expect([outcome, ...problem.y]).toEqual(["paid (all)", 0, 0]);
});

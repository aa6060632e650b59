import { expect, test } from "vitest";
import { subsetOf } from "../../../web/compute/design/subset.js";
import { assess, readCall } from "../../../web/index.js";
import { formatExpression, parseTerms } from "../../../web/input/formula/index.js";
import { toTable } from "../../../web/input/table/to-table.js";
import { denseColumns, noteOf, prepared, refusal } from "../design/support.js";

const data = {
  y: [0, 1, 3, 2, 7, 1],
  x: [1, 2, 4, 8, 3, 5],
  g: ["b", "a", "b", "a", "b", "a"],
  h: [10, 10, 9, 9, 10, 10],
  gappy: [1, null, 1, 1, 1, 1],
  note: ["u", "v", null, "u", "u", "u"],
};

test.each([
  ["d$x + d[['a b']] + d[, 'z'] + df['v']", "x + `a b` + z + v"],
  [
    "C(g) + C(h, Sum) + C(k, Treatment(2)) + C(m, levels=['b', 'a'])",
    'factor(g) + factor(h) + relevel(factor(k), ref = "2") + factor(m, levels = c("b", "a"))',
  ],
  ["np.log(x + 1) + np.power(x - 1, 2) + np.sin(np.pi * x)", "log(x + 1) + I((x - 1)^2) + sin(pi * x)"],
  [
    "np.clip(x, 0, 5) + center(x) + Q('net pay')",
    "pmin(pmax(x, 0), 5) + scale(x, scale = FALSE) + `net pay`",
  ],
  ["as.ordered(g) + factor(h, ordered = TRUE, levels = 1:2)", "factor(g) + factor(h, levels = 1:2)"],
  ["mgcv::s(g, bs = 're') + s(g, by = x, bs = 're')", "(1 | g) + (0 + x | g)"],
  ["(1 | interaction(a, b)) + us(x | g) + diag(x | h)", "(1 | a:b) + (x | g) + (x || h)"],
  [
    "exp(numFactor(e, n) + 0 | g) + ou(numFactor(t) - 1 | g) + exp(x + 1 | g)",
    "spatial(e, n | g) + ar1(t + 0 | g) + exp(x + 1 | g)",
  ],
  [
    "as.character(g) + as.numeric(as.character(factor(x))) + as.numeric(factor(x))",
    "factor(g) + as.numeric(x) + as.numeric(factor(x))",
  ],
  ["ave(x, g, FUN = mean) + ave(x, g, FUN = max)", "ave(x, g) + ave(x, g, FUN = max)"],
])("%s is read as %s", (typed, ours) => {
  expect(formatExpression(parseTerms(typed))).toBe(ours);
});

test("a respelt formula has the terms of ours, and a note", () => {
  const model = prepared(data, {
    family: "negbin",
    formula: "d$y ~ np.log(x) + ordered(h)",
    dispersion: "~ C(g)",
  });
  expect(model.terms).toEqual({
    mean: ["(Intercept)", "log(x)", "factor(h)10"],
    dispersion: ["(Intercept)", "factor(g)b"],
  });
  expect(noteOf(model, "respelled")).toMatch(
    /^Read d\$y as y, np.log\(x\) as log\(x\) and ordered.*not the fit\.$/,
  );
  expect(noteOf(prepared(data, "y ~ log(x)"), "respelled")).toBeUndefined();
});

test("interaction() has R's levels, the first argument fastest", () => {
  const { terms, problem } = prepared(data, "y ~ interaction(g, h)");
  expect(terms.mean.slice(1)).toEqual(["b.9", "a.10", "b.10"].map((level) => `interaction(g, h)${level}`));
  expect(denseColumns(problem.parts.mean, 6)[3]).toEqual([1, 0, 0, 0, 1, 0]);
});

test.each([
  ["!is.na(gappy)", [0, 2, 3, 4, 5]],
  ["is.na(note)", [2]],
  ["!seq_along(.) %in% abs(-c(1, 4))", [1, 2, 4, 5]],
  ["complete.cases(.)", [0, 3, 4, 5]],
  ["complete.cases(. - note)", [0, 2, 3, 4, 5]],
  ["complete.cases(x, note)", [0, 1, 3, 4, 5]],
])("the subset %s", (subset, rows) => {
  expect([...subsetOf(toTable(data), { subset }).frame.rows]).toEqual(rows);
});

test("is.na() is no term, since its rows would be left out", () => {
  expect(refusal(data, "y ~ is.na(gappy)").message).toMatch(/left out/);
});

test("weights are the trials of a proportion, and a frequency beside 0 and 1", () => {
  const [model] = readCall("glm(p ~ x, binomial, weights = n)").models;
  const shares = prepared({ p: [0.25, 1, 0], n: [4, 2, 3], x: [1, 2, 3] }, model).problem;
  expect([[...shares.y], [...shares.trials], shares.frequency]).toEqual([[1, 2, 0], [4, 2, 3], undefined]);
  const binary = prepared({ p: [0, 1, 0], n: [4, 2, 3], x: [1, 2, 3] }, model).problem;
  expect([binary.trials, [...binary.frequency]]).toEqual([undefined, [4, 2, 3]]);
});

test("a theta that the call fixes is not fitted", async () => {
  const { fit } = (await assess(data, readCall("glm(y ~ 1, negative.binomial(1))"), { workers: 1 }))
    .models[0];
  // The geometric distribution, at the mean.
  const mean = 14 / 6;
  expect(fit.df).toBe(1);
  expect(fit.logLik).toBeCloseTo(14 * Math.log(mean) - 20 * Math.log(1 + mean), 8);
});

test("another tool's name for a family is fitted, with a note", async () => {
  const [model] = (await assess(data, { models: [{ family: "nbinom2", formula: "y ~ 1" }] }, { workers: 1 }))
    .models;
  expect([model.family, noteOf(model, "respelled")]).toEqual([
    "negbin",
    "Read the family nbinom2 as negbin.",
  ]);
});

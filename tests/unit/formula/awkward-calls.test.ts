import fc from "fast-check";
import { expect, test } from "vitest";
import { Frame } from "../../../web/compute/design/frame.js";
import { timesOf } from "../../../web/compute/design/times.js";
import { Reordered } from "../../../web/compute/design/values/reordered.js";
import { toTable } from "../../../web/input/table/to-table.js";
import { denseColumns, noteOf, prepared, refusal } from "../design/support.js";

const data = {
  y: [0, 1, 3, 2, 5, 1],
  x: [0, 2, 4, 8, 3, 7],
  z: [3, 1, 2, 2, 1, 3],
  one: [1, 1, 1, 1, 1, 1],
  g: ["a", "b", "a", "b", "c", "c"],
};
const columns = (table, model, part = "mean") => {
  const { problem } = prepared(table, model);
  return denseColumns(problem.parts[part], problem.y.length).slice(1);
};

// ‸ marks where the error must point.
test.each([
  ["‸s(x, k = 5, bs = 'cr')", "ns(x, 4)"],
  ["‸mgcv::te(x, z)", "ns(x, 3) * ns(z, 3)"],
  ["‸s(g, x, bs = 're')", "(0 + x | g)"],
  ["‸C(g, ours)", "factor(g, levels = "],
  ["‸np.log(x, z)", "Write log(x, ...)."],
  ["C(g) + d$x + ‸lgo(x)", "no function"],
  ["a$x + ‸b$x", "two tables"],
  ["d‸[, 2]", "not one column"],
  ["d$x‸[z > 1]", "pick rows with"],
  ["‸splines2::ns(x, 3)", "splines2"],
  ["‸stats::offset(x)", "no prefix"],
  ["ns(x, ‸knot.s = 3)", "Did you mean knots"],
  ["ns(x, df = 2, ‸df = 3)", "twice"],
  ["I(x = 1, ‸x = 2)", "twice"],
  ["I(‸g = 'a')", "Equality is =="],
  ["sqrt(x, ‸2)", "one argument"],
  ["‸cut(x)", "also needs breaks"],
  ["ns(x, ‸2.5)", "whole number"],
  ["bs(x, ‸2)", "from 3"],
  ["ns(x, knots = ‸z)", "not a column"],
  ["‸ns(x, knots = 9)", "from 0 to 8"],
  ["‸ns(one, 2)", "1 in every row"],
  ["‸ns(log(x), 2)", "row 1, where x is 0"],
  ["ns(‸g, 2)", 'it is "a" on row 1'],
  ["log(‸ns(x, 2))", "several columns"],
  ["‸poly(z, 3)", "only 3 different values"],
  ["poly(x, ‸z, degree = 2)", "poly(x, 2) * poly(z, 2)"],
  ["‸scale(one)", "do not vary"],
  ["‸cut(x, c(0, 4, 8))", "no level on row 1, where x is 0. The breaks run from 0 to 8"],
  ["‸cut(z, quantile(z, 0:5 / 5))", "comes twice"],
  ["cut(x, 2, labels = ‸'low')", "2 intervals"],
  ["‸factor(g, levels = c('a', 'b'))", 'row 5, where g is "c". List every value'],
  ["relevel(g, ‸'B')", 'Did you mean "b"'],
  ["relevel(‸z, '2')", "factor(z)"],
  ["relevel(factor(x), ‸8)", "in quotes"],
  ["‸as.numeric(g)", "as.numeric(factor(g, levels"],
  ["‸ifelse(x > 0, x, NA)", "no finite value on row 1"],
  ["‸ifelse(x > 0, factor(g), 'none')", "factor's codes"],
  ["I(z == ‸c(1, 2))", "%in%"],
  ["x %in% ‸c(1, 2)", "I(x %in% c(1, 2))"],
  ["I(g %in% ‸c('a', 'B'))", 'never "B"'],
  ["I(g %in% c(‸g))", "in quotes"],
  ["I(‸g > 'a')", "no order"],
  ["I(x == ‸'a')", "x holds numbers"],
  ["max(x, ‸0)", "pmax()"],
  ["I(x %in% ‸1:1e9)", "at most 10,000"],
  ["as.Date(‸x)", "origin"],
])("y ~ %s", (marked, words) => {
  const { position, message, code } = refusal(data, `y ~ ${marked.replace("‸", "")}`);
  expect(message).toContain(words);
  expect(position).toBe(4 + marked.indexOf("‸"));
  expect(code).toMatch(/^bad-(formula|value)$/);
});

test.each([
  [["1970-01-02", "1969-12-31 23:30:00", "2024-02-29T08:00:00Z"], "", [1, -1, 19782]],
  [["2/1/1970", "13/1/1970"], "", [1, 12]],
  [["1/2/1970", "1/13/1970"], "", [1, 12]],
  [["2 Jan 1970", "1 February 1970"], "", [1, 31]],
  [["02.01.70", "01.02.70"], ', "%d.%m.%y"', [1, 31]],
  [["1/2/1970", "2/1/1970"], ', format = "%m/%d/%Y"', [1, 31]],
  [[19700102, 19700201], ', "%Y%m%d"', [1, 31]],
])("the dates %s are read", (day, format, days) => {
  expect(columns({ y: day.map((_, i) => i), day }, `y ~ as.Date(day${format})`)).toEqual([days]);
});

test.each([
  [["1/1/2020", "3/4/2020"], 2, "may be 2020-03-04 or 2020-04-03"],
  [["13/1/2020", "1/13/2020"], 2, "no date of the form %d/%m/%Y"],
  [["2023-02-28", "2023-02-29"], 2, "no date of the form %Y-%m-%d"],
])("the dates %s are refused, in a formula and as times", (day, line, words) => {
  const table = toTable({ y: [0, 1], day });
  expect(refusal(table, "y ~ as.Date(day)")).toMatchObject({
    line,
    column: "day",
    message: expect.stringContaining(words),
  });
  expect(() => timesOf(Frame.whole(table), table.columns[1], "order")).toThrow(words);
});

test("times keep the hour, and a bare date is a factor", () => {
  const table = toTable({ y: [0, 1, 2], day: ["1970-01-02 06:00", "1970-01-02 6:00 PM", null] });
  expect([...timesOf(Frame.whole(table), table.columns[1], "order")]).toEqual([1.25, 1.75, NaN]);
  expect(prepared({ y: [0, 1], day: ["2020-01-01", "2020-01-02"] }, "y ~ day").terms.mean[1]).toBe(
    "day2020-01-02",
  );
});

test.each([
  "ns(x, 3)",
  "bs(x, 5)",
  "poly(x, 3)",
  "scale(x)",
  "cut(x, quantile(x, 0:2 / 2), include.lowest = TRUE)",
])("with frequencies, %s is that of the repeated rows", (term) => {
  const w = [3, 1, 0, 5, 2, 1];
  const repeated = (values, counts = w) => values.flatMap((value, i) => Array(counts[i]).fill(value));
  const formula = `y ~ ${term}`;
  const counted = columns({ ...data, w }, { family: "poisson", formula, frequency: "w" });
  const expected = columns({ y: repeated(data.y), x: repeated(data.x) }, formula);
  expect(counted.map((column) => repeated(column, w.filter(Boolean)))).toEqual(
    expected.map((column) => column.map((value) => expect.closeTo(value, 12))),
  );
});

test("a term of several columns stands in every part", () => {
  const spline = columns(data, "y ~ ns(x, 2)");
  const model = { family: "zinb", formula: "y ~ z | ns(x, 2)", dispersion: "~ ns(x, 2)" };
  expect([columns(data, model, "zero"), columns(data, model, "dispersion")]).toEqual([spline, spline]);
  const { terms, places } = prepared(data, {
    family: "ordinal",
    formula: "z ~ 1",
    nominal: "~ poly(x, 2):I(y > 1)",
  });
  const ordered = terms.threshold.map((_, place) => terms.threshold[places.indexOf(place)]);
  expect(ordered.slice(2, 5)).toEqual([
    "1|2:poly(x, 2)1:I(y > 1)FALSE",
    "2|3:poly(x, 2)1:I(y > 1)FALSE",
    "1|2:poly(x, 2)2:I(y > 1)FALSE",
  ]);
});

test("a formula's order of levels holds for the outcome", () => {
  const table = { ...data, said: ["yes", "no", "no", "yes", "no", "no"] };
  const levels = (family, outcome) => prepared(table, { family, formula: `${outcome} ~ x` }).outcomeLevels;
  expect(levels("ordinal", "factor(g, levels = c('c', 'a', 'b'))")).toEqual(["c", "a", "b"]);
  expect(levels("binomial", "factor(said, levels = c('yes', 'no'))")).toEqual(["yes", "no"]);
  expect(refusal(table, { family: "ordinal", formula: "ifelse(y > 2, 'many', g) ~ x" }).message).toContain(
    "not known",
  );
});

test("given coefficients are warned of knots and centres that come from these rows", () => {
  const given = (term, names) => {
    const mean = Object.fromEntries(
      ["(Intercept)", ...names.map((name) => term + name)].map((name) => [name, 0.1]),
    );
    return noteOf(
      prepared(data, { family: "poisson", formula: `y ~ ${term}`, coefficients: { mean } }),
      "terms-from-these-rows",
    );
  };
  expect(given("scale(x)", [""])).toContain("scale(x)");
  expect(given("ns(x, knots = 4)", [1, 2])).toContain("ns(x, knots = 4)");
  expect(given("ns(x, knots = 4, Boundary.knots = c(0, 9))", [1, 2])).toBeUndefined();
  expect(given("scale(x, 4, 2)", [""])).toBeUndefined();
  expect(given('factor(g, c("none", "a", "b", "c"))', ["a", "b", "c"])).toBeUndefined();
});

test("a rate as the outcome is shown the way forward", () => {
  expect(refusal(data, "y/z ~ x").message).toContain("y ~ ... + offset(log(z))");
  expect(refusal(data, "I(100 * y / z) ~ x").message).toContain("y ~ ... + offset(log(z))");
  expect(refusal({ ...data, rate: data.y.map((y) => y / 7) }, "rate ~ x").message).toContain(
    "offset(log(exposure))",
  );
  expect(
    refusal({ ...data, n: Array(6).fill(9) }, { family: "binomial", formula: "y/n ~ x" }).message,
  ).toContain("cbind(y, n - y)");
});

test("selection finds what a sort does, with ties and however often it is asked", () => {
  const numbers = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 80, size: "max" });
  const property = fc.property(
    numbers,
    fc.array(fc.nat(), { maxLength: 60, size: "max" }),
    (values, asked) => {
      const [reordered, sorted] = [
        new Reordered(Float64Array.from(values)),
        values.toSorted((a, b) => a - b),
      ];
      return asked.every((k) => reordered.at(k % values.length) === sorted[k % values.length]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

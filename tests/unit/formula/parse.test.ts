import fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "../../../web/base/limits.js";
import {
  expandTerms,
  formatExpression,
  namesAmong,
  parseFormula,
  quoteName,
} from "../../../web/input/formula/index.js";
import { prepareAll, prepared, refusal } from "../design/support.js";

const data = { y: [0, 1, 3, 2], x: [1, 2, 4, 8], z: [3, 1, 2, 2], g: ["a", "b", "a", "b"] };
const names = (count) => Array.from({ length: count }, (_, i) => `v${i}`);
const expand = (text, dot = []) => expandTerms(parseFormula(text).parts[0], dot);

// ‸ marks where the error must point.
test.each([
  ["‸", "starts with its outcome"],
  ["‸~ x", "starts with its outcome"],
  ["y‸", "a ~ after the outcome"],
  ["y ‸= x", "a ~ after the outcome"],
  ["y ~ ‸", "the formula ends"],
  ["y ~ x + ‸* z", 'not "*"'],
  ["y ~ x ‸z", "backticks"],
  ["y ~ x ‸~ z", 'not "~"'],
  ["y ~ log‸(x + z", "never closed"],
  ["y ~ x‸)", 'not ")"'],
  ["y ~ ‸`x + z", "never closed"],
  ["y ~ x ‸− 1", "minus sign"],
  ["y ~ x‸@z", "no meaning"],
  ["y ~ x + ‸😀", '"😀"'],
  ['y ~ ‸"x"', "backticks"],
  ["y ~ ‸lgo(x)", "no function"],
  ["y ~ ‸Log(x)", "Did you mean log()"],
  ["y ~ ‸s(x)", "predictions"],
  ["y ~ ‸constructor(x)", "no function"],
  ["y ~ x:‸(1 | g)", "only be added"],
  ["y ~ x - ‸(1 | g)", "only be added"],
  ["y ~ ‸(0 | g)", "no effect"],
  ["y ~ (1 | ‸g + z)", "(1 | a) + (1 | b)"],
  ["y ~ ‸((1 | z) | g)", "(1 | a/b)"],
  ["y ~ ‸(offset(x) | g)", "outside"],
  ["y ~ x ‸|| g", "in brackets"],
  ["y ~ I(x > 1 ‸|| z > 1)", "a single |"],
  ["y ~ I(x > 1 ‸&& z > 1)", "a single &"],
  ["y ~ x ‸& z", "goes in I()"],
  ["y ~ ‸x %% 2", "goes in I()"],
  ["y ~ log(‸)", "a column or a term"],
  ["y ~ x ‸> 0", "I(x > 0)"],
  ["y ~ ‸2 * x", "I(2 * x)"],
  ["y ~ x^‸0.5", "I(x^0.5)"],
  ["y ~ 1/‸x", "I()"],
  ["y ~ I(x * ‸1e999)", "too large"],
  ["y ~ x:‸offset(z)", "offset()"],
  ["y ~ x - ‸offset(z)", "offset()"],
  ["y ~ log(‸offset(z))", "offset()"],
  ["y ~ log(‸factor(z))", "not a factor"],
  ["y ~ I(‸x:z)", "*"],
  ["y ~ log(‸.)", "all other columns"],
  ["y ~ I(g == ‸'c')", 'never "c"'],
  ["y ~ x + ‸y", "is the outcome"],
  ["y ~ x ‸| z", "zip"],
  ["‸1 ~ x", "must be a column"],
  ["‸cbind(y, x) ~ z", "binomial"],
  ["‸cbind(y) ~ z", "two arguments"],
])("%s", (marked, words) => {
  const error = refusal(data, marked.replace("‸", ""));
  const position = marked.indexOf("‸");
  expect(error).toMatchObject({ code: "bad-formula", field: "models.0.formula", position });
  expect(error.message).toContain(`character ${position + 1}`);
  expect(error.message).toContain(words);
});

test.each([
  ["(1 | g)", ["1 | g: g"]],
  ["(1 | a/b/c)", ["1 | c:(b:a): c b a", "1 | b:a: b a", "1 | a: a"]],
  ["(1 | a:b) + (1 | c) + (1 | b:a)", ["1 | a:b: a b", "1 | c: c"]],
  ["(x | g)", ["1 x | g: g"]],
  ["(x * z || g)", ["1 x z x:z || g: g"]],
  ["(0 + x | factor(g))", ["0 x | factor(g): factor(g)"]],
])("%s has lme4's groupings, and leaves the fixed terms alone", (text, expected) => {
  const labels = (variables, separator) => variables.map(({ label }) => label).join(separator);
  const { intercept, terms, random } = expand(`y ~ w + ${text}`);
  const described = random.map(({ terms, group, label, correlated }) =>
    [+terms.intercept, ...terms.terms.map((term) => labels(term, ":")), correlated ? "|" : "||"]
      .concat(`${label}:`, labels(group, " "))
      .join(" "),
  );
  expect(described).toEqual(expected);
  expect([intercept, labels(terms.flat())]).toEqual([true, "w"]);
  expect(formatExpression(parseFormula(`y ~ ${text}`).parts[0])).toBe(text);
});

test("errors in dispersion and nominal name their own key", () => {
  const model = { family: "negbin", formula: "y ~ x" };
  expect(refusal(data, { ...model, dispersion: "~ z +" })).toMatchObject({
    field: "models.0.dispersion",
    position: 5,
  });
  expect(refusal(data, { ...model, dispersion: "y ~ z" }).message).toContain("no outcome");
  expect(refusal(data, { ...model, family: "ordinal", nominal: "~ offset(z)" }).field).toBe(
    "models.0.nominal",
  );
});

test("names in any script need no backticks, and match however their accents are stored", () => {
  const table = { 件数: data.y, âge: data.x, आयु: data.z, ["__proto__"]: data.g };
  const { terms } = prepared(table, `件数 ~ ${"âge".normalize("NFD")} + आयु + __proto__`);
  expect(terms.mean.map((term) => term.normalize())).toEqual(["(Intercept)", "âge", "आयु", "`__proto__`b"]);
});

test.each(["claim count", "rate (%)", "age (years)", "2020", "pre-tax", "2nd"])(
  "%s is said to need backticks",
  (name) => {
    const error = refusal({ ...data, [name]: data.x }, `y ~ z + ${name} + g`);
    expect(error).toMatchObject({ position: 8, message: expect.stringContaining(`backticks: \`${name}\``) });
  },
);

test("TRUE and FALSE are 1 and 0 in arithmetic", () => {
  const { problem } = prepared({ ...data, flag: [true, false, false, true] }, "y ~ I(flag * x)");
  expect([...problem.parts.mean.blocks[1].values]).toEqual([1, 0, 0, 8]);
});

test("quoteName makes any name readable by the parser", () => {
  const name = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom(..."`\\.1e_n\n ") }),
  );
  const property = fc.property(name, (text) => {
    const { outcome, parts } = parseFormula(`${quoteName(text)} ~ log(${quoteName(text)})`);
    expect([outcome, ...parts].flatMap((part) => namesAmong(part, [])).map((found) => found.name)).toEqual([
      text,
      text,
    ]);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("x", "z", "g", "x", "z", ".", "0", "1", "2", "'a'", "y", "`x`"),
    fc
      .tuple(tie("expression"), fc.constantFrom(..."+++-*:/^|,>", "=="), tie("expression"))
      .map((all) => all.join(" ")),
    fc
      .tuple(fc.constantFrom("", "-", "I", "log", "exp", "factor", "offset", "cbind"), tie("expression"))
      .map(([name, inner]) => `${name}(${inner})`),
  ),
}));

test("any formula gives a model of finite numbers, or our error", () => {
  const noise = fc.string({ unit: fc.constantFrom(..."yxg~~+-*:^()`'\\|.,01e \n=é") });
  const sides = fc.tuple(fc.oneof(fc.constant("y"), expression), expression).map((both) => both.join(" ~ "));
  const family = fc.constantFrom("poisson", "zoip", "binomial", "ordinal");
  let accepted = 0;
  const property = fc.property(fc.oneof(noise, sides, sides), family, (formula, family) => {
    const [{ error, problem, terms }] = prepareAll(data, { family, formula }).models;
    if (error) {
      expect(error.code).not.toBe("internal");
      expect(error.position ?? 0).toBeLessThanOrEqual(formula.length);
      return;
    }
    accepted += 1;
    const blocks = Object.values(problem.parts).flatMap((part) => part.blocks);
    expect(blocks.flatMap(({ values = [] }) => [...values]).every(Number.isFinite)).toBe(true);
    expect(problem.parts.mean.blocks.reduce((sum, { width }) => sum + width, 0)).toBe(terms.mean.length);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(accepted).toBeGreaterThan(200);
});

test("a printed expression parses to itself", () => {
  const printed = (text) => formatExpression(parseFormula(`y ~ ${text}`).parts[0]);
  const parsable = expression.filter((text) => !/[|,>=]|cbind/.test(text));
  fc.assert(
    fc.property(parsable, (text) => printed(printed(text)) === printed(text)),
    { seed: 1 },
  );
});

test("nesting may reach its limit, but not pass it", () => {
  for (const [open, close] of [
    ["(", ")"],
    ["abs(", ")"],
    ["+", ""],
    ["x^", ""],
  ]) {
    const nested = (depth) => `y ~ ${open.repeat(depth)}x${close.repeat(depth)}`;
    expect(() => parseFormula(nested(LIMITS.formulaNesting))).not.toThrow();
    expect(() => parseFormula(nested(LIMITS.formulaNesting + 1))).toThrow(/nest at most/);
  }
});

test("the longest formula does not exhaust the stack, and a longer one is refused", () => {
  const sum = "+x".repeat((LIMITS.formulaLength - 6) / 2);
  expect(prepared(data, `y~I(x${sum})`).problem.parts.mean.blocks[1].values[0]).toBe(sum.length / 2 + 1);
  expect(prepared(data, `y~x${sum}`).terms.mean).toEqual(["(Intercept)", "x"]);
  expect(() => parseFormula(`y~I(x${sum}) `)).toThrow(/at most 50,000 characters/);
});

test("a formula that would multiply out for ever is refused", () => {
  expect(() => expand(`y ~ ${names(60).join("*")}`)).toThrow(/too many terms/);
  expect(() => expand("y ~ .^50", names(100))).toThrow(/too many terms/);
  expect(() => expand(`y ~ ${Array(500).fill(".^9").join(":")}`, names(9))).toThrow(/too many terms/);
  expect(expand("y ~ .^1000000000", names(3)).terms).toHaveLength(7);
});

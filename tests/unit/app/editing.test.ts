import { describe, expect, test } from "vitest";
import { parseAnalysis } from "../../../web/contract/analysis/parse.js";
import { families } from "../../../web/contract/families.js";
import { factorColumns, withLevels } from "../../../web/hosts/app/draft/columns.js";
import {
  exposureOf,
  formOf,
  pickedTerms,
  piecesOf,
  readFormula,
} from "../../../web/hosts/app/draft/draft.js";
import {
  asFitted,
  asSupplied,
  withEdits,
  withFamily,
  withOutcome,
  withRole,
} from "../../../web/hosts/app/draft/edits.js";
import { dropping, entering, exposing, inPart, removing } from "../../../web/hosts/app/draft/picks.js";
import { rivals } from "../../../web/hosts/app/draft/rivals.js";
import { counts, cycle, measure, summaryOf } from "./tables.js";

const table = summaryOf({
  y: counts,
  stay: (i) => counts(i) + 1,
  died: cycle("no", "yes"),
  x: measure,
  k: cycle(1, 2, 3),
  mu: (i) => 2 + measure(i),
});

describe("pickers and formula", () => {
  const columns = ["y", "a", "b", "my col"];
  const wide = summaryOf(Object.fromEntries(columns.map((name) => [name, counts])));
  const meanOf = (formula) => readFormula(formula, columns).parts[0];
  const picked = (formula, changesOf) =>
    withEdits({ family: "poisson", formula }, inPart("mean", changesOf(meanOf(formula))), wide).formula;

  test.each([
    ["y ~ a*b", ["a", "b", "a:b"]],
    ["y ~ . - b", ["a", "`my col`"]],
    ["y~a-1+offset(log(b))|1", ["0", "a", "offset(log(b))"]],
    ["y ~ (1|a/b) + a + (0+b||`my col`)|1", ["a", "(1 | b:a)", "(1 | a)", "(0 + b || `my col`)"]],
    ["y ~ (a>0&b>0) + splines::ns(a,df=4):b", ["(a > 0 & b > 0)", "splines::ns(a, df = 4):b"]],
    ["cbind(a, b-a) ~ (y > 0):`my col`", ["(y > 0):`my col`"]],
  ])("%s is read as %j", (text, pieces) => {
    expect(piecesOf(meanOf(text))).toEqual(pieces);
  });

  test("half a formula gives no draft", () => {
    expect(readFormula("y ~ log(", columns)).toBeNull();
  });

  test("a column changes its form in place, and the rest stays as it is written", () => {
    const squared = picked("y ~ `my col` + b * a", (part) => entering(part, "my col", "square"));
    expect(squared).toBe("y ~ `my col` + I(`my col`^2) + b * a");
    expect(formOf(meanOf(squared), "my col")).toBe("square");
    expect(picked(squared, (part) => entering(part, "my col", "log"))).toBe("y ~ log(`my col`) + b * a");
    expect(picked(squared, (part) => entering(part, "my col", "plain"))).toBe("y ~ `my col` + b * a");
  });

  test("a term of several columns is its column's tick, and gives way to another form", () => {
    const formula = "y ~ bs(a, df = 6) + ns(b, 3)";
    expect(pickedTerms(meanOf(formula), "a").map(({ text }) => text)).toEqual(["bs(a, df = 6)"]);
    expect(formOf(meanOf(formula), "b")).toBe("spline");
    expect(picked(formula, (part) => entering(part, "a", "log"))).toBe("y ~ log(a) + ns(b, 3)");
  });

  test("what a formula subtracts can be ticked again", () => {
    expect(picked("y ~ . - b", (part) => entering(part, "b", "plain"))).toBe("y ~ a + b + `my col`");
    for (const formula of ["y ~ a - 1", "y ~ 0 + a"])
      expect(picked(formula, () => [{ kind: "add", term: "1" }])).toBe("y ~ a");
  });

  test("a group is removed however it was written, and loses a slope with its column", () => {
    expect(picked("y ~ (1 + b | a) + b", (part) => removing(part.groups))).toBe("y ~ b");
    expect(picked("y ~ (1 + b | a) + b", (part) => dropping(part, "b"))).toBe("y ~ (1 | a)");
    expect(picked("y ~ (1 | a/b)", (part) => dropping(part, "b"))).toBe("y ~ (1 | a)");
  });

  test("correlated effects and group means outlast a pick, and leave with their columns", () => {
    const formula = "y ~ ave(a, b) + ar1(a + 0 | b) + spatial(a, `my col`)";
    expect(meanOf(formula)).toMatchObject({
      groups: [],
      correlated: [{ columns: ["a", "b"] }, { columns: ["a", "my col"] }],
    });
    expect(picked(formula, (part) => entering(part, "a", "plain"))).toBe(`${formula} + a`);
    expect(picked(formula, (part) => dropping(part, "b"))).toBe("y ~ spatial(a, `my col`)");
  });

  test("an exposure is logged and stops being a term, and other offsets stay", () => {
    const exposed = picked("y ~ a + b + offset(`my col`)", (part) => exposing(part, "b"));
    expect(exposed).toBe("y ~ a + offset(`my col`) + offset(log(b))");
    expect(exposureOf(meanOf(exposed))).toBe("b");
    expect(picked(exposed, (part) => exposing(part, undefined))).toBe("y ~ a + offset(`my col`)");
  });

  test("a number that stops being a factor loses its reference level", () => {
    const model = { family: "poisson", formula: "y ~ factor(k)", levels: { k: ["2"] } };
    const levelsAfter = (change) => withEdits(model, inPart("mean", [change]), table).levels;
    expect(levelsAfter({ kind: "add", term: "x" })).toEqual({ k: ["2"] });
    expect(levelsAfter({ kind: "replace", term: "factor(k)", by: "k" })).toBeUndefined();
  });

  test("a column named __proto__ can have levels", () => {
    expect(JSON.stringify(withLevels({}, "__proto__", ["a"]).levels)).toBe('{"__proto__":["a"]}');
  });
});

describe("changing a model", () => {
  const full = [
    { family: "zinb", formula: "y ~ x | k", dispersion: "~ x" },
    { family: "zoip", formula: "y ~ x | k | 1", start: { one: { "(Intercept)": 0 } } },
    { family: "binomial", formula: "y ~ x", link: "probit", trials: "stay" },
    { family: "ordinal", formula: "k ~ x", nominal: "~ died" },
    { family: "zinb", outcome: "y", predictions: { mean: "mu", theta: 2, zero: 0.2 } },
  ];

  test.each(families)("any model can become a valid $name model", ({ name, parts }) => {
    const { models } = parseAnalysis({ models: full.map((model) => withFamily(model, name, table)) });
    const bars = parts.filter((part) => part === "zero" || part === "one").length;
    expect(models[1].formula.split("|")).toHaveLength(1 + bars);
  });

  test("another family means what it does to a remedy", () => {
    const model = { family: "poisson", formula: "y ~ x + offset(log(stay))" };
    expect(["zip", "hurdle-poisson"].map((name) => withFamily(model, name, table).formula)).toEqual([
      "y ~ x + offset(log(stay)) | 1",
      "y ~ x + offset(log(stay)) | x + offset(log(stay))",
    ]);
  });

  test("a new outcome leaves the terms, and brings its family", () => {
    expect(withOutcome({ family: "zip", formula: "y ~ x * died | died" }, "died", table)).toEqual({
      family: "binomial",
      formula: "died ~ x",
    });
  });

  test("a new outcome or frequency leaves the dispersion and nominal formulas too", () => {
    const negbin = { family: "negbin", formula: "y ~ x", dispersion: "~ stay*x" };
    expect(withOutcome(negbin, "stay", table)).toEqual({ ...negbin, formula: "stay ~ x", dispersion: "~ x" });
    expect(withOutcome(negbin, "k", table).dispersion).toBe("~ stay*x");
    const ordinal = { family: "ordinal", formula: "k ~ x", nominal: "~ stay" };
    expect(withRole(ordinal, "frequency", "stay", table)).toEqual({
      family: "ordinal",
      formula: "k ~ x",
      frequency: "stay",
    });
  });

  test("a reference level is offered for the terms' factors, and not for a name inside another", () => {
    const named = summaryOf({
      y: counts,
      age: cycle("old", "young"),
      wage: measure,
      sex: cycle("f", "m"),
      k: cycle(1, 2, 3),
    });
    const model = { family: "negbin", formula: "y ~ wage:factor(k)", dispersion: "~ wage + sex" };
    expect(factorColumns(model, named).map(({ name }) => name)).toEqual(["sex", "k"]);
  });

  test("rivals suit the outcome", () => {
    const named = (model) => rivals(model, table).map(({ family, link }) => link ?? family);
    expect(named({ family: "poisson", formula: "y ~ x" })).toEqual([
      "poisson",
      "negbin",
      "negbin1",
      "compois",
      "zip",
      "zinb",
      "zinb1",
      "zoip",
      "hurdle-poisson",
      "hurdle-negbin",
    ]);
    expect(named({ family: "poisson", formula: "stay ~ x" })).toEqual([
      "poisson",
      "negbin",
      "negbin1",
      "compois",
      "truncated-poisson",
      "truncated-negbin",
    ]);
    expect(named({ family: "binomial", formula: "died ~ x" })).toEqual(["logit", "probit", "cloglog"]);
  });

  test("the beta-binomial is a rival only where a row has several trials", () => {
    const binomial = { family: "binomial", formula: "y ~ x", trials: "stay" };
    expect(rivals(binomial, table)).toContainEqual({ ...binomial, family: "betabinomial" });
  });

  test("a supplied dispersion follows only to a family in which it means the same", () => {
    const negbin1 = { family: "negbin1", outcome: "y", predictions: { mean: "mu", phi: 2 } };
    expect(["zinb1", "compois"].map((name) => withFamily(negbin1, name, table).predictions.phi)).toEqual([
      2,
      "",
    ]);
  });

  test("a switch to predictions and back loses nothing", () => {
    const fitted = { family: "negbin", formula: "y ~ x + died", link: "sqrt", levels: { died: ["yes"] } };
    const supplied = asSupplied(fitted, undefined, table);
    expect(supplied).toEqual({ family: "negbin", outcome: "y", predictions: { mean: "mu", theta: "" } });
    expect(asFitted(supplied, fitted, table)).toEqual(fitted);
  });
});

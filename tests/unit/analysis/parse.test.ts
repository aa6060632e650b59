import { toJsonSchema } from "@valibot/to-json-schema";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { QerdfError, toReport } from "../../../web/base/errors.js";
import { LIMITS } from "../../../web/base/limits.js";
import { familiarName, modelLabels } from "../../../web/compute/design/labels.js";
import { parseAnalysis } from "../../../web/contract/analysis/parse.js";
import { analysisSchema } from "../../../web/contract/analysis/schema.js";
import { fixture } from "../design/support.js";

const poisson = { family: "poisson", formula: "y ~ x" };
const withModel = (keys) => ({ models: [{ ...poisson, ...keys }] });
const withKeys = (keys) => ({ models: [poisson], ...keys });
const supplied = (family, predictions) => ({ models: [{ family, outcome: "y", predictions }] });

function reportOf(input) {
  try {
    parseAnalysis(input);
  } catch (error) {
    return toReport(error);
  }
}

test("returns a copy, with no default filled in", () => {
  const input = withKeys({ s: [0.9, 0.1, 0.1], bandwidth: 1e-9, seed: 2 ** 32 - 1 });
  const analysis = parseAnalysis({ $schema: "analysis.schema.json", ...input });
  expect(analysis).toStrictEqual(input);
  expect(analysis.models[0]).not.toBe(poisson);
});

test.each([
  [null, undefined, "The analysis must be an object, not null"],
  [[poisson], undefined, "not a list of 1"],
  [{}, "models", "models is missing"],
  [{ modles: [] }, "modles", 'Did you mean "models"'],
  [{ models: [] }, "models", "1 to 24 models"],
  [{ models: ["y ~ x"] }, "models.0", "must be an object"],
  [{ models: [{ formula: "y ~ x" }] }, "models.0.family", "is missing"],
  [withKeys({ version: 2, novelty: 1 }), "version", "must be 1"],
  [withKeys({ constructor: 1 }), "constructor", "Unknown key"],
  [JSON.parse('{"__proto__": 1}'), "__proto__", "Unknown key"],
  [withKeys({ bandwidth: "auto" }), "bandwidth", '"cv" or a number'],
  [withKeys({ bandwidth: 0 }), "bandwidth", "from 1e-9 to 10, not 0"],
  [withKeys({ bandwidth: 10.5 }), "bandwidth", "from 1e-9 to 10"],
  [withKeys({ bandwidth: NaN }), "bandwidth", "not NaN"],
  [withKeys({ kernel: "gaussian" }), "kernel", '"epanechnikov" or "quartic"'],
  [withKeys({ s: [0.5, 1] }), "s.1", "below 1"],
  [withKeys({ s: [0] }), "s.0", "above 0"],
  [withKeys({ seed: 2 ** 32 }), "seed", "4,294,967,295"],
  [withKeys({ seed: 1.5 }), "seed", "whole number"],
  [withKeys({ test: -1 }), "test", "whole number"],
  [withKeys({ test: "99" }), "test", 'not "99"'],
  [withKeys({ views: ["residual"] }), "views.0", 'Did you mean "residuals"'],
  [withKeys({ read: { seperator: ";" } }), "read.seperator", '"separator"'],
  [withKeys({ read: { separator: "tab" } }), "read.separator", '"\\t", ";"'],
  [withKeys({ read: { types: { zip: "string" } } }), "read.types.zip", '"number" or "text"'],
  [withModel({ family: "poison" }), "models.0.family", 'Did you mean "poisson"'],
  [withModel({ formla: "" }), "models.0.formla", '"formula"'],
  [withModel({ link: "probit" }), "models.0.link", "log, sqrt or identity"],
  [withModel({ dispersion: "~ x" }), "models.0.dispersion", "negbin"],
  [withModel({ nominal: "~ x" }), "models.0.nominal", "ordinal"],
  [withModel({ trials: "n" }), "models.0.trials", "binomial"],
  [withModel({ likelihoodFloor: 0 }), "models.0.likelihoodFloor", "above 0"],
  [withModel({ levels: { g: "a" } }), "models.0.levels.g", "a list of levels"],
  [withModel({ levels: ["a"] }), "models.0.levels", "by column"],
  [withModel({ start: { zero: {} } }), "models.0.start.zero", "no part of poisson"],
  [withModel({ start: { maen: {} } }), "models.0.start.maen", '"mean"'],
  [withModel({ start: { mean: { x: Infinity } } }), "models.0.start.mean.x", "finite"],
  [withModel({ start: {}, coefficients: {} }), "models.0.start", "not fitted"],
  [withModel({ outcome: "y" }), "models.0.outcome", "formula"],
  [withModel({ predictions: { mean: "m" } }), "models.0.formula", "predictions"],
  [{ models: [{ family: "poisson" }] }, "models.0.formula", "is missing"],
  [{ models: [{ family: "poisson", predictions: { mean: "m" } }] }, "models.0.outcome", "is missing"],
  [supplied("negbin", { mean: "m" }), "models.0.predictions.theta", "is missing"],
  [supplied("poisson", { mean: "m", zero: 0.1 }), "models.0.predictions.zero", "takes mean"],
  [supplied("poisson", { probabilities: ["a", "b"] }), "models.0.predictions.probabilities", "ordinal"],
  [supplied("ordinal", { mean: "m" }), "models.0.predictions.mean", "takes probabilities"],
])("refuses %j", (input, field, words) => {
  const report = reportOf(input);
  expect([report.code, report.field]).toEqual(["bad-analysis", field]);
  expect(report.message).toContain(words);
});

test.each([
  ["models", LIMITS.models, (n) => ({ models: Array(n).fill(poisson) })],
  ["s", LIMITS.curvePoints, (n) => withKeys({ s: Array(n).fill(0.5) })],
  ["test", LIMITS.replicates, (test) => withKeys({ test })],
  ["bootstrap", LIMITS.replicates, (bootstrap) => withKeys({ bootstrap })],
  ["against", LIMITS.designColumns, (n) => withKeys({ against: Array(n).fill("x") })],
  ["models.0.formula", LIMITS.formulaLength, (n) => withModel({ formula: "y~x".padEnd(n) })],
  [
    "models.0.predictions.probabilities",
    LIMITS.categories,
    (n) => supplied("ordinal", { probabilities: Array(n).fill("p") }),
  ],
])("%s may reach its limit, but not pass it", (field, limit, make) => {
  expect(reportOf(make(limit))).toBeUndefined();
  expect(reportOf(make(limit + 1))).toMatchObject({ code: "limit", field });
});

test.each(["__proto__", "constructor", "prototype"])("%s is a name like any other", (name) => {
  const model = { ...poisson, levels: { [name]: ["a"] }, start: { mean: { [name]: 1 } } };
  const input = { models: [model], read: { types: { [name]: "text" } } };
  const analysis = parseAnalysis(input);
  expect(Object.entries(analysis.models[0].levels)).toEqual([[name, ["a"]]]);
  expect(Object.entries(analysis.models[0].start.mean)).toEqual([[name, 1]]);
  expect(Object.entries(analysis.read.types)).toEqual([[name, "text"]]);
  expect(reportOf(withModel({ levels: { [name]: 3 } })).field).toBe(`models.0.levels.${name}`);
});

test("any value, anywhere in an analysis, gives an analysis or our error", () => {
  const text = fixture("saved/analysis-v1.json");
  const paths = (value, path) => [
    path,
    ...(typeof value === "object"
      ? Object.keys(value).flatMap((key) => paths(value[key], [...path, key]))
      : []),
  ];
  const odd = {
    withBigInt: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withTypedArray: true,
  };
  const path = fc.constantFrom(...paths(JSON.parse(text), ["root"]));
  const property = fc.property(path, fc.anything({ ...odd, maxDepth: 2 }), (keys, value) => {
    const holder = { root: JSON.parse(text) };
    keys.slice(0, -1).reduce((parent, key) => parent[key], holder)[keys.at(-1)] = value;
    let analysis: unknown;
    try {
      analysis = parseAnalysis(holder.root);
    } catch (error) {
      expect(error).toBeInstanceOf(QerdfError);
      expect(error.message).not.toMatch(/Invalid (type|key|value|length)/);
      return;
    }
    expect(() => parseAnalysis(JSON.parse(JSON.stringify(analysis)))).not.toThrow();
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("the JSON Schema describes every key, and keeps the bounds", () => {
  const { properties, additionalProperties } = toJsonSchema(analysisSchema);
  const keys = Object.values({
    ...properties,
    ...properties.models.items.properties,
    ...properties.read.properties,
  });
  expect(keys.filter(({ description }) => !description)).toEqual([]);
  expect(additionalProperties).toBe(false);
  expect(properties.s.items).toMatchObject({ exclusiveMinimum: 0, exclusiveMaximum: 1 });
});

describe("modelLabels", () => {
  test("says what sets models of one family apart", () => {
    const negbin = { family: "negbin", formula: "y ~ x" };
    const binomial = { family: "binomial", formula: "y ~ x" };
    const models = [
      poisson,
      { family: "poisson", predictions: {} },
      negbin,
      { ...negbin, dispersion: "~ x" },
    ];
    expect(modelLabels([...models, binomial, { ...binomial, link: "probit" }])).toEqual([
      "Poisson",
      "Poisson (supplied)",
      "Negative binomial",
      "Negative binomial (varying dispersion)",
      "Binomial (logit)",
      "Binomial (probit)",
    ]);
  });

  test("can use the names that people know, which tell links apart", () => {
    const models = [
      { family: "binomial" },
      { family: "binomial", link: "probit" },
      { family: "ordinal", link: "logit" },
      poisson,
      { ...poisson, link: "sqrt" },
    ];
    expect(modelLabels(models, familiarName)).toEqual([
      "Logistic",
      "Probit",
      "Proportional odds",
      "Poisson (log)",
      "Poisson (sqrt)",
    ]);
  });

  test("numbers labels that would be alike", () => {
    const labels = [undefined, " ", "Poisson 1", "Mine"].map((label) => ({ ...poisson, label }));
    expect(modelLabels(labels)).toEqual(["Poisson 2", "Poisson 3", "Poisson 1", "Mine"]);
  });
});

import { expect, test } from "vitest";
import { analysisOf } from "../../../web/hosts/element/analysis-of.js";

const modelsOf = (page, choices = {}, base = undefined) => analysisOf(page, choices, base).models;

test("in a comparison, each family gets what it can take", () => {
  const page = { formula: "y ~ `a|b` | z | w", family: "negbin,zip,zoip", dispersion: "~ g", link: "sqrt" };
  expect(modelsOf(page)).toEqual([
    { family: "negbin", formula: "y ~ `a|b`", dispersion: "~ g", link: "sqrt" },
    { family: "zip", formula: "y ~ `a|b` | z" },
    { family: "zoip", formula: "y ~ `a|b` | z | w" },
  ]);
});

test("what no family of the page can take is refused", () => {
  expect(() => modelsOf({ formula: "y ~ x", family: "poisson,zip", link: "logit" })).toThrow(
    /“link” must be/,
  );
  expect(() => modelsOf({ formula: "y ~ x", family: "poison" })).toThrow(/poisson/);
  expect(() => modelsOf({ family: "poisson" })).toThrow(/needs a formula/);
  expect(() => modelsOf({ formula: "y ~ x", chart: "ordered" })).toThrow(/needs a column/);
});

test("a reader's family takes over the page's formula, levels and weights", () => {
  const kept = { frequency: "w", levels: { g: ["b"] } };
  const base = { models: [{ family: "zinb", formula: "y ~ g | z", label: "Best", ...kept }] };
  expect(modelsOf({}, {}, base)).toEqual(base.models);
  expect(modelsOf({}, { family: "poisson" }, base)).toEqual([
    { family: "poisson", formula: "y ~ g", ...kept },
  ]);
});

test("attributes override an analysis, and ask for what the chart needs", () => {
  const base = { models: [{ family: "poisson", formula: "y ~ x" }], test: 99, seed: 3, against: ["x"] };
  const page = { test: "19", bandwidth: "0.1", chart: "against", column: "z" };
  expect(analysisOf(page, { bandwidth: "cv" }, base)).toEqual({
    ...base,
    test: 19,
    bandwidth: "cv",
    views: ["residuals"],
    against: ["x", "z"],
  });
});

test("holdout is a condition, or a share", () => {
  const holdouts = ["year == 2024", "0.2"].map(
    (holdout) => analysisOf({ formula: "y ~ x", holdout }, {}, undefined).holdout,
  );
  expect(holdouts).toEqual(["year == 2024", 0.2]);
});

test("lists, switches and keys by column are read from their attributes", () => {
  const page = {
    formula: "y ~ x",
    mend: "",
    leave: "t, site",
    coordinates: "east,north",
    compare: "age=25,60; area=pairs; code=007",
    dates: "%d/%m/%y",
    effects: "x",
  };
  expect(analysisOf(page, {}, undefined)).toMatchObject({
    mend: true,
    leave: ["t", "site"],
    coordinates: ["east", "north"],
    compare: { age: { from: 25, to: 60 }, area: "pairs", code: { from: "007" } },
    dates: "%d/%m/%y",
    views: ["effects"],
  });
});

test("a switch that says off is off, and a fault is named as its attribute", () => {
  const page = { formula: "y ~ x", mend: "off", checks: "false", against: "x, z", views: "pp" };
  const expected = { mend: false, checks: false, against: ["x", "z"], views: ["pp"] };
  expect(analysisOf(page, {}, undefined)).toMatchObject(expected);
  expect(() => modelsOf({ formula: "y ~ x", family: "zip,poison" })).toThrow(/^“family” cannot be "poison"/);
});

import { expect, test } from "vitest";
import { parseAnalysis } from "../../../web/contract/analysis/parse.js";
import { families } from "../../../web/contract/families.js";

const parsed = (family) => () => parseAnalysis({ models: [{ family, formula: "y ~ x" }] });

test.each([
  ["quasipoisson", /quasi-likelihood has a mean and a variance.*use "negbin1"\.$/],
  ["quasi-binomial", /use "betabinomial"\.$/],
  ["quasi", /use "negbin1" or "betabinomial"\.$/],
  ["MASS::negative.binomial(2)", /Here that is "negbin"\.$/],
  ['binomial(link = "cauchit")', /Here that is "binomial"\.$/],
  ["Gamma", /continuous outcome/],
  ["multinom", /Unordered categories/],
  ["poison", /Did you mean "poisson"\?$/],
  ["qqqqqq", /Choose from "poisson", .* or "truncated-negbin"\.$/],
  [7, /Choose from/],
])("the family %s gets the way forward", (family, advice) => {
  expect(parsed(family)).toThrow(advice);
});

test.each([
  ["Poisson", { family: "poisson" }],
  ["sm.families.NegativeBinomial()", { family: "negbin" }],
  ["zero_inflated_poisson", { family: "zip" }],
  ["oprobit", { family: "ordinal", link: "probit" }],
  ['binomial(link = "probit")', { family: "binomial", link: "probit" }],
])("the family %s is read as ours", (family, meant) => {
  expect(parsed(family)().models).toEqual([{ ...meant, formula: "y ~ x" }]);
});

test("a link in a family's name may not contradict the model's", () => {
  const models = [{ family: "probit", link: "logit", formula: "y ~ x" }];
  expect(() => parseAnalysis({ models })).toThrow(/Here that is "binomial" with the link "probit"/);
});

test("every other tool's name leads to its own family", () => {
  for (const { name, aliases } of families) {
    for (const alias of aliases) {
      if (alias.startsWith("quasi")) expect(parsed(alias)).toThrow(`use "${name}"`);
      else expect(parsed(alias)().models[0].family).toBe(name);
    }
  }
});

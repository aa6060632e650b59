import { expect, test } from "vitest";
import { parseAnalysis } from "../../../web/contract/analysis/parse.js";
import { families } from "../../../web/contract/families.js";

const parsed = (family) => () => parseAnalysis({ models: [{ family, formula: "y ~ x" }] });

test.each([
  ["quasipoisson", /quasi-likelihood has a mean and a variance.*use "negbin1"\.$/],
  ["quasi-binomial", /use "betabinomial"\.$/],
  ["quasi", /use "negbin1" or "betabinomial"\.$/],
  ["nbinom1", /Here that is "negbin1"\.$/],
  ["MASS::negative.binomial(2)", /Here that is "negbin"\.$/],
  ["sm.families.NegativeBinomial()", /Here that is "negbin"\.$/],
  ["zero_inflated_poisson", /Here that is "zip"\.$/],
  ["logistic", /Here that is "binomial"\.$/],
  ['binomial(link = "probit")', /Here that is "binomial" with the link "probit"\.$/],
  ["polr", /Here that is "ordinal"\.$/],
  ["Gamma", /continuous outcome/],
  ["multinom", /Unordered categories/],
  ["poison", /Did you mean "poisson"\?$/],
  ["qqqqqq", /Choose from "poisson", .* or "truncated-negbin"\.$/],
  [7, /Choose from/],
])("the family %s gets the way forward", (family, advice) => {
  expect(parsed(family)).toThrow(advice);
});

test("every other tool's name leads to its own family", () => {
  for (const { name, aliases } of families) {
    for (const alias of aliases) expect(parsed(alias)).toThrow(new RegExp(`(is|use) "${name}"`));
  }
});

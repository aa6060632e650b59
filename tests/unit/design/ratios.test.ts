import { expect, test } from "vitest";
import { coefficientsCsv, coefficientsTable } from "../../../web/present/tables/coefficients.js";
import { assessed, columns, expectNear } from "./assessed.js";

const kindsOf = ({ fit }) => fit.coefficients.map(({ ratio }) => ratio?.kind ?? "-").join(" ");
const headingsOf = (result) => coefficientsTable(result).columns.map(({ heading }) => heading);

test("a two-by-two table gives its cross-product ratio, with Woolf's interval", async () => {
  const table = { y: [1, 0, 1, 0], exposed: [1, 1, 0, 0], w: [30, 70, 10, 90] };
  const result = await assessed(table, { family: "binomial", formula: "y ~ exposed", frequency: "w" });
  const { kind, value, lower, upper } = result.fit.coefficients[1].ratio;
  const odds = (30 * 90) / (70 * 10);
  const factor = Math.exp(1.959964 * Math.sqrt(1 / 30 + 1 / 70 + 1 / 10 + 1 / 90));
  expect(kind).toBe("odds");
  expectNear([value, lower, upper], [odds, odds / factor, odds * factor], 1e-6);
  expect(headingsOf(result).slice(-3)).toEqual(["Odds ratio", "95% interval", "p"]);
  expect(coefficientsTable(result).groups[0].rows[1].cells.slice(-3, -1)).toEqual(["3.86", "1.77 to 8.42"]);
  const [header, , row] = coefficientsCsv({ models: [result] }).split(/\r?\n/);
  expect(header).toMatch(/withheld,ratio_kind,ratio,ratio_lower,ratio_upper,name$/);
  expect(row).toMatch(/,odds,3\.857\d*,1\.76\d*,8\.42\d*,exposed$/);
});

test.each([
  [{ family: "poisson", formula: "count ~ x + g" }, "- rate rate rate"],
  [{ family: "poisson", formula: "count ~ 0 + x + g" }, "rate - - -"],
  [{ family: "poisson", formula: "linear ~ z", link: "sqrt" }, "- -"],
  [{ family: "binomial", formula: "event ~ x", link: "probit" }, "- -"],
  [{ family: "zinb", formula: "both ~ x | z", dispersion: "~ z" }, "- rate - - - odds"],
  [{ family: "ordinal", formula: "w ~ x" }, "- - - odds"],
  [{ family: "poisson", formula: "count ~ ns(x, 2) + z" }, "- - - rate"],
  [{ family: "poisson", formula: "count ~ I(x / 1e6)" }, "- -"],
  [{ family: "poisson", formula: "count ~ x + I(2 * x)" }, "- rate -"],
])("%j has ratios only where they mean something", async (model, kinds) => {
  expect(kindsOf(await assessed(columns, model))).toBe(kinds);
});

test("a ratio close to 1 keeps the digits that show its interval", async () => {
  const result = await assessed(columns, { family: "zip", formula: "inflated ~ I(1000 * x) | z" });
  expect(headingsOf(result)).toContain("Ratio");
  expect(new Set(coefficientsTable(result).groups[0].rows[1].cells.slice(-3)).size).toBe(3);
});

// An aspect passes or fails only on a check that was made, and says no more than that check showed.
import { expect, test } from "vitest";
import { check, POISSON, rows } from "./support.js";

const effects = rows(40, () => ({}), 7).x;
let next = 0;
const data = rows(400, (x, draw) => {
  const week = next++;
  const mu = Math.exp(0.5 + 0.4 * x);
  return {
    week,
    mu,
    site: week % 40,
    once: 1,
    once2: 2,
    y: draw.poisson(mu),
    grouped: draw.poisson(mu * Math.exp(effects[week % 40])),
  };
});

async function aspect(name, table, model, keys) {
  const { reading } = await check(table, { ...POISSON, ...model }, { test: 0, checks: true, ...keys });
  const { status, message, modelled } = reading.aspects.find((found) => found.name === name);
  return `${status}${modelled ? ", modelled" : ""}: ${message}`;
}

test.each([
  [{}, { cluster: "site", order: "week" }, "passed: No clear resemblance within site or along week."],
  [
    { formula: "grouped ~ x + (1 | site)" },
    { cluster: "site", order: "week" },
    "passed: The model allows for site. No clear resemblance along week.",
  ],
  [{}, { cluster: "site", order: "once" }, "not-checked: It could not be checked along once."],
  [{}, { cluster: "week" }, "not-checked: It could not be checked within week."],
  [
    { formula: "y ~ x + factor(site)" },
    { cluster: "site" },
    expect.stringMatching(/^not-checked, modelled: The model allows for site/),
  ],
  [
    { formula: "grouped ~ x + (1 | site)" },
    {},
    expect.stringMatching(/^not-checked, modelled: .*Name an `order`/),
  ],
  [{ formula: "grouped ~ x" }, { order: "week" }, expect.not.stringMatching(/^passed/)],
  [
    { formula: "y ~ x + ar1(week + 0 | 1)" },
    {},
    expect.stringMatching(/^not-checked, modelled: The model allows for time/),
  ],
  [{}, { coordinates: ["once", "once2"] }, "not-checked: It could not be checked between nearby places."],
  [{}, { cluster: "site", checks: false }, "not-checked: Assumed."],
])("independence of %j under %j", async (model, keys, expected) => {
  expect(await aspect("independence", data, model, keys)).toEqual(expected);
});

test.each([
  [{}, {}, "passed: No change that was tried fits clearly better."],
  [{}, { holdout: "week > 300" }, "passed: No change that was tried fits clearly better on the rows fitted."],
  [{ formula: "y ~ 1" }, {}, "not-checked: There was no change to try."],
  [{ likelihoodFloor: 1e-9 }, {}, "not-checked: No change could be tried."],
  [{ predictions: { mean: "mu" } }, {}, "not-checked: Predictions from elsewhere have no terms."],
])("terms of %j under %j", async (model, keys, expected) => {
  expect(await aspect("terms", data, model, keys)).toBe(expected);
});

test("extra spread does not fail right terms, and does not excuse wrong ones", async () => {
  const spread = (curvature, seed) =>
    rows(600, (x, draw) => ({ y: draw.negbin(Math.exp(2 + x / 2 - curvature * x * x), 1) }), seed);
  const found = await Promise.all([1, 2, 3].map((seed) => aspect("terms", spread(0, seed))));
  expect(found).toContain("not-checked: Mend the family first.");
  expect(found.join()).not.toContain("failed");
  expect(await aspect("terms", spread(0.5, 1))).toMatch(/^failed/);
});

// What a user is told after a likely slip.
import { expect, test } from "vitest";
import { assess, simulateScenario } from "../../../web/index.js";

const { data } = simulateScenario("overdispersion", { n: 1000, effect: 0.5 });
const exposed = { ...data, years: data.x.map((x) => 2000 * Math.exp(x)) };
const assessed = async (model, settings = {}) =>
  (await assess(exposed, { models: [model], ...settings })).models[0];
const codesOf = async (...args) => (await assessed(...args)).notes.map(({ code }) => code);

test("an offset without its logarithm is named, beside the formula", async () => {
  await expect(assessed({ family: "poisson", formula: "y ~ d + offset(years)" })).rejects.toMatchObject({
    message: expect.stringContaining("offset(log(exposure))"),
    place: { field: "models.0.formula" },
  });
});

test("a hurdle that lacks the mean's offset is pointed out", async () => {
  const terms = "d + offset(log(years))";
  expect(await codesOf({ family: "hurdle-poisson", formula: `y ~ ${terms}` })).toEqual([
    "hurdle-without-offset",
  ]);
  expect(await codesOf({ family: "hurdle-poisson", formula: `y ~ ${terms} | ${terms}` })).toEqual([]);
});

test("a bandwidth that hides the misfit is pointed out", async () => {
  expect(await codesOf({ family: "poisson", formula: "y ~ x" }, { bandwidth: 5 })).toEqual([
    "wide-bandwidth",
  ]);
});

test("too few replicates for a two-sided test do not cost the hint", async () => {
  const { reading } = await assessed(
    { family: "poisson", formula: "y ~ x + d" },
    { test: 19, checks: false },
  );
  expect(reading.hints[0].tryFamily).toBe("negbin");
});

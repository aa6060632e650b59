import { expect, test } from "vitest";
import { assessed, columns, expectNear } from "./assessed.js";

const perRow = (make) => columns.x.map((_, i) => make(i));
const inGroupA = (i) => columns.g[i] === "a";
/** As even as trials can fall, and so tighter than any binomial. */
const even = perRow((i) => Math.round(columns.trials[i] / 2));
const data = {
  ...columns,
  even,
  partlyEven: perRow((i) => (inGroupA(i) ? even[i] : columns.clumped[i])),
  together: perRow((i) => columns.event[i] * columns.trials[i]),
  partlyTight: perRow((i) => (inGroupA(i) ? 3 + columns.event[i] : columns.spread[i])),
  wild: perRow((i) => columns.spread[i] ** 3),
  twoValues: perRow((i) => 6 + columns.event[i]),
};
const trials = { trials: "trials" };

test.each([
  [
    { family: "negbin1", formula: "tight ~ x + g + log(years)" },
    { family: "poisson" },
    /no overdispersion \(phi is 0\)/,
  ],
  [{ family: "betabinomial", formula: "even ~ x", ...trials }, { family: "binomial" }, /phi is infinite/],
  [{ family: "zinb1", formula: "twoValues ~ x" }, { family: "poisson" }, /phi is 0\) and no extra zeros/],
  [
    { family: "compois", formula: "wild ~ x" },
    { family: "negbin", dispersion: "~ 0" },
    /nu is 0, the geometric/,
  ],
])("%j reduces to %j, and says so", async (model, simpler, words) => {
  const [got, want] = await Promise.all(
    [model, { ...model, ...simpler }].map((each) => assessed(data, each)),
  );
  expect(got.notes.find(({ code }) => code === "boundary").message).toMatch(words);
  const figures = ({ fit, curve }) => [fit.logLik, fit.coefficients[1].estimate, ...curve.u];
  expectNear(figures(got), figures(want), 1e-6);
});

test.each([
  [{ family: "negbin1", formula: "partlyTight ~ g", dispersion: "~ g" }, /^Some rows.*phi is 0/],
  [{ family: "betabinomial", formula: "partlyEven ~ g", dispersion: "~ g", ...trials }, /^Some rows/],
  [{ family: "betabinomial", formula: "together ~ x", ...trials }, /all succeed or all fail/],
  [{ family: "compois", formula: "twoValues ~ g" }, /Nu is infinite/],
])("%j names its limit", async (model, words) => {
  const { fit } = await assessed(data, model);
  expect(fit).toMatchObject({ status: "boundary", reason: expect.stringMatching(words) });
});

test("a beta-binomial of a billion trials converges, to the fit of a million", async () => {
  const fitOf = async (n) => {
    const y = perRow((i) => Math.round(n / (1 + Math.exp(1 - columns.x[i] - columns.z[i]))));
    const model = { family: "betabinomial", formula: "y ~ x", trials: "n" };
    return (await assessed({ x: columns.x, y, n: perRow(() => n) }, model, { bandwidth: 0.1, s: [0.5] })).fit;
  };
  const fits = [await fitOf(1e9), await fitOf(1e6)];
  expect(fits[0].status).toBe("converged");
  expectNear(
    ...fits.map(({ coefficients }) => coefficients.flatMap(({ estimate, se }) => [estimate, se])),
    1e-3,
  );
});

test("a beta-binomial of single trials is refused", async () => {
  await expect(assessed(data, { family: "betabinomial", formula: "event ~ x" })).rejects.toThrow(
    /one trial.*Use the binomial family/,
  );
});

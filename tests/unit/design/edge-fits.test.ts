import { expect, test } from "vitest";
import { seededDraws } from "../../../web/compute/scenarios/draws.js";
import { assessed, columns, expectNear } from "./assessed.js";
import { noteOf } from "./support.js";

const { x, z, g } = columns;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const estimatesOf = ({ fit }) => fit.coefficients.map(({ estimate }) => estimate);

function negbinLogLik(y, means, theta) {
  const row = (count, mean) =>
    sum(Array.from({ length: count }, (_, k) => Math.log((theta + k) / (k + 1)))) -
    theta * Math.log1p(mean / theta) -
    (count > 0 ? count * Math.log1p(theta / mean) : 0);
  return sum(y.map((count, i) => row(count, means[i])));
}

test("an outlying covariate may put one mean beyond any count, and the figures stay exact", async () => {
  const { negbin } = seededDraws(7);
  const y = x.map((value) => negbin(Math.exp(1 + 2 * value), 0.5));
  const v = x.with(0, 30);
  const result = await assessed({ y, v }, { family: "negbin", formula: "y ~ v" }, { bandwidth: 0.05 });
  const [a, b, logTheta] = estimatesOf(result);
  const means = v.map((value) => Math.exp(a + b * value));
  const theta = Math.exp(logTheta);
  expect(means[0]).toBeGreaterThan(1e14);
  expectNear([result.fit.logLik], [negbinLogLik(y, means, theta)], 1e-9);
  const [w0, w1, w2] = [0, 1, 2].map((power) =>
    sum(v.map((value, i) => value ** power / (1 / means[i] + 1 / theta))),
  );
  expect(result.fit.coefficients[1].se / Math.sqrt(w0 / (w0 * w2 - w1 * w1))).toBeCloseTo(1, 5);
});

test.each(["sqrt", "identity"])(
  "a negative binomial with a %s link and a tiny theta finds each group's mean, though one is 0",
  async (link) => {
    const { negbin } = seededDraws(5);
    const y = g.map((level) => (level === "c" ? 0 : negbin(2, 0.02)));
    const result = await assessed({ y, g }, { family: "negbin", formula: "y ~ 0 + g", link });
    const means = ["a", "b", "c"].map((level) => {
      const counts = y.filter((_, i) => g[i] === level);
      return sum(counts) / counts.length;
    });
    expectNear(estimatesOf(result).slice(0, 3), link === "sqrt" ? means.map(Math.sqrt) : means, 1e-4);
  },
);

test("a known theta, as an offset, leaves only the mean to fit", async () => {
  const data = { ...columns, theta: z.map(() => 2) };
  const model = { family: "negbin", formula: "spread ~ 1", dispersion: "~ 0 + offset(log(theta))" };
  const { fit } = await assessed(data, model);
  const mean = sum(columns.spread) / z.length;
  expect(fit).toMatchObject({ status: "converged", df: 1 });
  expectNear(
    [fit.logLik],
    [
      negbinLogLik(
        columns.spread,
        z.map(() => mean),
        2,
      ),
    ],
    1e-9,
  );
});

test("a hurdle says nothing of the counts in a group that has none above zero", async () => {
  const y = columns.inflated.map((count, i) => (g[i] === "c" ? 0 : count));
  const result = await assessed({ y, x, g }, { family: "hurdle-poisson", formula: "y ~ x + g | x" });
  expect(result.fit.coefficients.filter(({ withheld }) => withheld)).toMatchObject([
    { part: "mean", term: "gc" },
  ]);
  expect(noteOf(result, "separation")).toContain("gc");
});

test.each(["logit", "probit", "cloglog"])(
  "a few rows of only successes among rare ones are separated: %s",
  async (link) => {
    const { binomial } = seededDraws(6);
    const few = x.map((_, i) => (i < 3 ? 3 : 0));
    const n = few.map((value) => (value ? 1 : 200));
    const y = few.map((value, i) => (value ? 1 : binomial(n[i], 0.02)));
    const result = await assessed(
      { y, n, few, z },
      { family: "binomial", formula: "y ~ few + z", trials: "n", link },
    );
    expect(result.fit.coefficients.filter(({ withheld }) => withheld)).toMatchObject([{ term: "few" }]);
    expect(result.fit.status).toBe("separation");
  },
);

test.each([
  ["poisson", { mean: "ends" }],
  ["zip", { mean: 2, zero: "ends" }],
  ["hurdle-poisson", { mean: 2, zero: "ends" }],
  ["truncated-poisson", { mean: "ends" }],
])(
  "outcomes that a supplied %s model rules out are reported, and the curve is drawn",
  async (family, predictions) => {
    const data = { y: columns.positive, ends: z.map((value, i) => (i < 40 ? i % 2 : value / 2)) };
    const result = await assessed(data, { family, outcome: "y", predictions });
    expect(result.fit.logLik).toBeNull();
    expect(noteOf(result, "impossible-outcomes")).toBeDefined();
    expect(result.curve.u.some(Number.isFinite)).toBe(true);
  },
);

import { expect, test } from "vitest";
import { predict, readTable } from "../../../web/index.js";
import { assessed, columns, expectNear, pickRows } from "../design/assessed.js";
import { grouped, poisson } from "./support.js";

const model = poisson("count ~ ns(x, 3) + g + offset(log(years))", { frequency: "w" });

test("a row with a missing value has no prediction, and the others keep their lines", async () => {
  const found = await predict(columns, model, await readTable("g,x,years\nb,0,1\nb,,1\nb,0,2\nb,9,1\n"));
  expect(found.line).toEqual([2, 3, 4, 5]);
  expect(found.mean.slice(1, 3)).toEqual([null, expect.closeTo(2 * found.mean[0], 10)]);
  expect(found.withheld).toEqual([expect.stringContaining("x is missing in 1 row (line 3)")]);
  expect(found.caution).toContain("1 row (line 5)");
});

test.each([
  ["g,x,years\na,0,1\nd,0,1\n", { line: 3, column: "g" }, /g is "d" on line 3.*It knows "a", "b" and "c"/],
  [
    "g,x,years\na,0,1\na,high,1\n",
    { line: 3, column: "x" },
    /x must hold numbers here, but it is "high" on line 3/,
  ],
  ["g,x,years\na,0,1\na,0,0\n", { line: 3, column: "years" }, /log\(years\) has no finite value on line 3/],
  ["g,x,Years\na,0,1\n", { column: "years" }, /no column "years".*Years/],
])("%j is refused", async (text, place, message) => {
  const error = await predict(columns, model, await readTable(text)).catch((thrown) => thrown);
  expect(error.message).toMatch(message);
  expect(error.place).toMatchObject(place);
});

test("a stray word in a plain number is refused, and levels that look like numbers are levels", async () => {
  await expect(predict(columns, poisson("count ~ x"), { x: ["1", "?x"] })).rejects.toThrow(
    /must hold numbers/,
  );
  const data = {
    ...columns,
    kids: columns.w.map((w) => (w === 3 ? "3+" : `${w}`)),
    kind: columns.w.map((w) => `k${w}`),
  };
  const byWords = await predict(data, poisson("count ~ kind", { levels: { kind: ["k2"] } }), {
    kind: ["k1", "k2"],
  });
  expectNear(
    (await predict(data, poisson("count ~ kids", { levels: { kids: [2] } }), { kids: [1, 2] })).upper,
    byWords.upper,
    1e-9,
  );
});

test("an empty cell has no prediction, and a cell of zeros no interval", async () => {
  const h = columns.g.map((g, i) => (g === "c" || i % 2 ? "u" : "v"));
  const y = columns.count.map((count, i) => (columns.g[i] === "a" && h[i] === "u" ? 0 : count));
  const found = await predict({ ...columns, h, y }, poisson("y ~ g * h"), {
    g: ["c", "a", "b"],
    h: ["v", "u", "v"],
  });
  expect(found.mean.map((mean) => mean === null)).toEqual([true, false, false]);
  expect(found.upper.map((upper) => upper === null)).toEqual([true, true, false]);
  expect(found.withheld).toHaveLength(2);
});

test("robust errors widen the interval of overdispersed counts as they do the coefficient's", async () => {
  const [plain, keys] = [poisson("spread ~ x"), { errors: "robust", cluster: "trials" }];
  const [{ estimate, se }] = (await assessed(columns, plain, keys)).fit.coefficients;
  const found = await predict(columns, plain, { x: [0] }, keys);
  expect(Math.log(found.upper[0])).toBeCloseTo(estimate + 1.959964 * se, 6);
  expect(found.caution).toContain("12 clusters");
});

test.each([
  "interaction(g, w)",
  'I(g == "a") + ifelse(g %in% c("a", "b"), x, 0)',
  'relevel(g, "b") + cut(x, 3) + ifelse(x > 0, "up", "down")',
  "factor(interaction(w, g)) + scale(x) + ave(x, g)",
])("a row's prediction under %s does not depend on the other new rows", async (terms) => {
  const data = { ...columns, w: columns.x.map((_, i) => i % 2) };
  const [fitted, row] = [poisson(`count ~ ${terms}`), data.g.lastIndexOf("c")];
  const [all, alone] = [
    await predict(data, fitted, data),
    await predict(data, fitted, pickRows(data, [row])),
  ];
  expect(alone.mean[0]).toBeCloseTo(all.mean[row], 10);
});

test("a value just past the rows fitted is no extrapolation", async () => {
  const x = [Math.max(...columns.x) + 0.001];
  expect((await predict(columns, poisson("count ~ x"), { x })).caution).toBeUndefined();
});

test("dates are read as in the fit, and a later one is an extrapolation", async () => {
  const day = columns.x.map((_, i) => `${1 + (i % 28)}/${1 + (i % 12)}/2020`);
  const t = columns.x.map((_, i) => Date.UTC(2020, i % 12, 1 + (i % 28)) / 864e5);
  const found = await predict({ ...columns, day }, poisson("count ~ as.Date(day)"), {
    day: ["2/3/2020", "2/3/2021"],
  });
  const days = [2020, 2021].map((year) => Date.UTC(year, 2, 2) / 864e5);
  expectNear(found.upper, (await predict({ ...columns, t }, poisson("count ~ t"), { t: days })).upper, 1e-9);
  expect(found.caution).toContain("1 row (row 2)");
});

test("an ordinal outcome has each category's probability", async () => {
  const ordinal = {
    family: "ordinal",
    formula: "grade ~ x",
    levels: { grade: ["poor", "fair", "good", "best"] },
  };
  const { mean, shares } = await predict(columns, ordinal, { x: [0.5] });
  expect(shares.map(({ category }) => category)).toEqual(ordinal.levels.grade);
  expect(shares.reduce((sum, { values }, k) => sum + (k + 1) * values[0], 0)).toBeCloseTo(mean[0], 10);
});

test.each(["(x | site) + (1 | rater)", "ar1(rater + 0 | site)"])(
  "with %s, new rows are predicted as held-out ones",
  async (random) => {
    const mixed = poisson(`count ~ x + ${random}`);
    const cells = Object.fromEntries(
      grouped.columns.map(({ name, values, codes, levels }) => [
        name,
        values ? [...values] : [...codes].map((code) => levels[code]),
      ]),
    );
    const held = [...cells.x.keys()].filter((i) => cells.rater[i] === 12);
    const { count: _, ...rows } = pickRows(cells, held);
    const { residuals } = await assessed(cells, mixed, { holdout: "rater == 12", views: ["residuals"] });
    expectNear((await predict(cells, mixed, rows, { subset: "rater < 12" })).mean, residuals.fitted, 1e-5);
  },
);

test("supplied predictions are refused", async () => {
  const supplied = { family: "poisson", outcome: "count", predictions: { mean: "years" } };
  await expect(predict(columns, supplied, columns)).rejects.toThrow(/no formula/);
});

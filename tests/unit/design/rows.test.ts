import { expect, test } from "vitest";
import { prepareAnalysis } from "../../../web/compute/design/prepare.js";
import { readTable } from "../../../web/input/table/read-table.js";
import { toTable } from "../../../web/input/table/to-table.js";
import { noteOf, prepareAll, prepared, refusal } from "./support.js";

const poisson = (formula, keys = {}) => ({ family: "poisson", formula, ...keys });
const data = {
  y: [0, 1, 2, 3, 4, null],
  x: [1, null, 3, 4, 5, null],
  z: [1, 2, null, 0, 5, 6],
  g: ["a", "c", "b", null, "a", "b"],
  w: [0, 0, 2, 1, 1, 1],
};

test("models share the rows that all can use, and the note counts by column", () => {
  const { rows, models } = prepareAll(data, poisson("y ~ x"), poisson("y ~ z"));
  expect([...rows]).toEqual([0, 3, 4]);
  expect([...models[0].problem.parts.mean.blocks[1].values]).toEqual([1, 4, 5]);
  for (const model of models) {
    expect([...model.problem.y]).toEqual([0, 3, 4]);
    expect(noteOf(model, "rows-dropped")).toBe(
      "3 of 6 rows were left out of every model (rows 2, 3 and 6): y is missing in 1; x is missing in 2; z is missing in 1.",
    );
  }
});

test("only used columns cost rows", () => {
  const analysis = { models: [poisson("y ~ . - x - g - z")], against: ["x"] };
  expect([...prepareAnalysis(toTable(data), analysis).rows]).toEqual([0, 1, 2, 3, 4]);
});

test.each(["y ~ z +", "y ~ z + nothing", "y ~ log(z)", "g ~ z"])(
  "%s fails, and costs the others nothing",
  (formula) => {
    const alone = prepareAll(data, poisson("y ~ x"));
    const { rows, models } = prepareAll(data, poisson(formula), poisson("y ~ x"));
    expect(models[0].error.field).toBe("models.0.formula");
    // The plan and the columns' variables name the model's place in its analysis.
    const unplaced = ({ plan: _plan, columns: _columns, ...model }) => model;
    expect([rows, unplaced(models[1])]).toEqual([alone.rows, unplaced(alone.models[0])]);
  },
);

test("a model is not lost to the rows that a faulty one would drop", () => {
  const table = { y: [0, 0, 1, 2], x: [1, 2, 3, 4], z: [0, 1, null, null], none: [null, null, null, null] };
  const { rows, models } = prepareAll(table, poisson("y ~ x"), poisson("x ~ log(z)"), poisson("y ~ none"));
  expect(rows).toHaveLength(4);
  expect(models.map((model) => model.error?.code)).toEqual([undefined, "bad-value", "bad-table"]);
  expect(models[2].error.message).toContain("none is missing in 4");
});

test("a level that only dropped rows have is dropped, and named", () => {
  const model = prepared(data, "y ~ x + g");
  expect(model.terms.mean).toEqual(["(Intercept)", "x", "gb"]);
  expect(noteOf(model, "unused-levels")).toContain('"c"');
});

test("a row of frequency 0 is as if it were not in the file", () => {
  const weighted = prepared(
    { ...data, y: [-1, 1, 2, 3, 4, 5], x: [1, null, 3, 4, 5, 6] },
    poisson("y ~ x", { frequency: "w" }),
  );
  expect([...weighted.problem.frequency]).toEqual([2, 1, 1, 1]);
  expect(noteOf(weighted, "rows-dropped")).toBeUndefined();
  expect(noteOf(weighted, "small-sample")).toContain("5 rows");
  const { models } = prepareAll(data, poisson("y ~ 1", { frequency: "w" }), poisson("y ~ 1"));
  expect(noteOf(models[1], "rows-dropped")).toContain("2 have a frequency of 0 in w");
});

test.each([-1, 0.5, 1e-9, Infinity])("a frequency of %d is refused", (weight) => {
  const error = refusal({ y: [0, 1], w: [1, weight] }, poisson("y ~ 1", { frequency: "w" }));
  expect(error).toMatchObject({ code: "bad-value", field: "models.0.frequency", line: 2, column: "w" });
});

test("an error names the line in the file, past a title and dropped rows", async () => {
  const table = await readTable("Claims\n\ny,x\n1,NA\n2,1\n0,0\n1,3\n1,-2\n");
  expect(refusal(table, "y ~ log(x)")).toMatchObject({
    code: "bad-value",
    message: "log(x) has no finite value on line 6, where x is 0. See also line 8.",
    line: 6,
    column: "x",
  });
});

test.each([
  ["y ~ x", [1, Infinity]],
  ["y ~ offset(log(x))", [1, 0]],
  ["y ~ I(1/x)", [1, 0]],
  ["y ~ factor(sqrt(x))", [1, -1]],
  ["y ~ I(log(x) > 0)", [1, -1]],
  ["y ~ x:abs(x)", [1, 1e200]],
  ["y ~ offset(x) + offset(abs(x))", [1, 1e308]],
])("%s is refused where it is not finite", (formula, x) => {
  expect(refusal({ y: [0, 1], x }, formula)).toMatchObject({ code: "bad-value", line: 2 });
});

test("numbers with a stray word are refused only by the models that use them", async () => {
  const rows = Array.from({ length: 40 }, (_, i) => `${i % 3},${i === 20 ? "unknown" : i / 7}`);
  const { models } = prepareAll(
    await readTable(`y,dose\n${rows.join("\n")}`),
    poisson("y ~ dose"),
    poisson("y ~ 1"),
  );
  expect(models[0].error).toMatchObject({
    column: "dose",
    message: expect.stringContaining('"unknown" (line 22)'),
  });
  expect(models[1].error).toBeUndefined();
});

test("a misspelt column suggests the right one, wherever it stands", () => {
  const table = { claims: [0, 1], "net pay": [1, 2], weight: [1, 1] };
  expect(refusal(table, "claims ~ log(net.pay)")).toMatchObject({
    code: "unknown-column",
    message: 'There is no column "net.pay". Did you mean "net pay"?',
    position: 13,
  });
  expect(refusal(table, "claims ~ . - Weight").message).toContain('"weight"');
  expect(refusal(table, poisson("claims ~ 1", { frequency: "wieght" })).field).toBe("models.0.frequency");
  expect(refusal(table, "claims ~ q").message).toContain('"claims", "net pay" or "weight"');
});

test("with no row dropped, columns are not copied; and they are never written to", () => {
  const table = toTable({ y: [0, 1, 2], x: [1, 2, 3] });
  const before = structuredClone(table);
  const { problem } = prepared(table, "y ~ x + I(x + 1) + I(-x) + x:log(x) + offset(x) + offset(y)");
  expect(problem.y).toBe(table.columns[0].values);
  expect(problem.parts.mean.blocks[1].values).toBe(table.columns[1].values);
  expect(table).toEqual(before);
});

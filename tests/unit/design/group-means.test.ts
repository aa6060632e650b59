import { expect, test } from "vitest";
import { bindModel } from "../../../web/compute/design/bind.js";
import { planModel } from "../../../web/compute/design/plan.js";
import { prepareAnalysis } from "../../../web/compute/design/prepare.js";
import { toTable } from "../../../web/input/table/to-table.js";
import { denseColumns, prepared, refusal } from "./support.js";

const data = {
  y: [0, 1, 2, 3, 1, 0],
  x: [1, 2, 6, 10, 20, 40],
  g: ["a", "a", "a", "b", "b", "c"],
  arm: ["new", "old", "old", "old", "new", "old"],
  dose: ["lo", "mid", "hi", "hi", "hi", "lo"],
  w: [1, 1, 2, 3, 1, 1],
};
const columnsOf = ({ problem }) => denseColumns(problem.parts.mean, problem.y.length).slice(1);
const poisson = (formula) => ({ family: "poisson", formula });

test("a factor or a condition gives the share of each level but the first", () => {
  const model = prepared(data, "y ~ ave(arm, g) + ave(x > 5, g) + ave(dose, g)");
  expect(model.terms.mean.slice(1)).toEqual([
    "ave(arm, g)",
    "ave(x > 5, g)",
    "ave(dose, g)lo",
    "ave(dose, g)mid",
  ]);
  expect(columnsOf(model).map((column) => [column[0], column[3], column[5]])).toEqual([
    [2 / 3, 1 / 2, 1],
    [1 / 3, 1, 1],
    [1 / 3, 0, 1],
    [1 / 3, 0, 0],
  ]);
});

test("a row counts by its frequency, and not at all if it lacks the value or the group", () => {
  expect(columnsOf(prepared(data, { ...poisson("y ~ ave(x, g)"), frequency: "w" }))).toEqual([
    [3.75, 3.75, 3.75, 12.5, 12.5, 40],
  ]);
  const gappy = { ...data, x: data.x.with(2, null), arm: data.arm.with(3, null) };
  expect(columnsOf(prepared(gappy, "y ~ ave(x, g, arm)"))).toEqual([[1, 2, 20, 40]]);
});

test("held-out rows have the means of the rows fitted, or their own in a new group", () => {
  const analysis = { models: [poisson("y ~ ave(x, g)")], holdout: "x %in% c(6, 40)" };
  expect(columnsOf(prepareAnalysis(toTable(data), analysis).models[0])).toEqual([[1.5, 40]]);
});

test("the means stay as fitted when the column is set to another value", () => {
  const model = poisson("y ~ ave(x, g) + ave(arm, g)");
  const fitted = prepared(data, model);
  const table = toTable({ ...data, x: data.x.map(() => 7), arm: data.arm.map(() => "new") });
  const frame = fitted.frame.appliedTo(fitted.frame.rows, table);
  expect(columnsOf(bindModel(frame, planModel(table, model, "models.0")))).toEqual(columnsOf(fitted));
});

test.each([
  ["y ~ ave(x)", /also needs the groups/],
  ["y ~ ave(x, 'g')", /groups are a column/],
])("%s is refused", (formula, message) => {
  expect(refusal(data, formula).message).toMatch(message);
});

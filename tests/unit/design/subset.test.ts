import { expect, test } from "vitest";
import { clustersOf } from "../../../web/compute/design/clusters.js";
import { Frame } from "../../../web/compute/design/frame.js";
import { prepareAnalysis } from "../../../web/compute/design/prepare.js";
import { toTable } from "../../../web/input/table/to-table.js";
import { columns, pickRows } from "./assessed.js";
import { noteOf } from "./support.js";

const data = { ...columns, w: columns.x.map((_, i) => i % 3), site: columns.x.map((_, i) => i % 17) };
const kept = [...data.x.keys()].filter((i) => data.years[i] > 0.9);
const model = { family: "poisson", formula: "count ~ ns(x, 3) + scale(z) + ave(x, site) + g" };
const prepare = (cells, keys) => prepareAnalysis(toTable(cells), { models: [model], ...keys });

test.each([
  {},
  { holdout: 0.3 },
  { holdout: 0.3, cluster: "site:g" },
  { holdout: "x > median(x)" },
  { models: [{ ...model, frequency: "w" }] },
])("a subset is a file of those rows alone, under %j", (keys) => {
  const [some, alone] = [
    prepare(data, { ...keys, subset: "years > 0.9" }),
    prepare(pickRows(data, kept), keys),
  ];
  expect(some.models[0].error).toBeUndefined();
  expect(some.models[0].problem).toEqual(alone.models[0].problem);
  expect([...some.rows]).toEqual([...alone.rows].map((i) => kept[i]));
  expect(noteOf(some.models[0], "subset")).toContain(`years > 0.9 keeps ${kept.length} of 300 rows.`);
});

test("rows outside the subset may hold anything, and those that it cannot decide are named", () => {
  const cells = { y: [1, -1, 0.5, 2, 3, 0], year: [2020, 2001, 2002, 2021, null, 2022] };
  const [only] = prepare(cells, { models: [{ ...model, formula: "y ~ 1" }], subset: "year > 2010" }).models;
  expect([...only.problem.y]).toEqual([1, 2, 0]);
  expect(noteOf(only, "subset")).toContain("1 lacks a value that it needs (row 5)");
});

test.each([
  ["years > 99", /keeps no row/],
  ["years", /must be true or false/],
  ["yeers > 1", /no column "yeers"/],
])("the subset %s is refused", (subset, message) => {
  expect(() => prepare(data, { subset })).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(message),
      place: expect.objectContaining({ field: "subset" }),
    }),
  );
});

test.each(["my site:plot", "`my site` : plot"])("the cluster %s is each pair that occurs", (cluster) => {
  const table = toTable({ "my site": ["b", "a", "a", "b", null], plot: [1, 1, 2, 1, 1] });
  const { codes, levels, label } = clustersOf(Frame.whole(table), cluster);
  expect([[...codes], levels, label]).toEqual([[2, 0, 1, 2, -1], ["a:1", "a:2", "b:1"], "`my site`:plot"]);
});

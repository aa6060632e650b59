import { expect, test } from "vitest";
import { digits, fixed, pValue } from "../../../web/hosts/app/ui/numbers.js";
import { summarize } from "../../../web/hosts/table-worker/summary.js";
import { toTable } from "../../../web/input/table/to-table.js";

test("numbers keep their sign, their units and their zeros", () => {
  expect([-5102.649, -0.004, 999.999, null].map((value) => fixed(value, 2))).toEqual([
    "−5,102.65",
    "0.00",
    "1,000.00",
    "–",
  ]);
  expect([0.02, -0.19849, 0.9996, 123456, 1.5e-7].map((value) => digits(value))).toEqual([
    "0.0200",
    "−0.198",
    "1.00",
    "123,456",
    "1.50e-7",
  ]);
});

test("a p-value is never rounded onto 0.05, or to 0", () => {
  expect([0.05, 0.0504, 0.0496, 0.002, 0].map(pValue)).toEqual([
    "0.05",
    "0.05040",
    "0.04960",
    "0.002",
    "< 1e-16",
  ]);
});

test("a summary counts what the columns hold", () => {
  const { columns, preview } = summarize(toTable({ y: [3, null, 0, 0], g: ["b", "a", null, "b"] }));
  expect(columns).toMatchObject([
    {
      missing: 1,
      zeros: 2,
      whole: true,
      values: [0, 3],
      bars: [2, 0, 0, 1],
      range: { min: 0, max: 3, mean: 1 },
    },
    { missing: 1, levelCount: 2, values: ["b", "a"], bars: [2, 1] },
  ]);
  expect(preview.map(({ cells }) => cells)).toEqual([
    [3, "b"],
    [null, "a"],
    [0, null],
    [0, "b"],
  ]);
});

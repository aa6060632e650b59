import { expect } from "vitest";
import { assess } from "../../../web/index.js";
import { readTable } from "../../../web/input/table/read-table.js";
import { fixture } from "./support.js";

export const outcomes = await readTable(fixture("data/outcomes.csv"));
export const fitsInR = JSON.parse(fixture("data/fits.json"));

/** The same table as plain columns. */
export const columns = Object.fromEntries(
  outcomes.columns.map(({ name, values, codes, levels }) => [
    name,
    values ? [...values] : [...codes].map((code) => levels[code]),
  ]),
);

export const pickRows = (data, rows) =>
  Object.fromEntries(Object.entries(data).map(([name, cells]) => [name, rows.map((i) => cells[i])]));

export async function assessed(data, model, keys = {}) {
  return (await assess(data, { models: [model], ...keys })).models[0];
}

export const titleOf = ({ family, formula, levels: _, ...others }) =>
  [family, formula, ...Object.entries(others).map((entry) => entry.join(" "))].join(", ");

/** Numbers agree within `tolerance`, relative to 1 + their size; nulls stand in the same places. */
export function expectNear(got, want, tolerance, label = "") {
  expect(
    got.map((value) => value === null),
    label,
  ).toEqual(want.map((value) => value === null));
  const errors = want.map((value, i) => Math.abs(got[i] - value) / (1 + Math.abs(value)));
  expect(Math.max(0, ...errors), label).toBeLessThanOrEqual(tolerance);
}

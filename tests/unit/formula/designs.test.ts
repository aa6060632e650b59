import { expect, test } from "vitest";
import { readTable } from "../../../web/input/table/read-table.js";
import { denseColumns, fixture, prepared } from "../design/support.js";

const table = await readTable(fixture("data/covariates.csv"));
const digest = (values) => [...values].reduce((sum, value, i) => sum + value * Math.sqrt(i + 1), 0);

test.each(JSON.parse(fixture("data/designs.json")))("$formula has R's columns", (expected) => {
  const { problem, terms } = prepared(table, expected.formula);
  expect(terms.mean).toEqual(expected.names);
  const { mean } = problem.parts;
  const got = [...denseColumns(mean, table.rowCount), mean.offset ?? []].map(digest);
  // The fixture keeps ten significant digits.
  for (const [j, want] of [...expected.digests, expected.offset].entries()) {
    expect(Math.abs(got[j] - want)).toBeLessThanOrEqual(1e-9 * (1 + Math.abs(want)));
  }
});

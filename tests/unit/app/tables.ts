import { summarize } from "../../../web/hosts/table-worker/summary.js";
import { toTable } from "../../../web/input/table/to-table.js";

/** The summary of 300 rows, each column a function of the row's index. */
export function summaryOf(columns) {
  const filled = Object.entries(columns).map(([name, cell]) => [
    name,
    Array.from({ length: 300 }, (_, i) => cell(i)),
  ]);
  return summarize(toTable(Object.fromEntries(filled)));
}

export const cycle =
  (...cells) =>
  (i) =>
    cells[i % cells.length];

export const counts = cycle(0, 0, 0, 1, 0, 2, 0, 0, 1, 9, 0);
export const measure = (i) => Math.sin(i + 1);

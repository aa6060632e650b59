import { grouped } from "../../base/wording.js";
import type { Predicted } from "../../contract/result/effects.js";
import type { Cell, Column, Table } from "../../input/table/types.js";
import { csvLines } from "../../input/table/write-csv.js";
import { withInterval } from "./effects.js";
import { type ShownTable, shownTable } from "./table.js";

const cellOf = (column: Column, row: number): Cell =>
  column.type === "number" ? column.values[row] : column.levels[column.codes[row]];

/** The new rows, each with its prediction and the ends of its 95% interval. */
export function predictedCsvLines(
  { columns }: Pick<Table, "columns">,
  predicted: Predicted,
): Iterable<string> {
  const { mean, lower, upper } = predicted;
  const names = columns.map(({ name }) => name);
  const ours = (stem: string) => [stem, `${stem}_lower`, `${stem}_upper`];
  let stem = "predicted";
  while (ours(stem).some((name) => names.includes(name))) stem = `new_${stem}`;
  function* rows(): Generator<Cell[]> {
    for (const row of mean.keys())
      yield [...columns.map((column) => cellOf(column, row)), mean[row], lower[row], upper[row]];
  }
  return csvLines([...names, ...ours(stem)], rows());
}

/** The predictions of the first `most` rows. */
export function predictedTable(
  { mean, lower, upper }: Predicted,
  label: string,
  most = mean.length,
): ShownTable {
  const estimate = (row: number) => {
    const value = mean[row];
    return value === null ? null : { value, lower: lower[row], upper: upper[row] };
  };
  return shownTable<number>(
    {
      name: "effects",
      columns: [{ heading: "Row", value: (row) => grouped(row + 1) }, ...withInterval("Expected", estimate)],
      remark: (row) => (mean[row] === null ? "a value is missing" : undefined),
    },
    [...mean.slice(0, most).keys()],
    {
      title: `Predictions of ${label}`,
      notes: [
        most < mean.length && `The first ${grouped(most)} of ${grouped(mean.length)} rows.`,
        "The interval is for the expected outcome, and not for a single one.",
      ],
    },
  );
}

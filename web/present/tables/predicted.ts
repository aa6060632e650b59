import { percent } from "../../base/numbers.js";
import { grouped } from "../../base/wording.js";
import type { Predicted } from "../../contract/result/effects.js";
import { spellingOf } from "../../input/table/spelling.js";
import type { Cell, Column, Table } from "../../input/table/types.js";
import { csvLines } from "../../input/table/write-csv.js";
import { type ShownTable, shownTable, withInterval } from "./table.js";

/** A cell as its file spells it, so that a key such as 007 still joins. */
function cellOf(column: Column, row: number): Cell {
  if (column.type === "text") return column.levels[column.codes[row]];
  const { spelt, padding, values } = column;
  if (spelt) return spelt.levels[spelt.codes[row]];
  return padding && !Number.isNaN(values[row]) ? spellingOf(column, values[row]) : values[row];
}

/** The new rows, each with its prediction, the ends of its 95% interval, and an ordinal outcome's probabilities. */
export function predictedCsvLines(
  { columns }: Pick<Table, "columns">,
  predicted: Predicted,
): Iterable<string> {
  const { mean, lower, upper, shares = [] } = predicted;
  const names = columns.map(({ name }) => name);
  const ours = (stem: string) => [
    stem,
    `${stem}_lower`,
    `${stem}_upper`,
    ...shares.map(({ category }) => `${stem}_share_${category}`),
  ];
  let stem = "predicted";
  while (ours(stem).some((name) => names.includes(name))) stem = `new_${stem}`;
  const series = [mean, lower, upper, ...shares.map(({ values }) => values)];
  function* rows(): Generator<Cell[]> {
    for (const row of mean.keys())
      yield [...columns.map((column) => cellOf(column, row)), ...series.map((values) => values[row])];
  }
  return csvLines([...names, ...ours(stem)], rows());
}

/** The predictions of the first `most` rows, beside their values in `columns`. */
export function predictedTable(
  predicted: Predicted,
  label: string,
  most: number,
  columns: readonly Column[] = [],
): ShownTable {
  const { mean, lower, upper, line, shares = [], withheld, caution } = predicted;
  const estimate = (row: number) => {
    const value = mean[row];
    return value === null ? null : { value, lower: lower[row], upper: upper[row] };
  };
  const shown = (column: Column, row: number) => {
    const cell = cellOf(column, row);
    return Number.isNaN(cell) ? null : cell;
  };
  const rows = [...mean.slice(0, most).keys()];
  return shownTable<number>(
    {
      name: "predicted",
      columns: [
        { heading: "Line", value: (row) => grouped(line[row]) },
        ...withInterval(rows, shares.length > 0 ? "Mean category" : "Expected", estimate),
        ...shares.map(({ category, values }) => ({
          heading: category,
          value: (row: number) => values[row],
          format: (share: number) => percent(share),
        })),
        // Last, since a narrow screen shows them only by scrolling.
        ...columns.map((column) => ({
          heading: column.name,
          value: (row: number) => shown(column, row),
          format: String,
        })),
      ],
    },
    rows,
    {
      title: `Predictions of ${label}`,
      notes: [
        most < mean.length && `The first ${grouped(most)} of ${grouped(mean.length)} rows.`,
        "The interval is for the expected outcome, and not for a single one.",
        ...withheld,
        caution,
      ],
    },
  );
}

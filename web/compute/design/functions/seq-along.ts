import type { FormulaFunction } from "../values/arguments.js";

/** Each row's number in the table, from 1, whatever the argument. New rows are numbered on from the table fitted. */
export const seqAlong: FormulaFunction = {
  parameters: ["along.with"],
  apply({ frame: { rows, table, fitted } }) {
    const first = 1 + (fitted.table.lines === table.lines ? 0 : fitted.table.rowCount);
    return { kind: "numbers", values: Float64Array.from(rows, (row) => first + row), perRow: true };
  },
};

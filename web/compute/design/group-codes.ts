import type { Column } from "../../input/table/types.js";
import type { Frame } from "./frame.js";

/** The groups that a column's equal values make, as they first appear. A row whose cell is missing has -1. */
export function groupCodes(frame: Frame, column: Column): { codes: Int32Array; levels: string[] } {
  return frame.once(`groups ${column.name}`, () => {
    const cells = column.type === "number" ? frame.values(column) : frame.codes(column);
    const known = new Map<number, number>();
    const codes = new Int32Array(cells.length);
    for (let row = 0; row < cells.length; row++) {
      const cell = cells[row];
      const isMissing = column.type === "number" ? Number.isNaN(cell) : cell < 0;
      if (!isMissing && !known.has(cell)) known.set(cell, known.size);
      codes[row] = known.get(cell) ?? -1;
    }
    const levels = [...known.keys()].map((cell) =>
      column.type === "text" ? column.levels[cell] : String(cell),
    );
    return { codes, levels };
  });
}

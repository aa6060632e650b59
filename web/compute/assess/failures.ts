import type { ErrorReport } from "../../base/errors.js";
import { nameLines } from "../design/frame.js";
import type { CoreFailure } from "../engine/core.js";
import type { UsedRows } from "../results/notes.js";

/** A failure that is the model's own becomes its report; any other ends the analysis. */
export function reportOf(failure: CoreFailure, field: string, { table, rows }: UsedRows): ErrorReport {
  const { code, message, row } = failure;
  if (code === "out-of-memory" || code === "internal") return { code, message };
  if (code !== "cannot-fit") throw failure;

  if (row === undefined) return { code, message: `${message}.`, field };
  return {
    code,
    message: `${message} (${nameLines(table, [rows[row]])}).`,
    field,
    line: table.lines[rows[row]],
  };
}

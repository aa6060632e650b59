import { QerdfError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { grouped } from "../../base/wording.js";

function refuse(what: string, advice: string): never {
  throw new QerdfError("limit", `${what}, which is the limit. ${advice}`);
}

export function checkBytes(bytes: number, state: "stored" | "unpacked"): void {
  if (bytes <= LIMITS.fileBytes) return;
  refuse(
    `The file ${state === "stored" ? "is" : "unpacks to"} more than ${grouped(LIMITS.fileBytes / 1e6)} MB`,
    "Export only the columns that your models use.",
  );
}

/** The most rows that a table of this width may have. */
export function rowsAllowed(columns: number): number {
  return Math.min(LIMITS.rows, Math.floor(LIMITS.tableCells / columns));
}

export function checkShape(rows: number, columns: number): void {
  if (columns > LIMITS.columns) {
    refuse(
      `The table has more than ${grouped(LIMITS.columns)} columns`,
      "Keep only the columns that your models use.",
    );
  }
  if (rows > LIMITS.rows) {
    refuse(
      `The table has more than ${grouped(LIMITS.rows)} rows`,
      "Take a sample, or merge equal rows and give their number in a frequency column.",
    );
  }
  if (rows > rowsAllowed(columns)) {
    refuse(
      `The table has more than ${grouped(LIMITS.tableCells)} cells`,
      "Keep only the columns that your models use.",
    );
  }
}

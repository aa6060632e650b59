export type ErrorCode =
  | "bad-file"
  | "ambiguous-file"
  | "bad-table"
  | "bad-analysis"
  | "bad-formula"
  | "unknown-column"
  | "bad-value"
  | "cannot-fit"
  | "limit"
  | "out-of-memory"
  | "unsupported"
  | "cancelled"
  | "internal";

/** Where a fault lies, as far as it is known. */
export interface ErrorPlace {
  /** The analysis key to change, as a path: `models.0.formula`, `read.decimal`. */
  field?: string;
  /** Offset of the fault within that field's text, from 0. */
  position?: number;
  /** Line in the file, from 1. */
  line?: number;
  column?: string;
}

/** An error as plain data: how it stands in a result, and how it crosses between threads. */
export interface ErrorReport extends ErrorPlace {
  code: ErrorCode;
  message: string;
}

/** The one error class that qerdf throws. */
export class QerdfError extends Error {
  override readonly name = "QerdfError";
  readonly code: ErrorCode;
  readonly place: ErrorPlace;

  constructor(code: ErrorCode, message: string, place: ErrorPlace = {}) {
    super(message);
    this.code = code;
    this.place = place;
  }
}

export function toReport(error: unknown): ErrorReport {
  if (error instanceof QerdfError) return { code: error.code, message: error.message, ...error.place };
  return { code: "internal", message: error instanceof Error ? error.message : String(error) };
}

export function fromReport({ code, message, ...place }: ErrorReport): QerdfError {
  return new QerdfError(code, message, place);
}

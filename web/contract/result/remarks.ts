import type { Note, Result } from "./types.js";

/** The result, with remarks on how its analysis was understood as the first notes of each model. */
export function withRemarks(result: Result, remarks: readonly string[]): Result {
  if (remarks.length === 0) return result;
  const notes = remarks.map((message): Note => ({ code: "respelled", message }));
  const models = result.models.map((model) =>
    "error" in model ? model : { ...model, notes: [...notes, ...model.notes] },
  );
  return { ...result, models };
}

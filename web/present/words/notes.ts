import type { ModelResult, Result } from "../../contract/result/types.js";
import { succeeded } from "../charts/models.js";

/** What happened to the file and the fits, such as dropped rows. A note of several models stands once. */
export function notesOf({ data, models }: Pick<Result, "data" | "models">): string[] {
  const all = models.filter(succeeded);
  const has = (message: string) => (model: ModelResult) =>
    model.notes.some((note) => note.message === message);
  const messages = new Set(all.flatMap(({ notes }) => notes.map(({ message }) => message)));
  return [
    ...data.notes.map(({ message }) => message),
    ...[...messages].map((message) => {
      const concerned = all.filter(has(message));
      return concerned.length === all.length
        ? message
        : `${concerned.map(({ label }) => label).join(", ")}: ${message}`;
    }),
  ];
}

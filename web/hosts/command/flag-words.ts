// The library's messages, for someone who typed flags.
import { type ErrorReport, QerdfError } from "../../base/errors.js";
import { spellSettings } from "../../base/settings.js";
import { FLAGS, flagFor } from "./flags.js";

export function withFlags(message: string): string {
  return spellSettings(message, (key) => `--${flagFor(key) ?? key}`);
}

/** An error, and the form of its flag where that is by column. */
export function errorWithFlags({ message, field = "" }: ErrorReport): string {
  const name = flagFor(field.split(".").at(-1) as string);
  const form = name && FLAGS.get(name)?.value;
  return withFlags(message) + (form?.startsWith("COLUMN=") ? ` Write --${name} ${form}.` : "");
}

/** The validator speaks of `models.0.family`; someone who typed --family should read that. */
export function inFlagTerms(error: unknown): unknown {
  if (!(error instanceof QerdfError) || !error.place.field) return error;
  const { field } = error.place;
  const keys = field.split(".");
  const at = keys.findIndex(flagFor);
  if (at < 0 || !error.message.startsWith(field)) return error;
  const within = keys.slice(at + 1).filter((key) => !Number.isInteger(Number(key)));
  const subject = [`--${flagFor(keys[at])}`, ...within].join(" ");
  return new QerdfError(error.code, subject + error.message.slice(field.length));
}

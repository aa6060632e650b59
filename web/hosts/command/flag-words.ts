// The library's messages, for someone who typed flags.
import type { ErrorReport } from "../../base/errors.js";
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

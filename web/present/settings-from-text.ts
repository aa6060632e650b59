// The keys of an analysis as the command's flags and the element's attributes spell them.
import { QerdfError } from "../base/errors.js";
import type { Analysis, Compared } from "../contract/analysis/types.js";

/** A key's flag or attribute, such as `header-line` for `headerLine`. */
export const dashed = (key: string) => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** A switch is on by being there, unless its value says otherwise. */
export const isOn = (text: string | undefined) => text !== undefined && text !== "false" && text !== "off";

/** Splits at commas; `\,` is a comma within an item. */
export function splitList(text: string): string[] {
  return text.split(/(?<!\\),/).map((item) => item.replaceAll("\\,", ",").trim());
}

/** What is no number stays text, for the validator to name. */
export function numberOr(text: string | undefined): number | string | undefined {
  return text?.trim() && !/^\s*0[box]/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** `NAME=VALUE` for each column. Anything else is passed on as it is, for the validator to name. */
function byColumn(texts: string[], read: (value: string) => unknown): unknown {
  const bare = texts.find((text) => text.indexOf("=") < 1);
  if (bare !== undefined) return texts.length === 1 ? bare : texts;
  return Object.fromEntries(
    texts.map((text) => {
      const at = text.indexOf("=");
      return [text.slice(0, at).trim(), read(text.slice(at + 1).trim())];
    }),
  );
}

/** `pairs`, `FROM` or `FROM,TO`. A level such as "01" stays text. */
function compared(text: string): Compared | string[] {
  if (text === "pairs") return text;
  const ends = splitList(text);
  const [from, to] = ends.map((end) => (/^0\d/.test(end) ? end : numberOr(end)));
  return ends.length > 2
    ? ends
    : { ...(from !== "" && { from }), ...(to !== undefined && to !== "" && { to }) };
}

const text = ([first]: string[]) => first;
const number = ([first]: string[]) => numberOr(first);
const list = (texts: string[]) => texts.flatMap(splitList).filter(Boolean);
/** A step's id has commas of its own, so the next begins only with its kind. */
const steps = (texts: string[]) =>
  list(texts)
    .join()
    .split(/,(?=[a-z-]+:)/)
    .filter(Boolean);
const toggle = ([first]: string[]) => isOn(first);

const READERS = {
  bandwidth: number,
  kernel: text,
  s: (texts) => texts.flatMap(splitList).map(numberOr),
  bootstrap: number,
  test: number,
  checks: toggle,
  mend: toggle,
  leave: list,
  decline: steps,
  subset: text,
  cluster: text,
  order: text,
  dates: (texts) => byColumn(texts, String),
  coordinates: list,
  errors: text,
  compare: (texts) => byColumn(texts, compared),
  holdout: number,
  seed: number,
  views: list,
  against: list,
} satisfies Record<Exclude<keyof Analysis, "version" | "models" | "read">, (texts: string[]) => unknown>;

type TextSetting = keyof typeof READERS;
export const TEXT_SETTINGS = Object.keys(READERS) as TextSetting[];

/** `textsOf` gives what was written for a key, once for each time. The validator is still to see the values. */
export function settingsFromText(textsOf: (key: TextSetting) => string[]): Record<string, unknown> {
  return Object.fromEntries(
    TEXT_SETTINGS.flatMap((key) => {
      const texts = textsOf(key);
      return texts.length > 0 ? [[key, READERS[key](texts)]] : [];
    }),
  );
}

/** The validator speaks of `models.0.family`. `nameOf` gives what was typed for a key, if it can be typed. */
export function asTyped(error: unknown, nameOf: (key: string) => string | undefined): unknown {
  if (!(error instanceof QerdfError)) return error;
  const { field = "" } = error.place;
  const keys = field.split(".");
  const at = keys.findIndex(nameOf);
  if (at < 0 || !error.message.startsWith(field)) return error;
  const within = keys.slice(at + 1).filter((key) => !Number.isInteger(Number(key)));
  const subject = [nameOf(keys[at]), ...within].join(" ");
  return new QerdfError(error.code, subject + error.message.slice(field.length), error.place);
}

import { isDeepStrictEqual } from "node:util";
import type { Analysis, Compared, Model } from "../../contract/analysis/types.js";
import type { Settings } from "../../present/answer/types.js";
import { Arguments } from "./arguments.js";
import { analysisFrom, SEPARATOR_NAMES } from "./build-analysis.js";
import { FLAGS, flagFor } from "./flags.js";
import { harmless } from "./terminal.js";

/** One word of a POSIX shell. */
function shellWord(text: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

const inList = (items: unknown[]) => items.map((item) => String(item).replaceAll(",", "\\,")).join(",");

/** The flags that set one key of an analysis, of its read options or of a model. */
function flagsOf([key, value]: [string, unknown]): string[] {
  const name = flagFor(key);
  if (name === undefined || value === undefined) return [];
  const short = FLAGS.get(name)?.short;
  const flag = short ? `-${short}` : `--${name}`;
  if (typeof value === "boolean") return value ? [flag] : key === "checks" ? ["--no-checks"] : [];
  if (key === "separator") return [flag, [...SEPARATOR_NAMES].find(([, sign]) => sign === value)?.[0] ?? ""];
  if (Array.isArray(value)) return [flag, inList(value)];
  if (typeof value !== "object" || value === null) return [flag, String(value)];
  if (key === "start" || key === "coefficients") return [flag, JSON.stringify(value)];
  if (key === "compare") {
    const spelt = (ends: Compared) =>
      ends === "pairs" ? ends : inList([ends.from ?? "", ends.to ?? []].flat());
    return Object.entries(value).flatMap(([column, ends]) => [flag, `${column}=${spelt(ends)}`]);
  }
  return Object.entries(value).flatMap(([inner, item]) =>
    key === "predictions" && Array.isArray(item)
      ? flagsOf([inner, item])
      : [flag, `${inner}=${inList([item].flat())}`],
  );
}

const line = (words: string[]) => words.map(shellWord).join(" ");

/** The flags that lay these settings over the analysis, for a shell. */
export function flagsLine(analysis: Analysis, settings: Settings): string {
  const isNew = ([key, value]: [string, unknown]) =>
    !isDeepStrictEqual(value, analysis[key as keyof Settings]);
  return line(Object.entries(settings).filter(isNew).flatMap(flagsOf));
}

/** Flags give a level that is a number as its text, which names the same level. */
function asFromFlags(analysis: Analysis): unknown {
  const levelsAsText = (levels: NonNullable<Model["levels"]>) =>
    Object.fromEntries(Object.entries(levels).map(([column, names]) => [column, names.map(String)]));
  const models = analysis.models.map((model) => ({
    ...model,
    levels: model.levels && levelsAsText(model.levels),
  }));
  return JSON.parse(JSON.stringify({ ...analysis, models }));
}

function givesBack(flags: string[], analysis: Analysis): boolean {
  try {
    return isDeepStrictEqual(
      asFromFlags(analysisFrom(new Arguments(flags), undefined).analysis),
      asFromFlags(analysis),
    );
  } catch {
    return false;
  }
}

/**
 * A command that checks `model` in place of the analysis's own, on the same file with the same settings. What flags
 * cannot spell, such as a level with a space at its end, goes in as JSON.
 */
export function commandLine(path: string, analysis: Analysis, { label: _, ...model }: Model): string {
  const {
    models: _models,
    version: _version,
    views: _views,
    against: _against,
    read,
    ...settings
  } = analysis;
  const next = { models: [model], ...settings, ...(read && { read }) };
  const { formula, ...others } = model;
  const flags = [{ formula }, others, settings, read ?? {}].flatMap((keys) =>
    Object.entries(keys).flatMap(flagsOf),
  );
  const file = /^-./.test(path) ? `./${path}` : path;
  if (flags.every((word) => harmless(word) === word) && givesBack(flags, next))
    return line(["qerdf", file, ...flags]);
  const json = harmless(JSON.stringify(next));
  return `${line(["printf", "%s", json])} | ${line(["qerdf", file === "-" ? "FILE" : file, "--analysis", "-"])}`;
}

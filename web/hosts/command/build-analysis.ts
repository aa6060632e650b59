import { anyOf } from "../../base/suggest.js";
import { counted, quoted } from "../../base/wording.js";
import { interpretAnalysis } from "../../contract/analysis/parse.js";
import { openAnalysis } from "../../contract/analysis/saved.js";
import { suited } from "../../contract/analysis/suited.js";
import type { Analysis } from "../../contract/analysis/types.js";
import { interpretCall, isCall } from "../../contract/calls/index.js";
import { families } from "../../contract/families.js";
import type { ReadOptions } from "../../input/table/types.js";
import { asTyped, numberOr, settingsFromText, splitList } from "../../present/settings-from-text.js";
import { type Arguments, misuse } from "./arguments.js";
import { type FlagName, flagFor, MODEL_FLAGS } from "./flags.js";
import { readText } from "./input.js";

export const SEPARATOR_NAMES = new Map([
  ["comma", ","],
  ["semicolon", ";"],
  ["tab", "\t"],
  ["pipe", "|"],
  ["space", " "],
]);
const DECIMAL_NAMES = new Map([
  ["point", "."],
  ["comma", ","],
]);

function given<T extends object>(entries: T): Partial<T> {
  return Object.fromEntries(Object.entries(entries).filter(([, value]) => value !== undefined)) as Partial<T>;
}

function pairs<T>(
  name: FlagName,
  items: string[] | undefined,
  read: (value: string) => T,
): Record<string, T> | undefined {
  if (!items?.length) return undefined;
  return Object.fromEntries(
    items.map((item) => {
      const at = item.indexOf("=");
      if (at < 1) throw misuse(`--${name} needs NAME=VALUE, not ${quoted(item)}.`);
      return [item.slice(0, at).trim(), read(item.slice(at + 1).trim())];
    }),
  );
}

function json(args: Arguments, name: FlagName): unknown {
  const text = args.text(name);
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    throw misuse(`--${name} needs JSON, such as '{"mean": {"(Intercept)": 0}}'.`);
  }
}

/** The keys that all models share. */
function modelKeys(args: Arguments) {
  const predictions = {
    ...pairs("predictions", args.list("predictions"), numberOr),
    ...given({ probabilities: args.list("probabilities")?.map(numberOr) }),
  };
  return {
    dispersion: args.text("dispersion"),
    nominal: args.text("nominal"),
    trials: args.text("trials"),
    frequency: args.text("frequency"),
    levels: pairs("levels", args.all("levels"), splitList),
    likelihoodFloor: numberOr(args.text("likelihood-floor")),
    start: json(args, "start"),
    coefficients: json(args, "coefficients"),
    outcome: args.text("outcome"),
    heldOut: args.has("held-out") || undefined,
    predictions: Object.keys(predictions).length > 0 ? predictions : undefined,
  };
}

function labelled(models: object[], args: Arguments): object[] {
  const labels = args.all("label");
  if (labels.length > 0 && labels.length !== models.length) {
    throw misuse(
      `--label is given ${counted(labels.length, "time")} for ${counted(models.length, "model")}.`,
    );
  }
  return models.map((model, at) => given({ ...model, ...given({ label: labels[at] }) }));
}

/** Every formula with every family and link. */
function modelsFrom(args: Arguments): object[] {
  const names = args.list("family");
  if (!args.has("formula") && !args.has("outcome")) {
    throw misuse(
      'Name a model, as in --formula "y ~ x" --family poisson, or give --call TEXT or --analysis FILE. See qerdf --help.',
    );
  }
  if (!names) {
    throw misuse(`Give --family, with one or more of ${families.map(({ name }) => name).join(", ")}.`);
  }
  const shared = modelKeys(args);
  const models = (args.has("formula") ? args.all("formula") : [undefined]).flatMap((formula) =>
    names.flatMap((family) =>
      (args.list("link") ?? [undefined]).map((link) => ({
        ...suited({ formula, ...shared }, family, names),
        link,
      })),
    ),
  );
  return labelled(models, args);
}

/** The read options of the flags, laid over a saved analysis's. `readTable` checks them. */
export function readOptionsFrom(args: Arguments, saved?: Analysis): ReadOptions {
  const named = (name: FlagName, names: Map<string, string>) => {
    const text = args.text(name)?.replace("\\t", "\t");
    if (text === undefined || [...names.values()].includes(text)) return text;
    if (names.has(text)) return names.get(text);
    throw misuse(`--${name} must be ${anyOf([...names.keys()])}, not ${quoted(text)}.`);
  };
  const types = pairs("types", args.list("types"), String);
  return {
    ...saved?.read,
    ...given({
      separator: named("separator", SEPARATOR_NAMES),
      decimal: named("decimal", DECIMAL_NAMES),
      encoding: args.text("encoding"),
      sheet: args.text("sheet"),
      headerLine: numberOr(args.text("header-line")),
      skipLast: numberOr(args.text("skip-last")),
      missing: args.list("missing"),
      notMissing: args.list("not-missing"),
      types: types && { ...saved?.read?.types, ...types },
    }),
  } as ReadOptions;
}

/** An analysis, with remarks on how it was understood. */
export interface Understood {
  analysis: Analysis;
  remarks: string[];
}

/** What a call says of its model. Other flags, such as --levels, add to it. */
const SET_BY_CALL: FlagName[] = ["formula", "family", "link", "outcome", "predictions", "probabilities"];

/** The saved analysis or the call that the flags are laid over, if there is one. */
export async function baseAnalysis(args: Arguments): Promise<Understood | undefined> {
  const refuseBeside = (source: FlagName, others: FlagName[]) => {
    const clash = others.find((name) => args.has(name));
    if (clash) throw misuse(`--${source} names the models, so --${clash} cannot go with it.`);
  };
  const [path, call] = [args.text("analysis"), args.text("call")];
  if (path !== undefined) {
    refuseBeside("analysis", MODEL_FLAGS);
    return { analysis: openAnalysis(await readText(path)), remarks: [] };
  }
  if (call === undefined) {
    if (args.all("formula").some(isCall))
      throw misuse("That is a whole call, and no formula: give it as --call.");
    return undefined;
  }
  refuseBeside("call", SET_BY_CALL);
  return interpretCall(call === "-" ? await readText(call) : call);
}

function modelsOver({ models }: Analysis, args: Arguments): object[] {
  const keys = modelKeys(args);
  const merged = models.map((model) => {
    const levels = keys.levels && { ...model.levels, ...keys.levels };
    return { ...model, ...given({ ...keys, levels }) };
  });
  return labelled(merged, args);
}

function checksFrom(args: Arguments): boolean | undefined {
  const [on, off] = [args.has("checks"), args.has("no-checks")];
  if (on && off) throw misuse("Give --checks or --no-checks, not both.");
  if (off && args.has("mend")) throw misuse("--mend needs the checks, so --no-checks cannot go with it.");
  return on || (off ? false : undefined);
}

export function analysisFrom(args: Arguments, base: Understood | undefined): Understood {
  const read = readOptionsFrom(args, base?.analysis);
  // A call's own condition is part of its model, so --subset narrows it.
  const subsets = [args.has("call") && base?.analysis.subset, args.text("subset")];
  const input = {
    ...base?.analysis,
    models: base ? modelsOver(base.analysis, args) : modelsFrom(args),
    ...settingsFromText((key) => args.all(key)),
    ...given({ checks: checksFrom(args), read: Object.keys(read).length > 0 ? read : undefined }),
    ...(subsets.every(Boolean) && { subset: subsets.map((condition) => `(${condition})`).join(" & ") }),
  };
  try {
    const { analysis, remarks } = interpretAnalysis(input);
    return { analysis, remarks: [...(base?.remarks ?? []), ...remarks] };
  } catch (error) {
    throw asTyped(error, (key) => flagFor(key) && `--${flagFor(key)}`);
  }
}

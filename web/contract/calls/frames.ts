// What a script does to its table before the fit: the rows that it keeps, and the columns that it makes.
import { setting } from "../../base/settings.js";
import { parseQuoted } from "../../input/script/parse.js";
import {
  argumentNamed,
  type CallCode,
  type Code,
  childrenOf,
  isCallOf,
  itemsOf,
  positional,
} from "../../input/script/syntax.js";
import { type Context, completeCases, FILE, type Frame, printed, ROW_NUMBER } from "./print.js";
import { type Bound, resolved, type Script, withoutLoc } from "./script.js";

/** Whatever these give is taken to be the file. */
const SOURCES = /^((pd\.)?read[._]\w+|readRDS|fread|vroom|import|data\.frame|tibble|pd\.DataFrame)$/;
/** Their arguments that change which rows there are, or what is missing in them. */
const OF_READING = /^(na|na\.strings|na_values|nrows|n_max|skipfooter)$/;
/** These change no row and no value. */
const IDLE =
  /^(droplevels|as\.data\.(frame|table)|as_tibble|ungroup|relocate|copy|reset_index|sort_values|sort_index|set_index)$/;

/** Whether rows are picked by their numbers, as in `1:100`, or taken away by them, as in `-c(3, 7)`. */
function numberingOf(code: Code, context: Context): "picks" | "takes" | undefined {
  const { code: inner } = resolved({ code, scope: context.scope });
  if (inner.kind === "unary") return inner.operator === "-" ? "takes" : undefined;
  const isList = inner.kind === "binary" ? inner.operator === ":" : isCallOf(inner, /^(c|seq)$/);
  const [first] = childrenOf(inner);
  return isList && first ? numberingOf(first, context) : inner.kind === "number" ? "picks" : undefined;
}

/** The frame's rows that meet a condition, or have one of some numbers. */
export function filtered(condition: Code, context: Context): Frame {
  const { frame, script, scope, parameter } = context;
  if (isCallOf(condition, /^order$/)) return { ...frame, isReordered: true };
  const numbering = numberingOf(condition, context);
  const { code } = resolved({ code: condition, scope });
  const isDrawn = code.kind === "list" || isCallOf(code, /^(sample|createDataPartition)/);
  const isOfFile = script.language === "R" && frame.conditions.length === 0 && !frame.isReordered;
  const text = isDrawn ? "" : printed(condition, context, "value");
  const hasOnlyNumbers = !/[^-\d\s(),:]/.test(text.replace(/\b(c|seq)\(/g, "("));
  if (isDrawn || (numbering && !(isOfFile && hasOnlyNumbers))) throw script.unfollowed(condition, parameter);
  const byNumber =
    numbering === "takes" ? `!${ROW_NUMBER} %in% abs(${text})` : `${ROW_NUMBER} %in% (${text})`;
  return { ...frame, conditions: [...frame.conditions, numbering ? byNumber : text] };
}

function columnNames(codes: Code[], { script, scope, parameter }: Context): string[] {
  return codes
    .flatMap((code) => itemsOf(resolved({ code, scope }).code))
    .map((code) => {
      if (code.kind !== "name" && code.kind !== "string") throw script.unfollowed(code, parameter);
      return code.kind === "name" ? code.name : code.text;
    });
}

function selected(codes: Code[], context: Context): Frame {
  const { frame } = context;
  const taken = codes.filter((code) => code.kind === "unary");
  const kept = codes.filter((code) => code.kind !== "unary" && code.kind !== "blank");
  return {
    ...frame,
    ...(kept.length > 0 && { only: columnNames(kept, context) }),
    without: [...frame.without, ...columnNames(taken.flatMap(childrenOf), context)],
  };
}

/** The rows that have all of these columns; with none named, all of the frame's. */
function complete(codes: Code[], context: Context): Frame {
  const { frame } = context;
  const condition = completeCases(context, codes.length > 0 ? columnNames(codes, context) : undefined);
  return { ...frame, conditions: [...frame.conditions, condition] };
}

type Step = (rest: CallCode, context: Context) => Frame | undefined;

const withConditions = (conditions: Code[], context: Context) =>
  conditions.reduce((frame, condition) => filtered(condition, { ...context, frame }), context.frame);

/** `inTurn`: each new column sees those before it, as in dplyr. */
const making =
  (inTurn: boolean): Step =>
  ({ args }, { frame: before, scope }) => {
    let frame = before;
    for (const { name, value } of args) {
      if (name === undefined || name.startsWith(".")) return undefined;
      const made = new Map(frame.made).set(name, { code: value, scope, frame: inTurn ? frame : before });
      frame = { ...before, made, only: frame.only && [...new Set([...frame.only, name])] };
    }
    return frame;
  };

const allUnnamed = (rest: CallCode) => rest.args.every(({ name }) => name === undefined);

/** Each is given the call without its table. Nothing means that it cannot be followed. */
const STEPS = new Map<string, Step>(
  Object.entries({
    subset(rest, context) {
      const [rows = argumentNamed(rest, "subset"), columns = argumentNamed(rest, "select")] =
        positional(rest);
      const frame = withConditions(rows ? [rows] : [], context);
      return selected(columns ? [columns] : [], { ...context, frame });
    },
    filter: (rest, context) => (allUnnamed(rest) ? withConditions(positional(rest), context) : undefined),
    query(rest, context) {
      const [text] = positional(rest);
      if (text?.kind !== "string") return undefined;
      return filtered(parseQuoted(text.text.replace(/@(?=\w)/g, ""), "Python", text), context);
    },
    select: (rest, context) => (allUnnamed(rest) ? selected(positional(rest), context) : undefined),
    "na.omit": (_, context) => complete([], context),
    drop_na: (rest, context) => complete(positional(rest), context),
    dropna(rest, context) {
      const columns = argumentNamed(rest, "subset");
      return rest.args.length === (columns ? 1 : 0) ? complete(columns ? [columns] : [], context) : undefined;
    },
    drop(rest, context) {
      const isByAxis = /^(1|columns)$/.test((argumentNamed(rest, "axis") as { text?: string })?.text ?? "");
      const columns = argumentNamed(rest, "columns") ?? (isByAxis && positional(rest)[0]);
      const { frame } = context;
      return columns
        ? { ...frame, without: [...frame.without, ...columnNames([columns], context)] }
        : undefined;
    },
    arrange: (_, { frame }) => ({ ...frame, isReordered: true }),
    within: making(true),
    mutate: making(true),
    assign: making(true),
    transform: making(false),
    rename: (rest, context) => (context.script.language === "R" ? making(false)(rest, context) : undefined),
  } satisfies Record<string, Step>),
);

function indexed(args: Code[], context: Context): Frame {
  const [first, columns] = args;
  const isColumns = itemsOf(resolved({ code: first, scope: context.scope }).code).every(
    ({ kind }) => kind === "string",
  );
  if (isColumns && !columns) return selected([first], context);
  const frame = first.kind === "blank" ? context.frame : filtered(first, context);
  return selected(columns ? [columns] : [], { ...context, frame });
}

export function contextOf(script: Script, { scope }: Bound, frame: Frame, parameter: string): Context {
  return { script, scope, frame, parameter, frameOf: (table) => frameOf(script, table) };
}

/** `d[d$x > 0, ]` names its table twice, so each such step would double the work. */
const known = new WeakMap<Code, Frame>();

/** A table of the script. One that the script does not make is the file. */
export function frameOf(script: Script, table: Bound): Frame {
  script.countStep();
  const bound = resolved(table);
  const frame = known.get(bound.code) ?? madeBy(script, bound);
  known.set(bound.code, frame);
  return table.code.kind === "name" ? { ...frame, names: [...frame.names, table.code.name] } : frame;
}

function madeBy(script: Script, bound: Bound): Frame {
  const { code, scope } = bound;
  const within = (inner: Code) => contextOf(script, bound, frameOf(script, { code: inner, scope }), "data");
  if (code.kind === "name" || code.kind === "member") return FILE;
  if (isCallOf(code, SOURCES)) {
    for (const { name, value } of code.args.filter((arg) => OF_READING.test(arg.name ?? ""))) {
      script.remarks.add(
        `${name} = ${script.shown(value)} is left out, since the file is read here. Set ${setting(name?.startsWith("na") ? "missing" : "skipLast")} to the same effect.`,
      );
    }
    return FILE;
  }
  let frame: Frame | undefined;
  if (
    code.kind === "index" &&
    code.args.length > 0 &&
    code.args.every(({ name }) => (name ?? "drop") === "drop") &&
    !code.args[0].name
  ) {
    frame = indexed(positional(code), within(withoutLoc(code.target)));
  } else if (code.kind === "call" && code.args.length > 0) {
    const [{ value: inner }, ...args] = code.args;
    const step = IDLE.test(code.name)
      ? (_: CallCode, context: Context) => context.frame
      : STEPS.get(code.name);
    frame = step?.({ ...code, args }, within(inner));
  }
  if (!frame) throw script.unfollowed(code, "data");
  return frame;
}

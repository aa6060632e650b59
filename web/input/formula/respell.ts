// Other tools' spellings of what a formula can say here. The parser reads each as ours, and keeps what was typed.

import { listed } from "../../base/wording.js";
import { formatExpression } from "./format.js";
import { factorArgument } from "./functions.js";
import { type Call, type Expression, nodesIn, type Operator, operandsOf, respelledIn } from "./syntax.js";

/** Our spelling of a call, or nothing where its arguments leave the meaning open. */
type Rule = (call: Call) => Expression | undefined;

const called = (name: string, args: Expression[], argNames?: Call["argNames"]): Call => ({
  kind: "call",
  at: args[0].at,
  name,
  args,
  ...(argNames?.some((key) => key !== undefined) && { argNames }),
});

function joined(operator: Operator, first: Expression, ...others: Expression[]): Expression {
  const rest = others.map((operand) => ({ operator, operand }));
  return rest.length > 0 ? { kind: "chain", at: first.at, first, rest } : first;
}

const bracketed = (inner: Expression): Expression =>
  inner.kind === "chain" || inner.kind === "sign" ? { kind: "group", at: inner.at, inner } : inner;

const number = (value: number, { at }: Expression): Expression => ({ kind: "number", at, value });

const isCallOf = (expression: Expression, names: RegExp): expression is Call =>
  expression.kind === "call" && names.test(expression.name);

const isTrue = (expression: Expression) =>
  expression.kind === "name" && /^(T|TRUE|True)$/.test(expression.name);

const named = ({ args, argNames }: Call, key: string): Expression | undefined =>
  args[argNames?.indexOf(key) ?? -1];

const unnamed = ({ args, argNames }: Call) => args.filter((_, k) => argNames?.[k] === undefined);

/** A rule for calls with so many arguments, none of them named. */
function taking(count: number, rule: (...args: Expression[]) => Expression | undefined): Rule {
  return (call) => (call.args.length === count && !call.argNames ? rule(...call.args) : undefined);
}

const renamed = (name: string, count = 1) => taking(count, (...args) => called(name, args));

const withCaveat = (expression: Expression, caveat: string): Expression => ({ ...expression, caveat });

const SAME_FIT = "Each level is set against the first, which changes the coefficients and not the fit.";

function withReference(factor: Expression, level: Expression): Expression {
  return called("relevel", [factor, level], [undefined, "ref"]);
}

/** `C(x)` of patsy and of R. In patsy, a reference that is a number is a level if there is one so named. */
function coded(call: Call): Expression | undefined {
  const [x, contrast = named(call, "contrast") ?? named(call, "contr"), ...others] = unnamed(call);
  const levels = named(call, "levels");
  if (!x || others.length > 0 || named(call, "how.many") || named(call, "base")) return undefined;
  const factor = levels ? called("factor", [x, levels], [undefined, "levels"]) : called("factor", [x]);
  const coding = contrast?.kind === "call" || contrast?.kind === "name" ? contrast.name : "";
  if (!contrast || (contrast.kind === "name" && /^(contr\.)?treatment$/i.test(coding))) return factor;
  if (isCallOf(contrast, /^Treatment$/)) {
    const [level] = contrast.args;
    const isNumber = level.kind === "number";
    return withReference(factor, isNumber ? { ...level, kind: "string", value: `${level.value}` } : level);
  }
  return /^(contr\.)?(sum|helmert|poly|diff|sas)$/i.test(coding) ? withCaveat(factor, SAME_FIT) : undefined;
}

function unordered({ args, argNames }: Call): Expression | undefined {
  const isKept = (_: unknown, k: number) => argNames?.[k] !== "ordered";
  if (!args.some(isKept)) return undefined;
  const caveat = `As a term, an ordered factor has no polynomial contrasts here. ${SAME_FIT}`;
  return withCaveat(called("factor", args.filter(isKept), argNames?.filter(isKept)), caveat);
}

/** mgcv's random effects: `s(g, bs = "re")`, with `by = x` for a slope. */
function randomSmooth(call: Call): Expression | undefined {
  const [basis, slope] = [named(call, "bs"), named(call, "by")];
  const [groups, ...others] = unnamed(call);
  const isRandom = basis?.kind === "string" && basis.value === "re";
  if (!isRandom || !groups || others.length > 0 || named(call, "sp") || named(call, "xt")) return undefined;
  const effects = slope ? joined("+", number(0, call), slope) : number(1, call);
  return withCaveat(
    randomTerm(effects, asGrouping(groups)),
    "Its variance is fitted by maximum likelihood, so the figures differ a little from mgcv's.",
  );
}

/** A rule for glmmTMB's `structure(effects | groups)`. */
function structured(rule: (effects: Expression, groups: Expression) => Expression | undefined): Rule {
  return taking(1, (inside) => {
    const sides = operandsOf(inside, "|");
    return sides.length === 2 ? rule(sides[0], asGrouping(sides[1])) : undefined;
  });
}

const randomTerm = (effects: Expression, groups: Expression, correlated = true): Expression => ({
  kind: "random",
  at: effects.at,
  effects,
  groups,
  correlated,
});

/** What stands beside the `+ 0` or `- 1` that takes the intercept away. */
export function withoutIntercept(effects: Expression): Expression | undefined {
  if (effects.kind !== "chain" || effects.rest.length !== 1) return undefined;
  const [{ operator, operand }] = effects.rest;
  if (/^(\+0|-1)$/.test(operator + formatExpression(operand))) return effects.first;
  return operator === "+" && /^(0|-1)$/.test(formatExpression(effects.first)) ? operand : undefined;
}

/** Both `ou` and `exp` have a correlation that falls exponentially with the distance between `numFactor`'s values. */
const decaying = structured((effects, groups) => {
  const place = withoutIntercept(effects);
  if (!place) return undefined;
  const [first, second, ...others] = isCallOf(place, /^numFactor$/) ? place.args : [place];
  if (others.length > 0) return undefined;
  if (!second) return called("ar1", [joined("|", joined("+", first, number(0, first)), groups)]);
  return called("spatial", [first, groups.kind === "number" ? second : joined("|", second, groups)]);
});

/** `as.numeric(as.character(x))` is what the levels spell, and not their positions. Its argument is respelt already. */
const speltNumbers = (name: string) =>
  taking(1, (x) => {
    const inner = factorArgument(x);
    if (!/^(base::)?as\.character\b/.test(x.typed ?? "")) return undefined;
    return called(name, [inner.kind === "name" ? inner : called("as.character", [inner])]);
  });

const power = (x: Expression, exponent: Expression) =>
  called("I", [joined("^", bracketed(x), bracketed(exponent))]);

const NUMPY: Record<string, Rule> = {
  ...Object.fromEntries(
    "log log1p log2 log10 exp sqrt abs sin cos floor round mean median min max"
      .split(" ")
      .map((name) => [name, renamed(name)]),
  ),
  absolute: renamed("abs"),
  ceil: renamed("ceiling"),
  minimum: renamed("pmin", 2),
  maximum: renamed("pmax", 2),
  where: renamed("ifelse", 3),
  power: taking(2, power),
  square: taking(1, (x) => power(x, number(2, x))),
  clip: taking(3, (x, low, high) => called("pmin", [called("pmax", [x, low]), high])),
};

const RULES = new Map<string, Rule>(
  Object.entries({
    ...Object.fromEntries(Object.entries(NUMPY).map(([name, rule]) => [`np.${name}`, rule])),
    C: coded,
    Q: taking(1, (x) => (x.kind === "string" ? { kind: "name", at: x.at, name: x.value } : undefined)),
    standardize: taking(1, (x) =>
      withCaveat(
        called("scale", [x]),
        "Its variance is over n - 1 and not n, which changes a coefficient a little and not the fit.",
      ),
    ),
    center: taking(1, (x) => {
      const no: Expression = { kind: "name", at: x.at, name: "FALSE", constant: "FALSE" };
      return called("scale", [x, no], [undefined, "scale"]);
    }),
    ordered: unordered,
    "as.ordered": unordered,
    factor: (call) => {
      const ordered = named(call, "ordered");
      return ordered && isTrue(ordered) ? unordered(call) : undefined;
    },
    as_factor: renamed("factor"),
    fct_relevel: taking(2, (x, level) =>
      level.kind === "string" ? withReference(called("factor", [x]), level) : undefined,
    ),
    "as.character": renamed("factor"),
    "as.numeric": speltNumbers("as.numeric"),
    "as.integer": speltNumbers("as.integer"),
    droplevels: renamed("factor"),
    reorder: ({ args: [x] }) =>
      withCaveat(called("factor", [x]), `The levels keep their own order. ${SAME_FIT}`),
    if_else: renamed("ifelse", 3),
    fifelse: renamed("ifelse", 3),
    between: taking(3, (x, low, high) => bracketed(joined("&", joined(">=", x, low), joined("<=", x, high)))),
    ave: (call) => {
      const summary = named(call, "FUN");
      return summary?.kind === "name" && summary.name === "mean" ? called("ave", unnamed(call)) : undefined;
    },
    ln: renamed("log"),
    ymd: renamed("as.Date"),
    as_date: renamed("as.Date"),
    s: randomSmooth,
    us: structured(randomTerm),
    diag: structured((effects, groups) =>
      withCaveat(
        randomTerm(effects, groups, false),
        "Unlike in diag(), the levels of one factor stay correlated.",
      ),
    ),
    ou: decaying,
    exp: decaying,
  } satisfies Record<string, Rule>),
);

/** The call in our spelling, if it has another tool's. */
export function respelledCall(call: Call): Expression | undefined {
  return RULES.get(call.name.replace(/^(numpy|math)\./, "np."))?.(call);
}

/** After the bar of a random term, columns that are joined to name the groups are `a:b`. */
export function asGrouping(groups: Expression): Expression {
  if (!isCallOf(groups, /^(interaction|paste)$/)) return groups;
  const [first, ...others] = unnamed(groups);
  return first && others.every(({ kind }) => kind === "name") ? joined(":", first, ...others) : groups;
}

/** Says which spellings were read as which of ours. Nothing, if all are ours. */
export function respellingRemark(expressions: Expression[]): string | undefined {
  const respelled = expressions.flatMap(respelledIn);
  if (respelled.length === 0) return undefined;
  const pairs = new Set(respelled.map((each) => `${each.typed} as ${formatExpression(each)}`));
  const caveats = new Set(respelled.flatMap(nodesIn).flatMap(({ caveat }) => caveat ?? []));
  return [`Read ${listed([...pairs])}.`, ...caveats].join(" ");
}

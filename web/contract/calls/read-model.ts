// One fit's arguments as a model.
import { setting } from "../../base/settings.js";
import { formatExpression } from "../../input/formula/format.js";
import { parseFormula, parseTerms } from "../../input/formula/parse.js";
import { withoutIntercept } from "../../input/formula/respell.js";
import { type Expression, nodesIn, operandsOf, unwrapped } from "../../input/formula/syntax.js";
import { parseQuoted } from "../../input/script/parse.js";
import { type Code, childrenOf, isCallOf } from "../../input/script/syntax.js";
import type { Model } from "../analysis/types.js";
import { fixedOf, summandsOf, sumText } from "../edits/summands.js";
import { barredParts, type Family } from "../families.js";
import { printed } from "./print.js";
import { readFamily } from "./read-family.js";
import { operandText, type Reading } from "./reading.js";
import { type Bound, resolved } from "./script.js";

/** Text that is spelt out: a string, or strings that are joined. */
function textOf(bound: Bound): string | undefined {
  const { code, scope } = resolved(bound);
  if (code.kind === "string") return code.text;
  const isJoined = code.kind === "binary" ? code.operator === "+" : isCallOf(code, /^paste0?$/);
  if (!isJoined || (code.kind === "call" && code.args.some(({ name }) => name))) return undefined;
  const pieces = childrenOf(code).map((piece) => textOf({ code: piece, scope }));
  return pieces.includes(undefined) ? undefined : pieces.join(isCallOf(code, /^paste$/) ? " " : "");
}

/** The sides of a formula, which may stand in a string or in `as.formula()`. */
function sidesOf(reading: Reading, given: Bound, parameter: string): { left?: Bound; right: Bound } {
  const { script } = reading;
  const { code, scope } = resolved(given);
  if (isCallOf(code, /^(as\.)?formula$/) && code.args.length > 0) {
    return sidesOf(reading, { code: code.args[0].value, scope }, parameter);
  }
  const text = textOf(given);
  const formula = text === undefined ? code : parseQuoted(text, "R", code);
  const side = (inner: Code) => ({ code: inner, scope });
  if (formula.kind === "unread" && formula.problem) throw script.fault(formula.at, formula.problem);
  if (formula.kind === "unary" && formula.operator === "~") return { right: side(formula.operand) };
  if (formula.kind === "binary" && formula.operator === "~") {
    return { left: side(formula.left), right: side(formula.right) };
  }
  const way = code.kind === "name" ? "Paste the line that sets it too." : "Write the formula out.";
  throw reading.cannot(parameter, `It is not known which formula that is. ${way}`, given);
}

/** What a `.` stands for, where the script picks columns of its table. */
function pickedColumns(reading: Reading, bound: Bound, outcome: string): string {
  const { only, without, made } = reading.frame;
  const spelt = (name: string) => reading.column(name, bound);
  const used = nodesIn(reading.expression(bound, outcome)).flatMap((node) =>
    node.kind === "name" ? node.name : [],
  );
  const isTerm = (name: string) => !used.includes(name) && !without.includes(name);
  if (only) return only.filter(isTerm).map(spelt).join(" + ") || "1";
  const changed = [...made.keys()].find(isTerm);
  if (changed !== undefined) {
    throw reading.cannot(
      "formula",
      `The script makes ${changed}, so write the terms out in place of the dot.`,
    );
  }
  return [".", ...without.map(spelt)].join(" - ");
}

function formulaOf(reading: Reading) {
  const { fit, script } = reading;
  const given = reading.take("formula");
  if (!given) throw script.fault(fit.call.start, `${fit.fitter.name}() needs a formula.`);
  let [outcome, terms] = ["", ""];
  for (const [k, bound] of [given, ...fit.updates].entries()) {
    const { left, right } = sidesOf(reading, bound, "formula");
    if (!left && k === 0)
      throw script.fault(bound.code.start, "a formula starts with its outcome, as in y ~ x.");
    const text = (side: Bound, place: "terms" | "value", dot: () => string) =>
      printed(side.code, { ...reading.context(side, "formula"), dot }, place);
    if (left) outcome = text(left, "value", () => outcome);
    terms = text(right, "terms", () => (k > 0 ? terms : pickedColumns(reading, bound, outcome)));
  }
  return reading.parse(
    given,
    () => parseFormula(`${outcome} ~ ${terms}`),
    (formula) => [formula.outcome, ...formula.parts],
  );
}

/** The terms of an argument such as `dispformula`, which may hold no random ones. */
function termsOf(reading: Reading, parameter: string, dot?: string): Expression | undefined {
  const given = reading.take(parameter);
  if (!given) return undefined;
  const { right } = sidesOf(reading, given, parameter);
  const text = printed(right.code, { ...reading.context(right, parameter), dot: () => dot ?? "." }, "terms");
  const terms = reading.parse(
    given,
    () => parseTerms(text),
    (parsed) => [parsed],
  );
  const summands = summandsOf(terms);
  if (fixedOf(summands, { offsets: true }).length === summands.length) return terms;
  throw reading.cannot(parameter, "Random terms can only be in the mean here. Leave them out of this part.");
}

/** In glmmTMB, the time of `ar1()` is a factor, whose levels are one step apart whatever they spell. */
function makeTimesFactors(mean: Expression): void {
  for (const node of nodesIn(mean)) {
    if (node.kind !== "call" || node.name !== "ar1" || node.typed !== undefined) continue;
    const time = withoutIntercept(operandsOf(node.args[0], "|")[0]);
    if (time?.kind === "name") Object.assign(time, { kind: "call", name: "factor", args: [{ ...time }] });
    if (time?.kind === "call" && time.name === "numFactor") time.name = "factor";
  }
}

/** glmmTMB's hurdle has the odds of a zero, and ours those of a count above zero. */
function withOffsetsTurned(terms: Expression): Expression {
  for (const node of nodesIn(terms)) {
    if (node.kind !== "call" || node.name !== "offset") continue;
    const { at } = node;
    node.args = [{ kind: "sign", at, operator: "-", operand: { kind: "group", at, inner: node.args[0] } }];
  }
  return terms;
}

interface Weighted {
  outcome: string;
  frequency?: string;
  exposure?: string;
}

/** Weights are the trials of a proportion, the exposure of a rate, or else how many times each row counts. */
function weighted(
  reading: Reading,
  { name: family, outcome: kind }: Family,
  typed: Expression,
  isLog: boolean,
): Weighted {
  const parameters = ["weights", "freq_weights", "var_weights"].filter((name) => reading.take(name));
  const [parameter, second] = parameters;
  if (second)
    throw reading.cannot(second, `A model has one kind of weights here, and this one has ${parameter}.`);
  const inner = unwrapped(typed);
  const isPair =
    kind === "binomial" && reading.script.language === "Python" && operandsOf(inner, "+").length === 2;
  const outcome = isPair
    ? `cbind(${operandsOf(inner, "+").map(formatExpression).join(", ")})`
    : formatExpression(typed);
  const weights = parameter && unwrapped(reading.value(parameter) as Expression);
  if (!weights || formatExpression(weights) === "1") return { outcome };
  const [count, total, ...others] = operandsOf(inner, "/");
  const isRatio = total && others.length === 0 && formatExpression(total) === formatExpression(weights);
  if (isRatio && kind === "binomial") {
    return {
      outcome: `cbind(${formatExpression(count)}, ${formatExpression(total)} - ${operandText(count)})`,
    };
  }
  if (isRatio && family === "poisson" && isLog) {
    reading.remark(
      "A rate that is weighted by its exposure is fitted as its count, with an offset. The coefficients are the same.",
    );
    return { outcome: formatExpression(count), exposure: formatExpression(total) };
  }
  if (parameter === "var_weights" && kind !== "binomial") {
    throw reading.cannot(parameter, "Weights of the variance give no distribution to check.");
  }
  if (weights.kind !== "name") {
    throw reading.cannot(
      parameter,
      "Weights must be a column of whole numbers, which count like rows or trials.",
    );
  }
  const orTrials =
    kind === "binomial" && inner.kind === "name" ? ", or as the trials if the outcome is a proportion" : "";
  reading.remark(
    `${parameter} are taken as counts of like rows${orTrials}. Survey weights are not such counts.`,
  );
  return { outcome, frequency: weights.name };
}

function dispersionOf(reading: Reading, family: Family, theta?: string): string | undefined {
  if (theta) {
    reading.remark(
      `Theta is held at ${theta}, as in the call. To have it fitted, leave ${setting("dispersion")} out.`,
    );
    return `~ 0 + offset(log(${theta}))`;
  }
  const terms = termsOf(reading, "dispformula");
  const text = terms ? formatExpression(terms) : "1";
  if (text === "1") return undefined;
  if (!family.parts.includes("dispersion")) {
    reading.remark(
      `dispformula is left out, as in glmmTMB: a ${family.labelInSentence} model has no dispersion.`,
    );
    return undefined;
  }
  if (/^(0|-1)$/.test(text))
    throw reading.cannot("dispformula", "A dispersion has an intercept or terms here.");
  return `~ ${text}`;
}

export function readModel(reading: Reading): Model {
  const { fitter } = reading.fit;
  const { outcome: typed, parts } = formulaOf(reading);
  const [mean, barred] = parts;
  if (parts.length > (fitter.zero === "bar" ? 2 : 1)) {
    throw reading.cannot(
      "formula",
      `${fitter.name}() has no part after this |. A random term goes in brackets.`,
    );
  }
  if (fitter.name === "glmmTMB") makeTimesFactors(mean);
  const withoutOffsets = summandsOf(mean).filter(({ text }) => !text.startsWith("offset("));
  const inflation = termsOf(reading, "ziformula", sumText(withoutOffsets));
  const hasZero = !!inflation && !/^(0|-1)$/.test(formatExpression(inflation));
  const { family, link, theta } = readFamily(reading, hasZero);
  const isTurned = hasZero && family.isHurdle;
  if (isTurned)
    reading.remark("The zero part is about a count above zero, so its signs are the opposite of glmmTMB's.");
  // With no bar, pscl repeats the whole formula, its offset too.
  const zero = fitter.zero === "bar" ? (barred ?? mean) : isTurned ? withOffsetsTurned(inflation) : inflation;
  const { outcome, frequency, exposure } = weighted(reading, family, typed, link === undefined);
  const [offset, exposed] = ["offset", "exposure"].map((parameter) => reading.value(parameter));
  const offsets = [
    offset && formatExpression(offset.kind === "call" && offset.name === "offset" ? offset.args[0] : offset),
    ...[exposure, exposed && formatExpression(exposed)].map((text) => text && `log(${text})`),
  ].flatMap((text) => (text ? `offset(${text})` : []));
  const sides = [
    [formatExpression(mean), ...offsets].join(" + "),
    ...barredParts(family).map(() => (zero ? formatExpression(zero) : "1")),
  ];
  const nominal = termsOf(reading, "nominal");
  const dispersion = dispersionOf(reading, family, theta);
  return {
    family: family.name,
    formula: `${outcome} ~ ${sides.join(" | ")}`,
    ...(link && { link }),
    ...(dispersion && { dispersion }),
    ...(nominal && { nominal: `~ ${formatExpression(nominal)}` }),
    ...(frequency && { frequency }),
  };
}

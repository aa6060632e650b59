import { isStructure } from "../../../input/formula/structures.js";
import { type Call, callsIn } from "../../../input/formula/syntax.js";
import { formulaError, type Source } from "../../../input/formula/tokens.js";
import type { FormulaFunction } from "../values/arguments.js";
import { matchArguments } from "../values/signature.js";
import type { Written } from "../written.js";
import { asDate, asPosixct } from "./as-date.js";
import { converting } from "./as-numeric.js";
import { ave } from "./ave.js";
import { bs } from "./bs.js";
import { c } from "./c.js";
import { cut } from "./cut.js";
import { elementwise } from "./elementwise.js";
import { asFactor, factor } from "./factor.js";
import { ifelse } from "./ifelse.js";
import { interaction } from "./interaction.js";
import { log } from "./log.js";
import { asIs, cbind, offset } from "./markers.js";
import { completeCases, isNa } from "./missing.js";
import { ns } from "./ns.js";
import { parallel } from "./parallel.js";
import { poly } from "./poly.js";
import { relevel } from "./relevel.js";
import { round } from "./round.js";
import { scale } from "./scale.js";
import { seq } from "./seq.js";
import { seqAlong } from "./seq-along.js";
import { unknownFunction } from "./substitutes.js";
import { quantile, summary } from "./summaries.js";

/** Every function that a formula may call, by R's name for it. */
export const FUNCTIONS: Readonly<Record<string, FormulaFunction>> = {
  log,
  ns,
  bs,
  poly,
  scale,
  cut,
  factor,
  relevel,
  ifelse,
  interaction,
  ave,
  I: asIs,
  offset,
  cbind,
  c,
  seq,
  seq_along: seqAlong,
  round,
  log1p: elementwise(Math.log1p),
  log2: elementwise(Math.log2),
  log10: elementwise(Math.log10),
  exp: elementwise(Math.exp),
  sqrt: elementwise(Math.sqrt),
  abs: elementwise(Math.abs),
  floor: elementwise(Math.floor),
  ceiling: elementwise(Math.ceil),
  sin: elementwise(Math.sin),
  cos: elementwise(Math.cos),
  qlogis: elementwise((p) => Math.log(p / (1 - p))),
  plogis: elementwise((x) => 1 / (1 + Math.exp(-x))),
  pmin: parallel(Math.min),
  pmax: parallel(Math.max),
  "as.factor": asFactor,
  "as.numeric": converting(Number),
  "as.integer": converting(Math.trunc),
  "as.Date": asDate,
  "is.na": isNa,
  "complete.cases": completeCases,
  "as.POSIXct": asPosixct,
  mean: summary((sample) => [sample.mean()]),
  sd: summary((sample) => [sample.sd()]),
  median: summary((sample) => [sample.quantile(0.5)]),
  min: summary((sample) => [sample.range()[0]], "For the least in each row, write pmin()."),
  max: summary((sample) => [sample.range()[1]], "For the greatest in each row, write pmax()."),
  range: summary((sample) => sample.range()),
  quantile,
};

/** The packages that come with R, and hold these functions. Another's `ns` or `cut` may be another function. */
const LIBRARIES = ["base", "stats", "splines"];

export function functionOf(call: Call, source: Source): FormulaFunction {
  const { name, library, args, at } = call;
  const refuse = (problem: string) => formulaError(source, at, problem);
  if (isStructure(call)) throw refuse(`${name}() is a random term of its own. Add it to the formula with +.`);
  if (!Object.hasOwn(FUNCTIONS, name)) throw refuse(unknownFunction(call, Object.keys(FUNCTIONS)));
  if (library && !LIBRARIES.includes(library)) {
    throw refuse(`the package ${library} is not known here. For R's own ${name}(), leave ${library}:: out.`);
  }
  if (library && name === "offset")
    throw refuse("R takes this for an ordinary term. Write offset() with no prefix.");
  if (name === "cbind" && args.length !== 2)
    throw refuse("cbind() takes two arguments: the successes and the failures.");
  return FUNCTIONS[name];
}

/** Refuses an unknown function or argument, which needs no look at a row. */
export function checkCalls({ expression, source }: Written): void {
  for (const call of callsIn(expression))
    if (!isStructure(call)) matchArguments(call, functionOf(call, source), source);
}

// How far the curve departs, and for which rows.
import { figure, percent, Z_95 } from "../../base/numbers.js";
import { STRETCH_SHARE } from "../../base/thresholds/verdict.js";
import { familyNamed } from "../../contract/families.js";
import type { CoreShape } from "../engine/core-types.js";
import type { UnreadModel } from "../results/model.js";
import { isBinary } from "./kinds.js";
import { curveSize } from "./size.js";

export function inPoints(probability: number): string {
  const text = figure(100 * probability);
  return `${text} percentage point${text === "1" ? "" : "s"}`;
}

/** The points at which the curve is outside the test's envelope or, with no test, its band. None if they are few. */
export function pointsOutside({ curve, test }: UnreadModel, { points }: CoreShape): number[] {
  const outside = [...points].filter((i) => {
    const [u, expected, sd] = [curve.u[i], curve.expected[i], curve.sd[i]] as number[];
    const [lower, upper] = [test?.lower[i] ?? expected - Z_95 * sd, test?.upper[i] ?? expected + Z_95 * sd];
    return u > upper + 1e-12 || u < lower - 1e-12;
  });
  return outside.length >= STRETCH_SHARE * points.length ? outside : [];
}

/** Says which rows lie behind the widest gap, when they are few. */
function describeThinGap(model: UnreadModel, { thinGap }: CoreShape): string | undefined {
  if (!thinGap) return undefined;
  const [what, write] = isBinary(model)
    ? ["risk", percent]
    : [familyNamed(model.family).outcome === "ordinal" ? "mean level" : "mean", figure];
  const means = [...new Set([write(thinGap.lowestMean), write(thinGap.highestMean)])].join(" to ");
  return `The widest gap concerns only ${percent(thinGap.share)} of the rows, with a predicted ${what} of ${means}.`;
}

/** One gap as an example: the one that rests on most rows for its width. */
function describeWorstGap(model: UnreadModel, shape: CoreShape): string | undefined {
  const { u, expected, effectiveN } = model.curve;
  const weightAt = (i: number) => effectiveN[i] * ((u[i] as number) - (expected[i] as number)) ** 2;
  const [worst] = pointsOutside(model, shape).sort((a, b) => weightAt(b) - weightAt(a));
  if (worst === undefined) return undefined;
  const [given, seen] = [expected[worst], u[worst]] as number[];
  // A binary curve may be drawn for either outcome, so its words are about the event's risk and not the picture.
  const decimals = Math.min(6, Math.max(0, Math.ceil(-Math.log10(100 * Math.abs(seen - given)))));
  const chance = (probability: number) => `${(100 * probability).toFixed(decimals)}%`;
  return isBinary(model)
    ? `Of the rows given a risk of ${chance(1 - given)}, the event happens in ${chance(1 - seen)}.`
    : `Low outcomes that are given a chance of ${chance(given)} happen ${chance(seen)} of the time.`;
}

export function describeDeparture(model: UnreadModel, shape: CoreShape): string[] {
  const thinGap = describeThinGap(model, shape);
  if (curveSize(shape) === "negligible") return thinGap ? [thinGap] : [];
  const rare = shape.scale < 0.1 ? `, on chances of about ${percent(shape.scale)}` : "";
  const example = thinGap ?? describeWorstGap(model, shape);
  return [
    `The probabilities are off by about ${inPoints(shape.departure)}${rare}.`,
    ...(example ? [example] : []),
  ];
}

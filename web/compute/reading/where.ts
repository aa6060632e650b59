import { figure, percent } from "../../base/numbers.js";
import { STRETCH_SHARE } from "../../base/thresholds/verdict.js";
import { familyNamed } from "../../contract/families.js";
import type { CoreShape } from "../engine/core-types.js";
import type { UnreadModel } from "../results/model.js";
import { isBinary } from "./kinds.js";

const MOST_STRETCHES = 2;

/** A run of s over which the curve stays outside its envelope, on one side. */
interface Stretch {
  side: "above" | "below";
  /** Indices into the curve, by rising s. */
  points: number[];
}

export function inPoints(probability: number): string {
  const text = figure(100 * probability);
  return `${text} percentage point${text === "1" ? "" : "s"}`;
}

export function describeSize({ departure, scale }: CoreShape): string {
  const rare = scale < 0.1 ? `, on chances of about ${percent(scale)}` : "";
  return `Over all rows, the probabilities are off by about ${inPoints(departure)}${rare}.`;
}

function decimalsFor({ curve }: UnreadModel, { points, scale }: CoreShape): number {
  const span = curve.s[points[points.length - 1]] - curve.s[points[0]];
  return Math.min(8, Math.max(2, Math.ceil(-Math.log10(Math.min(span || 1, scale)) + 1)));
}

function rangeOfS(from: number, to: number, decimals: number): string {
  const [start, end] = [from.toFixed(decimals), to.toFixed(decimals)];
  return start === end ? `at s = ${start}` : `from s = ${start} to ${end}`;
}

/** Says which rows lie behind the widest gap, when they are few. */
export function describeThinGap(model: UnreadModel, shape: CoreShape): string[] {
  if (!shape.thinGap) return [];
  const { from, to, share, lowestMean, highestMean } = shape.thinGap;
  const [what, write] = isBinary(model)
    ? ["risk", percent]
    : [familyNamed(model.family).outcome === "ordinal" ? "mean level" : "mean", figure];
  const means = [...new Set([write(lowestMean), write(highestMean)])].join(" to ");
  const place = isBinary(model) ? "" : `, ${rangeOfS(from, to, decimalsFor(model, shape))},`;
  return [
    `The widest gap${place} concerns only ${percent(share)} of the rows, with a predicted ${what} of ${means}.`,
  ];
}

/** `enveloped`: use the test's null envelope, and not the band from `sd`. */
function stretchesOf({ curve, test }: UnreadModel, shape: CoreShape, enveloped: boolean): Stretch[] {
  const stretches: Stretch[] = [];
  let open: Stretch | undefined;
  for (const i of shape.points) {
    const [u, expected, sd] = [curve.u[i], curve.expected[i], curve.sd[i]] as number[];
    const lower = (enveloped ? test?.lower[i] : null) ?? expected - 1.96 * sd;
    const upper = (enveloped ? test?.upper[i] : null) ?? expected + 1.96 * sd;
    const side = u > upper + 1e-12 ? "above" : u < lower - 1e-12 ? "below" : undefined;
    if (side !== open?.side || Math.abs(i - (open?.points.at(-1) ?? i)) > 1) {
      open = side && { side, points: [] };
      if (open) stretches.push(open);
    }
    open?.points.push(i);
  }
  return stretches.filter(({ points }) => points.length >= STRETCH_SHARE * shape.points.length);
}

export function leavesEnvelope(model: UnreadModel, shape: CoreShape, enveloped: boolean): boolean {
  return stretchesOf(model, shape, enveloped).length > 0;
}

/** Says where the curve leaves the test's envelope or, with no test, its band: first where most rows are. */
export function describeStretches(model: UnreadModel, shape: CoreShape, enveloped: boolean): string[] {
  const { s, u, expected, effectiveN } = model.curve;
  const weightAt = (i: number) => effectiveN[i] * ((u[i] as number) - (expected[i] as number)) ** 2;
  const weightOf = ({ points }: Stretch) => points.reduce((sum, i) => sum + weightAt(i), 0);
  const named = stretchesOf(model, shape, enveloped)
    .sort((a, b) => weightOf(b) - weightOf(a))
    .slice(0, MOST_STRETCHES);
  if (named.length === 0) return [];

  const decimals = decimalsFor(model, shape);
  const worst = named[0].points.reduce((a, b) => (weightAt(b) > weightAt(a) ? b : a));
  named.sort((a, b) => s[a.points[0]] - s[b.points[0]]);
  const ends = named.map(({ points }) => [s[points[0]], s[points[points.length - 1]]]);
  const chance = (probability: number) => `${(100 * probability).toFixed(decimals - 2)}%`;
  const [given, seen] = [expected[worst], u[worst]] as number[];
  const sides = named.map(({ side }, index) => (side === named[index - 1]?.side ? undefined : side));

  // A binary curve may be drawn for either outcome, so its words are about the event's risk and not the picture.
  if (isBinary(model)) {
    const places = ends.map(([from, to], index) => {
      const how =
        sides[index] &&
        `${sides[index] === "above" ? "rarer" : "commoner"} ${index === 0 ? "than predicted " : ""}`;
      return `${how ?? ""}at risks of ${[...new Set([chance(1 - to), chance(1 - from)])].join(" to ")}`;
    });
    return [
      `The event is ${places.join(" and ")}. Of the rows given ${chance(1 - given)}, it happens in ${chance(1 - seen)}.`,
    ];
  }
  const places = ends.map(([from, to], index) => {
    const region = index > 0 ? "it" : `its ${enveloped ? "envelope" : "band"}`;
    return `${sides[index] ? `${sides[index]} ${region} ` : ""}${rangeOfS(from, to, decimals)}`;
  });
  return [
    `The curve runs ${places.join(" and ")}. Where the model gives an outcome at or below some value a chance of ${chance(given)}, that happens ${chance(seen)} of the time.`,
  ];
}

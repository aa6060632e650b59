import type { UnreadModel } from "../results/model.js";
import { RULES } from "./rules.js";

/** A run of s over which the curve stays outside its envelope, on one side. */
export interface Stretch {
  side: "above" | "below";
  from: number;
  to: number;
  points: number;
  /** The sum of its absolute gaps. */
  weight: number;
  /** The curve and its expectation where they are furthest apart. */
  observed: number;
  expected: number;
}

/** The curve where it rests on enough rows. A gap is `u - expected`. */
export interface Shape {
  points: number;
  /** The length of s covered. */
  span: number;
  /** The mean distance of `expected` from the nearer of 0 and 1: about 0.25, and far less for rare events. */
  scale: number;
  /** The root mean square of `sd`: the gap that chance alone gives. */
  noise: number;
  /** The departure over these points alone. Among rare events, two or three rows can drive the whole curve's. */
  departure: number;
  meanGap: number;
  /** The net gap over the absolute gap: 1 when wholly above, -1 when wholly below. */
  side: number;
  /** The share of the squared gap that a tilt explains: positive if steeper than the diagonal, negative if flatter. */
  tilt: number;
  /** The largest gap, in standard deviations. */
  largestZ: number;
  stretches: Stretch[];
}

/** Whether noise is too small to hide a misfit that is more than negligible. */
export const isSharp = ({ noise, scale }: Shape): boolean => noise / scale < RULES.size.small;

/** `enveloped`: use the test's null envelope, and not the band from `sd`. */
export function measureShape({ curve, test }: UnreadModel, enveloped: boolean): Shape | null {
  const stretches: Stretch[] = [];
  let open: Stretch | undefined;
  let [points, first, last, scale, variance, largestZ] = [0, 1, 0, 0, 0, 0];
  let [gaps, absoluteGaps, squaredGaps, centres, squaredCentres, products] = [0, 0, 0, 0, 0, 0];

  for (let index = 0; index < curve.s.length; index++) {
    const s = curve.s[index];
    const observed = curve.u[index];
    const expected = curve.expected[index];
    const sd = curve.sd[index];
    const rows = curve.effectiveN[index];
    const enough = rows >= RULES.effectiveRows && (rows * (sd ?? 0)) ** 2 >= RULES.countVariance;
    if (observed === null || expected === null || sd === null || !enough) {
      open = undefined;
      continue;
    }
    const gap = observed - expected;
    points++;
    first = Math.min(first, s);
    last = Math.max(last, s);
    scale += Math.min(expected, 1 - expected);
    variance += sd * sd;
    gaps += gap;
    absoluteGaps += Math.abs(gap);
    squaredGaps += gap * gap;
    centres += expected;
    squaredCentres += expected * expected;
    products += expected * gap;
    largestZ = Math.max(largestZ, Math.abs(gap) / sd);

    const lower = (enveloped ? test?.lower[index] : null) ?? expected - 1.96 * sd;
    const upper = (enveloped ? test?.upper[index] : null) ?? expected + 1.96 * sd;
    const side = observed > upper + 1e-12 ? "above" : observed < lower - 1e-12 ? "below" : null;
    if (side === null) {
      open = undefined;
      continue;
    }
    if (open?.side !== side) {
      open = { side, from: s, to: s, points: 0, weight: 0, observed, expected };
      stretches.push(open);
    }
    open.from = Math.min(open.from, s);
    open.to = Math.max(open.to, s);
    open.points++;
    open.weight += Math.abs(gap);
    if (Math.abs(gap) > Math.abs(open.observed - open.expected)) {
      open.observed = observed;
      open.expected = expected;
    }
  }
  if (points === 0) return null;

  const covariance = products - (centres * gaps) / points;
  const spread = squaredCentres - (centres * centres) / points;
  return {
    points,
    span: last - first,
    scale: scale / points,
    noise: Math.sqrt(variance / points),
    departure: Math.sqrt(Math.max(0, squaredGaps - variance) / points),
    meanGap: gaps / points,
    side: absoluteGaps > 0 ? gaps / absoluteGaps : 0,
    tilt:
      spread > 1e-12 && squaredGaps > 0 ? (covariance * Math.abs(covariance)) / (spread * squaredGaps) : 0,
    largestZ,
    stretches,
  };
}

export function isBinary({ family, chiSquare }: UnreadModel): boolean {
  return family === "binomial" && chiSquare.cells.every(({ to }) => to !== null && to <= 1);
}

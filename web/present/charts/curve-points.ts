import type { ModelResult } from "../../contract/result/types.js";
import { extent, padded } from "./layers.js";
import type { Range } from "./types.js";

/** Below this many effective rows, the curve is drawn faint. */
export const FIRM_ROWS = 20;
const Z_95 = 1.959963984540054;
/** A curve that exists on a shorter stretch of s than this is zoomed to. */
const ZOOM_BELOW = 0.55;
/** Where the firm part is shorter than this, as with rare events, the faint tails give way to it. */
const FIRM_ONLY_BELOW = 0.3;
const WHOLE: Range = [0, 1];

export type CurvePoint = ReturnType<typeof curvePoints>[number];

/** One row for each s, in order. Each field is a line or the edge of a band, and `null` breaks it. */
export function curvePoints({ curve, test, bootstrap, sensitivity }: ModelResult) {
  const points = curve.s.map((s, i) => {
    const [u, expected, sd, rows] = [curve.u[i], curve.expected[i], curve.sd[i], curve.effectiveN[i]];
    const edge = (z: number) =>
      expected === null || sd === null ? null : Math.min(1, Math.max(0, expected + z * sd));
    const ifFirm = (value: number | null) => (rows >= FIRM_ROWS ? value : null);
    const ifDrawn = (value?: number | null) => (u === null ? null : (value ?? null));
    return {
      s,
      u,
      rows,
      expected,
      lower: edge(-Z_95),
      upper: edge(Z_95),
      firm: ifFirm(u),
      firmLower: ifFirm(edge(-Z_95)),
      firmUpper: ifFirm(edge(Z_95)),
      envelopeLower: ifDrawn(test?.lower[i]),
      envelopeUpper: ifDrawn(test?.upper[i]),
      bootstrapLower: ifDrawn(bootstrap?.lower[i]),
      bootstrapUpper: ifDrawn(bootstrap?.upper[i]),
      monotone: curve.monotone[i],
      undersmoothed: sensitivity?.[0]?.u[i] ?? null,
      oversmoothed: sensitivity?.[1]?.u[i] ?? null,
    };
  });
  return points.sort((a, b) => a.s - b.s);
}

/** The points that a reader should judge by: the firm ones, or all that exist where hardly any is firm. */
export function tellingPoints(points: CurvePoint[]): CurvePoint[] {
  const firm = points.filter((point) => point.firm !== null);
  return firm.length > 1 ? firm : points.filter((point) => point.u !== null);
}

export interface Domains {
  x: Range;
  y: Range;
  zoomed: boolean;
}

function withinUnit(range: Range): Range {
  const [low, high] = padded(range, 0.05, 0.01);
  return [Math.max(0, low), Math.min(1, high)];
}

function stretchOf(curves: CurvePoint[][]): Range | null {
  const firm = extent(curves.flatMap(tellingPoints).map(({ s }) => s));
  if (firm === null || firm[1] - firm[0] < FIRM_ONLY_BELOW) return firm;
  return extent(curves.flat().map(({ s, u }) => (u === null ? null : s)));
}

/** The curve, and its band where that is narrower than usual: the band's flared ends would flatten the rest. */
function heightsOf(points: CurvePoint[], x: Range): (number | null)[] {
  const shown = tellingPoints(points).filter(({ s }) => s >= x[0] && s <= x[1]);
  const medianRows = shown.map(({ rows }) => rows).sort((a, b) => a - b)[shown.length >> 1];
  return shown.flatMap(({ u, lower, upper, rows }) => (rows >= medianRows ? [u, lower, upper] : [u]));
}

/** Axes that all the curves share. They follow the curve and its band alone, so they hold still as replicates arrive. */
export function curveDomains(curves: CurvePoint[][], zoom: boolean | Range | undefined): Domains {
  const stretch = stretchOf(curves);
  const wanted = zoom ?? (stretch !== null && stretch[1] - stretch[0] < ZOOM_BELOW);
  const x = typeof wanted === "object" ? wanted : wanted && stretch ? withinUnit(stretch) : WHOLE;
  if (x[0] <= 0 && x[1] >= 1) return { x: WHOLE, y: WHOLE, zoomed: false };
  const heights = extent(curves.flatMap((points) => heightsOf(points, x)));
  const [low, high] = heights ? withinUnit(heights) : x;
  return { x, y: [Math.min(x[0], low), Math.max(x[1], high)], zoomed: true };
}

import { Z_95 } from "../../base/numbers.js";
import type { ModelResult } from "../../contract/result/types.js";
import { extent, median, padded } from "./summaries.js";
import type { Range } from "./types.js";

/** Below this many effective rows, the curve is drawn faint. */
export const FIRM_ROWS = 20;
/** Rows that lie on a shorter stretch of s than this are zoomed to. */
const ZOOM_BELOW = 0.7;
/** The share of a curve's rows that a zoom may leave out at each end. */
const TAIL_SHARE = 0.005;
const WHOLE: Range = [0, 1];

export type CurvePoint = ReturnType<typeof curvePoints>[number];

export const opposite = (probability: number | null) => (probability === null ? null : 1 - probability);

/**
 * One row for each s, in order. Each field is a line or the edge of a band, and `null` breaks it. A curve that is
 * `turned` is that of the opposite outcome: each probability is taken from 1, and bands change sides.
 */
export function curvePoints(model: Pick<ModelResult, "curve"> & Partial<ModelResult>, turned = false) {
  const { curve, test, bootstrap, sensitivity } = model;
  const shown = (value: number | null = null) => (turned ? opposite(value) : value);
  const [below, above] = turned ? (["upper", "lower"] as const) : (["lower", "upper"] as const);
  const points = curve.s.map((s, i) => {
    const [u, expected, sd, rows] = [
      shown(curve.u[i]),
      shown(curve.expected[i]),
      curve.sd[i],
      curve.effectiveN[i],
    ];
    const edge = (z: number) =>
      expected === null || sd === null ? null : Math.min(1, Math.max(0, expected + z * sd));
    const ifFirm = (value: number | null) => (rows >= FIRM_ROWS ? value : null);
    const ifDrawn = (value?: number | null) => (u === null ? null : shown(value));
    return {
      s: turned ? 1 - s : s,
      u,
      rows,
      expected,
      lower: edge(-Z_95),
      upper: edge(Z_95),
      firm: ifFirm(u),
      firmLower: ifFirm(edge(-Z_95)),
      firmUpper: ifFirm(edge(Z_95)),
      envelopeLower: ifDrawn(test?.[below][i]),
      envelopeUpper: ifDrawn(test?.[above][i]),
      bootstrapLower: ifDrawn(bootstrap?.[below][i]),
      bootstrapUpper: ifDrawn(bootstrap?.[above][i]),
      monotone: shown(curve.monotone[i]),
      undersmoothed: shown(sensitivity?.[0]?.u[i]),
      oversmoothed: shown(sensitivity?.[1]?.u[i]),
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

/** The ends of the stretch that holds all but the tails of the area under the strip of rows. */
function whereRowsAre(points: CurvePoint[]): number[] {
  const gap = (i: number, side: number) =>
    Math.abs((points[i + side]?.s ?? Number.POSITIVE_INFINITY) - points[i].s);
  const areas = points.map(({ rows }, i) => rows * Math.min(gap(i, -1), gap(i, 1), 1));
  const total = areas.reduce((sum, area) => sum + area, 0);
  let passed = 0;
  const inner = points.filter((_, i) => {
    passed += areas[i];
    return passed > TAIL_SHARE * total && passed - areas[i] < (1 - TAIL_SHARE) * total;
  });
  return [...(extent(tellingPoints(inner).map(({ s }) => s)) ?? [])];
}

/** The curve, and its band where that is narrower than usual: the band's flared ends would flatten the rest. */
function heightsOf(points: CurvePoint[], x: Range): (number | null)[] {
  const shown = tellingPoints(points).filter(({ s }) => s >= x[0] && s <= x[1]);
  const medianRows = median(shown.map(({ rows }) => rows));
  return shown.flatMap(({ u, lower, upper, rows }) => (rows >= medianRows ? [u, lower, upper] : [u]));
}

/** Axes that all the curves share. They follow the curve and its band alone, so they hold still as replicates arrive. */
export function curveDomains(curves: CurvePoint[][], zoom: boolean | Range | undefined): Domains {
  const stretch = extent(curves.flatMap(whereRowsAre));
  const wanted = zoom ?? (stretch !== null && stretch[1] - stretch[0] < ZOOM_BELOW);
  const x = typeof wanted === "object" ? wanted : wanted && stretch ? withinUnit(stretch) : WHOLE;
  if (x[0] <= 0 && x[1] >= 1) return { x: WHOLE, y: WHOLE, zoomed: false };
  const heights = extent(curves.flatMap((points) => heightsOf(points, x)));
  const [low, high] = heights ? withinUnit(heights) : x;
  return { x, y: [Math.min(x[0], low), Math.max(x[1], high)], zoomed: true };
}

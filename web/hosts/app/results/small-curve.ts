import { html, nothing, svg, type TemplateResult } from "lit";
import type { ModelResult } from "../../../contract/result/types.js";
import { bandsShown } from "../../../present/charts/curve-marks.js";
import {
  type CurvePoint,
  curveDomains,
  curvePoints,
  tellingPoints,
} from "../../../present/charts/curve-points.js";

const [WIDTH, HEIGHT] = [140, 32];

const gapAt = ({ s }: CurvePoint, u: number | null) => (u === null ? null : u - s);

/** The points in runs, broken wherever one of them has no value. */
function runsOf(points: CurvePoint[], has: (point: CurvePoint) => boolean): CurvePoint[][] {
  const runs: CurvePoint[][] = [[]];
  for (const point of points) {
    if (has(point)) runs[runs.length - 1].push(point);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

/**
 * Draws curves a table row high, all on one scale. At that size a curve cannot be told from the diagonal, so they
 * show the gap between the two: the diagonal is the level line.
 */
export function smallCurves(models: ModelResult[]): (model: ModelResult) => TemplateResult {
  const curves = models.map((model) => curvePoints(model));
  const [from, to] = curveDomains(curves, undefined).x;
  const shown = curves.map(
    (points) => new Set(tellingPoints(points).filter(({ s }) => s >= from && s <= to)),
  );
  // The band flares where rows are few, and would flatten the curves if all of it had to fit.
  const reaches = shown.flatMap((set) => {
    const points = [...set];
    const bands = points.map(({ lower, upper }) => ((upper ?? 0) - (lower ?? 0)) / 2).sort((a, b) => a - b);
    return [
      1.5 * (bands[bands.length >> 1] ?? 0),
      ...points.map((point) => Math.abs(gapAt(point, point.u) ?? 0)),
    ];
  });
  const reach = reaches.reduce((a, b) => Math.max(a, b), 1e-6);
  const place = (point: CurvePoint, u: number | null) => {
    const y = HEIGHT / 2 - ((HEIGHT / 2 - 1) * (gapAt(point, u) ?? 0)) / reach;
    return `${((WIDTH * (point.s - from)) / (to - from)).toFixed(1)},${y.toFixed(1)}`;
  };

  return (model) => {
    const index = models.indexOf(model);
    const [lower, upper] = bandsShown(model, { bootstrap: false }).includes("envelope")
      ? (["envelopeLower", "envelopeUpper"] as const)
      : (["lower", "upper"] as const);
    const runs = runsOf(curves[index], (point) => shown[index].has(point));
    const trace = (run: CurvePoint[], key: "u" | typeof lower | typeof upper) =>
      run.filter((point) => point[key] !== null).map((point) => place(point, point[key]));
    const outlines = runs.map((run) => [...trace(run, lower), ...trace(run, upper).reverse()]);
    return html`<svg class="small-curve" viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none" aria-hidden="true">
      ${outlines.map((outline) => (outline.length > 0 ? svg`<polygon points=${outline.join(" ")}></polygon>` : nothing))}
      <line x2=${WIDTH} y1=${HEIGHT / 2} y2=${HEIGHT / 2}></line>
      ${runs.map((run) => svg`<polyline points=${trace(run, "u").join(" ")}></polyline>`)}
    </svg>`;
  };
}

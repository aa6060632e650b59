import { axisTitles } from "./binary.js";
import type { CurveDrawing } from "./curve-drawing.js";
import { bands, curveItself, reference } from "./curve-marks.js";
import { type CurvePoint, FIRM_ROWS } from "./curve-points.js";
import { curveTooltip } from "./curve-words.js";
import { axis, hoverSlices, level, quantity } from "./layers.js";
import type { Layout } from "./layout.js";
import type { Plot } from "./panel.js";

const STRIP_HEIGHT = 30;

function supportStrip(
  points: CurvePoint[],
  x: ReturnType<typeof axis>,
  mostRows: number,
  { theme }: Layout,
): Plot {
  return {
    height: STRIP_HEIGHT,
    data: { values: points.map(({ s, rows }) => ({ s, rows })) },
    encoding: {
      x: { ...x, axis: { ...x.axis, grid: false } },
      y: {
        ...quantity("rows"),
        scale: { type: "symlog", domain: [0, Math.max(mostRows, 2 * FIRM_ROWS)], nice: false },
        axis: { title: "Rows", values: [FIRM_ROWS], grid: false },
      },
    },
    layer: [
      { name: "support", mark: { type: "area", clip: true, color: theme.accent, opacity: 0.28 } },
      level("firmRows", "y", FIRM_ROWS, { color: theme.muted, strokeWidth: 0.6, strokeDash: [2, 2] }),
    ],
  };
}

export function curvePlots(drawing: CurveDrawing, layout: Layout): Plot[] {
  const { model, points, domains, event, above = [], mostRows } = drawing;
  const { theme, width, height } = layout;
  const behind = [...bands(model, drawing.bands, theme), ...(drawing.behind ?? [])];
  const curve = curveItself(points, domains, theme);
  const diagonal = reference(domains, theme);
  const titles = axisTitles(model, event, width);
  const x = axis("s", titles.x, domains.x, width);
  const strip = mostRows === undefined ? [] : [supportStrip(points, x, mostRows, layout)];
  const plot: Plot = {
    height,
    data: { values: points },
    encoding: {
      x: strip.length > 0 ? { ...x, axis: { ...x.axis, title: null, labels: false, ticks: false } } : x,
      y: axis("u", titles.y, domains.y, height),
    },
    layer: [
      ...[...behind, diagonal, ...curve, ...above].flatMap(({ layers }) => layers),
      hoverSlices(
        points.map(({ s }) => s),
        (i) => curveTooltip(points[i], drawing),
        theme.ink,
      ),
    ],
    key: [...curve.toReversed(), diagonal, ...behind, ...above].map(({ key }) => key),
  };
  return [plot, ...strip];
}

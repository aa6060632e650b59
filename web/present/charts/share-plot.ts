import { axis, diagonal, hoverSlices, line } from "./layers.js";
import type { Layout } from "./layout.js";
import type { Plot } from "./panel.js";
import { farthest } from "./summaries.js";

const UNIT = [0, 1] as const;

/** One cumulative share against another, with the diagonal. The titles are our own words. */
export function sharePlot(xs: number[], ys: number[], xTitle: string, yTitle: string, layout: Layout): Plot {
  const { theme, width, height } = layout;
  return {
    height,
    data: { values: xs.map((x, i) => ({ x, y: ys[i] })) },
    encoding: { x: axis("x", xTitle, UNIT, width), y: axis("y", yTitle, UNIT, height) },
    layer: [
      diagonal(UNIT, theme.muted),
      line("curve", "y", { color: theme.accent, strokeWidth: 2 }),
      hoverSlices(xs, (i) => ({ [xTitle]: xs[i].toFixed(3), [yTitle]: ys[i].toFixed(3) }), theme.ink),
    ],
  };
}

export function describeShares(xs: number[], ys: number[]): string {
  const gaps = xs.map((x, i) => ys[i] - x);
  const at = farthest([...gaps.keys()], (i) => gaps[i]);
  const side = gaps[at] < 0 ? "below" : "above";
  return `farthest from the diagonal at ${xs[at].toFixed(3)}, ${Math.abs(gaps[at]).toFixed(3)} ${side} it.`;
}

import { fixed } from "../../base/numbers.js";
import { GUTTER } from "./layout.js";
import type { Plot } from "./panel.js";
import { shorten, wrap } from "./text.js";
import { textWidth } from "./text-width.js";
import { LABEL_EXTENT, LABEL_SIZE, LINE_HEIGHT } from "./theme.js";
import type { Range } from "./types.js";

/** A position channel as `axis` in layers.ts makes it. */
interface Channel {
  scale?: { domain: Range };
  axis?: { title?: string | null; values?: number[] } | null;
}

/** A tick and the gap to its label. */
const TICK_ROOM = 7;

const channels = (plot: Plot) => (plot.encoding ?? {}) as { x?: Channel; y?: Channel };

function titleLines({ axis }: Channel, height: number): string[] {
  return axis?.title ? wrap(axis.title, height, { most: 3 }) : [];
}

function widestLabel([low, high]: Range): number {
  const decimals = Math.max(0, -Math.floor(Math.log10((high - low) / 5 || 1)));
  return Math.max(...[low, high].map((end) => textWidth(fixed(end, decimals), { size: LABEL_SIZE })));
}

/** How much more than the usual gutter a plot's y axis takes, for long labels or a title on several lines. */
export function extraGutter(plot: Plot): number {
  if (plot.labelRoom) return Math.max(0, plot.labelRoom - GUTTER);
  const { y } = channels(plot);
  if (!y?.scale || y.axis?.values) return 0;
  const labels = Math.max(0, widestLabel(y.scale.domain) + TICK_ROOM - LABEL_EXTENT);
  return Math.ceil(labels + Math.max(0, titleLines(y, plot.height).length - 1) * LINE_HEIGHT);
}

/** The plot with titles that fit its axes. A plot that shares its neighbour's y axis shows only the grid. */
export function withFittedAxes(plot: Plot, width: number, sharesY: boolean): Plot {
  const { x, y } = channels(plot);
  // A strip is lower than its title is long.
  const title = y && !y.axis?.values && titleLines(y, plot.height);
  const bare = { title: null, labels: false, ticks: false, minExtent: 0 };
  const fitted = {
    ...(x?.axis?.title && { x: { ...x, axis: { ...x.axis, title: shorten(x.axis.title, width) } } }),
    ...(y?.axis && {
      y: { ...y, axis: { ...y.axis, ...(sharesY ? bare : title && title.length > 0 && { title }) } },
    }),
  };
  return { ...plot, encoding: { ...plot.encoding, ...fitted } } as Plot;
}

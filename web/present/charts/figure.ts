import { type KeyEntry, keyView, notesView } from "./captions.js";
import type { Layer } from "./layers.js";
import { flow, printable, shorten } from "./text.js";
import { THEMES, type Theme, TITLE_SIZE, themeConfig } from "./theme.js";
import type { ChartOptions, ChartSpec } from "./types.js";

/** A plotting area: its layers, with the data and axes that they share. */
export type Plot = Omit<Extract<Layer, { layer: unknown }>, "width" | "height"> & { height: number };

export interface Panel {
  title: string;
  /** Short figures under the title. */
  facts?: string[];
  /** From top to bottom. */
  plots: Plot[];
  warnings?: string[];
  remarks?: string[];
  /** What the panel shows, for those who cannot see it. */
  description: string;
}

export interface Layout {
  theme: Theme;
  columns: number;
  /** Of one plotting area. `height` is that of a square plot, but for the widest. */
  width: number;
  height: number;
}

export interface Figure {
  /** The kind of chart, which opens its description. */
  name: string;
  panels: Panel[];
  key?: KeyEntry[];
  remarks?: string[];
}

const PADDING = 8;
/** Room for the labels and title of a y axis. */
const GUTTER = 52;
const PANEL_GAP = 18;
const PANEL_WIDTH = { least: 240, alone: 480, amongOthers: 340, most: 660 };
const TALLEST = 500;

export function layoutFor(panels: number, options: ChartOptions): Layout {
  const room = options.width === undefined ? undefined : options.width - 2 * PADDING + PANEL_GAP;
  const fitting = room === undefined ? 3 : Math.max(1, Math.floor(room / (PANEL_WIDTH.least + PANEL_GAP)));
  // Four panels with room for three stand two by two.
  const balanced = Math.ceil(panels / Math.ceil(panels / fitting));
  const columns = Math.max(1, Math.min(panels, Math.floor(options.columns ?? balanced)) || 1);
  const usual = panels === 1 ? PANEL_WIDTH.alone : PANEL_WIDTH.amongOthers;
  const panelWidth = room === undefined ? usual : Math.min(PANEL_WIDTH.most, room / columns - PANEL_GAP);
  const width = Math.max(120, Math.floor(panelWidth - GUTTER));
  return { theme: THEMES[options.theme ?? "light"], columns, width, height: Math.min(width, TALLEST) };
}

/** Every heading gets as many lines as the longest, so that neighbouring plots stay level. */
function headings(panels: Panel[], width: number) {
  const subtitles = panels.map(({ facts = [] }) => flow(facts, " · ", width));
  const lines = Math.max(...subtitles.map((subtitle) => subtitle.length));
  return panels.map(({ title }, index) => {
    const subtitle = Array.from({ length: lines }, (_, line) => subtitles[index][line] ?? "");
    // Bold type is about a tenth wider.
    return { text: shorten(title, width, TITLE_SIZE * 1.1), subtitle };
  });
}

function panelViews(
  panel: Panel,
  index: number,
  heading: ReturnType<typeof headings>[number],
  layout: Layout,
) {
  const { width, theme } = layout;
  const { text, subtitle } = heading;
  const title = text
    ? { text, ...(subtitle.length > 0 && { subtitle }) }
    : { text: subtitle, fontSize: 12, fontWeight: "normal" as const, lineHeight: 16, color: theme.muted };
  const plots = panel.plots.map((plot, row) => ({
    ...plot,
    ...(row === 0 && title.text.length > 0 && { title }),
    width,
    // Names must differ across a figure. They become classes in the SVG: `curve_0_marks`.
    layer: plot.layer.map((layer) => (layer.name ? { ...layer, name: `${layer.name}_${index}` } : layer)),
  }));
  const { warnings = [], remarks = [] } = panel;
  const notes = warnings.length + remarks.length > 0 ? [notesView(warnings, remarks, width, theme)] : [];
  return { vconcat: [...plots, ...notes], spacing: 6 };
}

/** Sets panels in a grid, above one key. */
export function composed({ name, panels, key = [], remarks = [] }: Figure, layout: Layout): ChartSpec {
  const { theme, columns, width } = layout;
  const titles = headings(panels, width);
  const fullWidth = columns * (width + GUTTER + PANEL_GAP) - GUTTER - PANEL_GAP;
  const sentences = panels.flatMap((panel) => [
    panel.description,
    ...(panel.warnings ?? []),
    ...(panel.remarks ?? []),
  ]);
  return {
    $schema: "https://vega.github.io/schema/vega-lite/v6.json",
    description: printable([`${name}.`, ...sentences, ...remarks].join(" ")),
    background: theme.background,
    padding: PADDING,
    config: themeConfig(theme),
    spacing: 8,
    vconcat: [
      {
        concat: panels.map((panel, index) => panelViews(panel, index, titles[index], layout)),
        columns,
        spacing: PANEL_GAP,
      },
      ...(key.length > 0 ? [keyView(key, fullWidth, theme)] : []),
      ...(remarks.length > 0 ? [notesView([], remarks, fullWidth, theme)] : []),
    ],
  };
}

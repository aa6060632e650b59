import { captionOf, panelLetter } from "./caption.js";
import { extraGutter, withFittedAxes } from "./fit-axes.js";
import { GUTTER, type Layout, PADDING, PANEL_GAP } from "./layout.js";
import { distinctEntries, keyView, notesView } from "./legend.js";
import type { Figure, Panel } from "./panel.js";
import { printable, shorten, wrap } from "./text.js";
import { textWidth } from "./text-width.js";
import { LINE_HEIGHT, TEXT_SIZE, TITLE_SIZE, themeConfig } from "./theme.js";
import type { ChartSpec } from "./types.js";

const FACT_GAP = " · ";
const PLOT_GAP = 6;
const FOOT_GAP = 8;
/** An x axis with upright labels and a title. */
const AXIS_HEIGHT = 42;
const LEAST_HEIGHT = 90;

/** Facts break at the same places in every panel, so that the eye finds each where it was. */
function factLines(panels: Panel[], width: number): string[][] {
  const all = panels.map(({ facts = [] }) => facts);
  const starts = [0];
  for (let end = 2; all.some(({ length }) => length >= end); end++) {
    const fits = (facts: string[]) => textWidth(facts.slice(starts.at(-1), end).join(FACT_GAP)) <= width;
    if (!all.every(fits)) starts.push(end - 1);
  }
  return all.map((facts) =>
    starts
      .map((start, line) => shorten(facts.slice(start, starts[line + 1]).join(FACT_GAP), width))
      .filter(Boolean),
  );
}

/** Every heading gets as many lines as the longest, so that neighbouring plots stay level. */
function headings(panels: Panel[], { width, small, theme, options: { letters } }: Layout) {
  const size = small ? TEXT_SIZE : TITLE_SIZE;
  const lettered = panels.map(({ title }, index) =>
    (letters ? `${panelLetter(index, letters)} ${title}` : title).trim(),
  );
  const blanks = (lines: string[], blocks: string[][]): string[] =>
    Array(Math.max(...blocks.map(({ length }) => length)) - lines.length).fill("");
  const titles = lettered
    .map((text) => (text ? wrap(text, width, { size, bold: true, most: 3 }) : []))
    .map((lines, _, all) => [...blanks(lines, all), ...lines]);
  const subtitles = factLines(panels, width).map((lines, _, all) => [...lines, ...blanks(lines, all)]);
  const lines = titles[0].length + subtitles[0].length;
  return {
    height: lines === 0 ? 0 : titles[0].length * (size + 3) + subtitles[0].length * LINE_HEIGHT + 8,
    titles: titles.map((text, index) => {
      const subtitle = subtitles[index];
      if (text.length > 0)
        return { text, fontSize: size, lineHeight: size + 3, ...(subtitle.length > 0 && { subtitle }) };
      const plain = { fontSize: TEXT_SIZE, fontWeight: "normal" as const, lineHeight: LINE_HEIGHT };
      return subtitle.length > 0 ? { text: subtitle, ...plain, color: theme.muted } : undefined;
    }),
  };
}

/** What every panel says is said once, under the figure. */
function withSharedNotes({ panels, remarks = [] }: Figure, small: boolean) {
  const shared = (kind: "warnings" | "remarks") => {
    const [first, ...others] = panels.map((panel) => panel[kind] ?? []);
    if (others.length === 0) return [];
    return first.filter((note) => others.every((notes) => notes.includes(note)));
  };
  const said = { warnings: shared("warnings"), remarks: [...shared("remarks"), ...remarks] };
  const own = panels.map((panel) => ({
    ...panel,
    warnings: panel.warnings?.filter((note) => !said.warnings.includes(note)),
    remarks: panel.remarks?.filter((note) => !said.remarks.includes(note)),
  }));
  if (!small) return { ...said, panels: own };
  // Under a small panel there is no room for a sentence.
  const warnings = [...new Set(own.flatMap((panel) => panel.warnings ?? []))].map((warning) => {
    const concerned = own.filter((panel) => panel.warnings?.includes(warning));
    return `${warning.replace(/\.$/, "")} (${concerned.map(({ title, subject = title }) => subject).join("; ")}).`;
  });
  return {
    ...said,
    warnings: [...said.warnings, ...warnings],
    panels: own.map((panel) => ({ ...panel, warnings: [] })),
  };
}

function panelNotes({ warnings = [], remarks = [] }: Panel, { width, theme }: Layout) {
  return warnings.length + remarks.length > 0 ? [notesView(warnings, remarks, width, theme)] : [];
}

/** Lowers each panel's main plot until the figure, with `fixed` pixels that are no panel's, is within its height. */
function withinHeight(panels: Panel[], layout: Layout, fixed: number): Panel[] {
  const { columns, options } = layout;
  if (options.height === undefined) return panels;
  const rows = Math.ceil(panels.length / columns);
  const room = (options.height - fixed - (rows - 1) * PANEL_GAP) / rows - headings(panels, layout).height;
  const below = panels.map((panel) =>
    [...panel.plots.slice(1), ...panelNotes(panel, layout)].reduce(
      (sum, view) => sum + view.height + PLOT_GAP,
      0,
    ),
  );
  const most = Math.max(LEAST_HEIGHT, Math.floor(room - AXIS_HEIGHT - Math.max(...below)));
  return panels.map(({ plots: [main, ...others], ...panel }) => ({
    ...panel,
    plots: [
      main.encoding && !main.keepsHeight ? { ...main, height: Math.min(main.height, most) } : main,
      ...others,
    ],
  }));
}

/** The width of each plotting area, once its y axis has what it needs. */
function plotWidth(panels: Panel[], { width, small, columns }: Layout): number {
  const extra = Math.max(...panels.flatMap(({ plots }) => plots.map(extraGutter)));
  return width - Math.ceil(small ? extra / columns : extra);
}

function panelViews(panels: Panel[], layout: Layout) {
  const { columns, small } = layout;
  const width = plotWidth(panels, layout);
  const { titles } = headings(panels, { ...layout, width });
  return panels.map((panel, index) => {
    const rowStart = index - (index % columns);
    const sharesY = small && panels.slice(rowStart, index).some(({ plots }) => plots[0].encoding);
    const plots = panel.plots.map(({ keepsHeight: _height, labelRoom: _room, key: _key, ...plot }, row) => ({
      ...withFittedAxes(plot, width, sharesY),
      ...(row === 0 && titles[index] && { title: titles[index] }),
      width,
      // Names must differ across a figure. They become classes in the SVG: `curve_0_marks`.
      layer: plot.layer.map((layer) => (layer.name ? { ...layer, name: `${layer.name}_${index}` } : layer)),
    }));
    return { vconcat: [...plots, ...panelNotes(panel, { ...layout, width })], spacing: PLOT_GAP };
  });
}

/** Sets panels in a grid, above one key. */
export function composed(figure: Figure, layout: Layout): ChartSpec {
  const { theme, columns, small, options } = layout;
  const { panels, warnings, remarks } = withSharedNotes(figure, small);
  const key = distinctEntries(panels.flatMap(({ plots }) => plots.flatMap(({ key = [] }) => key)));
  const caption = captionOf(figure, key, options);
  const footUnder = (panels: Panel[]) => {
    const width = columns * plotWidth(panels, layout) + (columns - 1) * (PANEL_GAP + (small ? 0 : GUTTER));
    return [
      ...(key.length > 0 ? [keyView(key, width, theme)] : []),
      ...(warnings.length + remarks.length > 0 ? [notesView(warnings, remarks, width, theme)] : []),
      ...(options.caption ? [notesView([], [caption], width, { ...theme, muted: theme.ink })] : []),
    ];
  };
  const fixed = footUnder(panels).reduce((sum, view) => sum + view.height + FOOT_GAP, 2 * PADDING);
  const lowered = withinHeight(panels, layout, fixed);
  const sentences = panels.flatMap((panel) => [
    panel.description,
    ...(panel.warnings ?? []),
    ...(panel.remarks ?? []),
  ]);
  return {
    $schema: "https://vega.github.io/schema/vega-lite/v6.json",
    description: printable([`${figure.name}.`, ...sentences, ...warnings, ...remarks].join(" ")),
    usermeta: { caption, ...(options.widthMm !== undefined && { widthMm: options.widthMm }) },
    background: theme.background,
    padding: PADDING,
    config: themeConfig(theme),
    spacing: FOOT_GAP,
    vconcat: [{ concat: panelViews(lowered, layout), columns, spacing: PANEL_GAP }, ...footUnder(lowered)],
  };
}

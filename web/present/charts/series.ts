// Estimates with their intervals, in one series or several: at levels, along a number, or in rows.
import type { Estimate } from "../../contract/result/effects.js";
import { type Layer, quantity, TOOLTIP, type Tooltip, whiskers } from "./layers.js";
import type { KeyEntry } from "./legend.js";
import type { Plot } from "./panel.js";
import { wrap } from "./text.js";
import { textWidth } from "./text-width.js";
import { LABEL_SIZE, type Theme } from "./theme.js";

export interface Point extends Omit<Estimate, "se"> {
  /** A number on the axis, or the index of a level or a row. */
  at: number;
  tip: Tooltip;
}

interface Look {
  color: string;
  shape: string;
  strokeDash?: number[];
}

export interface Series extends Look {
  /** Its entry in the key. */
  label?: string;
  points: Point[];
}

const SHAPES = ["circle", "square", "triangle-up", "diamond", "triangle-down", "cross"];
const DASHES = [undefined, [7, 3], [2, 2.5], [9, 3, 2, 3], [4, 4], [12, 4]];

function mixed(from: string, to: string, share: number): string {
  const channel = (color: string, at: number) => Number.parseInt(color.slice(at, at + 2), 16);
  const channels = [1, 3, 5].map((at) =>
    Math.round(channel(from, at) * (1 - share) + channel(to, at) * share),
  );
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/** Colours run in order, as ordinal categories do. Shapes and dashes differ too, for print. */
export function lookOf(index: number, count: number, { accent, variant, contrast }: Theme): Look {
  const place = count > 1 ? (2 * index) / (count - 1) : 0;
  return {
    color: place <= 1 ? mixed(accent, variant, place) : mixed(variant, contrast, place - 1),
    shape: SHAPES[index % SHAPES.length],
    strokeDash: DASHES[index % DASHES.length],
  };
}

/** For a series that has no entry in the key, and must not pass for the first of those that have. */
export const lookApart = ({ muted }: Theme): Look => ({ color: muted, shape: "cross" });

const BAND_OPACITY = 0.16;
const whisker = ({ color }: Look) => ({ color, strokeWidth: 1.6 });
const dot = ({ color, shape }: Look) => ({ color, shape, opacity: 1 });
const stroke = ({ color, strokeDash }: Look) => ({
  color,
  strokeWidth: 2.2,
  ...(strokeDash && { strokeDash }),
});

type Marks = Pick<Plot, "layer" | "key">;

function keyOf(all: Series[], sample: (look: Look) => Omit<KeyEntry, "label">): KeyEntry[] {
  return all.flatMap(({ label, ...look }) => (label ? [{ label, ...sample(look) }] : []));
}

function dotLayer(series: Series, name: string): Layer {
  const mark = { type: "point", filled: true, size: 56, ...dot(series) } as const;
  return { name, data: { values: series.points }, mark, encoding: TOOLTIP };
}

/** Dots with whiskers along `axis`, over their `names`. Series stand side by side, at most `most` apart in units of `at`. */
export function pointMarks(all: Series[], axis: "x" | "y", most: number, names: Layer[]): Marks {
  const gap = Math.min(most, 0.75 / all.length);
  const layers = all.flatMap((series, index): Layer[] => {
    const points = series.points.map((point) => ({
      ...point,
      at: point.at + gap * (index - (all.length - 1) / 2),
    }));
    return [
      {
        ...whiskers(`interval${index}`, axis, whisker(series)),
        data: { values: points.filter(({ lower }) => lower !== null) },
      },
      dotLayer({ ...series, points }, `estimate${index}`),
    ];
  });
  const key = keyOf(all, (look) => ({ dot: dot(look), whisker: whisker(look) }));
  return { layer: [...names, ...layers], key };
}

/** Lines within their bands, with a dot at each of the `marked` places. */
export function curveMarks(all: Series[], marked: number[]): Marks {
  const bands = all.map(
    ({ points, color }, index): Layer => ({
      name: `interval${index}`,
      data: { values: points },
      mark: { type: "area", clip: true, interpolate: "monotone", color, opacity: BAND_OPACITY },
      encoding: { y: quantity("lower"), y2: { field: "upper" } },
    }),
  );
  const lines = all.map(
    (series, index): Layer => ({
      name: `estimate${index}`,
      data: { values: series.points },
      mark: { type: "line", clip: true, interpolate: "monotone", strokeJoin: "round", ...stroke(series) },
    }),
  );
  const compared = all.map((one, index) =>
    dotLayer({ ...one, points: one.points.filter(({ at }) => marked.includes(at)) }, `compared${index}`),
  );
  const key = keyOf(all, (look) => ({
    stroke: stroke(look),
    fill: { color: look.color, opacity: BAND_OPACITY },
  }));
  return { layer: [...bands, ...lines, ...compared], key };
}

const LABEL_FACE = { size: LABEL_SIZE };
const LABEL_LINE = 13;
const LABEL_GAP = 7;
/** Of a panel's width. */
const MOST_LABEL_SHARE = 0.45;
const SERIES_GAP = 10;

export interface RowLabel {
  /** Each starts a line. `bold` is for the first. */
  texts: string[];
  bold?: boolean;
}

/** Labelled rows, from the top, for names of any length. `x` is the axis of the estimates. */
export function rowsPlot(
  labels: RowLabel[],
  all: Series[],
  x: (pixels: number) => object,
  { width, theme }: { width: number; theme: Theme },
): Plot {
  const most = Math.max(110, MOST_LABEL_SHARE * width);
  const rows = labels.map(({ texts, bold: isMarked = false }) =>
    texts.flatMap((whole, place) => {
      const bold = isMarked && place === 0;
      return wrap(whole, most, { ...LABEL_FACE, bold, most: 2 }).map((text) => ({ text, bold }));
    }),
  );
  const widths = rows.flat().map(({ text, bold }) => textWidth(text, { ...LABEL_FACE, bold }));
  const labelRoom = Math.ceil(Math.max(...widths)) + LABEL_GAP;
  const tallest = Math.max(...rows.map(({ length }) => length));
  const step = Math.max(tallest * LABEL_LINE + 9, all.length * SERIES_GAP + 12, 120 / rows.length);
  const lines = rows.flatMap((row, at) =>
    row.map((line, place) => ({ ...line, at: at + ((place - (row.length - 1) / 2) * LABEL_LINE) / step })),
  );
  const names = [false, true].map(
    (bold): Layer => ({
      data: { values: lines.filter((line) => line.bold === bold) },
      mark: {
        type: "text",
        align: "right",
        fontSize: LABEL_SIZE,
        color: theme.ink,
        fontWeight: bold ? "bold" : "normal",
      },
      encoding: { x: { value: -LABEL_GAP }, text: { field: "text" } },
    }),
  );
  const scale = { domain: [rows.length - 0.5, -0.5], nice: false, zero: false };
  return {
    labelRoom,
    keepsHeight: true,
    height: Math.round(step * rows.length),
    encoding: { x: x(width - labelRoom + 40), y: { ...quantity("at"), scale, axis: null } },
    ...pointMarks(all, "x", SERIES_GAP / step, names),
  };
}

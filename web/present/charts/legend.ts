import type { Fill, Layer, Stroke } from "./layers.js";
import { shorten, wrap } from "./text.js";
import { textWidth } from "./text-width.js";
import { LINE_HEIGHT, type Theme } from "./theme.js";

/** An entry of the legend, drawn as its marks are. */
export interface KeyEntry {
  label: string;
  /** A sentence that defines it, for the caption. */
  meaning?: string;
  stroke?: Stroke;
  fill?: Fill;
  outline?: Stroke;
  dot?: Fill & { shape?: string };
  /** An upright line through the dot. */
  whisker?: Stroke;
}

const SAMPLE_WIDTH = 22;
const LABEL_START = SAMPLE_WIDTH + 6;
const ENTRY_GAP = 12;
const ROW_HEIGHT = 19;
const SIGN_WIDTH = 15;

const pixels = (field: string) => ({ field, type: "quantitative", scale: null }) as const;

function textLayer(values: { x: number; y: number; text: string }[], color: string): Layer {
  return {
    data: { values },
    mark: { type: "text", color },
    encoding: { x: pixels("x"), y: pixels("y"), text: { field: "text" } },
  };
}

function sample({ stroke, fill, outline, dot, whisker }: KeyEntry, x: number, y: number): Layer[] {
  const data = { values: [{ x, end: x + SAMPLE_WIDTH, middle: x + SAMPLE_WIDTH / 2, y }] };
  const across = { x: pixels("x"), x2: { field: "end" }, y: pixels("y") };
  const layers: Layer[] = [];
  if (fill) {
    const edge = outline && {
      stroke: outline.color,
      strokeWidth: outline.strokeWidth,
      ...(outline.strokeDash && { strokeDash: outline.strokeDash }),
    };
    const box = { fill: fill.color, fillOpacity: fill.opacity, ...edge };
    const encoding = { ...across, y: { value: y - 6 }, y2: { value: y + 6 } };
    layers.push({ data, mark: { type: "rect", ...box }, encoding });
  }
  if (stroke) layers.push({ data, mark: { type: "rule", ...stroke }, encoding: across });
  if (whisker) {
    const encoding = { x: pixels("middle"), y: { value: y - 7 }, y2: { value: y + 7 } };
    layers.push({ data, mark: { type: "rule", ...whisker }, encoding });
  }
  if (dot) {
    const encoding = { x: pixels("middle"), y: pixels("y") };
    layers.push({ data, mark: { type: "point", filled: true, size: dot.shape ? 50 : 30, ...dot }, encoding });
  }
  return layers;
}

/** Plots give the same entries over again. Of those with one label, the fullest meaning stands for all. */
export function distinctEntries(entries: KeyEntry[]): KeyEntry[] {
  const distinct = new Map<string, KeyEntry>();
  for (const entry of entries) {
    const first = distinct.get(entry.label) ?? entry;
    const isFuller = (entry.meaning?.length ?? 0) > (first.meaning?.length ?? 0);
    distinct.set(entry.label, isFuller ? entry : first);
  }
  return [...distinct.values()];
}

/** Vega's legends neither wrap to a width nor mix lines with areas, so the key is laid out here. */
export function keyView(entries: KeyEntry[], width: number, theme: Theme) {
  const samples: Layer[] = [];
  let [x, y] = [0, ROW_HEIGHT / 2];
  const labels = entries.map((entry) => {
    const text = shorten(entry.label, width - LABEL_START);
    const length = LABEL_START + textWidth(text);
    if (x > 0 && x + length > width) [x, y] = [0, y + ROW_HEIGHT];
    samples.push(...sample(entry, x, y));
    const label = { x: x + LABEL_START, y, text };
    x += length + ENTRY_GAP;
    return label;
  });
  const layer = [...samples, textLayer(labels, theme.ink)];
  return { width, height: y + ROW_HEIGHT / 2, view: { stroke: null }, layer };
}

/** Warnings, each behind a sign, and then plain remarks. */
export function notesView(warnings: string[], remarks: string[], width: number, theme: Theme) {
  let rows = 0;
  const place = (text: string, x: number) =>
    wrap(text, width - x).map((line) => ({ x, y: (rows++ + 0.5) * LINE_HEIGHT, text: line }));
  const warned = warnings.map((warning) => place(warning, SIGN_WIDTH));
  const remarked = remarks.flatMap((remark) => place(remark, 0));
  const signs: Layer = {
    data: { values: warned.map(([first]) => ({ y: first.y })) },
    mark: {
      type: "point",
      shape: "triangle-up",
      filled: true,
      x: 5,
      size: 90,
      opacity: 1,
      color: theme.contrast,
    },
    encoding: { y: pixels("y") },
  };
  const layer = [signs, textLayer(warned.flat(), theme.contrast), textLayer(remarked, theme.muted)];
  return { width, height: rows * LINE_HEIGHT, view: { stroke: null }, layer };
}

import type { TopLevelSpec } from "vega-lite";
import { shorten } from "./text.js";
import { textWidth } from "./text-width.js";
import { LABEL_SIZE } from "./theme.js";
import type { Range } from "./types.js";

export type Layer = Extract<TopLevelSpec, { layer: unknown }>["layer"][number];

export interface Stroke {
  color: string;
  strokeWidth: number;
  strokeDash?: number[];
  opacity?: number;
}

export interface Fill {
  color: string;
  opacity: number;
}

/** Marks of this style exist only to carry tooltips: they light up under the pointer, and exports drop them. */
export const HOVER_STYLE = "hover";

export function quantity(field: string) {
  return { field, type: "quantitative" } as const;
}

/** A position channel with a fixed domain, and as many ticks as its length in pixels has room for. */
export function axis(field: string, title: string | null, domain: Range, pixels: number) {
  return {
    ...quantity(field),
    scale: { domain: [...domain], nice: false, zero: false },
    axis: { title, tickCount: Math.max(pixels < 180 ? 3 : 4, Math.min(7, Math.round(pixels / 60))) },
  };
}

/** An x channel for a user's numbers. There is no separator in thousands, which may be years. */
export function numberAxis(field: string, title: string, domain: Range, pixels: number) {
  const x = axis(field, shorten(title, pixels), domain, pixels * 0.8);
  const large = Math.max(-domain[0], domain[1]) >= 1e5;
  return { ...x, axis: { ...x.axis, labelFlush: true, format: large ? "~s" : "~f" } };
}

/** At most `count` round values, evenly apart. */
function evenTicks([low, high]: number[], count: number): number[] {
  const least = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, at) =>
    Number(((first + at) * step).toPrecision(12)),
  );
}

/** An x channel on a log scale, with a little room beyond the range. */
export function logAxis(field: string, title: string, [low, high]: Range, pixels: number) {
  const margin = (high / low) ** 0.04 * 1.01;
  const domain = [low / margin, high * margin];
  const ticks = (digits: number[]) => {
    const values: number[] = [];
    for (let power = Math.floor(Math.log10(domain[0])); 10 ** power <= domain[1]; power++) {
      values.push(...digits.map((digit) => Number(`${digit}e${power}`)));
    }
    return values.filter((value) => value >= domain[0] && value <= domain[1]);
  };
  const values =
    [
      [1, 2, 3, 5, 7],
      [1, 2, 5],
    ]
      .map(ticks)
      .find(({ length }) => length * 45 <= pixels) ?? ticks([1]);
  // A narrow range holds too few round values, and is nearly linear.
  const marks = values.length >= 3 || high > 10 * low ? values : evenTicks(domain, Math.max(3, pixels / 60));
  return {
    ...quantity(field),
    scale: { type: "log" as const, domain, nice: false },
    axis: { title, values: marks, format: high >= 1e5 ? "~s" : "~g" },
  };
}

/** A line along the view's x that breaks where the field is `null`. Round ends keep a lone point visible. */
export function line(name: string, field: string, stroke: Stroke): Layer {
  const strokeCap = stroke.strokeDash ? "butt" : "round";
  return {
    name,
    mark: { type: "line", clip: true, strokeCap, strokeJoin: "round", ...stroke },
    encoding: { y: quantity(field) },
  };
}

export function band(name: string, lower: string, upper: string, fill: Fill): Layer {
  return {
    name,
    mark: { type: "area", clip: true, ...fill },
    encoding: { y: quantity(lower), y2: { field: upper } },
  };
}

export function diagonalStroke(color: string): Stroke {
  return { color, strokeWidth: 1, strokeDash: [5, 4] };
}

export function diagonal(domain: Range, color: string): Layer {
  return {
    name: "diagonal",
    data: { values: domain.map((at) => ({ at })) },
    mark: { type: "line", clip: true, ...diagonalStroke(color) },
    encoding: { x: quantity("at"), y: quantity("at") },
  };
}

/** A rule right across the view, at this x or y. */
export function level(name: string, along: "x" | "y", at: number, stroke: Stroke): Layer {
  return {
    name,
    data: { values: [{ at }] },
    mark: { type: "rule", clip: true, ...stroke },
    encoding:
      along === "y"
        ? { x: { value: 0 }, x2: { value: "width" }, y: quantity("at") }
        : { x: quantity("at"), y: { value: 0 }, y2: { value: "height" } },
  };
}

/** The keys are our own words, never a user's: they name fields. */
export type Tooltip = Record<string, string>;

/** Shows the `tip` of a mark's row as it stands. */
export const TOOLTIP = { tooltip: { field: "tip" } } as const;

export function dots(name: string, size: number, fill: Fill): Layer {
  return { name, mark: { type: "circle", size, ...fill }, encoding: TOOLTIP };
}

/** A rule from each row's `lower` to its `upper`. */
export function whiskers(name: string, along: "x" | "y", stroke: Stroke): Layer {
  return {
    name,
    mark: { type: "rule", clip: true, ...stroke },
    encoding: { [along]: quantity("lower"), [`${along}2`]: { field: "upper" }, ...TOOLTIP },
  };
}

/** Full-height slices that show the tooltip of the nearest x. */
export function hoverSlices(xs: number[], tipAt: (index: number) => Tooltip, color: string): Layer {
  const values = xs.map((x, index) => ({
    from: (x + (xs[index - 1] ?? x)) / 2,
    to: (x + (xs[index + 1] ?? x)) / 2,
    tip: tipAt(index),
  }));
  return {
    name: "hover",
    data: { values },
    mark: { type: "rect", style: HOVER_STYLE, clip: true, color, opacity: 0 },
    encoding: {
      x: quantity("from"),
      x2: { field: "to" },
      y: { value: 0 },
      y2: { value: "height" },
      ...TOOLTIP,
    },
  };
}

/** An x channel of a user's labels, in their order. They lean over when they do not fit side by side. */
export function categoryAxis(field: string, labels: string[], title: string, pixels: number) {
  const widest = Math.max(...labels.map((label) => textWidth(label, { size: LABEL_SIZE }) + 3));
  const upright = widest <= Math.max(30, pixels / labels.length);
  // Every so many labels, and always the last, which may be an open cell such as "19+".
  const step = Math.ceil((upright ? widest : 13) / (pixels / labels.length)) || 1;
  const last = labels.length - 1;
  const i = `round(datum.index * ${last})`;
  const labelExpr = `${i} == ${last} || (${i} % ${step} == 0 && ${i} + ${step} <= ${last}) ? datum.label : ""`;
  return {
    field,
    type: "ordinal" as const,
    scale: { domain: labels },
    axis: {
      title: shorten(title, pixels),
      labelAngle: upright ? 0 : pixels / labels.length < 18 ? -90 : -45,
      labelLimit: upright ? 0 : 80,
      labelExpr,
    },
  };
}

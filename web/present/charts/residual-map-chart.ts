import { figure, valueText } from "../../base/numbers.js";
import { counted, grouped } from "../../base/wording.js";
import type { ResidualMap } from "../../contract/result/checks.js";
import { composed } from "./figure.js";
import { extraGutter } from "./fit-axes.js";
import { axis, type Layer, quantity, TOOLTIP } from "./layers.js";
import { type Layout, layoutFor } from "./layout.js";
import type { Figure, Plot } from "./panel.js";
import { rangeOf } from "./summaries.js";
import type { ChartOptions, ChartSpec, Range } from "./types.js";

/** In standard deviations. A mark grows no further, so that one outlier does not cover its neighbours. */
const LARGEST_RESIDUAL = 3;
/** Of the plotting area, in pixels. */
const MAP_SIZE = { lowest: 140, tallest: 300, narrowest: 300, widest: 520 };

/** Longitudes either side of the date line are shown side by side. */
function eastingsOf({ places, isOnGlobe }: ResidualMap): number[] {
  const given = places.map(({ east }) => east);
  const turned = given.map((east) => (east < 0 ? east + 360 : east));
  const spanOf = (values: number[]) => Math.max(...values) - Math.min(...values);
  return isOnGlobe && spanOf(turned) < spanOf(given) / 2 ? turned : given;
}

/** The extent of the places. `stretch` is the length of a unit east, in units north. */
function groundOf(map: ResidualMap) {
  const ranges = [eastingsOf(map), map.places.map(({ north }) => north)].map(rangeOf);
  const [[west, east], [south, north]] = ranges;
  const stretch = map.isOnGlobe ? Math.cos(((south + north) * Math.PI) / 360) : 1;
  return { ranges, stretch, spans: [(east - west) * stretch, north - south] };
}

/** Axes on which a step east is as long as the same step north. */
function toScale(map: ResidualMap, width: number): Plot {
  const { ranges, stretch, spans } = groundOf(map);
  const [across, up] = spans;
  const height = Math.round(Math.max(MAP_SIZE.lowest, Math.min(MAP_SIZE.tallest, (width * up) / across)));
  const perPixel = 1.1 * Math.max(across / width, up / height);
  const around = ([low, high]: Range, span: number): Range => [
    (low + high - span) / 2,
    (low + high + span) / 2,
  ];
  const x = axis("east", map.columns[0], around(ranges[0], (perPixel * width) / stretch), 0.6 * width);
  const y = axis("north", map.columns[1], around(ranges[1], perPixel * height), height);
  return { height, keepsHeight: true, encoding: { x, y }, layer: [] };
}

export function residualMapFigure(map: ResidualMap, { theme, width }: Layout): Figure {
  const { places, count } = map;
  const eastings = eastingsOf(map);
  // Long labels, as of metres north, take from the width.
  const frame = toScale(map, width - extraGutter(toScale(map, width)));
  const largest = Math.max(20, Math.min(200, (0.5 * width * frame.height) / places.length));
  const values = places.map(({ east, north, residual }, i) => ({
    east: eastings[i],
    north,
    residual,
    area: largest * (0.08 + Math.min(1, Math.abs(residual) / LARGEST_RESIDUAL)),
    tip: { Place: `${valueText(east, 7)}; ${valueText(north, 7)}`, Residual: figure(residual) },
  }));
  const [above, below] = [
    { color: theme.contrast, opacity: 0.85, shape: "triangle-up" },
    { color: theme.accent, opacity: 0.85, shape: "circle" },
  ];
  const marks = (name: string, style: typeof above, isAbove: boolean): Layer => ({
    name,
    data: { values: values.filter(({ residual }) => residual > 0 === isAbove) },
    mark: { type: "point", filled: true, ...style },
    encoding: { size: { ...quantity("area"), scale: null }, ...TOOLTIP },
  });
  const high = values.filter(({ residual }) => residual > 0).length;
  const plot: Plot = {
    ...frame,
    layer: [marks("below", below, false), marks("above", above, true)],
    key: [
      {
        label: "More than expected",
        meaning: "Triangles are places whose outcomes lie above the model's.",
        dot: above,
      },
      { label: "Less", meaning: "Circles lie below. The larger a mark, the clearer the gap.", dot: below },
    ],
  };
  const remarks =
    places.length < count ? [`${grouped(places.length)} of ${counted(count, "place")} are drawn.`] : [];
  const description = `Of ${counted(places.length, "place")}, ${grouped(high)} lie above what the model expects.`;
  return { name: "Map of residuals", panels: [{ title: "", plots: [plot], remarks, description }] };
}

/** `Finding.map`. It is drawn to scale, so its places decide its size. */
export function residualMapChart(map: ResidualMap, options: ChartOptions = {}): ChartSpec {
  const layout = layoutFor(1, options);
  const [across, up] = groundOf(map).spans;
  const width = Math.min(
    layout.width,
    MAP_SIZE.widest,
    Math.max(MAP_SIZE.narrowest, Math.round((MAP_SIZE.tallest * across) / up)),
  );
  const narrowed = options.widthMm ? layout : { ...layout, width };
  return composed(residualMapFigure(map, narrowed), narrowed);
}

import { figure, valueText } from "../../base/numbers.js";
import { grouped } from "../../base/wording.js";
import type { ModelResult, Series } from "../../contract/result/types.js";
import { DPIT_MEANING, DPIT_TITLE, dpitWarnings, rowTooltip } from "./dpit-chart.js";
import { composed } from "./figure.js";
import { axis, categoryAxis, diagonalStroke, type Layer, level, numberAxis, TOOLTIP } from "./layers.js";
import { type Layout, layoutFor } from "./layout.js";
import { modelPanels, modelsOf, requireColumn, requireView, succeeded } from "./models.js";
import type { Panel } from "./panel.js";
import { extent, padded, rangeOf } from "./summaries.js";
import { printable } from "./text.js";
import { representatives } from "./thinning.js";
import type { ChartKind, ChartSource, ChartSpec, ColumnOptions, Range } from "./types.js";

type Value = number | string | null;

const MOST_LEVELS_DRAWN = 24;
const GOLDEN_RATIO = 0.6180339887498949;

/** Places text values on a number line: level i fills the middle of [i, i + 1], spread without randomness. */
function spreadLevels(values: Value[]) {
  const counts = new Map<Value, number>();
  for (const value of values) if (value !== null) counts.set(value, (counts.get(value) ?? 0) + 1);
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, MOST_LEVELS_DRAWN);
  const collator = new Intl.Collator("en", { numeric: true });
  const levels = commonest.map(([value]) => String(value)).sort(collator.compare);
  const places = new Map<Value, number>(levels.map((value, place) => [value, place]));
  const xs: Series = values.map((value, row) => {
    const place = places.get(value);
    return place === undefined ? null : place + 0.2 + 0.6 * ((row * GOLDEN_RATIO) % 1);
  });
  return { xs, labels: levels.map(printable), leftOut: counts.size - levels.length };
}

function horizontal(column: string, values: Value[], width: number) {
  if (!values.some((value) => typeof value === "string")) {
    const xs = values as Series;
    const x = numberAxis("x", column, padded(rangeOf(xs), 0.03), width);
    return { xs, x, guides: [], remarks: [] };
  }
  const { xs, labels, leftOut } = spreadLevels(values);
  const levelAxis = categoryAxis("label", labels, column, width);
  const guide: Layer = {
    data: { values: labels.map((label) => ({ label })) },
    mark: { type: "bar", opacity: 0, height: 0 },
    encoding: { x: { ...levelAxis, scale: { ...levelAxis.scale, padding: 0 } }, y: { value: 0 } },
  };
  const remarks = leftOut > 0 ? [`The ${grouped(leftOut)} rarest levels are left out.`] : [];
  return { xs, x: { ...axis("x", null, [0, labels.length], width), axis: null }, guides: [guide], remarks };
}

function scatterPanel(model: ModelResult, y: Range, options: ColumnOptions, layout: Layout) {
  const residuals = requireView(model.residuals, "residuals");
  const { column, values } = requireColumn(residuals.against, options.column);
  const { theme, width } = layout;
  const height = Math.round(layout.height * 0.75);
  const { xs, x, guides, remarks } = horizontal(column, values, width);
  const shown = representatives(xs, residuals.dpitNormal);
  const most = rangeOf(shown.map(({ rows }) => rows))[1];
  const points = shown.map(({ row, rows }) => ({
    x: xs[row],
    residual: residuals.dpitNormal[row],
    shade: most > 1 ? 0.35 + (0.65 * Math.log(rows)) / Math.log(most) : 0.5,
    tip: {
      ...rowTooltip(residuals, row),
      Value: typeof values[row] === "number" ? valueText(values[row], 6) : values[row],
      ...(rows > 1 && { "Rows near it": grouped(rows - 1) }),
    },
  }));
  const missing = values.reduce((count: number, value) => count + Number(value === null), 0);
  const [low, high] = rangeOf(points.map(({ residual }) => residual));
  const panel: Omit<Panel, "title"> = {
    plots: [
      {
        height,
        encoding: { y: axis("residual", DPIT_TITLE, y, height) },
        resolve: { scale: { x: "independent" } },
        layer: [
          ...guides,
          level("zero", "y", 0, diagonalStroke(theme.muted)),
          {
            name: "residuals",
            data: { values: points },
            mark: { type: "circle", color: theme.accent, size: 20 },
            encoding: { x, opacity: { field: "shade", type: "quantitative", scale: null }, ...TOOLTIP },
          },
        ],
      },
    ],
    warnings: dpitWarnings(model, residuals),
    remarks: [
      ...remarks,
      ...(missing > 0 ? [`Rows with no value in this column, left out: ${grouped(missing)}.`] : []),
      ...(most > 1 ? ["Nearby rows share a point, shaded by their number. Outliers are all drawn."] : []),
    ],
    description: `against ${column}, the residuals run from ${figure(low, 3)} to ${figure(high, 3)}.`,
  };
  return panel;
}

/** DPIT residuals against a column of the analysis's `against`, from the view `residuals`. */
export function dpitAgainstChart(source: ChartSource, options: ColumnOptions = {}): ChartSpec {
  const models = modelsOf(source);
  const layout = layoutFor(models.length, options);
  const ends = models.filter(succeeded).flatMap((model) => extent(model.residuals?.dpitNormal ?? []) ?? []);
  const y = padded(rangeOf([-2, 2, ...ends]), 0.04);
  const panels = modelPanels(models, options, layout, (model) => scatterPanel(model, y, options, layout));
  const remarks = [
    "When outcomes take few values, stripes and slopes appear even under a right model. " +
      "Look for outliers here, and judge the mean by the ordered curve.",
  ];
  return composed(
    { name: "DPIT residuals against a column", panels, remarks, caption: [DPIT_MEANING] },
    layout,
  );
}

export const dpitAgainstKind: ChartKind = {
  name: "against",
  title: "DPIT residuals by column",
  help: "The DPIT residuals against a column.",
  tab: "By column",
  view: "residuals",
  ofColumn: true,
  build: dpitAgainstChart,
};

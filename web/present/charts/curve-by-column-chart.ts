import { hundredfold } from "../../base/numbers.js";
import { grouped } from "../../base/wording.js";
import { type CurveOptions, checkZoom, isTurned } from "./curve-chart.js";
import { curvePlots } from "./curve-plot.js";
import { curveDomains, curvePoints } from "./curve-points.js";
import { bandWarnings, curveDescription, zoomRemarks } from "./curve-words.js";
import { composed } from "./figure.js";
import { layoutFor } from "./layout.js";
import { emptyPanel, fitWarnings, modelsOf, requireColumn, requireView, succeeded } from "./models.js";
import type { Panel } from "./panel.js";
import type { ChartKind, ChartSource, ChartSpec, ColumnOptions } from "./types.js";

export type CurveByColumnOptions = ColumnOptions & Pick<CurveOptions, "zoom" | "event">;

/** The QERDF within each level or band of a column, from the view `curve-by-column`. */
export function curveByColumnChart(source: ChartSource, options: CurveByColumnOptions = {}): ChartSpec {
  checkZoom(options.zoom);
  const models = modelsOf(source);
  const cells = models.filter(succeeded).flatMap((model) => {
    const { column, groups } = requireColumn(
      requireView(model.curvesByColumn, "curve-by-column"),
      options.column,
    );
    const event = isTurned(model, options);
    return groups.map((group) => ({ ...group, model, column, event, points: curvePoints(group, event) }));
  });
  const failed = models.flatMap((model) => (succeeded(model) ? [] : [model]));
  const layout = layoutFor(cells.length + failed.length, options, true);
  const curves = cells.map(({ points }) => points);
  const domains = curveDomains(curves, options.zoom);

  const panels = cells.map(({ model, column, label, rows, departure, points, event }): Panel => {
    const drawing = { model, points, domains, event, bands: ["band" as const] };
    const title = `${column}: ${label}`;
    const named = models.length > 1 && options.title !== false;
    const size = departure === null ? "" : ` 100 × departure = ${hundredfold(departure)}.`;
    return {
      title,
      subject: named ? `${model.label}, ${title}` : title,
      facts: [...(named ? [model.label] : []), `n = ${grouped(rows)}`],
      plots: curvePlots(drawing, layout),
      warnings: [...fitWarnings(model), ...bandWarnings(model, drawing.bands)],
      description:
        `${model.label}, ${title}, n = ${grouped(rows)}.${size} ${curveDescription(drawing)}`.trim(),
    };
  });
  const [only] = models;
  const whose = models.length === 1 && options.title !== false ? [`Model: ${only.label}.`] : [];
  return composed(
    {
      name: "QERDF within each level or band of a column",
      panels: [...panels, ...failed.map(({ label, error }) => emptyPanel(label, error.message, layout))],
      remarks: [...whose, ...zoomRemarks(curves.flat(), domains, false)],
      caption: ["Every panel uses the whole model's fit and bandwidth. Bands are pointwise."],
    },
    layout,
  );
}

export const curveByColumnKind: ChartKind = {
  name: "curve-by-column",
  title: "QERDF by column",
  help: "The QERDF within each level or band of a column.",
  about: "Errors that cancel over all rows show when the curve is drawn for each level or band.",
  tab: "By column",
  inReport: true,
  view: "curve-by-column",
  ofColumn: true,
  oneModel: true,
  usesBandwidth: true,
  build: curveByColumnChart,
};

import { composed } from "./figure.js";
import { layoutFor } from "./layout.js";
import { fitWarnings, modelPanels, modelsOf, requireColumn } from "./models.js";
import { describeShares, sharePlot } from "./share-plot.js";
import type { ChartKind, ChartSource, ChartSpec, ColumnOptions } from "./types.js";

/** The cumulative outcome against the cumulative fitted mean, with the rows sorted by a column. */
export function orderedChart(source: ChartSource, options: ColumnOptions = {}): ChartSpec {
  const models = modelsOf(source);
  const layout = layoutFor(models.length, options);
  const panels = modelPanels(models, options, layout, (model) => {
    const { column, fitted, observed } = requireColumn(model.ordered, options.column);
    return {
      facts: [`Rows sorted by ${column}`],
      plots: [sharePlot(fitted, observed, "Share of the fitted mean", "Share of the outcome", layout)],
      warnings: fitWarnings(model),
      description: `with rows sorted by ${column}, the curve is ${describeShares(fitted, observed)}`,
    };
  });
  const remarks = ["A bow away from the diagonal suggests that the mean misses an effect of this column."];
  const caption = [
    "With the rows sorted by the column, the line is the cumulative share of the outcome against that of the fitted mean. The dashed line is the diagonal.",
  ];
  return composed({ name: "Ordered curve", panels, remarks, caption }, layout);
}

export const orderedKind: ChartKind = {
  name: "ordered",
  title: "Ordered curve",
  help: "The ordered curve of a column, in the model or not.",
  about: "The QERDF cannot name a missing covariate, but the ordered curve can.",
  tab: "By column",
  ofColumn: true,
  build: orderedChart,
};

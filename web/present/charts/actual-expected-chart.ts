import type { ActualExpected } from "../../contract/result/checks.js";
import type { ModelResult } from "../../contract/result/types.js";
import { actualExpectedPanels, groupsOf, heightsOf } from "./actual-expected-plot.js";
import { composed } from "./figure.js";
import { type Layout, layoutFor } from "./layout.js";
import { fitWarnings, modelPanels, modelsOf, requireColumn, requireView, succeeded } from "./models.js";
import type { Figure } from "./panel.js";
import type { ChartKind, ChartOptions, ChartSource, ChartSpec, ColumnOptions } from "./types.js";

const NAME = "Actual against expected";

export function evidenceFigure(evidence: ActualExpected, layout: Layout): Figure {
  const name = `${NAME}, by ${evidence.column ?? "the model's prediction"}`;
  return { name, panels: actualExpectedPanels(evidence, heightsOf([evidence]), layout) };
}

/** The evidence of one finding: `Finding.evidence`. It has no title, since it stands under the finding's message. */
export function evidenceChart(evidence: ActualExpected, options: ChartOptions = {}): ChartSpec {
  const count = groupsOf(evidence).length;
  const layout = layoutFor(count, options, count > 1);
  return composed(evidenceFigure(evidence, layout), layout);
}

/** Observed against expected outcomes in the bins or levels of a column, from the view `actual-expected`. */
export function actualExpectedChart(source: ChartSource, options: ColumnOptions = {}): ChartSpec {
  const models = modelsOf(source);
  const layout = layoutFor(models.length, options);
  const tableOf = ({ actualExpected }: ModelResult) =>
    requireColumn(requireView(actualExpected, "actual-expected"), options.column);
  const tables = models.filter(succeeded).map(tableOf);
  const panels = modelPanels(models, options, layout, (model) => {
    const table = tableOf(model);
    // Exposures or trials can differ between models, and with them the units.
    const alike = tables.filter(({ measure }) => measure === table.measure);
    const [panel] = actualExpectedPanels(table, heightsOf(alike), layout);
    return { ...panel, subject: `${model.label}, by ${table.column}`, warnings: fitWarnings(model) };
  });
  return composed({ name: NAME, panels }, layout);
}

export const actualExpectedKind: ChartKind = {
  name: "actual-expected",
  title: "Actual against expected",
  help: "Observed against expected outcomes in the bins or levels of a column.",
  about: "Where the model's line misses the intervals in a pattern, it has this column's effect wrong.",
  tab: "By column",
  inReport: true,
  view: "actual-expected",
  ofColumn: true,
  build: actualExpectedChart,
};

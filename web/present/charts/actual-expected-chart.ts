import type { ActualExpected } from "../../contract/result/checks.js";
import type { FailedModel, ModelResult } from "../../contract/result/types.js";
import { actualExpectedKey, actualExpectedPanels, groupsOf, heightsOf } from "./actual-expected-plot.js";
import { correlogramFigure } from "./correlogram-chart.js";
import { composed } from "./figure.js";
import { type Layout, layoutFor } from "./layout.js";
import { emptyPanel, fitWarnings, modelsOf, requireColumn, requireView, succeeded } from "./models.js";
import type { Figure, Panel } from "./panel.js";
import type { ChartKind, ChartOptions, ChartSource, ChartSpec, ColumnOptions } from "./types.js";

const NAME = "Actual against expected";
/** Each has its own y axis, and a long title. */
const MOST_FINDINGS_IN_A_ROW = 2;

/** The evidence of one finding: `Finding.evidence`. It has no title, since it stands under the finding's message. */
export function evidenceChart(evidence: ActualExpected, options: ChartOptions = {}): ChartSpec {
  const count = groupsOf(evidence).length;
  const layout = layoutFor(count, options, count > 1);
  const panels = actualExpectedPanels(evidence, heightsOf([evidence]), layout);
  const name = `${NAME}, by ${evidence.column ?? "the model's prediction"}`;
  return composed({ name, panels, key: actualExpectedKey([evidence], layout.theme) }, layout);
}

/** A table with the model that it is of, or the reason why a model has none. */
type Entry =
  | { model: ModelResult; table: ActualExpected; remedy?: string }
  | { model: ModelResult; figure(layout: Layout): Figure; remedy: string }
  | { label: string; reason: string };

const failure = ({ label, error }: FailedModel): Entry => ({ label, reason: error.message });

function sideBySide(entries: Entry[], options: ChartOptions, sameAxes: boolean): ChartSpec {
  const tables = entries.flatMap((entry) => ("table" in entry ? [entry.table] : []));
  const count = entries.reduce(
    (sum, entry) => sum + ("table" in entry ? groupsOf(entry.table).length : 1),
    0,
  );
  const columns = Math.min(layoutFor(count, options).columns, sameAxes ? count : MOST_FINDINGS_IN_A_ROW);
  const layout = layoutFor(count, { ...options, columns: options.columns ?? columns });
  const key = tables.length > 0 ? actualExpectedKey(tables, layout.theme) : [];
  const panels = entries.flatMap((entry): Panel[] => {
    if ("figure" in entry) {
      const figure = entry.figure(layout);
      key.push(...(figure.key ?? []));
      const facts = options.title === false ? [] : [entry.model.label];
      return figure.panels.map((panel) => ({ ...panel, title: entry.remedy, subject: figure.name, facts }));
    }
    if (!("table" in entry)) return [emptyPanel(entry.label, entry.reason, layout)];
    const { model, table, remedy } = entry;
    const label = options.title === false ? "" : model.label;
    // Exposures or trials can differ between models, and with them the units.
    const alike = sameAxes ? tables.filter(({ measure }) => measure === table.measure) : [table];
    return actualExpectedPanels(table, heightsOf(alike), layout).map((panel) => ({
      ...panel,
      title: remedy ?? label,
      subject: [model.label, `by ${table.column ?? "its prediction"}`, panel.title]
        .filter(Boolean)
        .join(", "),
      facts: [remedy ? label : "", panel.title].filter(Boolean),
      warnings: fitWarnings(model),
      description: `${model.label}: ${panel.description}`,
    }));
  });
  return composed({ name: tables.length > 0 ? NAME : "Findings", panels, key }, layout);
}

/** Observed against expected outcomes in the bins or levels of a column, from the view `actual-expected`. */
export function actualExpectedChart(source: ChartSource, options: ColumnOptions = {}): ChartSpec {
  const entries = modelsOf(source).map((model) =>
    succeeded(model)
      ? { model, table: requireColumn(requireView(model.actualExpected, "actual-expected"), options.column) }
      : failure(model),
  );
  return sideBySide(entries, options, true);
}

function evidenceOf(model: ModelResult): Entry[] {
  const { label, checks } = model;
  if (!checks) return [{ label, reason: "The directed checks have not run." }];
  const entries = checks.findings.flatMap(({ evidence, correlogram, action }): Entry[] => {
    const remedy = action ?? "No remedy";
    if (correlogram) return [{ model, remedy, figure: (layout) => correlogramFigure(correlogram, layout) }];
    return evidence ? [{ model, remedy, table: evidence }] : [];
  });
  if (entries.length > 0) return entries;
  return [
    {
      label,
      reason: checks.findings.length > 0 ? "No finding has a chart." : "The directed checks found nothing.",
    },
  ];
}

/** The evidence of every finding. */
export function findingsChart(source: ChartSource, options: ChartOptions = {}): ChartSpec {
  const entries = modelsOf(source).flatMap((model) =>
    succeeded(model) ? evidenceOf(model) : failure(model),
  );
  return sideBySide(entries, options, false);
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

export const findingsKind: ChartKind = {
  name: "findings",
  title: "Findings",
  help: "The evidence of each finding, with the line of its remedy.",
  needsChecks: true,
  build: findingsChart,
};

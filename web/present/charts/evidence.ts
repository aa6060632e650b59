import type { Finding } from "../../contract/result/checks.js";
import type { FailedModel, ModelResult } from "../../contract/result/types.js";
import { evidenceChart, evidenceFigure } from "./actual-expected-chart.js";
import { groupsOf } from "./actual-expected-plot.js";
import { correlogramChart, correlogramFigure } from "./correlogram-chart.js";
import { composed } from "./figure.js";
import { type Layout, layoutFor } from "./layout.js";
import { emptyPanel, fitWarnings, modelsOf, succeeded } from "./models.js";
import type { Figure, Panel } from "./panel.js";
import { residualMapChart, residualMapFigure } from "./residual-map-chart.js";
import type { ChartKind, ChartOptions, ChartSource, ChartSpec } from "./types.js";

export interface Evidence {
  /** What is drawn. */
  data: unknown;
  /** As a chart of its own. */
  build(options: ChartOptions): ChartSpec;
  /** As so many panels, among others. */
  count: number;
  figure(layout: Layout): Figure;
}

function drawn<Data>(
  data: Data,
  chart: (data: Data, options: ChartOptions) => ChartSpec,
  figure: (data: Data, layout: Layout) => Figure,
  count = 1,
): Evidence {
  return { data, count, build: (options) => chart(data, options), figure: (layout) => figure(data, layout) };
}

/** The charts of a finding, the most telling first. Every host shows these, so a new kind of evidence is one line here. */
export function evidenceOf({ evidence, correlogram, map }: Finding): Evidence[] {
  return [
    map && drawn(map, residualMapChart, residualMapFigure),
    correlogram && drawn(correlogram, correlogramChart, correlogramFigure),
    // A map says all that a table along one coordinate could.
    !map && evidence && drawn(evidence, evidenceChart, evidenceFigure, groupsOf(evidence).length),
  ].filter((one) => !!one);
}

/** Each has its own y axis, and a long title. */
const MOST_IN_A_ROW = 2;

interface Cell {
  count: number;
  panels(layout: Layout): Panel[];
}

function cellsOf(model: ModelResult | FailedModel, options: ChartOptions): Cell[] {
  const { label } = model;
  const none = (reason: string): Cell[] => [
    { count: 1, panels: (layout) => [emptyPanel(label, reason, layout)] },
  ];
  if (!succeeded(model)) return none(model.error.message);
  if (!model.checks) return none("The directed checks have not run.");
  const { findings } = model.checks;
  if (findings.length === 0) return none("The directed checks found nothing.");
  const cells = findings.flatMap((finding) =>
    evidenceOf(finding).map(({ count, figure }) => ({
      count,
      panels(layout: Layout) {
        const { name, panels } = figure(layout);
        return panels.map((panel) => ({
          ...panel,
          title: finding.action ?? "No remedy",
          subject: [label, name[0].toLowerCase() + name.slice(1), panel.title].filter(Boolean).join(", "),
          facts: [options.title === false ? "" : label, panel.title].filter(Boolean),
          warnings: fitWarnings(model),
          description: `${label}: ${panel.description}`,
        }));
      },
    })),
  );
  return cells.length > 0 ? cells : none("No finding has a chart.");
}

/** The evidence of every finding. */
export function findingsChart(source: ChartSource, options: ChartOptions = {}): ChartSpec {
  const cells = modelsOf(source).flatMap((model) => cellsOf(model, options));
  const count = cells.reduce((sum, cell) => sum + cell.count, 0);
  const columns = options.columns ?? Math.min(layoutFor(count, options).columns, MOST_IN_A_ROW);
  const layout = layoutFor(count, { ...options, columns });
  return composed({ name: "Findings", panels: cells.flatMap(({ panels }) => panels(layout)) }, layout);
}

export const findingsKind: ChartKind = {
  name: "findings",
  title: "Findings",
  help: "The evidence of each finding, with the line of its remedy.",
  needsChecks: true,
  build: findingsChart,
};

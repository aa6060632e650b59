import { QerdfError } from "../../base/errors.js";
import { quotedName, suggestion } from "../../base/suggest.js";
import type { View } from "../../contract/analysis/types.js";
import { bandwidthChart } from "./bandwidth-chart.js";
import { curveChart } from "./curve-chart.js";
import { dpitAgainstChart } from "./dpit-against-chart.js";
import { dpitChart } from "./dpit-chart.js";
import { orderedChart } from "./ordered-chart.js";
import { ppChart } from "./pp-chart.js";
import { rootogramChart } from "./rootogram-chart.js";
import type { ChartSource, ChartSpec, ColumnOptions } from "./types.js";

export interface ChartKind {
  help: string;
  /** What the analysis must compute for it. */
  view?: View;
  /** Whether it is drawn for one of the analysis's `against` columns. */
  ofColumn?: true;
  build(source: ChartSource, options: ColumnOptions): ChartSpec;
}

/** The charts by the names that the command and the element know them by. */
export const CHART_KINDS = new Map<string, ChartKind>(
  Object.entries({
    curve: { help: "The QERDF against the diagonal, with its bands.", build: curveChart },
    monotone: {
      help: "The curve with its monotone version.",
      build: (source, options) => curveChart(source, { ...options, monotone: true }),
    },
    sensitivity: {
      help: "The curve with its under- and oversmoothed versions.",
      view: "sensitivity",
      build: (source, options) => curveChart(source, { ...options, sensitivity: true }),
    },
    bandwidth: {
      help: "The cross-validation score against the bandwidth.",
      view: "bandwidth-scores",
      build: bandwidthChart,
    },
    rootogram: { help: "Observed against expected counts.", build: rootogramChart },
    pp: { help: "P-P plots of the classical residuals.", view: "pp", build: ppChart },
    dpit: { help: "A QQ plot of the DPIT residuals.", view: "residuals", build: dpitChart },
    against: {
      help: "The DPIT residuals against a column.",
      view: "residuals",
      ofColumn: true,
      build: dpitAgainstChart,
    },
    ordered: {
      help: "The ordered curve of a column, in the model or not.",
      ofColumn: true,
      build: orderedChart,
    },
  } satisfies Record<string, ChartKind>),
);

export function chartKind(name = "curve"): ChartKind {
  const kind = CHART_KINDS.get(name);
  if (kind) return kind;
  const message = `There is no chart ${quotedName(name)}.${suggestion(name, [...CHART_KINDS.keys()])}`;
  throw new QerdfError("bad-analysis", message, { field: "chart" });
}

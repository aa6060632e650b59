import { QerdfError } from "../../base/errors.js";
import { quotedName, suggestion } from "../../base/suggest.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { Result } from "../../contract/result/types.js";
import { actualExpectedKind } from "./actual-expected-chart.js";
import { bandwidthKind } from "./bandwidth-chart.js";
import { changesKind } from "./changes-chart.js";
import { curveByColumnKind } from "./curve-by-column-chart.js";
import {
  type CurveOptions,
  calibrationKind,
  curveKind,
  monotoneKind,
  sensitivityKind,
} from "./curve-chart.js";
import { dpitAgainstKind } from "./dpit-against-chart.js";
import { dpitKind } from "./dpit-chart.js";
import { effectsKind } from "./effects-chart.js";
import { findingsKind } from "./evidence.js";
import { groupEffectsKind } from "./group-effects-chart.js";
import { succeeded } from "./models.js";
import { orderedKind } from "./ordered-chart.js";
import { type PpOptions, ppKind } from "./pp-chart.js";
import { rootogramKind } from "./rootogram-chart.js";
import type { ChartKind, ChartSource, ChartSpec, ColumnOptions } from "./types.js";

/** Every chart, in the order of the page's tabs and of the command's help. */
export const chartKinds: readonly ChartKind[] = [
  curveKind,
  calibrationKind,
  monotoneKind,
  sensitivityKind,
  findingsKind,
  changesKind,
  effectsKind,
  rootogramKind,
  dpitKind,
  actualExpectedKind,
  curveByColumnKind,
  orderedKind,
  dpitAgainstKind,
  groupEffectsKind,
  ppKind,
  bandwidthKind,
];

export function chartKind(name = "curve"): ChartKind {
  const kind = chartKinds.find((known) => known.name === name);
  if (kind) return kind;
  const names = chartKinds.map((known) => known.name);
  const message = `There is no chart ${quotedName(name)}.${suggestion(name, names)}`;
  throw new QerdfError("bad-analysis", message, { field: "chart" });
}

export function suitsAny({ suits }: Pick<ChartKind, "suits">, models: Result["models"]): boolean {
  return !suits || models.filter(succeeded).some(suits);
}

/** Each chart takes those that it knows. */
export type AnyOptions = ColumnOptions & CurveOptions & PpOptions;

export function buildChart(name: string, source: ChartSource, options: AnyOptions = {}): ChartSpec {
  return chartKind(name).build(source, options);
}

/** A chart as plain data, which can be sent to a worker. */
export interface ChartRequest {
  name: string;
  options?: AnyOptions;
  /** The index of the one model to draw. Default: all. */
  model?: number;
}

/** The analysis with the views and columns that these charts need. */
export function withCharts(analysis: Analysis, requests: readonly ChartRequest[]): Analysis {
  const views = requests.flatMap(({ name }) => chartKind(name).view ?? []);
  const columns = requests.flatMap(({ name, options }) =>
    chartKind(name).ofColumn ? (options?.column ?? []) : [],
  );
  return {
    ...analysis,
    ...(requests.some(({ name }) => chartKind(name).needsChecks) && { checks: analysis.checks ?? true }),
    ...(requests.some(({ name }) => chartKind(name).needsMending) && { mend: analysis.mend ?? true }),
    views: [...new Set([...(analysis.views ?? []), ...views])],
    against: [...new Set([...(analysis.against ?? []), ...columns])],
  };
}

export function chartsFor(result: Result, requests: readonly ChartRequest[]): ChartSpec[] {
  return requests.map(({ name, options, model }) =>
    buildChart(name, model === undefined ? result : result.models[model], options),
  );
}

import { bandwidthChart } from "../charts/bandwidth-chart.js";
import { dpitAgainstChart } from "../charts/dpit-against-chart.js";
import { dpitChart } from "../charts/dpit-chart.js";
import { orderedChart } from "../charts/ordered-chart.js";
import { ppChart } from "../charts/pp-chart.js";
import type { ChartOptions, ChartSpec } from "../charts/types.js";
import type { Result } from "../result/types.js";

const CHARTS = {
  bandwidth: bandwidthChart,
  dpit: dpitChart,
  "dpit-by-column": dpitAgainstChart,
  ordered: orderedChart,
  pp: ppChart,
};

export type CompanionName = keyof typeof CHARTS;

export interface ChartRequest {
  name: CompanionName;
  options: ChartOptions;
  /** The index of the one model to draw. Default: all. */
  model?: number;
}

export function companionCharts(result: Result, requests: ChartRequest[]): ChartSpec[] {
  return requests.map(({ name, options, model }) =>
    CHARTS[name](model === undefined ? result : result.models[model], options),
  );
}

import type { Result } from "../../contract/result/types.js";
import { bandwidthChart } from "../../present/charts/bandwidth-chart.js";
import { dpitAgainstChart } from "../../present/charts/dpit-against-chart.js";
import { dpitChart } from "../../present/charts/dpit-chart.js";
import { orderedChart } from "../../present/charts/ordered-chart.js";
import { ppChart } from "../../present/charts/pp-chart.js";
import type { ChartOptions, ChartSpec } from "../../present/charts/types.js";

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

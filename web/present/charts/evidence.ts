import type { Finding } from "../../contract/result/checks.js";
import { evidenceChart } from "./actual-expected-chart.js";
import { correlogramChart } from "./correlogram-chart.js";
import { residualMapChart } from "./residual-map-chart.js";
import type { ChartOptions, ChartSpec } from "./types.js";

export interface Evidence {
  /** What is drawn. */
  data: unknown;
  build(options: ChartOptions): ChartSpec;
}

function drawn<Data>(data: Data | null | undefined, chart: (data: Data, options: ChartOptions) => ChartSpec) {
  return data ? [{ data, build: (options: ChartOptions) => chart(data, options) }] : [];
}

/** The charts of a finding, the most telling first. Every host shows these, so a new kind of evidence is one line here. */
export function evidenceOf({ evidence, correlogram, map }: Finding): Evidence[] {
  return [
    ...drawn(map, residualMapChart),
    ...drawn(correlogram, correlogramChart),
    // A map says all that a table along one coordinate could.
    ...drawn(map ? null : evidence, evidenceChart),
  ];
}

import type { View } from "../analysis/types.js";
import {
  bandwidthChart,
  type ChartSpec,
  type ColumnOptions,
  type CurveOptions,
  curveChart,
  dpitAgainstChart,
  dpitChart,
  orderedChart,
  ppChart,
  rootogramChart,
} from "../charts/index.js";
import { QerdfError } from "../errors.js";
import type { Result } from "../result/types.js";

interface ChartKind {
  build(result: Result, options: CurveOptions & ColumnOptions): ChartSpec;
  /** What the analysis must compute for it. */
  view?: View;
}

const KINDS = new Map<string, ChartKind>([
  ["curve", { build: curveChart }],
  ["rootogram", { build: rootogramChart }],
  ["pp", { build: ppChart, view: "pp" }],
  ["dpit", { build: dpitChart, view: "residuals" }],
  ["dpit-against", { build: dpitAgainstChart, view: "residuals" }],
  ["ordered", { build: orderedChart }],
  ["bandwidth", { build: bandwidthChart, view: "bandwidth-scores" }],
]);

export function chartKind(name = "curve"): ChartKind {
  const kind = KINDS.get(name);
  if (kind) return kind;
  const message = `There is no chart "${name}". Choose one of ${[...KINDS.keys()].join(", ")}.`;
  throw new QerdfError("bad-analysis", message, { field: "chart" });
}

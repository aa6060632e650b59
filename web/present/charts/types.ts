import type { TopLevelSpec } from "vega-lite";
import type { View } from "../../contract/analysis/types.js";
import type { FailedModel, ModelResult } from "../../contract/result/types.js";

/** A Vega-Lite spec with its data inside. `description` is its text alternative. */
export type ChartSpec = TopLevelSpec & { description: string };

/** One model, or several (a whole result), which stand side by side. */
export type ChartSource = ModelResult | FailedModel | { models: readonly (ModelResult | FailedModel)[] };

export type ThemeName = "light" | "dark";

export interface ChartOptions {
  /** Default: `light`. */
  theme?: ThemeName;
  /** The most that the whole figure may take, in pixels. */
  width?: number;
  /** Panels in a row. Default: as many as fit. */
  columns?: number;
  /** `false` leaves out the models' labels, for a page that has its own headings. */
  title?: boolean;
}

export interface ColumnOptions extends ChartOptions {
  /** One of the analysis's `against` columns. Default: the first. */
  column?: string;
}

/** All that the API, the page, the command, the element and the report know of a chart. kinds.ts lists them. */
export interface ChartKind {
  /** For `buildChart`, `--chart` and the element's `chart`. */
  name: string;
  /** What it shows, in a line. */
  help: string;
  /** How to read it. */
  about?: string;
  /** The page's tab, which charts may share. */
  tab?: string;
  /** Its heading in the report, if it belongs there. */
  inReport?: string;
  /** What the analysis must compute for it. */
  view?: View;
  /** Whether it is drawn for one of the analysis's `against` columns. */
  ofColumn?: true;
  /** Whether it has so many panels that the page draws one model at a time. */
  oneModel?: true;
  /** Whether the bandwidth changes it. */
  usesBandwidth?: true;
  /** Whether a model has anything to show in it. Default: every model has. */
  suits?(model: ModelResult): boolean;
  build(source: ChartSource, options: ColumnOptions): ChartSpec;
}

export type Range = readonly [number, number];

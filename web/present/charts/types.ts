import type { TopLevelSpec } from "vega-lite";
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

export type Range = readonly [number, number];

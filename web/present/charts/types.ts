import type { TopLevelSpec } from "vega-lite";
import type { View } from "../../contract/analysis/types.js";
import type { FailedModel, ModelResult } from "../../contract/result/types.js";

/** A Vega-Lite spec with its data inside. `description` is its text alternative. */
export type ChartSpec = TopLevelSpec & {
  description: string;
  usermeta: { caption: string; widthMm?: number };
};

/** One model, or several (a whole result), which stand side by side. */
export type ChartSource = ModelResult | FailedModel | { models: readonly (ModelResult | FailedModel)[] };

export type ThemeName = "light" | "dark" | "greyscale";

export interface ChartOptions {
  /** Default: `light`. */
  theme?: ThemeName;
  /** The most that the whole figure may take, in pixels. */
  width?: number;
  /** The figure's width on paper, with text of 8 points. It replaces `width`. */
  widthMm?: number;
  /** The plots are lowered until the whole figure is about this many pixels high, or less. */
  height?: number;
  /** Marks the panels (a), (b), …, or with `upper` (A), (B), …. */
  letters?: boolean | "upper";
  /** Sets the caption under the figure. `chartCaption` gives it as text. */
  caption?: boolean;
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
  /** Its name for people. A variant of another chart has none, and the page does not offer it apart. */
  title?: string;
  /** What it shows, in a line. */
  help: string;
  /** How to read it. */
  about?: string;
  /** The page's tab, which charts may share. */
  tab?: string;
  inReport?: true;
  /** What the analysis must compute for it. */
  view?: View;
  /** Whether it draws what the directed checks found. */
  needsChecks?: true;
  /** Whether it is drawn for one of the analysis's `against` columns. */
  ofColumn?: true;
  /** Whether it draws what `mend` changed. */
  needsMending?: true;
  /** Whether `column` may pick one of its effects. */
  ofEffect?: true;
  /** Whether it tells what a model shows, so that a mended model stands in for its original. */
  ofChosen?: true;
  /** Whether it has so many panels that the page draws one model at a time. */
  oneModel?: true;
  /** Whether the bandwidth changes it. */
  usesBandwidth?: true;
  /** Whether a model has anything to show in it. Default: every model has. */
  suits?(model: ModelResult): boolean;
  build(source: ChartSource, options: ColumnOptions): ChartSpec;
}

export type Range = readonly [number, number];

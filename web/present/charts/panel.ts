import type { Layer } from "./layers.js";
import type { KeyEntry } from "./legend.js";

/** A plotting area: its layers, with the data and axes that they share. */
export type Plot = Omit<Extract<Layer, { layer: unknown }>, "width" | "height"> & {
  height: number;
  /** Its rows or its scale need the height, so it is never lowered. */
  keepsHeight?: true;
  /** For a plot of labelled rows: the pixels that its labels take on the left. */
  labelRoom?: number;
  /** What its marks mean. The figure has one key for all plots. */
  key?: KeyEntry[];
};

export interface Panel {
  title: string;
  /** What the caption calls it. Default: its title. */
  subject?: string;
  /** Short figures under the title. */
  facts?: string[];
  /** From top to bottom. */
  plots: Plot[];
  warnings?: string[];
  remarks?: string[];
  /** What the panel shows, for those who cannot see it. */
  description: string;
}

export interface Figure {
  /** The kind of chart, which opens its description and its caption. */
  name: string;
  panels: Panel[];
  remarks?: string[];
  /** Sentences for the caption, after those of the key. */
  caption?: string[];
}

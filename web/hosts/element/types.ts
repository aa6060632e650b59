import type { Analysis } from "../../contract/analysis/types.js";
import type { TableLike } from "../../input/table/types.js";

/** Columns, row objects or a table; or a file as a Blob, bytes or text. */
export type PlotData = TableLike | Blob | ArrayBuffer | Uint8Array | string;

/** What the working part needs of `<qerdf-plot>`. */
export interface PlotSource extends Element {
  readonly data: PlotData | null;
  readonly analysis: Analysis | string | null;
}

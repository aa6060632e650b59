import type { Core, ModelHandle } from "./core-types.js";
import type { BinFigures, Bins, Measure } from "./directed-types.js";

/** Each list has one entry per column. */
export interface ByColumnRequest {
  means?: { bins: Bins[]; measure: Measure };
  curves?: Bins[];
}

export interface ByColumnOutput {
  means?: BinFigures[][];
  curves?: { rows: number; curve: ReturnType<Core["curveWithin"]> }[][];
}

export function examineByColumn(
  core: Core,
  model: ModelHandle,
  { means, curves }: ByColumnRequest,
  smoothing: Parameters<Core["curveWithin"]>[3],
): ByColumnOutput {
  return {
    means: means?.bins.map((bins) => core.actualExpected(model, model, bins, means.measure)),
    curves: curves?.map((bins) =>
      core
        .actualExpected(model, model, bins, { kind: "mean" })
        .map(({ rows }, bin) => ({ rows, curve: core.curveWithin(model, bins, bin, smoothing) })),
    ),
  };
}

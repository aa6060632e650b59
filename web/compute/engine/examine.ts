import type { Kernel, View } from "../../contract/analysis/types.js";
import type { Bandwidth } from "../../contract/result/types.js";
import { type ByColumnOutput, type ByColumnRequest, examineByColumn } from "./by-column.js";
import type {
  Core,
  CoreCounts,
  CoreCurve,
  CoreDistance,
  CoreFaults,
  CoreFit,
  CoreGroupEffects,
  CorePlots,
  CoreScores,
  CoreStatistics,
  ModelHandle,
} from "./core-types.js";
import type { Units } from "./effects-types.js";

/** For grid points that do not vary, where any bandwidth gives the same flat curve. */
const DEFAULT_BANDWIDTH = 0.05;
const SENSITIVITY_FACTORS = [1 / 3, 3];

export interface Request {
  kernel: Kernel;
  bandwidth: "cv" | number;
  s: number[] | undefined;
  seed: number;
  views: View[];
  /** One per ordered curve: what to sort the rows by. */
  orderKeys: Float64Array[];
  byColumn?: ByColumnRequest;
  willTest: boolean;
  /** Whether the model will be ranked against others by its log score. */
  willRank?: boolean;
  /** Whether its offset may be an exposure that lacks its logarithm. */
  doubtsOffset?: boolean;
  /** The units of the calibration's robust errors. */
  robust?: Units;
}

/** All that the core says of a model without resampling. */
export interface CoreOutput {
  fit: CoreFit;
  groupEffects?: CoreGroupEffects[];
  /** The same, whether or not they are to be shown. */
  modes: Float64Array[];
  bandwidth: Pick<Bandwidth, "value" | "method">;
  curve: CoreCurve;
  l2: CoreDistance;
  counts: CoreCounts;
  faults: CoreFaults;
  logProbabilities?: Float64Array;
  loggedOffsetLogLik?: number;
  ordered: ReturnType<Core["ordered"]>[];
  byColumn: ByColumnOutput;
  scores?: CoreScores;
  bandwidthScores?: ReturnType<Core["bandwidthScores"]>;
  sensitivity?: { bandwidth: number; u: Float64Array }[];
  pp?: CorePlots;
  statistics?: CoreStatistics;
}

function chooseBandwidth(core: Core, model: ModelHandle, request: Request): CoreOutput["bandwidth"] {
  if (request.bandwidth !== "cv") return { value: request.bandwidth, method: "given" };
  const value = core.bandwidth(model, request.kernel);
  return Number.isNaN(value) ? { value: DEFAULT_BANDWIDTH, method: "default" } : { value, method: "cv" };
}

export function examine(core: Core, model: ModelHandle, request: Request): CoreOutput {
  const { kernel, seed, views } = request;
  const fit = core.fit(model);
  const bandwidth = chooseBandwidth(core, model, request);
  const curve = core.curve(model, kernel, bandwidth.value, request.s);
  const smoothedBy = (factor: number) => {
    const h = factor * bandwidth.value;
    return { bandwidth: h, u: core.curve(model, kernel, h, curve.s).u };
  };
  const groupEffects = core.groupEffects(model);
  return {
    fit,
    groupEffects: views.includes("group-effects") ? groupEffects : undefined,
    modes: groupEffects.map(({ effect }) => effect),
    bandwidth,
    curve,
    l2: core.distance(curve.cells, undefined),
    counts: core.counts(model),
    faults: core.faults(model),
    logProbabilities: request.willRank ? core.logProbabilities(model) : undefined,
    ordered: request.orderKeys.map((keys) => core.ordered(model, keys)),
    byColumn: examineByColumn(core, model, request.byColumn ?? {}, {
      s: curve.s,
      kernel,
      bandwidth: bandwidth.value,
    }),
    scores:
      fit.status === "given" || fit.status === "supplied" ? core.scores(model, request.robust) : undefined,
    bandwidthScores: views.includes("bandwidth-scores") ? core.bandwidthScores(model, kernel) : undefined,
    sensitivity: views.includes("sensitivity") ? SENSITIVITY_FACTORS.map(smoothedBy) : undefined,
    pp: views.includes("pp") ? core.pp(model, seed) : undefined,
    statistics: request.willTest ? core.observedStatistics(model) : undefined,
  };
}

import type { Core, CoreFit, ModelHandle } from "./core-types.js";
import type {
  AddedColumns,
  BinFigures,
  Bins,
  Measure,
  Nearness,
  ScoresHandle,
  Shift,
  ShiftOf,
  Significance,
  UnitScores,
  Units,
} from "./directed-types.js";
import type { AveragesRequest, CoreAverages } from "./effects-types.js";
import { type Estimates, estimatesOf } from "./estimates.js";
import type { Problem } from "./problem.js";

/** A model under the directed checks, on a worker, with the larger models that are being weighed against it. */
export class Probe {
  private readonly core: Core;
  /** The checked model, and after it any fit that stands in for it. */
  private readonly models: ModelHandle[] = [];
  private readonly rivals = new Map<number, ModelHandle>();
  private derivatives: ScoresHandle | undefined;

  constructor(core: Core) {
    this.core = core;
  }

  /** The tests extend `standIn`, if there is one. Returns the fit that they extend. */
  open(problem: Problem, standIn: Problem | undefined): CoreFit {
    this.close();
    for (const each of standIn ? [problem, standIn] : [problem]) this.models.push(this.core.open(each));
    return this.core.fit(this.base());
  }

  meanPredictor(): Float64Array {
    return this.core.meanPredictor(this.base());
  }

  logProbabilities(): Float64Array {
    return this.core.logProbabilities(this.base());
  }

  fittedMeans(): Float64Array {
    return this.core.fittedMeans(this.models[0]);
  }

  scoreTest(added: AddedColumns): Significance {
    return this.core.scoreTest(this.scores(), added);
  }

  clusterTest(groups: Int32Array): Significance {
    return this.core.clusterTest(this.scores(), groups);
  }

  varianceTest(units: Units, groupings: Int32Array[], nearness?: Nearness): Significance {
    return this.core.varianceTest(this.scores(), units, groupings, nearness);
  }

  unitScores(units: Units, first: Int32Array, second: Int32Array): UnitScores {
    return this.core.unitScores(this.scores(), units, first, second);
  }

  ratioTest(statistic: number, df: number): Significance {
    return this.core.ratioTest(this.scores(), statistic, df);
  }

  /** Fits another model of the same rows, and keeps it under this number until `forget`. */
  fitRival(rival: number, problem: Problem): CoreFit {
    const model = this.core.open(problem);
    this.rivals.get(rival)?.delete();
    this.rivals.set(rival, model);
    return this.core.fit(model);
  }

  /** Of a rival, or else of the fit that the tests extend. */
  estimates(rival: number | undefined): Estimates {
    const model = rival === undefined ? this.base() : (this.rivals.get(rival) as ModelHandle);
    return estimatesOf(this.core, model, { covariance: true });
  }

  averages(request: AveragesRequest): CoreAverages {
    return this.core.averages(request);
  }

  shift(rival: number, of: ShiftOf): Shift {
    return this.core.predictionShift(this.base(), this.rivals.get(rival) as ModelHandle, of);
  }

  actualExpected(rival: number | undefined, bins: Bins, measure: Measure): BinFigures[] {
    const [checked] = this.models;
    const remedy = rival === undefined ? checked : (this.rivals.get(rival) as ModelHandle);
    return this.core.actualExpected(checked, remedy, bins, measure);
  }

  forget(): void {
    for (const model of this.rivals.values()) model.delete();
    this.rivals.clear();
  }

  close(): void {
    this.forget();
    this.derivatives?.delete();
    this.derivatives = undefined;
    for (const model of this.models.splice(0)) model.delete();
  }

  private base(): ModelHandle {
    return this.models[this.models.length - 1];
  }

  private scores(): ScoresHandle {
    this.derivatives ??= this.core.rowScores(this.base());
    return this.derivatives;
  }
}

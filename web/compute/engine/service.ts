import type { LoadedCore } from "./core.js";
import type {
  Core,
  CoreBootstrap,
  CoreDistance,
  CoreResiduals,
  CoreTest,
  ModelHandle,
  ReplicateSettings,
} from "./core-types.js";
import type { AveragesRequest, CoreAverages, CorePredictions, Uncertainty } from "./effects-types.js";
import { type Estimates, type EstimatesRequest, estimatesOf } from "./estimates.js";
import { type CoreOutput, examine, type Request } from "./examine.js";
import { using } from "./handles.js";
import type { Column } from "./handover.js";
import { logLikWithLoggedOffset } from "./logged-offset.js";
import { Probe } from "./probe.js";
import type { Problem } from "./problem.js";

export interface WantedPieces {
  output?: Request;
  estimates?: EstimatesRequest;
  residuals?: { seed: number };
}

/** What a worker does for the pool. */
export class Service {
  private readonly loaded: LoadedCore;
  /** The model whose replicates this worker is running. Fits are exactly repeatable, so each makes its own. */
  private held: ModelHandle | undefined;
  private readonly probed: Probe;

  constructor(loaded: LoadedCore) {
    this.loaded = loaded;
    this.probed = new Probe(loaded.core);
  }

  probe(method: keyof Probe, args: unknown[]): unknown {
    this.loaded.core.takeStaged();
    return Reflect.apply(this.probed[method], this.probed, args);
  }

  /** Gives the column back, so that its buffer can carry the next. */
  stage(column: Column): Column {
    this.loaded.core.stage(column);
    return column;
  }

  examine(
    problem: Problem,
    wanted: WantedPieces,
  ): { output?: CoreOutput; estimates?: Estimates; residuals?: CoreResiduals } {
    const { core } = this.loaded;
    const loggedOffsetLogLik = wanted.output?.doubtsOffset
      ? logLikWithLoggedOffset(core, problem)
      : undefined;
    const { rows, ...pieces } = this.withModel(problem, (model) => ({
      output: wanted.output && { ...examine(core, model, wanted.output), loggedOffsetLogLik },
      estimates: wanted.estimates && estimatesOf(core, model, wanted.estimates),
      rows: wanted.residuals && core.residualRows(model),
    }));
    const seed = wanted.residuals?.seed as number;
    return { ...pieces, residuals: rows && using(rows, () => core.residuals(rows, seed)) };
  }

  /** The fit alone. */
  estimates(problem: Problem, request: EstimatesRequest): Estimates {
    return this.withModel(problem, (model) => estimatesOf(this.loaded.core, model, request));
  }

  predictions(problem: Problem, uncertainty: Uncertainty): CorePredictions {
    return this.withModel(problem, (model) => this.loaded.core.predictions(model, uncertainty));
  }

  averages(request: AveragesRequest): CoreAverages {
    this.loaded.core.takeStaged();
    return this.loaded.core.averages(request);
  }

  maximumLikelihood(problem: Problem): ReturnType<Core["maximumLikelihood"]> {
    this.loaded.core.takeStaged();
    return this.loaded.core.maximumLikelihood(problem);
  }

  distances(cells: Float64Array[], within: Float64Array): CoreDistance[] {
    return cells.map((u) => this.loaded.core.distance(u, within));
  }

  hold(problem: Problem | undefined): void {
    this.held?.delete();
    this.held = undefined;
    this.loaded.core.takeStaged();
    if (problem) this.held = this.loaded.core.open(problem);
  }

  replicates(settings: ReplicateSettings, first: number, count: number): Float64Array {
    return this.loaded.core.replicates(this.held as ModelHandle, settings, first, count);
  }

  bootstrapSummary(records: Float64Array, points: number, sharedCells: Float64Array): CoreBootstrap {
    return this.loaded.core.bootstrapSummary(records, points, sharedCells);
  }

  testSummary(observed: Float64Array, records: Float64Array, points: number): CoreTest {
    return this.loaded.core.testSummary(observed, records, points);
  }

  private withModel<Value>(problem: Problem, work: (model: ModelHandle) => Value): Value {
    this.loaded.core.takeStaged();
    return using(this.loaded.core.open(problem), work);
  }
}

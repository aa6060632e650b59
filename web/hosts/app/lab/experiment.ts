import { simulateScenario } from "../../../compute/scenarios/simulate.js";
import type { Simulation } from "../../../compute/scenarios/types.js";
import type { Analysis } from "../../../contract/analysis/types.js";
import type { Result, Series } from "../../../contract/result/types.js";
import type { Replications } from "../../../present/charts/curve-chart.js";
import { tableWorker } from "../shell/table-worker.js";
import { REPLICATION_POINTS, REPLICATIONS, withBand } from "./replications.js";
import { type Settings, seedAfter, TEST_REPLICATES } from "./settings.js";

function simulate({ scenario, n, effect }: Settings, seed: number): Simulation {
  return simulateScenario(scenario.name, { n, effect, seed });
}

async function assessOnce(
  { data, analysis }: Simulation,
  extra: Partial<Analysis>,
  signal?: AbortSignal,
): Promise<Result> {
  const table = await tableWorker.hold(data);
  try {
    return await table.assess({ ...analysis, ...extra }, { signal });
  } finally {
    table.release();
  }
}

/** Curves and classical residuals. Without `signal`, because cancelling costs more than they do. */
export function drawCurves(settings: Settings, noiseSeed: number): Promise<Result> {
  return assessOnce(simulate(settings, settings.seed), { views: ["pp", "sensitivity"], seed: noiseSeed });
}

export function runTest(settings: Settings, signal: AbortSignal): Promise<Result> {
  const extra: Partial<Analysis> = { views: ["sensitivity"], test: TEST_REPLICATES };
  return assessOnce(simulate(settings, settings.seed), extra, signal);
}

/** Each model's curves on the data sets of the next seeds, each refitted and with its own bandwidth. */
export async function replicate(
  settings: Settings,
  signal: AbortSignal,
  onProgress: (done: number) => void,
): Promise<Replications[]> {
  const curves: Series[][] = [];
  for (let done = 1; done <= REPLICATIONS && !signal.aborted; done++) {
    const simulation = simulate(settings, seedAfter(settings.seed, done));
    const result = await assessOnce(simulation, { views: [], s: REPLICATION_POINTS }).catch((error) => {
      // A small data set can have nothing to fit, such as no event at all.
      if (error.code === "cannot-fit" || error.code === "bad-value") return null;
      throw error;
    });
    simulation.analysis.models.forEach((_, index) => {
      const model = result?.models[index];
      curves[index] ??= [];
      if (model && "curve" in model) curves[index].push(model.curve.u);
    });
    onProgress(done);
  }
  return curves.map((each) => withBand(REPLICATION_POINTS, each));
}

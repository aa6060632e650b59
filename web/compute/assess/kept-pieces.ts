// A fit gives several pieces, each asked for and kept by itself, so that a new view or a new `compare` repeats no fit.
import type { Estimates } from "../engine/estimates.js";
import type { CoreOutput } from "../engine/examine.js";
import { withWorker } from "../engine/pool.js";
import type { Problem } from "../engine/problem.js";
import type { WantedPieces } from "../engine/service.js";
import { type ResidualSeries, residualSeries } from "../results/views.js";
import type { KeptWork, Slot } from "./kept-work.js";
import type { Scheduling } from "./scheduling.js";

export interface Pieces {
  output?: CoreOutput;
  estimates?: Estimates;
  residuals?: ResidualSeries;
}

export interface Keeping extends Scheduling {
  kept?: KeptWork;
  /** They are too large for the other work's room. */
  residuals?: Slot<ResidualSeries>;
}

/** Has every piece that is wanted. The model is fitted once if any is not kept. */
export async function piecesOf(problem: Problem, wanted: WantedPieces, keeping: Keeping): Promise<Pieces> {
  const { kept, residuals: residualSlot, signal, workers } = keeping;
  const slots = {
    output: wanted.output && kept?.slot<CoreOutput>(["output", problem, wanted.output]),
    estimates: wanted.estimates && kept?.slot<Estimates>(["estimates", problem, wanted.estimates]),
    residuals: wanted.residuals && residualSlot,
  };
  const known = {
    output: slots.output?.get(),
    estimates: slots.estimates?.get(),
    residuals: slots.residuals?.get(),
  };
  const lacking = Object.entries(wanted).filter(([name, request]) => request && !known[name as keyof Pieces]);
  if (lacking.length === 0) return known;
  const asked: WantedPieces = Object.fromEntries(lacking);
  const made = await withWorker({ signal, workers, urgent: true, freesMemory: !!asked.residuals }, (worker) =>
    worker.call("examine", problem, asked),
  );
  const { output = known.output, estimates = known.estimates } = made;
  const residuals = made.residuals ? residualSeries(made.residuals) : known.residuals;
  if (output) slots.output?.set(output);
  if (estimates) slots.estimates?.set(estimates);
  if (residuals) slots.residuals?.set(residuals);
  return { output, estimates, residuals };
}

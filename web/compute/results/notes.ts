import { setting } from "../../base/settings.js";
import { WIDEST_USEFUL_BANDWIDTH } from "../../base/thresholds/verdict.js";
import { counted, listed } from "../../base/wording.js";
import type { Coefficient, Fit, Note, Replicated } from "../../contract/result/types.js";
import type { Table } from "../../input/table/types.js";
import { nameLines } from "../design/frame.js";
import type { CoreOutput } from "../engine/examine.js";
import type { Problem } from "../engine/problem.js";
import { termsWithheld } from "./fit.js";
import { approximationNotes } from "./random.js";

/** The rows of an analysis: the table, and the indices into it of those used. */
export interface UsedRows {
  table: Table;
  rows: Uint32Array;
}

function outlierNote(problem: Problem, outlying: number[], { table, rows }: UsedRows): Note {
  const count = outlying.reduce((sum, row) => sum + (problem.frequency?.[row] ?? 1), 0);
  const which = `${counted(count, "row")} (${nameLines(
    table,
    outlying.map((row) => rows[row]),
  )})`;
  if (problem.likelihoodFloor) {
    const message = `A ${setting("likelihoodFloor")} of ${problem.likelihoodFloor} sets aside ${which}, so the model's AIC is not ranked against others.`;
    return { code: "floored-rows", message };
  }
  const message = `The model gives probability 0 to the outcome of ${which}, so it has no log-likelihood.`;
  return { code: "impossible-outcomes", message };
}

/** Beside a curve of x, a product with x has a slope for every level, and the curve holds their mean. Nothing is lost. */
function isHeldByCurve({ part, term }: Coefficient, all: Coefficient[]): boolean {
  const curved = all.flatMap(
    (other) => (other.part === part && other.term.match(/^(?:ns|bs|poly)\((.+?)[,)]/)?.[1]) || [],
  );
  return term.includes(":") && term.split(":").some((variable) => curved.includes(variable));
}

export function fitNotes(problem: Problem, found: CoreOutput, fit: Fit, used: UsedRows): Note[] {
  const notes: Note[] = [];
  const aliased = termsWithheld(
    fit.coefficients.filter((one, _, all) => one.withheld && !isHeldByCurve(one, all)),
    "aliased",
  );
  if (aliased.length > 0) {
    const verb =
      aliased.length === 1
        ? "is a combination of earlier columns, and was"
        : "are combinations of earlier columns, and were";
    notes.push({ code: "aliased-terms", message: `${listed(aliased)} ${verb} left out.` });
  }
  if (fit.status === "separation" || fit.status === "boundary" || fit.status === "not-converged") {
    notes.push({ code: fit.status, message: fit.reason });
  }
  notes.push(...approximationNotes(problem, fit));
  if (found.fit.outlyingRows.length > 0) notes.push(outlierNote(problem, found.fit.outlyingRows, used));
  if (found.bandwidth.value > WIDEST_USEFUL_BANDWIDTH) {
    const message = `A ${setting("bandwidth")} of ${found.bandwidth.value} is so wide that the curve hides most of any misfit.`;
    notes.push({ code: "wide-bandwidth", message });
  }
  if (found.bandwidth.method === "default") {
    const message = `The probabilities vary too little to choose a ${setting("bandwidth")}, so it is ${found.bandwidth.value}.`;
    notes.push({ code: "default-bandwidth", message });
  }
  return notes;
}

export function replicateNotes(
  runs: Record<"test" | "bootstrap", Replicated | null>,
  heldOut: boolean,
): Note[] {
  const notes: Note[] = [];
  if (Object.values(runs).some((run) => run && !run.refitted)) {
    const message = `The model is not refitted to the replicates. That is exact ${heldOut ? "for held-out rows" : "only if it has never seen these rows"}.`;
    notes.push({ code: "not-refitted", message });
  }
  for (const [kind, run] of Object.entries(runs)) {
    if (!run?.failed) continue;
    const message = `The refit failed in ${run.failed} of ${counted(run.replicates, `${kind} replicate`)}, which are left out.`;
    notes.push({ code: "failed-replicates", message });
  }
  return notes;
}

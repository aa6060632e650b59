import { QerdfError, toReport } from "../../base/errors.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { Table } from "../../input/table/types.js";
import { bindModel } from "./bind.js";
import type { Frame } from "./frame.js";
import { holdingOut, type SharedRows } from "./holdout.js";
import { planModel } from "./plan.js";
import { type Candidate, emptyRowsOf, selectRows } from "./rows.js";
import { splitOf } from "./split.js";
import { subsetOf } from "./subset.js";
import { dateNotes, withDates } from "./times.js";
import type { PreparedAnalysis, PreparedModel } from "./types.js";

type Failure = Exclude<PreparedAnalysis["models"][number], PreparedModel>;

function attempt<Value>(work: () => Value): Value | Failure {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError && /alloc|array (buffer )?length/i.test(error.message))) {
      return { error: toReport(error) };
    }
    const advice =
      "There is not enough memory for this model's columns. Use fewer terms or a sample of the rows.";
    return { error: toReport(new QerdfError("out-of-memory", advice)) };
  }
}

type Share = (candidates: Candidate[]) => SharedRows;

function sharing(whole: Frame, analysis: Analysis): Share {
  if (analysis.holdout !== undefined) return holdingOut(whole, splitOf(whole, analysis, analysis.holdout));
  return (candidates) => {
    const selection = selectRows(whole, candidates);
    return { ...selection, bind: ({ plan }) => bindModel(selection.frame, plan) };
  };
}

/** Binds the models to the rows that all of them can use. */
function bindTogether(share: Share, candidates: Candidate[]): PreparedAnalysis {
  const shared = attempt(() => share(candidates));
  if ("error" in shared) return { rows: new Uint32Array(), models: candidates.map(() => shared) };
  const models = candidates.map((candidate) =>
    attempt(() => {
      const model = shared.bind(candidate);
      return { ...model, notes: [...shared.notes, ...model.notes] };
    }),
  );
  return { rows: shared.frame.rows, ...(shared.fitted && { fittedRows: shared.fitted.rows }), models };
}

/**
 * Turns each model of a checked analysis into a problem for the core, or into the reason why it is none.
 * The models that succeed share their rows, and are prepared as if the others had not been asked for.
 */
export function prepareAnalysis(read: Table, analysis: Analysis): PreparedAnalysis {
  const table = withDates(read, analysis);
  const { frame: whole, notes } = subsetOf(table, analysis);
  const share = sharing(whole, analysis);
  const results = new Map<Candidate, PreparedModel | Failure>();
  const planned = analysis.models.map((model, index) =>
    attempt((): Candidate => {
      const plan = planModel(table, model, `models.${index}`);
      return { plan, empty: emptyRowsOf(whole, plan) };
    }),
  );
  let standing = planned.filter((entry) => "plan" in entry);
  let together: PreparedAnalysis = { rows: whole.rows, models: [] };
  while (standing.length > 0) {
    together = bindTogether(share, standing);
    for (const [index, candidate] of standing.entries()) results.set(candidate, together.models[index]);
    const failed = standing.filter((_, index) => "error" in together.models[index]);
    if (failed.length === 0 || standing.length === 1 || together.rows === whole.rows) break;
    // A model may have failed only for want of the rows that a faulty one cost it. The faulty go first.
    const faulty = failed.filter((candidate) => {
      const [alone] = bindTogether(share, [candidate]).models;
      if ("error" in alone) results.set(candidate, alone);
      return "error" in alone;
    });
    standing = standing.filter((candidate) => !(faulty.length > 0 ? faulty : failed).includes(candidate));
  }
  notes.push(...dateNotes(whole, analysis));
  return {
    ...together,
    models: planned.map((entry) => {
      const model = "plan" in entry ? (results.get(entry) as PreparedModel | Failure) : entry;
      return "error" in model ? model : { ...model, notes: [...notes, ...model.notes] };
    }),
  };
}

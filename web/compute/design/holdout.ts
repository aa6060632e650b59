import { setting } from "../../base/settings.js";
import type { Note } from "../../contract/result/types.js";
import { bindModel } from "./bind.js";
import { Frame, nameRows } from "./frame.js";
import { isFittedHere, type Plan } from "./plan.js";
import { type Candidate, type Selection, selectRows } from "./rows.js";
import type { Split } from "./split.js";
import type { PreparedModel } from "./types.js";

/** The rows that some models share, and how each of them is bound to those rows. */
export interface SharedRows extends Selection {
  /** Under a holdout, the rows fitted. `frame` then has the rows checked. */
  fitted?: Frame;
  bind(candidate: Candidate): PreparedModel;
}

function undecidedNotes({ table, rows }: Frame, split: Split): Note[] {
  const open = rows.filter((_, i) => Number.isNaN(split[i]));
  if (open.length === 0) return [];
  const message = `${nameRows(table, open)} ${open.length === 1 ? "lacks a value that the holdout needs, and was" : "lack a value that the holdout needs, and were"} neither fitted nor checked.`;
  return [{ code: "rows-dropped", message }];
}

const NOT_KNOWN_HELD_OUT: Note = {
  code: "not-known-held-out",
  message: `This model is not fitted here, so the holdout only picks the rows that it is checked on. If it has never seen them, say so with ${setting("heldOut")}.`,
};

const OF_FITTED_ROWS: Note["code"][] = ["unused-levels", "few-groups", "single-row-groups"];

/** The model on the rows checked, with the same model on the rows fitted. */
function bindBoth(fitted: Frame, checked: Frame, plan: Plan): PreparedModel {
  const own = bindModel(fitted, plan);
  const held = bindModel(checked, plan);
  const ofFit = own.notes.filter(({ code }) => OF_FITTED_ROWS.includes(code));
  return {
    ...held,
    ...(own.outcomeLevels && { outcomeLevels: own.outcomeLevels }),
    notes: [...ofFit, ...held.notes],
    fitted: { model: own, frame: fitted },
  };
}

/** Gives the rows that any set of an analysis's models share under its holdout. */
export function holdingOut(whole: Frame, split: Split): (candidates: Candidate[]) => SharedRows {
  const { table, rows } = whole;
  const pool = new Frame(
    table,
    rows.filter((_, i) => split[i] === 0),
    { pool: "own" },
  );
  const held = new Frame(
    table,
    rows.filter((_, i) => split[i] === 1),
  );
  const undecided = undecidedNotes(whole, split);

  /** A model from elsewhere may know levels that the rows checked lack, so it takes them from all of its rows. */
  const bindUnfitted = (candidate: Candidate, checked: Frame): PreparedModel => {
    const all = new Frame(table, selectRows(whole, [candidate]).frame.rows, {
      pool: pool.size > 0 ? pool : whole,
    });
    const model = bindModel(all.appliedTo(checked.rows), candidate.plan);
    return candidate.plan.model.heldOut ? model : { ...model, notes: [...model.notes, NOT_KNOWN_HELD_OUT] };
  };

  return (candidates) => {
    const checking = selectRows(held, candidates, "held-out row");
    // Predictions are often there for the held-out rows alone, which must cost the other models no row.
    const toFit = candidates.filter(({ plan }) => isFittedHere(plan.model));
    const fitting = toFit.length > 0 ? selectRows(pool, toFit, "fitting row") : undefined;
    const frame = fitting?.frame.appliedTo(checking.frame.rows) ?? checking.frame;
    return {
      frame,
      fitted: fitting?.frame,
      notes: [...undecided, ...(fitting?.notes ?? []), ...checking.notes],
      bind: (candidate) =>
        fitting && isFittedHere(candidate.plan.model)
          ? bindBoth(fitting.frame, frame, candidate.plan)
          : bindUnfitted(candidate, frame),
    };
  };
}

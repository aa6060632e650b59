import type { Note } from "../../contract/result/types.js";
import type { PreparedModel } from "../design/types.js";
import type { CoreOutput } from "../engine/examine.js";
import { describeFit } from "../results/fit.js";
import type { UnreadModel } from "../results/model.js";
import { fitNotes } from "../results/notes.js";

type Fitted = NonNullable<PreparedModel["fitted"]>;

function forHeldOutRows(note: Note): Note {
  if (note.code !== "aliased-terms") return note;
  const risk =
    "If the held-out rows differ there, as in a new year or a new pair of levels, their predictions are arbitrary.";
  return { ...note, message: `${note.message} ${risk}` };
}

/** The figures of the held-out rows, with the fit of the other rows in the place of the given coefficients. */
export function withFit(figures: UnreadModel, { model, frame }: Fitted, found: CoreOutput): UnreadModel {
  const { problem } = model;
  const n = problem.frequency?.reduce((sum, count) => sum + count, 0) ?? problem.y.length;
  const fit = describeFit(model, found.fit, n);
  const isNew = (note: Note) => !figures.notes.some(({ code }) => code === note.code);
  const notes = fitNotes(problem, found, fit, frame).filter(isNew).map(forHeldOutRows);
  // Groups of held-out rows alone come last, and have no effect estimated.
  const groupEffects = figures.groupEffects?.map(({ levels, effect, sd, ...names }, i) => {
    const count = fit.random?.[i].groups;
    return {
      ...names,
      levels: levels.slice(0, count),
      effect: effect.slice(0, count),
      sd: sd.slice(0, count),
    };
  });
  return {
    ...figures,
    ...(groupEffects && { groupEffects }),
    fit,
    heldOut: true,
    notes: [...notes, ...figures.notes],
  };
}

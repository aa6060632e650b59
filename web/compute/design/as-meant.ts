// Where it is known what a model means, though it is not written our way, it is fitted so, with a note.
import { setting } from "../../base/settings.js";
import type { Note } from "../../contract/result/types.js";
import { quoteName } from "../../input/formula/format.js";
import { respellingRemark } from "../../input/formula/respell.js";
import { type Expression, unwrapped } from "../../input/formula/syntax.js";
import type { Table } from "../../input/table/types.js";
import type { Plan } from "./plan.js";

export function respellingNotes(expressions: Expression[]): Note[] {
  const message = respellingRemark(expressions);
  return message ? [{ code: "respelled", message }] : [];
}

function holdsProportions(table: Table, outcome: Expression): boolean {
  const inner = unwrapped(outcome);
  if (inner.kind === "chain") return inner.rest.every(({ operator }) => operator === "/");
  const column = table.columns.find(({ name }) => inner.kind === "name" && name === inner.name);
  if (column?.type !== "number") return false;
  return column.values.some((x) => x > 0 && x < 1) && !column.values.some((x) => x < 0 || x > 1);
}

/** R's weights are a frequency beside a binary outcome, and the trials of a proportion. Only the data tell which. */
export function takeFrequencyAsTrials(table: Table, plan: Plan): void {
  const { frequency, ...model } = plan.model;
  if (frequency === undefined || model.trials !== undefined || plan.family.outcome !== "binomial") return;
  if (!holdsProportions(table, plan.outcome.expression)) return;
  plan.model = { ...model, trials: frequency };
  const message = `The outcome holds proportions, so ${quoteName(frequency)} is read as their ${setting("trials")}, as R reads weights.`;
  plan.notes.push({ code: "respelled", message });
}

// Where it is known what a model means, though it is not written our way, it is fitted so, with a note.
import { setting } from "../../base/settings.js";
import type { Model } from "../../contract/analysis/types.js";
import { familyNamed } from "../../contract/families.js";
import type { Note } from "../../contract/result/types.js";
import { quoteName } from "../../input/formula/format.js";
import { respellingRemark } from "../../input/formula/respell.js";
import { type Expression, unwrapped } from "../../input/formula/syntax.js";
import type { Table } from "../../input/table/types.js";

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
export function withFrequencyAsTrials(
  table: Table,
  given: Model,
  outcome: Expression,
): { model: Model; notes: Note[] } {
  const { frequency, ...model } = given;
  const isOpen =
    frequency !== undefined && model.trials === undefined && familyNamed(model.family).outcome === "binomial";
  if (!isOpen || !holdsProportions(table, outcome)) return { model: given, notes: [] };
  const message = `The outcome holds proportions, so ${quoteName(frequency)} is read as their ${setting("trials")}, as R reads weights.`;
  return { model: { ...model, trials: frequency }, notes: [{ code: "respelled", message }] };
}

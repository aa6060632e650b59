import type { Model } from "../../../contract/analysis/types.js";
import { editModel, keysInFamily } from "../../../contract/edits/edit-model.js";
import type { Edit } from "../../../contract/edits/types.js";
import { type Family, type FamilyName, families, familyNamed } from "../../../contract/families.js";
import { quoteName } from "../../../input/formula/format.js";
import type { TableSummary } from "../../table-worker/summary.js";
import {
  columnNamed,
  dotOf,
  draftOf,
  listedLevels,
  namedParts,
  outcomeColumn,
  outcomeKinds,
  SIDES,
  sideOf,
  withLevels,
} from "./columns.js";
import { piecesOf } from "./draft.js";
import { dropping, inPart } from "./picks.js";
import { carriedPredictions, neededPredictions } from "./predictions.js";
import { scaleOrder } from "./scales.js";

export function firstFamilyFor(kind: Family["outcome"]): FamilyName {
  return (families.find(({ outcome }) => outcome === kind) as Family).name;
}

/** Whether the editor can take the model apart. */
export function isEditable(model: Model, table: TableSummary): boolean {
  return !!draftOf(model, table) && SIDES.every((key) => sideOf(model, key, table));
}

/**
 * The user's own model after a pick, so it keeps its name and its saved values. A number that is no longer a factor
 * loses its reference level.
 */
export function withEdits(model: Model, edits: Edit[], table: TableSummary): Model {
  if (edits.length === 0 || !isEditable(model, table)) return model;
  let edited: Model = { ...model, ...editModel(model, edits, dotOf(model, table)) };
  for (const key of SIDES) if (edited[key] === "~ 1") edited[key] = undefined;
  const written = [edited.formula, edited.dispersion, edited.nominal].join();
  for (const name of Object.keys(model.levels ?? {})) {
    const isTerm = dotOf(model, table).includes(name);
    if (
      isTerm &&
      columnNamed(table, name)?.type === "number" &&
      !written.includes(`factor(${quoteName(name)})`)
    )
      edited = withLevels(edited, name, undefined);
  }
  return edited;
}

function withoutColumn(model: Model, column: string, table: TableSummary): Model {
  const edits = namedParts(model, table).flatMap(([name, part]) => inPart(name, dropping(part, column)));
  return withEdits(model, edits, table);
}

/** Orders the outcome's levels where their order is plain: a well-known scale, or two codes such as 1 and 2. */
function withOutcomeLevels(model: Model, table: TableSummary): Model {
  const column = outcomeColumn(model, table);
  if (!column?.values || listedLevels(model, column.name)) return model;
  const kind = familyNamed(model.family).outcome;
  const isScale = kind === "ordinal" && column.type === "text";
  const isCoded = kind === "binomial" && column.type === "number" && column.values.length === 2;
  const needed = isScale || (isCoded && !model.trials && column.values.join() !== "0,1");
  return needed ? withLevels(model, column.name, scaleOrder(column.values)) : model;
}

/** The same model in another family, as a remedy would have it. */
export function withFamily(model: Model, name: FamilyName, table: TableSummary): Model {
  const moved =
    name !== model.family && isEditable(model, table)
      ? { ...editModel(model, [{ kind: "family", family: name }], dotOf(model, table)), label: model.label }
      : keysInFamily(model, familyNamed(name));
  const edited = withOutcomeLevels(moved, table);
  if (!model.predictions) return edited;
  const predictions = carriedPredictions(model.predictions, model.family, name);
  return { ...edited, predictions: neededPredictions({ ...edited, predictions }, table) };
}

/** The formula after an edit that needs no other key. One that cannot be read starts afresh. */
function formulaAfter(model: Model, edit: Edit, table: TableSummary, dot?: string[]): string | undefined {
  const formula = draftOf(model, table) ? model.formula : "y ~ 1";
  return editModel({ family: model.family, formula }, [edit], dot).formula;
}

/** Changes the outcome, and the family too if it cannot take the new one. */
export function withOutcome(model: Model, name: string, table: TableSummary): Model {
  const old = outcomeColumn(model, table);
  let edited = old ? withLevels(model, old.name, undefined) : model;
  edited = withLevels(edited, name, undefined);
  if (model.predictions) edited = { ...edited, outcome: name };
  else {
    edited = withoutColumn(edited, name, table);
    edited = { ...edited, formula: formulaAfter(edited, { kind: "outcome", column: name }, table) };
  }
  const column = columnNamed(table, name);
  const [kind] = column && !model.trials ? outcomeKinds(column) : [];
  const stays = kind === undefined || kind === familyNamed(model.family).outcome;
  return stays
    ? withFamily(edited, model.family, table)
    : withFamily({ ...edited, label: undefined }, firstFamilyFor(kind), table);
}

/** Names the column of trials or of frequencies, which then is no term. */
export function withRole(
  model: Model,
  role: "trials" | "frequency",
  column: string | undefined,
  table: TableSummary,
): Model {
  return { ...(column === undefined ? model : withoutColumn(model, column, table)), [role]: column };
}

/** A model fitted elsewhere for the same outcome, with the predictions that it had `before`, if any. */
export function asSupplied(model: Model, before: Model | undefined, table: TableSummary): Model {
  const { family, label, trials, frequency } = model;
  const outcome = (outcomeColumn(model, table) ?? table.columns[0]).name;
  const supplied = withLevels(
    { family, label, trials, frequency, outcome },
    outcome,
    listedLevels(model, outcome),
  );
  return {
    ...supplied,
    heldOut: before?.heldOut,
    predictions: neededPredictions({ ...supplied, predictions: before?.predictions }, table),
  };
}

/** A supplied model as one to fit here, with the terms that it had `before`, if any. */
export function asFitted(model: Model, before: Model | undefined, table: TableSummary): Model {
  const { outcome = "", predictions: _predictions, heldOut: _heldOut, ...rest } = model;
  const formula = before?.formula ?? `${quoteName(outcome)} ~ 1`;
  const own = { ...before, ...rest, formula, family: before?.family ?? model.family };
  const fitted = withFamily({ ...own, levels: before?.levels ?? model.levels }, model.family, table);
  return outcomeColumn(fitted, table)?.name === outcome ? fitted : withOutcome(fitted, outcome, table);
}

/** What models edited together have in common. `null` for a model that cannot take part. */
export function sharedCore(model: Model, table: TableSummary): string | null {
  const draft = draftOf(model, table);
  return draft && JSON.stringify([draft.outcome.text, piecesOf(draft.parts[0]), model.frequency]);
}

/**
 * Gives a model the outcome, the mean's terms, the levels and the weights of `leader`. It keeps its other parts.
 * A formula that cannot be read is handed on whole, so that no model goes on showing terms that the user has left.
 */
export function following(model: Model, leader: Model, table: TableSummary): Model {
  if (model.predictions || leader.formula === undefined) return model;
  const [own, led] = [draftOf(model, table), draftOf(leader, table)];
  if (!led) return { ...model, formula: leader.formula };
  const kind = familyNamed(leader.family).outcome;
  const keepsFamily = own?.outcome.text === led.outcome.text || familyNamed(model.family).outcome === kind;
  const edited = {
    ...model,
    formula: formulaAfter(model, { kind: "follow", formula: leader.formula }, table, dotOf(leader, table)),
    levels: leader.levels,
    frequency: leader.frequency,
    trials: kind === "binomial" ? leader.trials : model.trials,
    label: keepsFamily ? model.label : undefined,
  };
  return withFamily(edited, keepsFamily ? model.family : leader.family, table);
}

import { counted, listed } from "../../../base/wording.js";
import type { Model } from "../../../contract/analysis/types.js";
import { identityOf } from "../../../contract/edits/edit-model.js";
import type { TableSummary } from "../../table-worker/summary.js";
import { columnsUsed, draftOf, outcomeColumn } from "../draft/columns.js";
import { withOutcome } from "../draft/edits.js";
import { beforeEdit, type LeftOutcome, type ModelList, withEdit, withOnly } from "./model-list.js";

export interface OutcomeChange {
  list: ModelList;
  /** What the change set aside or brought back, if anything. */
  remark?: string;
}

const isFitted = ({ predictions }: Model) => !predictions;

/** Whether a change of outcome goes to all the fitted models. */
function movesAll({ models, selected, together }: Omit<LeftOutcome, "outcome">): boolean {
  return (together || models.length === 1) && isFitted(models[selected]);
}

function restored(list: ModelList, left: LeftOutcome, table: TableSummary): ModelList | undefined {
  const model = left.models[left.selected];
  if (movesAll(list) && movesAll(left)) {
    const supplied = list.models.filter((other) => !isFitted(other));
    const known = new Set(left.models.map(identityOf));
    const still = new Set(supplied.map(identityOf));
    const models = [
      ...left.models.filter((other) => isFitted(other) || still.has(identityOf(other))),
      ...supplied.filter((other) => !known.has(identityOf(other))),
    ];
    const asides = models.map(() => ({}));
    return { ...list, models, asides, selected: models.indexOf(model), together: left.together };
  }
  const isSameModel =
    left.selected === list.selected &&
    left.models.length === list.models.length &&
    isFitted(model) === isFitted(list.models[list.selected]);
  return isSameModel ? withEdit(list, model, table) : undefined;
}

function moved(list: ModelList, name: string, table: TableSummary): ModelList {
  const all = movesAll(list);
  const models = list.models.map((model, index) =>
    index === list.selected || (all && isFitted(model)) ? withOutcome(model, name, table) : model,
  );
  // A new kind of outcome can put the models in one family, where they would only repeat each other.
  const identities = models.map(identityOf);
  const repeats = (index: number) =>
    index !== list.selected &&
    models[index].family !== list.models[index].family &&
    (identities[index] === identities[list.selected] || identities.indexOf(identities[index]) < index);
  const asides = list.asides.map((aside, index) =>
    models[index] === list.models[index] ? aside : { otherSource: aside.otherSource },
  );
  return withOnly({ ...list, models, asides }, (index) => !repeats(index));
}

function losses(before: ModelList, after: ModelList, name: string, table: TableSummary): string[] {
  const [old, now] = [before, after].map(({ models, selected }) => models[selected]);
  const kept = new Set(columnsUsed(now, table).filter((column) => column !== name));
  const oldOutcome = draftOf(old, table)?.outcome.columns ?? [old.outcome];
  const columns = columnsUsed(old, table).filter(
    (column) => !kept.has(column) && !oldOutcome.includes(column),
  );
  const models = before.models.length - after.models.length;
  return [
    ...(models > 0 ? [counted(models, "model")] : []),
    ...(columns.length > 0 ? [`the terms with ${listed(columns)}`] : []),
  ];
}

/** Each outcome keeps its own models: they are set aside when it is left, and come back with it. */
export function withNewOutcome(before: ModelList, name: string, table: TableSummary): OutcomeChange {
  const list = beforeEdit(before);
  const { models, selected, together } = list;
  const model = models[selected];
  const outcome = outcomeColumn(model, table)?.name;
  const isStale = (other: LeftOutcome) =>
    other.outcome === outcome && (movesAll(list) || other.selected === selected);
  const left =
    outcome === undefined
      ? list.left
      : [{ outcome, models, selected, together }, ...list.left.filter((other) => !isStale(other))];

  for (const earlier of list.left.filter((other) => other.outcome === name)) {
    const back = restored(list, earlier, table);
    if (back) return { list: { ...back, left }, remark: `What you had entered for ${name} is back.` };
  }
  const after = { ...moved(list, name, table), left };
  const lost = losses(list, after, name, table);
  const way = outcome === undefined ? "" : ` Choose ${outcome} again to get them back.`;
  return {
    list: after,
    remark: lost.length > 0 ? `Set aside with the change of outcome: ${listed(lost)}.${way}` : undefined,
  };
}

import { LIMITS } from "../../../base/limits.js";
import type { Model } from "../../../contract/analysis/types.js";
import type { TableSummary } from "../../table-worker/summary.js";
import { following, identity, sharedCore } from "../draft/edits.js";

/** The models being compared, and the one being edited. */
export interface ModelList {
  models: Model[];
  selected: number;
  /** An edit of the outcome or the terms goes to every model that is fitted here. */
  together: boolean;
}

function shareCore(models: Model[], table: TableSummary): boolean {
  const fitted = models.filter(({ predictions }) => !predictions);
  return new Set(fitted.map((model) => sharedCore(model, table))).size <= 1;
}

export function listOf(models: Model[], table: TableSummary): ModelList {
  return { models, selected: 0, together: shareCore(models, table) };
}

export function withEdit(list: ModelList, edited: Model, table: TableSummary): ModelList {
  const models = list.models.map((model, index) => {
    if (index === list.selected) return edited;
    return list.together ? following(model, edited, table) : model;
  });
  // A new kind of outcome can put the followers in the leader's family, where they would only repeat it.
  const repeats = (model: Model, index: number) =>
    model !== edited && model.family !== list.models[index].family && identity(model) === identity(edited);
  const kept = models.filter((model, index) => !repeats(model, index));
  return { ...list, models: kept, selected: kept.indexOf(edited) };
}

/** Adds those of `added` that are not there yet. */
export function withRivals(list: ModelList, added: Model[], table: TableSummary): ModelList {
  const known = new Set(list.models.map(identity));
  const models = [...list.models, ...added.filter((model) => !known.has(identity(model)))].slice(
    0,
    LIMITS.models,
  );
  const wasAlone = list.models.length === 1;
  return { ...list, models, together: (list.together || wasAlone) && shareCore(models, table) };
}

/** Adds a copy of the selected model. A copy is made to differ, so it is edited alone. */
export function withCopy({ models, selected }: ModelList): ModelList {
  return {
    models: [...models, { ...models[selected], label: undefined }],
    selected: models.length,
    together: false,
  };
}

export function withoutModel(list: ModelList, index: number): ModelList {
  const models = list.models.toSpliced(index, 1);
  const selected = index < list.selected ? list.selected - 1 : Math.min(list.selected, models.length - 1);
  return { ...list, models, selected };
}

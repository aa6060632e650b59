import { LIMITS } from "../../../base/limits.js";
import type { Model } from "../../../contract/analysis/types.js";
import { identityOf, isSameModel } from "../../../contract/edits/edit-model.js";
import type { FamilyName } from "../../../contract/families.js";
import type { TableSummary } from "../../table-worker/summary.js";
import { draftOf } from "../draft/columns.js";
import { asFitted, asSupplied, following, sharedCore, withFamily } from "../draft/edits.js";

/** What the page knows of a model beside its keys, such as what an edit took from it. */
interface Aside {
  /** While the formula is faulty, the last that could be read. */
  wholeFormula?: string;
  /** The model before a run of changes of family, with the parts that some of them cannot take. */
  beforeFamily?: Model;
  /** What was last entered on the other side of "Fit it here" and "Fitted elsewhere". */
  otherSource?: Model;
  /** A remedy has taken its place, so the comparison folds it away. */
  superseded?: boolean;
  /** The search mends this model, and keeps the result up to date. */
  searched?: boolean;
  /** What the search gave, which is one of the other models. */
  mendedInto?: Model;
  /** A search added this model, and takes it away again. One that was there already stays. */
  fromSearch?: boolean;
}

/** The models as they stood when the user left an outcome for another. */
export interface LeftOutcome extends Pick<ModelList, "models" | "selected" | "together"> {
  outcome: string;
}

/** The models being compared, and the one being edited. */
export interface ModelList {
  models: Model[];
  selected: number;
  /** An edit of the outcome or the terms goes to every model that is fitted here. */
  together: boolean;
  /** One for each model. */
  asides: Aside[];
  left: LeftOutcome[];
}

function shareCore(models: Model[], table: TableSummary): boolean {
  const fitted = models.filter(({ predictions }) => !predictions);
  return new Set(fitted.map((model) => sharedCore(model, table))).size <= 1;
}

export function listOf(models: Model[], table: TableSummary): ModelList {
  return {
    models,
    selected: 0,
    together: shareCore(models, table),
    asides: models.map(() => ({})),
    left: [],
  };
}

/** The model with the last formula of its own that could be read. */
function whole({ models, asides }: ModelList, index: number): Model {
  const { wholeFormula } = asides[index];
  return wholeFormula === undefined ? models[index] : { ...models[index], formula: wholeFormula };
}

export function searchedIndices({ asides }: ModelList): number[] {
  return [...asides.keys()].filter((index) => asides[index].searched);
}

/** The place of the model that this one was mended into, or -1. */
export function mendedOf({ models, asides }: ModelList, first: number): number {
  const { mendedInto } = asides[first];
  return mendedInto ? models.findIndex((model) => isSameModel(model, mendedInto)) : -1;
}

/** The place of the model whose search starts or ends at this one, or -1. */
export function firstOf(list: ModelList, index: number): number {
  if (list.asides[index].searched) return index;
  return searchedIndices(list).find((first) => mendedOf(list, first) === index) ?? -1;
}

/** Ends the searches that start or end at these models. What they gave stays, as a model like any other. */
function released(list: ModelList, indices: number[]): ModelList {
  return searchedIndices(list).reduce((now, first) => {
    const mended = mendedOf(list, first);
    if (!indices.includes(first) && !indices.includes(mended)) return now;
    const ended = withAside(now, { searched: false, mendedInto: undefined }, first);
    return mended < 0 ? ended : withAside(ended, { fromSearch: false }, mended);
  }, list);
}

/** Takes back a model's search, and the model that it gave, unless another search has led there too. */
export function withoutMending(list: ModelList, first: number): ModelList {
  const mended = mendedOf(list, first);
  const ended = withAside(list, { searched: false, mendedInto: undefined, superseded: false }, first);
  return withOnly(
    { ...ended, selected: list.selected === mended ? first : list.selected },
    (index) => index !== mended || !list.asides[mended].fromSearch || firstOf(ended, mended) >= 0,
  );
}

/** Has the search mend a model, unless that is already the start or the end of one. */
export function withMending(list: ModelList, index = list.selected): ModelList {
  return firstOf(list, index) >= 0 ? list : withAside(list, { searched: true }, index);
}

/** Sets what a search gave beside its first model, and turns from that to it. `undefined`: it took no step. */
export function withMended(before: ModelList, index: number, model: Model | undefined): ModelList {
  const { mendedInto } = before.asides[index];
  if (model && mendedInto && isSameModel(mendedInto, model)) return before;
  const without = withoutMending(before, index);
  const first = without.models.indexOf(before.models[index]);
  let list = withAside(without, { searched: true }, first);
  if (!model) return list;
  if (!list.models.some((other) => isSameModel(other, model))) {
    if (list.models.length >= LIMITS.models) return list;
    list = withAside(withAdded(list, [model]), { fromSearch: true }, list.models.length);
  }
  list = withAside(list, { mendedInto: model, superseded: true }, first);
  return {
    ...list,
    together: false,
    selected: list.selected === first ? mendedOf(list, first) : list.selected,
  };
}

/** An edit of a first model outdates the mended one. An edit of a mended one makes it the user's own. */
export function beforeEdit(before: ModelList): ModelList {
  const list = before.asides[before.selected].searched ? withoutMending(before, before.selected) : before;
  return released(list, [list.selected]);
}

export function withEdit(before: ModelList, edited: Model, table: TableSummary): ModelList {
  const list = beforeEdit(before);
  const leads = list.together && !edited.predictions;
  const models = list.models.map((model, index) => {
    if (index === list.selected) return edited;
    return leads ? following(whole(list, index), edited, table) : model;
  });
  const asides = list.asides.map((aside, index): Aside => {
    const [now, before] = [models[index], whole(list, index)];
    if (now === list.models[index]) return aside;
    const isFaulty = !now.predictions && !draftOf(now, table);
    return { otherSource: aside.otherSource, wholeFormula: isFaulty ? before.formula : undefined };
  });
  return { ...list, models, asides };
}

function withAside(list: ModelList, aside: Aside, index = list.selected): ModelList {
  return { ...list, asides: list.asides.with(index, { ...list.asides[index], ...aside }) };
}

/** Arrow keys pass through the families between, which must cost the model none of its parts. */
export function withNewFamily(list: ModelList, family: FamilyName, table: TableSummary): ModelList {
  const beforeFamily = list.asides[list.selected].beforeFamily ?? list.models[list.selected];
  return withAside(withEdit(list, withFamily(beforeFamily, family, table), table), { beforeFamily });
}

/** Switches the selected model between being fitted here and elsewhere. */
export function withOtherSource(list: ModelList, table: TableSummary): ModelList {
  const model = list.models[list.selected];
  const switched = (model.predictions ? asFitted : asSupplied)(
    model,
    list.asides[list.selected].otherSource,
    table,
  );
  // A model that comes back must not overwrite the terms that the others have been given since.
  const edited = withAside(withEdit({ ...list, together: false }, switched, table), { otherSource: model });
  return { ...edited, together: list.together && shareCore(edited.models, table) };
}

/** Joined, the models follow the selected one. Parted, the others are rid of a faulty formula that it gave them. */
export function withTogether(list: ModelList, together: boolean, table: TableSummary): ModelList {
  if (together) {
    const own = released(list, searchedIndices(list));
    return withEdit({ ...own, together }, list.models[list.selected], table);
  }
  const isOther = (index: number) => index !== list.selected;
  return {
    ...list,
    together,
    models: list.models.map((model, index) => (isOther(index) ? whole(list, index) : model)),
    asides: list.asides.map((aside, index) =>
      isOther(index) ? { ...aside, wholeFormula: undefined } : aside,
    ),
  };
}

function withAdded(list: ModelList, added: Model[]): ModelList {
  const models = [...list.models, ...added].slice(0, LIMITS.models);
  return { ...list, models, asides: models.map((_, index) => list.asides[index] ?? {}) };
}

/** Adds those of `added` that are not there yet. */
export function withRivals(list: ModelList, added: Model[], table: TableSummary): ModelList {
  const known = new Set(list.models.map(identityOf));
  const longer = withAdded(
    list,
    added.filter((model) => !known.has(identityOf(model))),
  );
  const wasAlone = list.models.length === 1;
  return { ...longer, together: (list.together || wasAlone) && shareCore(longer.models, table) };
}

/** Adds a model that is made to differ, and selects it. From then on each model is edited alone. */
export function withVariant(list: ModelList, model: Model): ModelList {
  return {
    ...withAdded(list, [{ ...model, label: undefined }]),
    selected: list.models.length,
    together: false,
  };
}

/** Adds a model that takes the place of the selected one. */
export function withRemedy(list: ModelList, model: Model): ModelList {
  return withVariant(withAside(list, { superseded: true }), model);
}

/** Keeps the models that pass, of which there must be one. */
export function withOnly(before: ModelList, keeps: (index: number) => boolean): ModelList {
  const indices = [...before.models.keys()];
  const kept = indices.filter(keeps);
  const list = released(
    before,
    indices.filter((index) => !keeps(index)),
  );
  const next = kept.findIndex((index) => index >= list.selected);
  return {
    ...list,
    models: kept.map((index) => list.models[index]),
    asides: kept.map((index) => list.asides[index]),
    selected: next < 0 ? kept.length - 1 : next,
  };
}

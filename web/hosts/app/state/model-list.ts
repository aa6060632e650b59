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
  /** The search mends the `first` model, and keeps its result up to date as the `mended` one. */
  role?: "first" | "mended";
  /** The search arrived at a model that was there already, and that stays when the search is taken back. */
  wasThere?: boolean;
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

export function indexOfRole({ asides }: ModelList, role: Aside["role"]): number {
  return asides.findIndex((aside) => aside.role === role);
}

/** Ends the search. What it gave stays, as a model like any other. */
function withoutRoles(list: ModelList): ModelList {
  return { ...list, asides: list.asides.map((aside) => ({ ...aside, role: undefined })) };
}

/** Takes back the search, and the model that it gave. */
export function withoutMending(list: ModelList): ModelList {
  const [first, mended] = [indexOfRole(list, "first"), indexOfRole(list, "mended")];
  if (first < 0) return list;
  const selected = list.selected === mended ? first : list.selected;
  const asides = list.asides.with(first, { ...list.asides[first], superseded: false });
  return withOnly(
    withoutRoles({ ...list, selected, asides }),
    (index) => index !== mended || !!list.asides[mended].wasThere,
  );
}

/** Has the search mend the selected model, unless that is already its start or its end. */
export function withMending(list: ModelList): ModelList {
  return list.asides[list.selected].role ? list : withAside(withoutRoles(list), { role: "first" });
}

/** Sets what the search gave beside the first model, and turns to it if it is new. `undefined`: it took no step. */
export function withMended(list: ModelList, model: Model | undefined): ModelList {
  const [first, mended] = [indexOfRole(list, "first"), indexOfRole(list, "mended")];
  if (model && mended >= 0 && isSameModel(list.models[mended], model)) return list;
  const without = withoutMending(list);
  const alone = withMending({ ...without, selected: first });
  const there = model ? alone.models.findIndex((other) => isSameModel(other, model)) : -1;
  if (!model || (there < 0 && alone.models.length >= LIMITS.models))
    return { ...alone, selected: without.selected };
  const turned =
    there < 0
      ? withRemedy(alone, model)
      : { ...withAside(alone, { superseded: true }), selected: there, together: false };
  return withAside(turned, { role: "mended", wasThere: there >= 0 });
}

/** An edit of the first model outdates the mended one. An edit of the mended one makes it the user's own. */
export function beforeEdit(list: ModelList): ModelList {
  const { role } = list.asides[list.selected];
  return role === "first" ? withoutMending(list) : role ? withoutRoles(list) : list;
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

function withAside(list: ModelList, aside: Aside): ModelList {
  return { ...list, asides: list.asides.with(list.selected, { ...list.asides[list.selected], ...aside }) };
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
  if (together) return withEdit({ ...withoutRoles(list), together }, list.models[list.selected], table);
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
  const list = before.asides.some(({ role }, index) => role && !keeps(index)) ? withoutRoles(before) : before;
  const kept = [...list.models.keys()].filter(keeps);
  const next = kept.findIndex((index) => index >= list.selected);
  return {
    ...list,
    models: kept.map((index) => list.models[index]),
    asides: kept.map((index) => list.asides[index]),
    selected: next < 0 ? kept.length - 1 : next,
  };
}

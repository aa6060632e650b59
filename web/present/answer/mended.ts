// A mended model stands beside the first, and is the one that a user leaves with.
import { LIMITS } from "../../base/limits.js";
import { familiarName } from "../../compute/design/labels.js";
import type { Analysis } from "../../contract/analysis/types.js";
import { isSameModel } from "../../contract/edits/edit-model.js";
import type { Mending } from "../../contract/result/mending.js";
import type { ModelResult, Result } from "../../contract/result/types.js";
import { succeeded } from "../charts/models.js";
import type { Answered } from "./types.js";

const mendingAt = ({ models }: Result, index: number): Mending | undefined =>
  (models[index] as Partial<ModelResult> | undefined)?.mending;

/** The index of the model that this one was mended into, if that has a result. */
function twinOf({ analysis, result }: Answered, index: number): number | undefined {
  const mending = mendingAt(result, index);
  if (!mending?.steps.length) return undefined;
  const twin = analysis.models.findIndex(
    (model, at) => isSameModel(model, mending.model) && result.models[at] && succeeded(result.models[at]),
  );
  return twin < 0 ? undefined : twin;
}

/** The model to take away in the place of this one. */
export function chosenFor(answered: Answered, index: number): number {
  return twinOf(answered, index) ?? index;
}

/** The model whose search tells this one's story: itself, or the one that was mended into it. */
export function originOf(answered: Answered, index: number): number {
  if (mendingAt(answered.result, index)?.steps.length) return index;
  const origin = answered.result.models.findIndex((_, at) => twinOf(answered, at) === index);
  return origin < 0 ? index : origin;
}

/** The model to tell of in full: the best of a comparison or else the first, and of a mended pair the original. */
export function leadingIndex(answered: Answered): number {
  const { models, comparison } = answered.result;
  const best = comparison.best?.model;
  const mended = models.findIndex((_, at) => twinOf(answered, at) !== undefined);
  return originOf(answered, best ?? (mended < 0 ? models.findIndex(succeeded) : mended));
}

/** The analysis with each mended model after its own, to be assessed without a second search. */
export function withMended({ analysis, result }: Answered): Analysis {
  const models = analysis.models.map((model, at) => ({ ...model, label: result.models[at].label }));
  for (const { mending } of result.models.filter(succeeded)) {
    if (!mending?.steps.length || models.length >= LIMITS.models) continue;
    if (models.some((model) => isSameModel(model, mending.model))) continue;
    models.push({ ...mending.model, label: `${familiarName(mending.model)}, mended` });
  }
  return { ...analysis, models, mend: false, checks: true };
}

/** Assesses an analysis and, under `mend`, each mended model beside the others. */
export async function assessWithMended(
  analysis: Analysis,
  assess: (analysis: Analysis) => Promise<Result>,
): Promise<Answered> {
  const first = { analysis, result: await assess(analysis) };
  const both = analysis.mend ? withMended(first) : analysis;
  if (both.models.length === analysis.models.length) return first;
  const result = await assess(both);
  const models = result.models.map((model, at) => {
    const mending = mendingAt(first.result, at);
    return mending && succeeded(model) ? { ...model, mending } : model;
  });
  return { analysis: both, result: { ...result, models } };
}

// A mended model stands beside the first, and is the one that a user leaves with.
import { LIMITS } from "../../base/limits.js";
import { familiarName, modelLabels } from "../../compute/design/labels.js";
import type { Analysis } from "../../contract/analysis/types.js";
import { isSameModel } from "../../contract/edits/edit-model.js";
import type { Mending } from "../../contract/result/mending.js";
import type { ModelResult, Result } from "../../contract/result/types.js";
import { succeeded } from "../charts/models.js";
import type { Answered } from "./types.js";

interface Paired {
  analysis: Pick<Analysis, "models">;
  result: Pick<Result, "models">;
}

const mendingAt = ({ models }: Paired["result"], index: number): Mending | undefined =>
  (models[index] as Partial<ModelResult> | undefined)?.mending;

/** The index of the model that this one was mended into, if that has a result. */
function twinOf({ analysis, result }: Paired, index: number): number | undefined {
  const mending = mendingAt(result, index);
  if (!mending?.steps.length) return undefined;
  const twin = analysis.models.findIndex(
    (model, at) => isSameModel(model, mending.model) && result.models[at] && succeeded(result.models[at]),
  );
  return twin < 0 ? undefined : twin;
}

/** The model to take away in the place of this one. */
export function chosenFor(paired: Paired, index: number): number {
  return twinOf(paired, index) ?? index;
}

/** The model whose search tells this one's story: itself, or the one that was mended into it. */
export function originOf(paired: Paired, index: number): number {
  if (mendingAt(paired.result, index)?.steps.length) return index;
  const origin = paired.result.models.findIndex((_, at) => twinOf(paired, at) === index);
  return origin < 0 ? index : origin;
}

/** The models to give an answer for, the leading one first: the best of a comparison. A mended model's is its original's. */
export function answeredIndices(answered: Answered): number[] {
  const { models, comparison } = answered.result;
  const leading = originOf(answered, comparison.best?.model ?? models.findIndex(succeeded));
  return [...new Set([leading, ...[...models.keys()].filter((at) => originOf(answered, at) === at)])];
}

/** The result without the models that have been mended into another, for what is taken away. */
export function withoutSuperseded(answered: Answered): Result {
  const { result } = answered;
  return { ...result, models: result.models.filter((_, at) => chosenFor(answered, at) === at) };
}

/** The analysis with each mended model after its own, to be assessed without a second search. */
function withMended(analysis: Analysis, result: Result): Analysis {
  const labels = modelLabels(analysis.models, familiarName);
  const models = analysis.models.map((model, at) => ({ ...model, label: labels[at] }));
  for (const { mending } of result.models.filter(succeeded)) {
    if (!mending?.steps.length || models.length >= LIMITS.models) continue;
    if (models.some((model) => isSameModel(model, mending.model))) continue;
    models.push({ ...mending.model, label: `${familiarName(mending.model)}, mended` });
  }
  return { ...analysis, models, mend: false, checks: true };
}

/**
 * Assesses an analysis and, under `mend`, each mended model beside the others. `assess` should keep its work, since
 * the second run repeats the tests of the first.
 */
export async function assessWithMended(
  analysis: Analysis,
  assess: (analysis: Analysis) => Promise<Result>,
): Promise<Answered> {
  if (!analysis.mend) return { analysis, result: await assess(analysis) };
  const searched = await assess({ ...analysis, bootstrap: 0, views: [], against: [] });
  const both = withMended(analysis, searched);
  const result = await assess(both);
  const models = result.models.map((model, at) => {
    const mending = mendingAt(searched, at);
    return mending && succeeded(model) ? { ...model, mending } : model;
  });
  return { analysis: both, result: { ...result, models } };
}

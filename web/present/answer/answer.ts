import type { ModelResult } from "../../contract/result/types.js";
import { fitPart } from "./fit.js";
import { mendPart } from "./mend.js";
import { chosenFor } from "./mended.js";
import { showPart } from "./show.js";
import type { Answer, Answered, AnswerOptions, Part } from "./types.js";

const withoutEmptyFolds = (part: Part): Part => ({
  ...part,
  folds: part.folds.filter(({ items }) => items.length > 0),
});

/**
 * All that is said of a model that gave a result: does it fit, what mends it, and what does it show. The page, the
 * report, the command and the element lay this out, and add nothing.
 */
export function answerOf(answered: Answered, index: number, options: AnswerOptions = {}): Answer {
  const chosen = chosenFor(answered, index);
  const parts = [fitPart(answered, index), mendPart(answered, index), showPart(answered, chosen, options)];
  return {
    model: answered.result.models[index] as ModelResult,
    parts: parts.map(withoutEmptyFolds) as Answer["parts"],
  };
}

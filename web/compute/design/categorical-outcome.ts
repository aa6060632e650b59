import { QerdfError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { setting } from "../../base/settings.js";
import { counted, quoted } from "../../base/wording.js";
import { formatExpression } from "../../input/formula/format.js";
import { factorArgument } from "../../input/formula/functions.js";
import type { Binding } from "./binding.js";
import { categoriesOf, type Factor, levelList, listedCodes } from "./factor.js";
import { isFittedHere } from "./plan.js";
import { isNumeral } from "./values/levels.js";
import { bareColumn, placeOf } from "./written.js";
import { areAnswers, yesOrNo } from "./yes-no.js";

export interface CategoricalOutcome {
  y: Float64Array;
  outcomeLevels: string[];
}

function ranked({ codes, ranks, levels }: Omit<Factor, "dropped">): CategoricalOutcome {
  const y = new Float64Array(codes.length);
  for (let i = 0; i < y.length; i++) y[i] = ranks[codes[i]];
  return { y, outcomeLevels: levels };
}

/** The outcome as no (0) and yes (1), if every row spells one of them. Listing a yes first swaps the two. */
export function yesNoOutcome(binding: Binding, heedListed = true): CategoricalOutcome | undefined {
  const categories = categoriesOf(binding.frame, binding.plan.outcome);
  const { codes, names } = categories;
  const occurring = [categoriesOf(binding.frame.fitted, binding.plan.outcome), categories].flatMap((some) =>
    some.used.map((code) => some.names[code]),
  );
  if (!areAnswers(occurring)) return undefined;
  const listed = heedListed ? binding.listedFor(binding.plan.outcome) : undefined;
  if (listed) listedCodes(categories, listed);
  const listedNames = listed?.levels.map(String) ?? [];
  if (listedNames.some((name) => yesOrNo(name) === undefined)) return undefined;
  const reference = listed ? (yesOrNo(listedNames[0]) as number) : 0;
  const spellings = [...occurring, ...listedNames];
  const levels = [reference, 1 - reference].map(
    (meaning) => spellings.find((name) => yesOrNo(name) === meaning) ?? (meaning ? "yes" : "no"),
  );
  return ranked({
    codes,
    ranks: Int32Array.from(names, (name) => Number(yesOrNo(name) !== reference)),
    levels,
  });
}

/** Says which level counts as 1, and how else the rows spell it. */
export function noteEvent(binding: Binding, { outcomeLevels: [other, event] }: CategoricalOutcome): void {
  const { names, used } = categoriesOf(binding.frame, binding.plan.outcome);
  const spelt = (level: string) => {
    const isSame = (name: string) => name !== level && yesOrNo(name) === yesOrNo(level);
    const variants = yesOrNo(level) === undefined ? [] : used.map((code) => names[code]).filter(isSame);
    return quoted(level) + (variants.length > 0 ? ` (also spelt ${levelList(variants)})` : "");
  };
  const label = formatExpression(binding.plan.outcome.expression);
  const message = `The event in ${label} is ${spelt(event)}, against ${spelt(other)}.`;
  binding.notes.push({ code: "event-level", message });
}

export function binaryOutcome(binding: Binding): CategoricalOutcome {
  const { outcome, model } = binding.plan;
  const result = yesNoOutcome(binding) ?? ranked(binding.factor(outcome));
  const levels = result.outcomeLevels;
  if (levels.length !== 2) {
    const label = formatExpression(outcome.expression);
    const isFitted = isFittedHere(model);
    const message =
      levels.length > 2
        ? `${label} has ${levels.length} levels (${levelList(levels)}), but a binary outcome has two. Use the ordinal family, or pick the event, as in I(${label} == ${isNumeral(levels[1]) ? levels[1] : quoted(levels[1])}).`
        : `${label} is ${quoted(levels[0])} in every row used${isFitted ? ", so there is nothing to fit" : `. List both of its levels in ${setting("levels")}`}.`;
    throw new QerdfError(
      levels.length < 2 && isFitted ? "cannot-fit" : "bad-value",
      message,
      placeOf(outcome),
    );
  }
  noteEvent(binding, result);
  return result;
}

export function ordinalOutcome(binding: Binding): CategoricalOutcome {
  const { frame, plan } = binding;
  const { outcome } = plan;
  const label = formatExpression(outcome.expression);
  const categories = categoriesOf(frame.fitted, outcome);
  const { names, used } = categories;
  const listed = binding.listedFor(outcome);
  const count = Math.max(used.length, binding.keepListed ? (listed?.levels.length ?? 0) : 0);
  if (count > LIMITS.categories) {
    const message = `${label} has ${counted(count, "level")}, and an ordinal outcome may have at most ${LIMITS.categories}.`;
    throw new QerdfError("limit", message, placeOf(outcome));
  }
  const column = bareColumn(frame, factorArgument(outcome.expression));
  const placed = listed ? listedCodes(categories, listed) : [];
  const unplaced = used.filter((code) => !placed.includes(code)).map((code) => names[code]);
  if (categories.order === "spelling" && unplaced.length > 1 && !unplaced.every(isNumeral)) {
    const answers = listed ? undefined : yesNoOutcome(binding);
    if (answers) return answers;
    const message = `The order of ${label} is not known: it has ${listed ? "also " : ""}${levelList(unplaced)}. List all of them in ${setting("levels")}, from lowest to highest.`;
    throw new QerdfError("bad-analysis", message, { field: `${plan.field}.levels`, column: column?.name });
  }
  return ranked(binding.factor(outcome));
}

// Effects: average predictions with a column set, and their contrasts.
import { normalPValue } from "../../base/chi-square.js";
import { valueText } from "../../base/numbers.js";
import { listed } from "../../base/wording.js";
import type { ColumnValue, Contrast, Effect, EffectMean } from "../../contract/result/effects.js";
import { type Averaged, type Averager, averagesAt, type Fitted } from "./averages.js";
import {
  derived,
  differenceOf,
  errorOf,
  estimateOf,
  exponentOf,
  type Figure,
  holmAdjusted,
  logRatioOf,
} from "./figures.js";
import { CANCELLING_CLUSTERS, IRREGULAR, whyNoErrors } from "./irregular.js";
import { boundsOf, type Measure, measureOf } from "./measure.js";
import { type EffectOptions, type Question, questionsOf } from "./questions.js";
import type { SetValue } from "./set-columns.js";
import { keyOf } from "./settings.js";

export interface Answer {
  effect: Effect;
  /** What each contrast is told and tested by: its log ratio for a count, and else its difference. */
  tested: Figure[];
}

interface Mean {
  mean: Figure;
  shares?: Figure[];
}

export const valueWords = (at: ColumnValue): string => (typeof at === "number" ? valueText(at, 4) : at);

/** From the shares above each threshold. */
function ordinalMean(above: Figure[]): Mean {
  const [first, last] = [above[0], above[above.length - 1]];
  const sum = above.reduce((total, { value }) => total + value, 1);
  const between = above.slice(1).map((next, k) => differenceOf(above[k], next));
  return {
    mean: derived(
      sum,
      above.map((share) => [1, share]),
    ),
    shares: [derived(1 - first.value, [[-1, first]]), ...between, last],
  };
}

function contrastOf(
  from: Mean,
  to: Mean,
  { unit }: Measure,
  categories: string[],
): [Omit<Contrast, "from" | "to">, tested: Figure] {
  const difference = differenceOf(to.mean, from.mean);
  const { shares: before } = from;
  const shares =
    before &&
    to.shares?.map((share, k) => ({
      category: categories[k],
      ...estimateOf(differenceOf(share, before[k])),
    }));
  const logRatio = shares ? undefined : logRatioOf(to.mean, from.mean);
  const tested = (unit === "count" && logRatio) || difference;
  const se = errorOf(tested);
  const contrast = {
    difference: estimateOf(difference),
    ratio: logRatio ? exponentOf(estimateOf(logRatio)) : null,
    pValue: se === null ? null : normalPValue(tested.value / se),
    ...(shares && { shares }),
  };
  return [contrast, tested];
}

/** One sentence for each cause of a missing figure. */
function withheldWords(
  { estimates }: Fitted,
  question: Question,
  found: Map<SetValue, Mean | string>,
  tested: Figure[],
) {
  const { column, values } = question;
  const where = (test: (mean: Mean | string) => boolean) => {
    const places = values
      .filter((value) => test(found.get(value) as Mean | string))
      .map(({ at }) => valueWords(at));
    if (places.length === 0) return undefined;
    if (places.length === values.length) return `at any value of ${column}`;
    return `where ${column} is ${listed(places, places.length, "or")}`;
  };
  const causes = new Set([...found.values()].filter((mean) => typeof mean === "string"));
  const sentences = [...causes].map(
    (cause) => `There is no mean ${where((mean) => mean === cause)}: ${cause}.`,
  );
  const general = whyNoErrors(estimates);
  if (general) return [...sentences, general];
  const irregular = where((mean) => typeof mean !== "string" && !mean.mean.loadings);
  if (irregular) sentences.push(`The mean has no valid error ${irregular}: ${IRREGULAR}.`);
  const isConstant = ({ value, loadings }: Figure) => value === 0 && !loadings?.own.some(Boolean);
  const means = [...found.values()].flatMap((mean) => (typeof mean === "string" ? [] : mean.mean));
  if (tested.some(isConstant)) {
    sentences.push(
      `In this model the mean is the same at ${tested.every(isConstant) ? "the" : "some"} values of ${column} compared, which leaves nothing to test.`,
    );
  } else if ([...means, ...tested].some((figure) => figure.loadings && errorOf(figure) === null)) {
    sentences.push(`A figure has no interval where ${CANCELLING_CLUSTERS}.`);
  }
  return sentences;
}

function answerOf(fitted: Fitted, question: Question, averageAt: (value: SetValue) => Averaged): Answer {
  const { prepared } = fitted;
  const { column, scale, by, values, pairs, isAllPairs, beyond } = question;
  const measure = measureOf(prepared);
  const categories = prepared.outcomeLevels ?? [];
  const found = new Map(
    values.map((value): [SetValue, Mean | string] => {
      const average = averageAt(value);
      if (typeof average === "string") return [value, average];
      return [value, measure.unit === "category" ? ordinalMean(average) : { mean: average[0] }];
    }),
  );
  const byPosition = new Map(
    [...found].flatMap(([{ position }, mean]) => (typeof mean === "string" ? [] : [[position, mean]])),
  );
  const means = values.flatMap(({ at, position }): EffectMean[] => {
    const own = byPosition.get(position);
    const shares = own?.shares?.map((share, k) => ({
      category: categories[k],
      ...estimateOf(share, [0, 1]),
    }));
    return own
      ? [{ at, ...estimateOf(own.mean, boundsOf(prepared, measure)), ...(shares && { shares }) }]
      : [];
  });
  const tested: Figure[] = [];
  const contrasts = pairs.flatMap(([from, to]): Contrast[] => {
    const [before, after] = [from, to].map(({ position }) => byPosition.get(position));
    if (!before || !after) return [];
    const [contrast, figure] = contrastOf(before, after, measure, categories);
    tested.push(figure);
    return [{ from: from.at, to: to.at, ...contrast }];
  });
  if (isAllPairs) {
    for (const [k, pValue] of holmAdjusted(contrasts.map(({ pValue }) => pValue)).entries())
      contrasts[k].pValue = pValue;
  }
  const withheld = question.withheld ?? withheldWords(fitted, question, found, tested).join(" ");
  const outside = listed(beyond.map(({ at }) => valueWords(at)));
  const effect: Effect = {
    column,
    by: by ? { column: by.cell.name, at: by.at } : null,
    scale,
    ...measure,
    means,
    contrasts,
    ...(isAllPairs && { holm: true }),
    ...(withheld && { withheld }),
    ...(outside && {
      caution: `No row fitted has ${column} as far out as ${outside}, so this is an extrapolation.`,
    }),
  };
  return { effect, tested };
}

export async function answersOf(fitted: Fitted, core: Averager, options: EffectOptions): Promise<Answer[]> {
  const questions = questionsOf(fitted.prepared, options);
  const settingOf = ({ by }: Question, value: SetValue) => (by ? [value, by] : [value]);
  const settings = questions.flatMap((question) =>
    question.values.map((value) => settingOf(question, value)),
  );
  const averages = await averagesAt(fitted, settings, core);
  return questions.map((question) =>
    answerOf(fitted, question, (value) => averages.get(keyOf(settingOf(question, value))) as Averaged),
  );
}

/** The effects of a model that is fitted or given. Without `curves`, each costs a pass over the rows per value. */
export async function effectsOf(
  fitted: Fitted,
  core: Averager,
  options: EffectOptions = {},
): Promise<Effect[]> {
  return (await answersOf(fitted, core, options)).map(({ effect }) => effect);
}

import { digits, percent } from "../../base/numbers.js";
import { counted, inList } from "../../base/wording.js";
import type { Contrast, Effect, Estimate } from "../../contract/result/effects.js";
import type { ModelResult } from "../../contract/result/types.js";
import { type EffectSet, formatsOf } from "./effect-sets.js";
import { spoken } from "./names.js";

export const NOT_CAUSAL = "An effect is an association within this model, and need not be causal.";

/** Beyond this many comparisons, a sentence tells the two extremes. */
const MOST_TOLD = 3;
/** From here on, "3 times as high" is clearer than "200% higher". */
const MULTIPLE = 2;

type Interval = Omit<Estimate, "se">;

/** A size with its interval: "55% lower", and "46% to 62%". */
interface Amount {
  size: string;
  interval?: string;
}

/** An interval on one side of no change needs no words of direction; one across it does. */
function amount(
  { value, lower, upper }: Interval,
  write: (size: number, count: number) => string,
  unit = "",
): Amount {
  // A figure far within its interval's width has no second digit worth reading.
  const number = (size: number) => write(size, size < ((upper ?? 0) - (lower ?? 0)) / 20 ? 1 : 2);
  const size = `${number(Math.abs(value))}${unit} ${value < 0 ? "lower" : "higher"}`;
  if (lower === null || upper === null) return { size };
  if (lower < 0 && upper > 0) return { size, interval: `${number(-lower)} lower to ${number(upper)} higher` };
  const [near, far] = [lower, upper].map(Math.abs).sort((a, b) => a - b);
  return { size, interval: `${number(near)} to ${number(far)}` };
}

function shifted({ value, lower, upper }: Interval, shift: (value: number) => number): Interval {
  return {
    value: shift(value),
    lower: lower === null ? null : shift(lower),
    upper: upper === null ? null : shift(upper),
  };
}

/** Two digits, but 99.6% lower is not 100% lower. */
const share = (size: number, count = 2) => percent(size, size < 1 && size > 0.99 ? 4 : count);

function ratioAmount(ratio: Interval): Amount {
  const { value, lower, upper } = ratio;
  if (value < MULTIPLE)
    return amount(
      shifted(ratio, (end) => end - 1),
      share,
    );
  const interval =
    lower === null || upper === null ? undefined : `${digits(lower, 2)} to ${digits(upper, 2)}`;
  return { size: `${digits(value, 2)} times as high`, interval };
}

function amountOf({ unit }: Effect, { ratio, difference }: Contrast): Amount {
  if (unit === "count") return ratio ? ratioAmount(ratio) : amount(difference, digits);
  if (unit === "category") return amount(difference, digits, " categories");
  return amount(
    shifted(difference, (end) => 100 * end),
    digits,
    " percentage points",
  );
}

/** The clause that the first amount stands in. A column's name may be any kind of word, so it is never counted. */
function claim({ outcome }: ModelResult, { unit, per, event }: Effect, size: string): string {
  if (unit === "category") return `${spoken(outcome)} is on average ${size}`;
  const count = per ? `rate of ${outcome} per unit of ${per}` : `mean of ${outcome}`;
  return `the ${spoken(unit === "count" ? count : `probability of ${event}`)} is ${size}`;
}

/** A difference means little without the two figures that it lies between. */
function fromTo({ unit, means }: Effect, { from, to }: Contrast): string {
  const [before, after] = [from, to].map((value) => means.find(({ at }) => at === value));
  if (!before || !after || unit === "count") return "";
  const [was, is] = [before, after].map((mean) => share((mean.shares?.at(-1) ?? mean).value));
  const top = after.shares?.at(-1);
  return `: ${top ? `the share of its highest category, ${top.category}, is ` : ""}${is} against ${was}`;
}

/** Whether a curve goes both up and down by more than its noise, so that no two values sum it up. */
function turns({ scale, means }: Effect): boolean {
  const moves = (sign: number) =>
    means.some((from, at) =>
      means.slice(at + 1).some((to) => sign * (to.value - from.value) > (from.se ?? 0) + (to.se ?? 0) + 1e-9),
    );
  return scale !== "level" && moves(1) && moves(-1);
}

/** "Where food is Satiated rather than Deprived, the mean of calls is 55% lower (95% interval 46% to 62%)." */
export function effectSentence(model: ModelResult, set: EffectSet): string {
  const { effects } = set;
  const column = spoken(set.column);
  const format = formatsOf(set);
  const base = effects.find(({ contrasts }) => contrasts.length > 0)?.contrasts[0].from;
  const all = effects.flatMap((effect) =>
    effect.contrasts.filter(({ from }) => from === base).map((contrast) => ({ effect, contrast })),
  );
  if (base === undefined) return `The effect of ${set.label} cannot be given.`;

  const sized = ({ contrast }: (typeof all)[number]) => contrast.ratio?.value ?? contrast.difference.value;
  const ranked = all.toSorted((a, b) => sized(a) - sized(b));
  const told = all.length > MOST_TOLD ? [ranked[0], ranked[ranked.length - 1]] : all;
  const onePair = all.every(({ contrast }) => contrast.to === all[0].contrast.to);
  const clauses = told.map(({ effect, contrast }, at) => {
    const { size, interval } = amountOf(effect, contrast);
    return [
      at === 0 ? claim(model, effect, size) : size,
      !onePair && `for ${format.at(contrast.to)}`,
      effect.by &&
        `${onePair && at > 0 ? "if it" : `if ${spoken(effect.by.column)}`} is ${format.by(effect.by.at)}`,
      interval && `(${at === 0 ? "95% interval " : ""}${interval})`,
    ]
      .filter(Boolean)
      .join(" ");
  });
  const opening = onePair
    ? `Where ${column} is ${format.at(all[0].contrast.to)} rather than ${format.at(base)}`
    : `Compared with ${column} = ${format.at(base)}`;
  const only = all.length === 1 ? fromTo(all[0].effect, all[0].contrast) : "";
  const rest = told === all ? only : `; the other ${all.length - told.length} comparisons lie between these`;
  const bent = effects.some(turns)
    ? "; the curve both rises and falls, so other values give other figures"
    : "";
  return `${opening}, ${inList(clauses)}${rest}${bent}.`;
}

/** Why figures are missing, or should be doubted. */
export function effectCautions({ effects }: Pick<EffectSet, "effects">): string[] {
  return [...new Set(effects.flatMap(({ withheld, caution }) => [withheld ?? [], caution ?? []].flat()))];
}

/** Which standard errors every interval rests on, where they are not the model's own. */
export function errorsInWords({ fit: { errors } }: ModelResult): string | undefined {
  if (!errors) return undefined;
  const { cluster, groups } = errors;
  return `Standard errors are robust${cluster === null ? "" : `, clustered by ${cluster} (${counted(groups, "group")})`}.`;
}

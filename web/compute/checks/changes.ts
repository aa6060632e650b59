// Whether a change of model changes what it shows.
import { MOVED, NOTICEABLE, WIDENED } from "../../base/thresholds/mending.js";
import type { Contrast, Effect } from "../../contract/result/effects.js";
import type { Change } from "../../contract/result/mending.js";

/** How far the first estimate lies from the second, in the second's standard errors. */
export function moveOf({ before, after }: Pick<Change, "before" | "after">): number {
  return (
    Math.abs(before.difference.value - after.difference.value) / (after.difference.se ?? Number.NaN) || 0
  );
}

/** The second standard error over the first; 1 where either is unknown. */
export function wideningOf({ before, after }: Pick<Change, "before" | "after">): number {
  return (after.difference.se ?? Number.NaN) / (before.difference.se ?? Number.NaN) || 1;
}

export const hasMoved = (change: Pick<Change, "before" | "after">): boolean => moveOf(change) > MOVED;

export function hasWidened(change: Pick<Change, "before" | "after">): boolean {
  return Math.abs(Math.log(wideningOf(change))) >= Math.log(WIDENED);
}

/** The two estimates as people read them: of counts as ratios, and otherwise as differences. */
export function estimatesOf({ before, after, unit }: Change): { asRatio: boolean; was: number; now: number } {
  return unit === "count" && before.ratio && after.ratio
    ? { asRatio: true, was: before.ratio.value, now: after.ratio.value }
    : { asRatio: false, was: before.difference.value, now: after.difference.value };
}

/** Whether the two estimates would read as the same, whatever their errors. */
export function isAlike(change: Change): boolean {
  const { was, now } = estimatesOf(change);
  return Math.abs(Math.log(was / now)) < NOTICEABLE;
}

/**
 * Whether a reader would notice a change. In a large table a standard error can be tiny, and within one level of
 * another column any interaction widens an interval.
 */
export function isNoticeable(change: Change): boolean {
  return (!change.by && hasWidened(change)) || (hasMoved(change) && !isAlike(change));
}

/** Each contrast that both models have. */
export function changesOf(first: Effect[], second: Effect[]): Change[] {
  const keyOf = ({ column, by }: Effect, { from, to }: Contrast) => JSON.stringify([column, by, from, to]);
  const known = new Map(
    first.flatMap((effect) => effect.contrasts.map((each) => [keyOf(effect, each), each])),
  );
  return second.flatMap((effect) =>
    effect.contrasts.flatMap((after) => {
      const before = known.get(keyOf(effect, after));
      if (!before) return [];
      const { column, by, unit } = effect;
      const isWithheld = (before.difference.se === null) !== (after.difference.se === null);
      const matters = isWithheld || hasMoved({ before, after }) || hasWidened({ before, after });
      return { column, by, unit, before, after, matters };
    }),
  );
}

import { grouped } from "../../../base/wording.js";
import type { Written } from "../written.js";
import { constant, type Numbers, refusal } from "./value.js";

export const LONGEST_LIST = 10_000;

/** Steps from `from` for as long as they do not pass `to`, but for rounding. */
export function sequence(
  written: Written,
  { from, to, by }: { from: number; to: number; by: number },
): Numbers {
  const length = from === to ? 1 : Math.floor((to - from) / by + 1e-10) + 1;
  if (!(length >= 1)) throw refusal(written, `steps of ${by} do not lead from ${from} to ${to}.`);
  if (length > LONGEST_LIST)
    throw refusal(written, `a list may have at most ${grouped(LONGEST_LIST)} values.`);
  const within = by > 0 ? Math.min : Math.max;
  return constant(Array.from({ length }, (_, k) => within(from + k * by, to)));
}

/** `count` points at equal steps, the first and the last exactly at the ends. */
export function evenly(from: number, to: number, count: number): number[] {
  const step = (to - from) / (count - 1);
  return Array.from({ length: count }, (_, k) => (k === 0 ? from : k === count - 1 ? to : from + k * step));
}

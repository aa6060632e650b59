import { FEW_GROUPS, FEW_POSITIONS } from "../../base/thresholds/random-effects.js";
import { counted } from "../../base/wording.js";
import { familyNamed } from "../../contract/families.js";
import type { Note } from "../../contract/result/types.js";
import type { Problem } from "../engine/problem.js";

/** Whether every row is one yes or no, or one category, so that it cannot show more spread than its mean allows. */
export function isSingleDraw({ family, trials }: Problem): boolean {
  const { outcome } = familyNamed(family);
  return outcome === "ordinal" || (outcome === "binomial" && !trials?.some((count) => count > 1));
}

/** Groupings whose variance the rows can hardly tell. `size` counts rows by frequency. */
export function randomCautions(problem: Problem, size: number): Note[] {
  const terms = new Map(problem.random?.map((term) => [term.name, term]));
  return [...terms.values()].flatMap(({ name, groups, positions }): Note[] => {
    if (positions) {
      const spots = counted(groups, positions.axes.length === 1 ? "time" : "place");
      const message = `${name} has only ${spots}, too few to estimate both a standard deviation and a correlation: either may be far off.`;
      return groups < FEW_POSITIONS ? [{ code: "few-groups", message }] : [];
    }
    if (groups < FEW_GROUPS) {
      const message = `${name} has only ${counted(groups, "group")}, too few to estimate how groups vary: its standard deviation may be far off, or 0. With under ${FEW_GROUPS} groups, an ordinary term for it is safer.`;
      return [{ code: "few-groups", message }];
    }
    if (groups < size || !isSingleDraw(problem)) return [];
    const message = `Each group of ${name} has one row, and one such outcome cannot show how groups differ. Its standard deviation rests on the shape of the link alone, and means nothing. Take the term out.`;
    return [{ code: "single-row-groups", message }];
  });
}

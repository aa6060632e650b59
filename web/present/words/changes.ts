import type { Contrast, Estimate } from "../../contract/result/effects.js";
import type { Change } from "../../contract/result/mending.js";
import { inCalendarOrder, valueFormat } from "./effect-sets.js";

/** A change as tables and charts show it: counts by their ratio, and all else by the difference. */
export interface ShownChange {
  column: string;
  /** Within an interaction: "where sex is Male". */
  where?: string;
  /** "Satiated against Deprived". */
  comparison: string;
  before: Omit<Estimate, "se">;
  after: Omit<Estimate, "se">;
  matters: boolean;
}

export function shownChanges(changes: Change[]) {
  const isRatio = changes.every(({ unit, before, after }) => unit === "count" && before.ratio && after.ratio);
  const estimate = ({ ratio, difference }: Contrast) => (isRatio && ratio) || difference;
  const keyOf = ({ column, by }: Change) => JSON.stringify([column, by]);
  const ordered = [...new Set(changes.map(keyOf))].flatMap((key) =>
    inCalendarOrder(
      changes.filter((change) => keyOf(change) === key),
      ({ after }) => after.to,
    ),
  );
  const rows = ordered.map(({ column, by, before, after, matters }): ShownChange => {
    const format = valueFormat([after.from, after.to]);
    const comparison = `${format(after.to)} against ${format(after.from)}`;
    const where = by ? `where ${by.column} is ${valueFormat([by.at])(by.at)}` : undefined;
    return { column, where, comparison, before: estimate(before), after: estimate(after), matters };
  });
  const of = { count: "means", probability: "probabilities", category: "mean categories" }[changes[0]?.unit];
  return { rows, isRatio, measure: `${isRatio ? "Ratio" : "Difference"} of ${of}` };
}

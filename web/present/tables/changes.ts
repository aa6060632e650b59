import { WIDENED } from "../../base/thresholds/mending.js";
import type { ModelResult } from "../../contract/result/types.js";
import { type ShownChange, shownChanges } from "../words/changes.js";
import { type ShownTable, shownTable, type TableDescription, withInterval } from "./table.js";

const described = (rows: ShownChange[]): TableDescription<ShownChange> => ({
  name: "effects",
  columns: [
    { heading: "Comparison", value: ({ comparison }) => comparison },
    ...withInterval(rows, "Before", ({ before }) => before),
    ...withInterval(rows, "Mended", ({ after }) => after),
    {
      heading: "Matters",
      value: ({ matters }) => (matters ? "yes" : "no"),
      note: `A change matters if the estimate moves by more than its new standard error, or that error changes by a factor of ${WIDENED}.`,
    },
  ],
  group: ({ column, where }) => (where ? `${column}, ${where}` : column),
});

/** Each effect in a model that has been mended, and in its mended version. */
export function changesTable({ label, mending }: ModelResult): ShownTable {
  const { rows, measure } = shownChanges(mending?.changes ?? []);
  return shownTable(described(rows), rows, {
    title: `Effects before and after mending ${label}`,
    notes: [`${measure}.`],
  });
}

// A column that the model does not use, as a grouping, if it has many repeated values.
import { FEWEST_LEFT_OUT_GROUPS } from "../../../base/thresholds/left-out.js";
import { mayNameGroups } from "../../../input/table/roles.js";
import type { Column } from "../../../input/table/types.js";
import { determinesOutcome } from "../determines.js";
import { unusedColumns } from "../left-out.js";
import type { Subject } from "../subject.js";
import type { CheckKind } from "../types.js";
import { groupingTrial } from "./grouping-trial.js";
import { columnGrouping, hasRepeats } from "./groupings.js";

function couldGroup(subject: Subject, column: Column): boolean {
  const { frame, prepared, plan } = subject;
  if (!mayNameGroups(column)) return false;
  const values = column.type === "number" ? frame.values(column) : undefined;
  const grouping = columnGrouping(subject, column);
  if (grouping.levels.length < FEWEST_LEFT_OUT_GROUPS || !hasRepeats(subject, grouping)) return false;
  return !values || !determinesOutcome(values, prepared.problem, plan.family.lowest);
}

export const leftOutGroups: CheckKind = {
  name: "cluster",
  group: "left-out",
  aspect: "independence",
  cause: (column) => `Rows of the same ${column} resemble each other`,
  trials(subject) {
    const { order, coordinates = [] } = subject.checked.analysis;
    // The user has said what these are, and they have checks of their own.
    const named = [order, ...coordinates];
    return unusedColumns(subject)
      .filter((column) => !named.includes(column.name) && couldGroup(subject, column))
      .map((column) => groupingTrial(subject, columnGrouping(subject, column)));
  },
};

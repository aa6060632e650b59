// A column that the model does not use, as a grouping, if it has many repeated values.
import { FEWEST_LEFT_OUT_GROUPS, ROWS_PER_GROUP } from "../../../base/thresholds/left-out.js";
import { mayNameGroups } from "../../../input/table/roles.js";
import type { Column } from "../../../input/table/types.js";
import type { Frame } from "../../design/frame.js";
import { groupsOfColumn } from "../../design/values/groups.js";
import { determinesOutcome } from "../determines.js";
import { groupingTrial } from "../grouping-trial.js";
import { unusedColumns } from "../left-out.js";
import type { CheckKind } from "../types.js";

function couldGroup(frame: Frame, column: Column): boolean {
  if (!mayNameGroups(column)) return false;
  const groups = groupsOfColumn(frame, column).levels.length;
  return groups >= FEWEST_LEFT_OUT_GROUPS && groups * ROWS_PER_GROUP <= frame.size;
}

export const leftOutGroups: CheckKind = {
  name: "cluster",
  group: "left-out",
  aspect: "independence",
  cause: (column) => `Rows of the same ${column} resemble each other`,
  trials(subject) {
    const { frame, prepared, plan } = subject;
    return unusedColumns(subject)
      .filter((column) => couldGroup(frame, column))
      .filter(
        (column) =>
          column.type === "text" ||
          !determinesOutcome(frame.values(column), prepared.problem, plan.family.lowest),
      )
      .map((column) => groupingTrial(subject, column));
  },
};

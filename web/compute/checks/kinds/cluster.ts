// Whether rows of one of the analysis's clusters resemble each other.
import { findColumn } from "../../design/frame.js";
import { groupingTrial, isGroupedBy } from "../grouping-trial.js";
import type { CheckKind } from "../types.js";

export const cluster: CheckKind = {
  name: "cluster",
  group: "dependence",
  aspect: "independence",
  cause: (column) => `Rows of the same ${column} resemble each other`,
  trials(subject) {
    const name = subject.checked.analysis.cluster;
    if (name === undefined) return [];
    const column = findColumn(subject.frame.table, name, { field: "cluster" });
    return isGroupedBy(subject, column) ? [] : [groupingTrial(subject, column)];
  },
};

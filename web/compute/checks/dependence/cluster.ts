// Groups that the model lacks: the analysis's clusters, the cells of two groupings, and times that rows share.
import { FEWEST_VARYING_GROUPS } from "../../../base/thresholds/dependence.js";
import { isApplicable } from "../../../contract/edits/edit-model.js";
import type { Edit } from "../../../contract/edits/types.js";
import { findColumn } from "../../design/frame.js";
import type { Subject } from "../subject.js";
import type { CheckKind, Remedy, Trial } from "../types.js";
import { hasCorrelatedTerm } from "./correlated-terms.js";
import { describeGroups, groupingTrial, isGroupedBy, varianceTrial } from "./grouping-trial.js";
import {
  barred,
  cellsOf,
  columnGrouping,
  type Grouping,
  hasIntercept,
  hasRepeats,
  interceptSd,
  isSameGrouping,
  liesWithin,
  namedGrouping,
  nameOf,
  ownGroupings,
} from "./groupings.js";

/** Labels that are reused name a different group within each outer one. They may have no effect of their own. */
function cellsTrial(subject: Subject, outer: Grouping, inner: Grouping): Trial[] {
  if (liesWithin(inner, outer) || liesWithin(outer, inner)) return [];
  const cells = cellsOf(outer, inner);
  if (!hasRepeats(subject, cells) || isGroupedBy(subject, cells)) return [];
  const trial = varianceTrial(subject, cells);
  const [outerName, innerName] = [outer, inner].map(nameOf);
  const edit: Edit = {
    kind: "replace",
    part: "mean",
    term: `(1 | ${barred(inner)})`,
    by: `(1 | ${barred(cells)})`,
  };
  const nested: Remedy[] = isApplicable(subject.plan.model, edit, subject.plan.dot)
    ? [subject.remedy([edit], { action: `Nest ${innerName} within ${outerName}`, noun: "Nesting them" })]
    : [];
  const doubt = `The same label of ${innerName} may mean something else in each ${outerName}.`;
  return [
    {
      ...trial,
      remedies: async (...known) => [...(await trial.remedies(...known)), ...nested],
      describe: (remedy) =>
        `${describeGroups(subject, cells, remedy, " more than the model allows")} ${doubt}`,
    },
  ];
}

function crossedTrials(subject: Subject, named: Grouping[]): Trial[] {
  // Reused labels have little variance of their own, so the grouping with less is the inner one.
  const groupings: Grouping[] = ownGroupings(subject)
    .filter(hasIntercept)
    .sort((a, b) => interceptSd(subject.fit, b) - interceptSd(subject.fit, a));
  return [...groupings, ...named].flatMap((inner, index) =>
    groupings.slice(0, index).flatMap((outer) => cellsTrial(subject, outer, inner)),
  );
}

function sharedTimeTrials(subject: Subject, named: Grouping[]): Trial[] {
  const { order } = subject.checked.analysis;
  if (order === undefined) return [];
  const column = findColumn(subject.frame.table, order, { field: "order" });
  const times = columnGrouping(subject, column);
  const isOpen =
    times.levels.length >= FEWEST_VARYING_GROUPS &&
    hasRepeats(subject, times) &&
    !isGroupedBy(subject, times) &&
    !named.some((grouping) => isSameGrouping(grouping, times)) &&
    !hasCorrelatedTerm(subject, [column.name], []);
  return isOpen ? [varianceTrial(subject, times)] : [];
}

export const cluster: CheckKind = {
  name: "cluster",
  group: "dependence",
  aspect: "independence",
  cause: (columns) => `Rows of the same ${columns} resemble each other`,
  trials(subject) {
    const grouping = namedGrouping(subject);
    const named = grouping && !isGroupedBy(subject, grouping) ? [grouping] : [];
    return [
      ...named.map((each) => groupingTrial(subject, each)),
      ...crossedTrials(subject, named),
      ...sharedTimeTrials(subject, named),
    ];
  },
};

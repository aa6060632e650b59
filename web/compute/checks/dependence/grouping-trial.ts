import { figure } from "../../../base/numbers.js";
import { listed } from "../../../base/wording.js";
import { levelAxis } from "../../results/axes.js";
import type { Subject } from "../subject.js";
import type { FittedRemedy, Trial } from "../types.js";
import { RATIO_OF } from "../words.js";
import {
  barred,
  countVarying,
  type Grouping,
  hasIntercept,
  isSameGrouping,
  nameOf,
  ownCodes,
  ownGroupings,
  unitsOf,
} from "./groupings.js";

/** Half of a normal distribution lies within this many standard deviations of its centre. */
export const QUARTILE = 0.6745;

/** Whether the model already has an effect for each of the groups, fixed or random. */
export function isGroupedBy(subject: Subject, grouping: Grouping): boolean {
  const factors = subject.covariates.flatMap(({ factor, columns }) =>
    factor && `${columns}` === `${grouping.columns}` ? factor : [],
  );
  return [...ownGroupings(subject).filter(hasIntercept), ...factors].some((own) =>
    isSameGrouping(own, grouping),
  );
}

/** "Rows with the same site resemble each other", and by how much if the remedy says. */
export function describeGroups(
  { prepared }: Subject,
  grouping: Grouping,
  remedy?: FittedRemedy,
  beyond = "",
): string {
  const fact = `Rows with the same ${listed(grouping.columns)} resemble each other${beyond}`;
  const { y, trials } = prepared.problem;
  if (!trials && countVarying(grouping, y) === 0) {
    return `${prepared.outcome} never varies within one ${nameOf(grouping)}, so its repeats add no evidence. Use one row for each ${nameOf(grouping)}.`;
  }
  const sd = remedy?.fit.random?.findLast(({ group }) => group === barred(grouping))?.sd;
  const ratio = RATIO_OF[prepared.problem.link];
  const one = grouping.columns.length > 1 ? "one" : nameOf(grouping);
  return sd && ratio
    ? `${fact}: a typical ${one} changes the ${ratio} by a factor of ${figure(Math.exp(QUARTILE * sd), 3)}.`
    : `${fact}.`;
}

/** Whether the rows of a group resemble each other. The remedy is a random intercept. */
export function varianceTrial(subject: Subject, grouping: Grouping): Trial {
  const term = `(1 | ${barred(grouping)})`;
  const remedy = subject.remedy([{ kind: "add", part: "mean", term }], {
    action: `Add ${term}`,
    noun: "A random intercept",
  });
  return {
    kind: "cluster",
    columns: grouping.columns,
    name: `${nameOf(grouping)} as a grouping`,
    screen: (probe) => probe.varianceTest(unitsOf(grouping), ownCodes(subject)),
    larger: () => remedy.model,
    oneSided: true,
    screenSuffices: true,
    ranksByScreen: true,
    remedies: () => [remedy],
    evidence: () => ({ axis: levelAxis(nameOf(grouping), grouping.codes, grouping.levels) }),
    describe: (fitted) => describeGroups(subject, grouping, fitted),
  };
}

/** The same. Where the model takes all rows to be independent, the products of their scores need no refit to agree. */
export function groupingTrial(subject: Subject, grouping: Grouping): Trial {
  const trial = varianceTrial(subject, grouping);
  if (subject.prepared.problem.random) return trial;
  return { ...trial, screen: (probe) => probe.clusterTest(grouping.codes), larger: undefined };
}

import { figure } from "../../base/numbers.js";
import { quoteName } from "../../input/formula/index.js";
import type { Column } from "../../input/table/types.js";
import { groupsOfColumn } from "../design/random-groups.js";
import { levelAxis } from "../results/axes.js";
import type { Subject } from "./subject.js";
import type { FittedRemedy, Trial } from "./types.js";
import { RATIO_OF } from "./words.js";

/** Whether the model already has an effect for each of the column's groups, fixed or random. */
export function isGroupedBy({ plan, covariates }: Subject, { name }: Column): boolean {
  const isColumn = (label: string) => label === quoteName(name) || label === `factor(${quoteName(name)})`;
  const random = plan.parts.get("mean")?.random ?? [];
  return (
    random.some(({ group }) => group.length === 1 && isColumn(group[0].label)) ||
    covariates.some(({ factor, label }) => factor && isColumn(label))
  );
}

function describeGroups({ prepared }: Subject, { name }: Column, remedy?: FittedRemedy): string {
  const fact = `Rows with the same ${name} resemble each other`;
  const sd = remedy?.fit.random?.findLast(({ group }) => group === quoteName(name) || group === name)?.sd;
  const ratio = RATIO_OF[prepared.problem.link];
  return sd && ratio
    ? `${fact}: a typical ${name} changes the ${ratio} by a factor of ${figure(Math.exp(0.6745 * sd), 3)}.`
    : `${fact}.`;
}

/** Whether rows that share a column's value resemble each other. The remedy is a random intercept. */
export function groupingTrial(subject: Subject, column: Column): Trial {
  const { frame } = subject;
  const term = `(1 | ${quoteName(column.name)})`;
  const groups = () => groupsOfColumn(frame, column);
  return {
    kind: "cluster",
    columns: [column.name],
    name: `${column.name} as a grouping`,
    screen: (probe) => probe.clusterTest(groups().codes),
    remedies: () => [
      subject.remedy([{ kind: "add", part: "mean", term }], {
        action: `Add ${term}`,
        noun: "A random intercept",
      }),
    ],
    evidence: () => ({ axis: levelAxis(column.name, groups().codes, groups().levels) }),
    describe: (remedy) => describeGroups(subject, column, remedy),
  };
}

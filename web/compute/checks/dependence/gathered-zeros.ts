// Zeros that gather in some of the model's groups, where the zero part gives all groups the same chance of one.
import { levelAxis } from "../../results/axes.js";
import type { CheckKind } from "../types.js";
import { describeWorstBin } from "../words.js";
import { hasRepeats, nameOf, ownGroupings, unitsOf } from "./groupings.js";

export const gatheredZeros: CheckKind = {
  name: "zero",
  group: "model",
  aspect: "distribution",
  cause: (column) => `The share of zeros changes with ${column}`,
  trials(subject) {
    const { parts, family } = subject.plan;
    const groupings = parts.has("zero") ? ownGroupings(subject) : [];
    return groupings
      .filter((grouping) => hasRepeats(subject, grouping))
      .map((grouping) => {
        const group = nameOf(grouping);
        const harm = family.isHurdle
          ? "so the zero part's errors are too small"
          : `so the differences between the counts of one ${group} and another may be overstated`;
        return {
          kind: "zero",
          columns: grouping.columns,
          name: `the zeros of each ${group}`,
          screen: (probe) => probe.varianceTest({ ...unitsOf(grouping), part: "zero" }, []),
          remedies: () => [],
          ranksByScreen: true,
          evidence: () => ({
            axis: levelAxis(group, grouping.codes, grouping.levels),
            measures: [{ kind: "share", outcome: 0 }],
          }),
          describe: (_, evidence) =>
            `${family.isHurdle ? "Zeros" : "Extra zeros"} gather in some groups of ${group}, ${harm}. ${describeWorstBin(evidence)} A random effect in the zero part would allow for that: glmmTMB can fit one.`,
        };
      });
  },
};

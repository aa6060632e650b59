// Group effects that go with a variable, so that its coefficient mixes what happens within groups and between them
// (Mundlak, Econometrica 46, 1978).
import { figure } from "../../../base/numbers.js";
import { MEAN_TELLS_SIZE, MOST_MEANS_PER_GROUP } from "../../../base/thresholds/dependence.js";
import { bandAxis } from "../../results/axes.js";
import { correlationOf } from "../../results/group-clues.js";
import { widthOf } from "../covariates.js";
import type { Subject } from "../subject.js";
import { byTerms } from "../term-trial.js";
import type { CheckKind, FittedRemedy, Trial } from "../types.js";
import { levelText, meanCoefficient, RATIO_OF } from "../words.js";
import { departuresAlong } from "./departures.js";
import { groupMeans, hasIntercept, nameOf } from "./groupings.js";
import { fittedStep, type Varying, varyingWithinGroups } from "./varying.js";

const MEAN_BANDS = 6;

/**
 * The mean of a visit's number is a consequence of when its group dropped out, and so of the outcomes. As a term it
 * would bias an effect that the model has right.
 */
function tellsSize(subject: Subject, { grouping, values }: Varying): boolean {
  const { codes, levels } = grouping;
  const [sizes, means] = [new Float64Array(levels.length), new Float64Array(levels.length)];
  for (const [row, mean] of groupMeans(subject, grouping, values).entries()) {
    sizes[codes[row]] += subject.prepared.problem.frequency?.[row] ?? 1;
    means[codes[row]] = mean;
  }
  return correlationOf(sizes, means).value ** 2 >= MEAN_TELLS_SIZE;
}

function describeBoth(subject: Subject, varying: Varying, remedy: FittedRemedy, term: string): string {
  const step = fittedStep(subject, varying, remedy);
  const [ratio, gap] = [RATIO_OF[subject.prepared.problem.link], meanCoefficient(remedy.fit, term)];
  if (!step || !ratio || gap === undefined) return "";
  const [within, between] = [0, gap].map((extra) =>
    figure(Math.exp(step.size * (step.coefficient + extra)), 3),
  );
  return ` Within one ${nameOf(varying.grouping)}, ${step.words} multiplies the ${ratio} by ${within}; from one to another, by ${between}.`;
}

function trialOf(subject: Subject, varying: Varying): Trial {
  const { variable, grouping, values, columns } = varying;
  const { name, factor, label } = variable;
  const group = nameOf(grouping);
  const term = `ave(${[label, ...grouping.variables].join(", ")})`;
  const remedy = subject.remedy([{ kind: "add", part: "mean", term }], {
    action: `Add each ${group}'s ${factor ? "mix" : "mean"} of ${name}`,
    noun: "Telling the two apart",
  });
  const averaged = factor
    ? `Share of ${name} = ${levelText(factor.levels.at(-1) as string)}`
    : `Mean of ${label}`;
  return {
    kind: "between",
    columns,
    name: `the mean of ${name} in each ${group}`,
    ...byTerms(subject, remedy),
    evidence: (probe) =>
      departuresAlong(
        probe,
        bandAxis(`${averaged} in the ${group}`, groupMeans(subject, grouping, values), MEAN_BANDS),
        `Effect of ${group}, less the average`,
      ),
    describe: (fitted) =>
      `Whatever sets one ${group} apart from another goes together with ${name}, and the model counts it as an effect of ${name}.${fitted ? describeBoth(subject, varying, fitted, term) : ""}`,
  };
}

export const between: CheckKind = {
  name: "between",
  group: "dependence",
  aspect: "independence",
  cause: (_, [variable, ...groups]) =>
    `The effect of ${variable} is mixed up with that of ${groups.join(":")}`,
  trials: (subject) =>
    varyingWithinGroups(subject)
      .filter(
        ({ variable, grouping }) =>
          hasIntercept(grouping) && widthOf(variable) <= MOST_MEANS_PER_GROUP * grouping.levels.length,
      )
      .filter((varying) => !tellsSize(subject, varying))
      .map((varying) => trialOf(subject, varying)),
};

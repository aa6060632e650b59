// A variable whose effect differs from one of the model's groups to another.
import { figure } from "../../../base/numbers.js";
import { MOST_CORRELATED_LEVELS, MOST_CORRELATED_SLOPES } from "../../../base/thresholds/dependence.js";
import { isApplicable } from "../../../contract/edits/edit-model.js";
import { asTerm } from "../../../contract/edits/summands.js";
import type { Edit } from "../../../contract/edits/types.js";
import type { Variable } from "../../../input/formula/index.js";
import type { Units } from "../../engine/directed-types.js";
import { levelAxis } from "../../results/axes.js";
import { columnsIn, covariateAxis } from "../covariates.js";
import type { Subject } from "../subject.js";
import type { CheckKind, FittedRemedy, Trial } from "../types.js";
import { RATIO_OF } from "../words.js";
import { departuresOfGroups } from "./departures.js";
import { isGroupedBy, QUARTILE } from "./grouping-trial.js";
import { barred, cellsOf, type Grouping, groupMeans, nameOf, ownCodes, unitsOf } from "./groupings.js";
import { fittedStep, type Varying, varyingWithinGroups } from "./varying.js";

/** The most groups, and levels of a factor, that the evidence shows. */
const SHOWN = { groups: 16, levels: 4 };

function hasSlope({ frame }: Subject, { variable, grouping }: Varying): boolean {
  const isOfColumn = ({ expression }: Variable) =>
    `${columnsIn(frame, expression)}` === `${variable.columns}`;
  return grouping.terms.some(({ terms }) => terms.terms.flat().some(isOfColumn));
}

/** The grouping's term that has the intercept, with the variable in it too; none if there is no such term to extend. */
function extended({ plan }: Subject, { variable, grouping }: Varying, bar: "|" | "||"): Edit[] {
  const own = grouping.terms.find(({ terms }) => terms.intercept);
  const slopes = own?.terms.terms.map((term) => term.map(asTerm).join(":")) ?? [];
  const ownBar = own?.correlated ? "|" : "||";
  if (
    !own ||
    (slopes.length > 0 && bar !== ownBar) ||
    (bar === "|" && slopes.length >= MOST_CORRELATED_SLOPES)
  )
    return [];
  const by = `(${[...slopes, variable.term].join(" + ")} ${bar} ${barred(grouping)})`;
  return [["1", ...slopes], ...(slopes.length > 0 ? [slopes] : [])]
    .map(
      (effects): Edit => ({
        kind: "replace",
        part: "mean",
        term: `(${effects.join(" + ")} ${ownBar} ${barred(grouping)})`,
        by,
      }),
    )
    .filter((edit) => isApplicable(plan.model, edit, plan.dot))
    .slice(0, 1);
}

/** The ways to let the effect vary. The first is tested, and the last has one parameter. */
function editsFor(subject: Subject, varying: Varying, cells: Grouping | undefined): Edit[] {
  const { variable, grouping } = varying;
  const add = (term: string): Edit => ({ kind: "add", part: "mean", term });
  if (!cells) {
    const [uncorrelated = add(`(0 + ${variable.term} | ${barred(grouping)})`)] = extended(
      subject,
      varying,
      "||",
    );
    return [...extended(subject, varying, "|"), uncorrelated];
  }
  const isFew = (variable.factor?.levels.length as number) <= MOST_CORRELATED_LEVELS;
  return [...(isFew ? extended(subject, varying, "|") : []), add(`(1 | ${barred(cells)})`)];
}

/** Where the effect lies in the middle half of the groups, as the end of a sentence. */
function describeRange(subject: Subject, varying: Varying, remedy: FittedRemedy): string {
  const step = fittedStep(subject, varying, remedy);
  const ratio = RATIO_OF[subject.prepared.problem.link];
  if (!step || !ratio) return "";
  const { variable, grouping } = varying;
  const isBarred = (group: string, text: string) => group.replace(/[()]/g, "") === text.replace(/[()]/g, "");
  const sdOf = (text: string, name?: string) =>
    remedy.fit.random?.findLast(({ group, term }) => isBarred(group, text) && (name ?? term) === term)?.sd;
  // With an effect for each level of a factor, two of them make up its slope.
  const sd =
    sdOf(barred(grouping), step.term) ?? Math.SQRT2 * (sdOf(`${barred(grouping)}:${variable.term}`) ?? 0);
  const [low, high] = [-1, 1].map((side) =>
    figure(Math.exp(step.size * (step.coefficient + side * QUARTILE * sd)), 3),
  );
  return sd > 0
    ? `: in half of them, ${step.words} multiplies the ${ratio} by between ${low} and ${high}`
    : "";
}

function trialOf(subject: Subject, varying: Varying): Trial[] {
  const { variable, grouping, values, columns } = varying;
  const { factor, name } = variable;
  const cells =
    factor && cellsOf(grouping, { ...factor, variables: [variable.term], columns: variable.columns });
  if (hasSlope(subject, varying) || (cells && isGroupedBy(subject, cells))) return [];
  const group = nameOf(grouping);
  const remedies = editsFor(subject, varying, cells).map((edit) =>
    subject.remedy([edit], { action: `Let the effect of ${name} vary by ${group}`, noun: "A random slope" }),
  );
  const byLevel = cells && factor.levels.length > 2 ? cells : undefined;
  const units = (): Units => {
    if (byLevel) return unitsOf(byLevel);
    const means = groupMeans(subject, grouping, values);
    return { ...unitsOf(grouping), values: values.map((value, row) => value - means[row]) };
  };
  const simplest = remedies[remedies.length - 1];
  return [
    {
      kind: "slope",
      columns,
      name: `a slope of ${name} for each ${group}`,
      screen: (probe) => probe.varianceTest(units(), byLevel ? ownCodes(subject) : []),
      larger: () => (byLevel ? simplest : remedies[0]).model,
      fallback: () => simplest,
      oneSided: true,
      remedies: () => remedies,
      evidence: (probe) =>
        byLevel
          ? {
              axis: levelAxis(group, grouping.codes, grouping.levels, SHOWN.groups),
              by: covariateAxis(subject.frame, variable, SHOWN),
            }
          : departuresOfGroups(probe, grouping, units(), `Effect of ${name}, less the average`),
      describe: (remedy) =>
        `The effect of ${name} differs from one ${group} to another${remedy ? describeRange(subject, varying, remedy) : ""}. Its average is less certain than the model says.`,
    },
  ];
}

export const slope: CheckKind = {
  name: "slope",
  group: "dependence",
  aspect: "independence",
  cause: (_, [variable, ...groups]) =>
    `The effect of ${variable} differs from one ${groups.join(":")} to another`,
  trials: (subject) => varyingWithinGroups(subject).flatMap((varying) => trialOf(subject, varying)),
};

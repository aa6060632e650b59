// The variables of a mixed model's mean that vary within its groups, and so have an effect in each.

import { fewValues } from "../../../base/few-values.js";
import { figure } from "../../../base/numbers.js";
import { FEWEST_VARYING_GROUPS } from "../../../base/thresholds/dependence.js";
import { isCondition } from "../../../input/formula/syntax.js";
import type { Covariate } from "../covariates.js";
import { quantiles } from "../covariates.js";
import type { Subject } from "../subject.js";
import type { FittedRemedy } from "../types.js";
import { levelText, meanCoefficient } from "../words.js";
import { countVarying, type OwnGrouping, ownGroupings } from "./groupings.js";

export interface Varying {
  variable: Covariate;
  grouping: OwnGrouping;
  /** A number's values; for a factor, 1 in the rows of its last level. */
  values: Float64Array;
  /** The variable's columns, then the grouping's. */
  columns: string[];
}

function valuesOf({ factor, values }: Covariate): Float64Array {
  return factor
    ? Float64Array.from(factor.codes, (code) => Number(code === factor.levels.length - 1))
    : values[0];
}

export function varyingWithinGroups(subject: Subject): Varying[] {
  const groupings = ownGroupings(subject);
  const isGroupMean = ({ expression }: Covariate) => expression.kind === "call" && expression.name === "ave";
  const candidates =
    groupings.length > 0 ? subject.variables.filter((variable) => !isGroupMean(variable)) : [];
  // One try per column: x + I(x^2) is one effect.
  const variables = candidates.filter(
    (variable) => candidates.find(({ columns }) => `${columns}` === `${variable.columns}`) === variable,
  );
  return groupings.flatMap((grouping) =>
    variables
      .filter(
        ({ factor, values }) => countVarying(grouping, factor?.codes ?? values[0]) >= FEWEST_VARYING_GROUPS,
      )
      .map((variable) => ({
        variable,
        grouping,
        values: valuesOf(variable),
        columns: [...new Set([...variable.columns, ...grouping.columns])],
      })),
  );
}

/** A change in a variable whose effect is one coefficient of the remedy. */
export interface Step {
  /** As the subject of a sentence: "a rise of 10 in age". */
  words: string;
  size: number;
  /** The coefficient's name, and its estimate. */
  term: string;
  coefficient: number;
}

export function stepOf(
  subject: Subject,
  { variable, values }: Varying,
  remedy: FittedRemedy,
): Step | undefined {
  const { label, name, factor, columns } = variable;
  const uses = (subject.plan.parts.get("mean")?.terms ?? []).filter((term) =>
    term.some((own) =>
      subject.covariates.some((other) => other.label === own.label && `${other.columns}` === `${columns}`),
    ),
  );
  const term = `${label}${factor?.levels[1] ?? ""}`;
  const coefficient = meanCoefficient(remedy.fit, term);
  if (uses.length > 1 || coefficient === undefined || (factor && factor.levels.length > 2)) return undefined;
  if (factor) {
    const [from, to] = factor.levels.map(levelText);
    return {
      words: `${isCondition(variable.expression) ? variable.term : name} = ${to} in place of ${from}`,
      size: 1,
      term,
      coefficient,
    };
  }
  const [low, high] = fewValues(values, 2) ?? quantiles(values, [0.25, 0.75]);
  const size = Number((high - low).toPrecision(1)) || 1;
  return { words: `a rise of ${figure(size)} in ${label}`, size, term, coefficient };
}

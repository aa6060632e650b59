// The variables of a mixed model's mean that vary within its groups, and so have an effect in each.

import { FEWEST_VARYING_GROUPS } from "../../../base/thresholds/dependence.js";
import { type Covariate, widthOf } from "../covariates.js";
import type { Subject } from "../subject.js";
import type { FittedRemedy } from "../types.js";
import { meanCoefficient, stepIn } from "../words.js";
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

/** The variable's step, with its coefficient; `undefined` unless that one coefficient is its whole effect. */
export function fittedStep(subject: Subject, { variable }: Varying, remedy: FittedRemedy) {
  const uses = (subject.plan.parts.get("mean")?.terms ?? []).filter((term) =>
    term.some((own) =>
      subject.covariates.some(
        (other) => other.label === own.label && `${other.columns}` === `${variable.columns}`,
      ),
    ),
  );
  if (uses.length > 1 || widthOf(variable) > 1) return undefined;
  const step = stepIn(variable);
  const coefficient = meanCoefficient(remedy.fit, step.term);
  return coefficient === undefined ? undefined : { ...step, coefficient };
}

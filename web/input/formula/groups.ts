import { variableOf } from "./format.js";
import { type Expression, isCondition, operandsOf, type Variable } from "./syntax.js";
import { formulaError, type Source } from "./tokens.js";

/** The rows that share a level of every variable are one group. */
export interface Grouping {
  group: Variable[];
  /** lme4's name for the grouping: `a/b/c` gives `c:(b:a)`, `b:a` and `a`. */
  label: string;
}

function groupingVariable(expression: Expression, source: Source): Variable {
  const isCall = expression.kind === "call" && expression.name !== "offset";
  if (expression.kind === "name" || isCall || isCondition(expression)) return variableOf(expression, source);
  const problem =
    "groups are a column, a:b or a/b. For crossed groups, write a term for each: (1 | a) + (1 | b).";
  throw formulaError(source, expression.at, problem);
}

/** The groupings that stand after the bar of a random term, innermost first. */
export function groupingsOf(groups: Expression, source: Source): Grouping[] {
  const bracketed = ({ group, label }: Grouping) => (group.length > 1 ? `(${label})` : label);
  const groupings: Grouping[] = [];
  for (const level of operandsOf(groups, "/")) {
    const group = operandsOf(level, ":").map((operand) => groupingVariable(operand, source));
    const own = { group, label: group.map(({ label }) => label).join(":") };
    const [outer] = groupings;
    groupings.unshift(
      outer ? { group: [...group, ...outer.group], label: `${own.label}:${bracketed(outer)}` } : own,
    );
  }
  return groupings;
}

import { formatExpression } from "../../input/formula/format.js";
import { factorArgument } from "../../input/formula/functions.js";
import { finiteValues } from "./evaluate.js";
import { categoriesOf, isCategorical } from "./factor.js";
import type { Frame } from "./frame.js";
import { byName, combined, type Groups, groupsOfColumn, ranked } from "./values/groups.js";
import { bareColumn, type Written } from "./written.js";

function groupsOfVariable(frame: Frame, written: Written): Groups {
  const inner = { ...written, expression: factorArgument(written.expression) };
  const column = bareColumn(frame, inner.expression);
  if (column) return groupsOfColumn(frame, column);
  if (!isCategorical(frame, inner)) return ranked(finiteValues(frame, inner), String);
  const { codes, names } = categoriesOf(frame, inner);
  return byName(codes, names);
}

/** The same groups under the codes of the fitted ones. Those that are new come after them. */
export function inCodesOf(fitted: Groups, own: Groups): Groups {
  const known = new Map(fitted.levels.map((level, code) => [level, code]));
  const levels = [...fitted.levels];
  const recoded = own.levels.map((level) => known.get(level) ?? levels.push(level) - 1);
  return { codes: own.codes.map((code) => recoded[code]), levels };
}

/** The groups of rows that agree in every variable. */
export function groupsOf(frame: Frame, variables: Written[]): Groups {
  const key = JSON.stringify(variables.map(({ expression }) => formatExpression(expression)));
  return frame.once(`random groups ${key}`, () => {
    const own = variables.map((written) => groupsOfVariable(frame, written)).reduce(combined);
    const { fitted } = frame.origin;
    return fitted ? inCodesOf(groupsOf(fitted, variables), own) : own;
  });
}

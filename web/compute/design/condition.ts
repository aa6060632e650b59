import { quoted } from "../../base/wording.js";
import { parseExpression } from "../../input/formula/parse.js";
import { formulaError, type Source } from "../../input/formula/tokens.js";
import type { Frame } from "./frame.js";
import { checkCalls } from "./functions/registry.js";
import { unquotedColumnError } from "./plan.js";
import { calculate } from "./values/calculate.js";
import { byLevel, isLogical, spread } from "./values/value.js";
import { checkNumbers } from "./written.js";
import { areAnswers, yesOrNo } from "./yes-no.js";

function truthOf(frame: Frame, source: Source, advice: string): Float64Array {
  const written = { expression: parseExpression(source.text, source.field), source };
  checkCalls(written);
  checkNumbers(frame.table, written);
  const operand = calculate(frame, written);
  const { value } = operand;
  if (value.kind === "texts" && value.perRow && areAnswers(value.names)) {
    return byLevel(value, (name) => yesOrNo(name) as number);
  }
  const isFlag = value.kind === "numbers" && value.values.every((x) => x === 0 || x === 1 || Number.isNaN(x));
  if (value.perRow && (isFlag || isLogical(value))) return spread(operand, frame.size);
  const example =
    value.kind === "texts" && value.perRow ? `${source.text} == ${quoted(value.names[0])}` : "year == 2024";
  throw formulaError(source, 0, `this must be true or false in each row, as ${example} is.${advice}`);
}

/** For each row: 1 where a condition holds, 0 where it does not, and NaN where a missing value leaves that open. */
export function conditionOf(frame: Frame, source: Source, advice = ""): Float64Array {
  try {
    return truthOf(frame, source, advice);
  } catch (error) {
    throw unquotedColumnError(frame.table, source, error) ?? error;
  }
}

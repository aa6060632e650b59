import { formatExpression } from "../../../input/formula/format.js";
import type { Constant, Expression } from "../../../input/formula/syntax.js";
import type { Frame } from "../frame.js";
import { functionOf } from "../functions/registry.js";
import { bareColumn, type Written } from "../written.js";
import { Arguments } from "./arguments.js";
import { applyOperator, applySign } from "./operators.js";
import { matchArguments } from "./signature.js";
import { constant, type Operand, refusal, type Value, words } from "./value.js";

const CONSTANT_VALUES: Record<Constant, Value | undefined> = {
  TRUE: constant([1], "logical"),
  T: constant([1], "logical"),
  FALSE: constant([0], "logical"),
  F: constant([0], "logical"),
  NA: constant([NaN], "logical"),
  Inf: constant([Infinity]),
  pi: constant([Math.PI]),
  NULL: undefined,
};

function valueIn(frame: Frame, written: Written): Value {
  const { expression, source } = written;
  const operandOf = (inner: Expression) => calculate(frame, { expression: inner, source });
  switch (expression.kind) {
    case "number":
      return constant([expression.value]);
    case "string":
      return words([expression.value]);
    case "dot":
      throw refusal(written, "a . stands for all other columns, and cannot be calculated with.");
    case "random":
      throw refusal(written, "a random term can only be added to the terms, with +.");
    case "name": {
      const column = bareColumn(frame, expression);
      if (column?.type === "number") return { kind: "numbers", values: frame.values(column), perRow: true };
      if (column) return { kind: "texts", codes: frame.codes(column), names: column.levels, perRow: true };
      const value = CONSTANT_VALUES[expression.constant as Constant];
      if (!value) throw refusal(written, "a value is needed here, not NULL.");
      return value;
    }
    case "group":
      return operandOf(expression.inner).value;
    case "sign":
      return applySign(expression.operator, operandOf(expression.operand));
    case "chain":
      return expression.rest.reduce(
        (left, { operator, operand }) => ({
          ...written,
          frame,
          value: applyOperator(operator, left, operandOf(operand)),
        }),
        operandOf(expression.first),
      ).value;
    case "call":
      return frame.once(`value ${formatExpression(expression)}`, () => {
        const called = functionOf(expression, source);
        const matched = matchArguments(expression, called, source);
        return called.apply(new Arguments(frame, { expression, source }, matched, calculate));
      });
  }
}

/** An expression's value in these rows, which may lack one in some. The frame remembers what each call gave. */
export function calculate(frame: Frame, { expression, source }: Written): Operand {
  return { expression, source, frame, value: valueIn(frame, { expression, source }) };
}

import { setting } from "../../../base/settings.js";
import { nodesIn } from "../../../input/formula/syntax.js";
import { expandTerms } from "../../../input/formula/terms.js";
import type { Arguments, FormulaFunction } from "../values/arguments.js";
import { asNumbers, checkLength, type Numbers, type Operand } from "../values/value.js";

/** 1 in each row where one of the operands has no value. */
function gaps(args: Arguments, operands: () => Operand[]): Float64Array {
  if (args.source.field?.startsWith("models.")) {
    throw args.refuse(
      `a row with a missing value is left out, so ${args.expression.name}() has a use only in ${setting("subset")} and ${setting("holdout")}. To keep the row, fill the cell in the file.`,
    );
  }
  const found = new Float64Array(args.frame.size);
  for (const operand of operands()) {
    const { value } = operand;
    checkLength(operand);
    const cells = value.kind === "texts" ? value.codes : asNumbers(operand).values;
    const missing = value.kind === "texts" ? -1 : NaN;
    for (let i = 0; i < found.length; i++) if (Object.is(cells[value.perRow ? i : 0], missing)) found[i] = 1;
  }
  return found;
}

const truths = (values: Float64Array): Numbers => ({
  kind: "numbers",
  values,
  perRow: true,
  meaning: "logical",
});

export const isNa: FormulaFunction = {
  parameters: ["x"],
  apply: (args) => truths(gaps(args, () => [args.operand("x")])),
};

/** A `.` stands for all columns, as in `complete.cases(. - comment)`. */
export const completeCases: FormulaFunction = {
  parameters: ["..."],
  variadic: true,
  apply(args) {
    const { frame, expression, source } = args;
    const all = frame.table.columns.map(({ name }) => name);
    const variables = expression.args.flatMap((arg) =>
      nodesIn(arg).some(({ kind }) => kind === "dot")
        ? expandTerms(arg, all, source).terms.flatMap((term) => term.map((variable) => variable.expression))
        : arg,
    );
    return truths(gaps(args, () => variables.map((each) => args.operandOf(each))).map((gap) => 1 - gap));
  },
};

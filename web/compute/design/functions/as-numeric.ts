import { quoted } from "../../../base/wording.js";
import { formatExpression } from "../../../input/formula/format.js";
import { isDateText } from "../../../input/table/dates/detect.js";
import type { FormulaFunction } from "../values/arguments.js";
import { isNumeral } from "../values/levels.js";
import { asNumbers, byLevel, isLogical, type Operand } from "../values/value.js";

function numbersOf(operand: Operand): Float64Array {
  const { value } = operand;
  if (value.kind !== "texts" || isLogical(value)) return asNumbers(operand).values;
  // As in R, a factor gives the positions of its levels, whatever they spell.
  if (value.isFactor) return byLevel(value, (_, code) => code + 1);
  return byLevel(value, (name) => (isNumeral(name) ? Number(name) : NaN));
}

/** `as.numeric` and `as.integer`. */
export function converting(round: (x: number) => number): FormulaFunction {
  return {
    parameters: ["x"],
    apply(args) {
      const operand = args.operand("x");
      const { value } = operand;
      const values = numbersOf(operand);
      const word =
        value.kind === "texts" && value.codes.find((code, i) => code >= 0 && Number.isNaN(values[i]));
      if (value.kind === "texts" && typeof word === "number") {
        const [label, cell] = [formatExpression(operand.expression), value.names[word]];
        const hint = isDateText(cell)
          ? `For its days, write as.Date(${label}).`
          : `To number its levels, write as.numeric(factor(${label}, levels = c(...))), with the levels in order.`;
        throw args.unsuited(`${label} holds ${quoted(cell)}, which is no number. ${hint}`);
      }
      return { kind: "numbers", values: values.map((x) => round(x) + 0), perRow: value.perRow };
    },
  };
}

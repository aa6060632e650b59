import type { FormulaFunction } from "../values/arguments.js";
import { shapeOf, spread } from "../values/value.js";

/** `pmin` and `pmax`: the least or the greatest of the arguments, row by row. */
export function parallel(choose: (a: number, b: number) => number): FormulaFunction {
  return {
    parameters: ["...", "na.rm"],
    variadic: true,
    apply(args) {
      const operands = args.rest();
      const { size, perRow } = shapeOf(operands);
      const skipsMissing = args.flag("na.rm", false);
      const either = (a: number, b: number) => {
        if (skipsMissing && Number.isNaN(a)) return b;
        return skipsMissing && Number.isNaN(b) ? a : choose(a, b);
      };
      const values = operands
        .map((operand) => spread(operand, size))
        .reduce((chosen, next) => chosen.map((x, i) => either(x, next[i])));
      return { kind: "numbers", values, perRow };
    },
  };
}

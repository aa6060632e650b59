import type { FormulaFunction } from "../values/arguments.js";

/** A function of one number, applied to each row. */
export function elementwise(compute: (x: number) => number): FormulaFunction {
  return {
    parameters: ["x"],
    apply(args) {
      const { values: x, perRow } = args.numbers("x");
      const values = new Float64Array(x.length);
      for (let i = 0; i < x.length; i++) values[i] = compute(x[i]);
      return { kind: "numbers", values, perRow };
    },
  };
}

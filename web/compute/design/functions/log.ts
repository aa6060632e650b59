import type { FormulaFunction } from "../values/arguments.js";

export const log: FormulaFunction = {
  parameters: ["x", "base"],
  apply(args) {
    const { values: x, perRow } = args.numbers("x");
    const base = args.number("base", Math.E);
    if (base <= 0 || base === 1) throw args.refuse("a base is above 0, and is not 1.", "base");
    // These two are exact at their own powers, which a comparison or floor() may rest on.
    if (base === 2 || base === 10) {
      return { kind: "numbers", values: x.map(base === 2 ? Math.log2 : Math.log10), perRow };
    }
    const unit = args.has("base") ? Math.log(base) : 1;
    const values = new Float64Array(x.length);
    for (let i = 0; i < x.length; i++) values[i] = Math.log(x[i]) / unit;
    return { kind: "numbers", values, perRow };
  },
};

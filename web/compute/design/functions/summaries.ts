import type { FormulaFunction } from "../values/arguments.js";
import type { Sample } from "../values/sample.js";
import { constant } from "../values/value.js";

/** Figures of a whole column, as in `I(x - mean(x))`. Missing values are skipped, whatever `na.rm` says. */
export function summary(compute: (sample: Sample) => number[], surplus?: string): FormulaFunction {
  return {
    parameters: ["x", "...", "na.rm"],
    surplus,
    apply: (args) => args.learned((pooled) => constant(compute(pooled.sample("x")))),
  };
}

export const quantile: FormulaFunction = {
  parameters: ["x", "probs", "na.rm"],
  apply(args) {
    const probs = args.has("probs") ? args.list("probs") : [0, 0.25, 0.5, 0.75, 1];
    if (probs.some((p) => p < 0 || p > 1)) throw args.refuse("probs lie from 0 to 1.", "probs");
    return args.learned((pooled) => constant(probs.map((p) => pooled.sample("x").quantile(p))));
  },
};

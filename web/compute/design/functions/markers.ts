import type { FormulaFunction } from "../values/arguments.js";

/** `I()` only shields its arithmetic from the formula's operators. */
export const asIs: FormulaFunction = { parameters: ["x"], apply: (args) => args.operand("x").value };

// These two have no value. Where they belong, the terms and the outcome take them apart.

export const offset: FormulaFunction = {
  parameters: ["object"],
  apply(args) {
    throw args.refuse("an offset() can only be added to the terms, with +.");
  },
};

export const cbind: FormulaFunction = {
  parameters: ["..."],
  variadic: true,
  apply(args) {
    throw args.refuse("cbind() can only be the outcome of a binomial model.");
  },
};

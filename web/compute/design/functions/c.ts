import type { FormulaFunction } from "../values/arguments.js";
import { asTexts } from "../values/levels.js";
import { asNumbers, constant, refusal, words } from "../values/value.js";

export const c: FormulaFunction = {
  parameters: ["..."],
  variadic: true,
  apply(args) {
    const operands = args.rest();
    const column = operands.find(({ value }) => value.perRow);
    if (column) {
      throw refusal(
        column,
        "c() lists values, not columns. A level goes in quotes, and successes with failures in cbind().",
      );
    }
    if (operands.some(({ value }) => value.kind === "texts")) {
      return words(
        operands.map(asTexts).flatMap(({ codes, names }) => Array.from(codes, (code) => names[code] ?? "NA")),
      );
    }
    const lists = operands.map(asNumbers);
    const { meaning } = lists[0];
    const shared = lists.every((list) => list.meaning === meaning) ? meaning : undefined;
    return constant(
      lists.flatMap(({ values }) => [...values]),
      shared,
    );
  },
};

import type { FormulaFunction } from "../values/arguments.js";
import { evenly, LONGEST_LIST, sequence } from "../values/sequence.js";
import { constant } from "../values/value.js";

export const seq: FormulaFunction = {
  parameters: ["from", "to", "by", "length.out"],
  required: 2,
  apply(args) {
    const [from, to] = [args.number("from"), args.number("to")];
    if (!args.has("length.out"))
      return sequence(args, { from, to, by: args.number("by", from <= to ? 1 : -1) });
    if (args.has("by")) throw args.refuse("seq() takes by or length.out, not both.");
    return constant(evenly(from, to, args.whole("length.out", { least: 1, most: LONGEST_LIST })));
  },
};

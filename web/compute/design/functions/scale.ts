import type { Arguments, FormulaFunction } from "../values/arguments.js";
import { isLogical } from "../values/value.js";

/** A number; or `neutral` for FALSE; or undefined for TRUE, which leaves it to the data. */
function setting(args: Arguments, name: string, neutral: number): number | undefined {
  if (args.has(name) && !isLogical(args.operand(name).value)) return args.number(name);
  return args.flag(name, true) ? undefined : neutral;
}

export const scale: FormulaFunction = {
  parameters: ["x", "center", "scale"],
  apply(args) {
    const given = { centre: setting(args, "center", 0), unit: setting(args, "scale", 1) };
    const learn = (pooled: Arguments) => {
      const sample = pooled.sample("x");
      const centre = given.centre ?? sample.mean();
      return [centre, given.unit ?? sample.sd(centre)];
    };
    const [centre, unit] =
      given.centre === undefined || given.unit === undefined
        ? args.learned(learn)
        : [given.centre, given.unit];
    if (given.unit === 0) throw args.refuse("the scale cannot be 0.", "scale");
    if (!unit) throw args.unsuited("its values do not vary, so they cannot be scaled.");
    return { kind: "numbers", values: args.variable("x").map((x) => (x - centre) / unit), perRow: true };
  },
};

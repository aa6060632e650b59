import type { FormulaFunction } from "../values/arguments.js";

/** The nearer of the two candidates as doubles, and on a tie the even one: 2.5 gives 2, and 0.15 gives 0.1. */
function rounded(x: number, digits: number): number {
  const power = 10 ** Math.abs(digits);
  const scaled = digits < 0 ? Math.abs(x) / power : Math.abs(x) * power;
  if (!(scaled < 2 ** 52)) return x;
  const whole = Math.floor(scaled);
  const down = digits < 0 ? whole * power : whole / power;
  const up = digits < 0 ? (whole + 1) * power : (whole + 1) / power;
  const lean = Math.abs(x) - down - (up - Math.abs(x));
  return Math.sign(x) * (lean < 0 || (lean === 0 && whole % 2 === 0) ? down : up) + 0;
}

export const round: FormulaFunction = {
  parameters: ["x", "digits"],
  apply(args) {
    const { values, perRow } = args.numbers("x");
    const digits = args.whole("digits", { least: -15, most: 15, fallback: 0 });
    return { kind: "numbers", values: values.map((x) => rounded(x, digits)), perRow };
  },
};

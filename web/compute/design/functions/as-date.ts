import { formatExpression } from "../../../input/formula/format.js";
import type { Arguments, FormulaFunction } from "../values/arguments.js";
import { daysOf, formatFault } from "../values/dates.js";
import type { Operand, Texts } from "../values/value.js";

function formatOf(args: Arguments): string | undefined {
  if (!args.has("format")) return undefined;
  const formats = args.words("format");
  const fault = formats.length === 1 ? formatFault(formats[0]) : "give one format.";
  if (fault) throw args.refuse(fault, "format");
  return formats[0];
}

/** Whole numbers such as 20240131, as the text that they were in the file. */
function digitsOf(values: Float64Array, perRow: boolean): Texts {
  const known = new Map<number, number>();
  const codes = Int32Array.from(values, (value) => {
    if (Number.isNaN(value)) return -1;
    if (!known.has(value)) known.set(value, known.size);
    return known.get(value) as number;
  });
  return { kind: "texts", codes, names: [...known.keys()].map(String), perRow };
}

function daysIn(args: Arguments, operand: Operand, format?: string): Float64Array {
  const { value } = operand;
  const label = formatExpression(operand.expression);
  const advise = (example: string) => `Give its format, as in as.Date(${label}, "${example}").`;
  if (value.kind === "texts") return daysOf(operand, value, { format, advise });
  if (value.kind === "numbers" && value.meaning === "date") return value.values;
  if (value.kind === "numbers" && format?.startsWith("%Y")) {
    return daysOf(operand, digitsOf(value.values, value.perRow), { format, advise });
  }
  throw args.refuse(
    `${label} holds numbers. For dates such as 20240131, add format = "%Y%m%d"; for days since a date, add origin = "1970-01-01".`,
  );
}

export const asDate: FormulaFunction = {
  parameters: ["x", "format", "...", "origin"],
  apply(args) {
    const x = args.operand("x");
    const counts = args.has("origin") && x.value.kind === "numbers";
    const [origin] = counts ? daysIn(args, args.operand("origin")) : [0];
    const days = counts ? args.numbers("x").values : daysIn(args, x, formatOf(args));
    const values = days.map((day) => Math.floor(origin + day));
    return { kind: "numbers", values, perRow: x.value.perRow, meaning: "date" };
  },
};

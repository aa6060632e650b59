import { DAY_SECONDS, stepOf } from "../../../input/table/dates/calendar.js";
import { formatFault } from "../../../input/table/dates/format.js";
import type { Way } from "../../../input/table/dates/reading.js";
import type { Arguments, FormulaFunction } from "../values/arguments.js";
import { datesOf, daysOf, noDates } from "../values/dates.js";
import type { Operand } from "../values/value.js";

function formatOf(args: Arguments): string | undefined {
  if (!args.has("format")) return undefined;
  const formats = args.words("format");
  const fault = formats.length === 1 ? formatFault(formats[0]) : "give one format.";
  if (fault) throw args.refuse(fault, "format");
  return formats[0];
}

function daysIn(
  operand: Operand,
  unit: "day" | "second",
  format?: string,
): { days: Float64Array; way?: Way } {
  const { value } = operand;
  if (value.kind === "numbers" && (value.meaning === "date" || value.meaning === "time")) {
    return {
      days: value.values.map((x) => x / (value.meaning === "time" ? DAY_SECONDS : 1)),
      way: value.way,
    };
  }
  const dated = datesOf(operand, { format, isAsked: true });
  if (!dated) throw noDates(operand);
  return { days: daysOf(operand, dated, unit === "day" ? "written" : "common"), way: dated.reading };
}

/** Days or seconds since 1970. With an `origin`, numbers count those from there. */
function converting(unit: "day" | "second", parameters: string[]): FormulaFunction {
  return {
    parameters,
    apply(args) {
      const x = args.operand("x");
      const counts = args.has("origin") && x.value.kind === "numbers" && !x.value.meaning;
      const { days, way } = counts ? daysIn(args.operand("origin"), unit) : daysIn(x, unit, formatOf(args));
      const perDay = unit === "day" ? 1 : DAY_SECONDS;
      const times = counts ? args.numbers("x").values.map((count) => days[0] + count / perDay) : days;
      const values = times.map((day) => stepOf(day, unit));
      return {
        kind: "numbers",
        values,
        perRow: x.value.perRow,
        meaning: unit === "day" ? "date" : "time",
        way,
      };
    },
  };
}

// A time keeps the clock that it is written in, whatever `tz` says.
export const asDate = converting("day", ["x", "format", "...", "origin", "tz"]);
export const asPosixct = converting("second", ["x", "tz", "format", "...", "origin"]);

// The two sides of a comparison, where they are dates or times.
import { quoted } from "../../../base/wording.js";
import { formatExpression } from "../../../input/formula/format.js";
import { DAY_SECONDS, type DateUnit, modulo, stepOf } from "../../../input/table/dates/calendar.js";
import { digitsOf, isYearFirst } from "../../../input/table/dates/digits.js";
import { type Literal, readAsCell, readLiteral } from "../../../input/table/dates/literal.js";
import { hasDate, hasYear, type Way, wayOf } from "../../../input/table/dates/reading.js";
import { datesOf, daysOf, instantsOf, noDates } from "./dates.js";
import { type Operand, refusal } from "./value.js";

const FINEST_FIRST: DateUnit[] = ["second", "day", "week", "month", "quarter", "year"];

/** A side that holds dates. */
interface Times {
  way: Way;
  /** Whether they are whole days by the user's word, as those of `as.Date()` are. */
  areDays?: boolean;
  /** The zone of the common clock, if the cells name theirs. */
  offset?: number;
  days(clock: "written" | "common"): Float64Array;
}

function timesIn(side: Operand, needsAll: boolean): Times | undefined {
  const { value } = side;
  if (value.kind === "numbers" && (value.meaning === "date" || value.meaning === "time")) {
    const areDays = value.meaning === "date";
    const days = () => (areDays ? value.values : value.values.map((seconds) => seconds / DAY_SECONDS));
    return { way: value.way ?? wayOf(undefined), areDays, days };
  }
  const dated = datesOf(side);
  if (!dated) return undefined;
  const { reading, levels, inDoubt } = dated;
  if (needsAll ? reading.unread > 0 || (inDoubt && !hasYear(reading)) : 2 * reading.unread > levels.length)
    return undefined;
  return { way: reading, offset: instantsOf(reading).offset, days: (clock) => daysOf(side, dated, clock) };
}

const asNumbers = (side: Operand, values: Float64Array): Operand => ({
  ...side,
  value: { kind: "numbers", values, perRow: side.value.perRow },
});

/** A literal stands for the whole of its day or month, so both sides are taken in that unit. */
function against(subject: Operand, times: Times, list: Operand, literals: Literal[]): Operand[] {
  const { way, offset } = times;
  const shown = { ...way, formats: literals.map(({ format }) => format) };
  const byClock = !hasDate(shown) && hasDate(way);
  if (!byClock && (hasDate(shown) !== hasDate(way) || hasYear(shown) !== hasYear(way))) {
    const [has, lacks] = [hasYear(way) ? "has" : "has no", hasYear(way) ? "too" : "neither"];
    throw refusal(
      list,
      `${formatExpression(subject.expression)} ${has} ${hasDate(way) ? "years" : "dates"}, so this must have them ${lacks}.`,
    );
  }
  const unit = FINEST_FIRST.find((one) => literals.some((literal) => literal.unit === one)) as DateUnit;
  const inZones = offset !== undefined && literals.every((literal) => literal.offset !== undefined);
  const step = (day: number) => stepOf(byClock ? modulo(day, 1) : day, unit, way.weeks);
  const wanted = Float64Array.from(literals, (one) =>
    step(one.day - (inZones ? (one.offset ?? 0) - offset : 0)),
  );
  return [asNumbers(subject, times.days(inZones ? "common" : "written").map(step)), asNumbers(list, wanted)];
}

/** A workbook stores a time of day as a fraction. */
function asFractions({ value }: Operand): Times | undefined {
  if (value.kind !== "numbers" || value.values.some((x) => x < 0 || x > 1)) return undefined;
  return { way: wayOf(undefined, ["%H:%M"]), days: () => value.values };
}

function withQuoted(
  subject: Operand,
  list: Operand,
  texts: string[],
  byOrder: boolean,
): Operand[] | undefined {
  const { value, frame } = subject;
  if (!byOrder && value.kind === "texts" && texts.every((text) => value.names.includes(text)))
    return undefined;
  const areWords = texts.some((text) => Number.isNaN(Number(text)));
  const times =
    timesIn(subject, !byOrder) ??
    (texts.every((text) => /^\d\d?:\d\d/.test(text)) ? asFractions(subject) : undefined);
  const general = typeof frame.table.dates === "string" ? frame.table.dates : undefined;
  const literals = texts.map((text) => readLiteral(text, times?.way, general));
  const unread = texts.find((_, k) => !literals[k]);
  if (times && unread === undefined) return against(subject, times, list, literals as Literal[]);
  if (!times && unread === undefined && areWords && (byOrder || value.kind === "numbers"))
    throw noDates(subject);
  if (!times || (value.kind === "texts" ? !byOrder : !areWords)) return undefined;
  const label = formatExpression(subject.expression);
  throw refusal(
    list,
    `${quoted(unread as string)} is not surely a date. Write it as ${label} has it, or as 2024-01-31.`,
  );
}

/** Digits such as 20012024 need no quotes. Those that start with the year are in order as they are. */
function withDigits(subject: Operand, list: Operand, numbers: number[]): Operand[] | undefined {
  const dated = subject.value.kind === "numbers" && datesOf(subject);
  if (!dated || isYearFirst(dated.reading)) return undefined;
  const literals = digitsOf(numbers, dated.reading.formats[0]).map((text) => readAsCell(text, dated.reading));
  if (literals.includes(undefined)) return undefined;
  return against(subject, timesIn(subject, false) as Times, list, literals as Literal[]);
}

/** Both sides as numbers in the order of their times. Nothing if they are not both dates. */
export function comparableDates(left: Operand, right: Operand, byOrder: boolean): Operand[] | undefined {
  const isPlain = ({ value }: Operand) => !value.perRow && (value.kind !== "numbers" || !value.meaning);
  if (isPlain(left) && !isPlain(right)) return comparableDates(right, left, byOrder)?.reverse();
  const { value } = right;
  if (isPlain(right)) {
    if (value.kind === "texts")
      return withQuoted(
        left,
        right,
        Array.from(value.codes, (code) => value.names[code] ?? ""),
        byOrder,
      );
    return byOrder && value.kind === "numbers" ? withDigits(left, right, [...value.values]) : undefined;
  }
  const sides = [left, right];
  if (
    !byOrder &&
    !sides.some(({ value }) => value.kind === "numbers" && /date|time/.test(value.meaning ?? ""))
  )
    return undefined;
  const [a, b] = sides.map((side) => timesIn(side, false));
  if (!a || !b) return undefined;
  const unit = a.areDays || b.areDays ? "day" : "second";
  const inZones = unit === "second" && a.offset !== undefined && b.offset !== undefined;
  return [a, b].map(({ days, offset = 0 }, k) =>
    asNumbers(
      sides[k],
      days(inZones ? "common" : "written").map((day) => stepOf(day - (inZones ? offset : 0), unit)),
    ),
  );
}

// A date that stands in a condition, written as its column's cells are or in any way that leaves no doubt.
import type { DateUnit } from "./calendar.js";
import { formatsOf, ORDERS } from "./conventions.js";
import { detectDates, type Order, saysItsOrder } from "./detect.js";
import { codesOf, type Moment, precisionOf, readerOf } from "./format.js";
import { normalised, type Way, wayOf, wrapped } from "./reading.js";

export interface Literal extends Moment {
  /** It stands for the whole of this unit: `2024-01` for all of January. */
  unit: DateUnit;
  format: string;
}

/** The order of day, month and year that a column's cells have, unless they all say it themselves. */
function orderOf({ formats }: Way): Order | undefined {
  const orders = formats
    .filter((format) => !saysItsOrder(format))
    .map((format) => codesOf(format).toLowerCase());
  return ORDERS.find((order) => orders.some((codes) => codes.replace("b", "m").includes(order)));
}

function readAs(text: string, format: string | undefined, way: Way): Literal | undefined {
  const moment = format === undefined ? undefined : readerOf(format, way)(text);
  if (!moment || !format || Number.isNaN(moment.day)) return undefined;
  const unit = /\d:\d\d/.test(text) ? "second" : precisionOf(format);
  return { ...moment, day: wrapped(moment.day, way), unit, format };
}

export function readAsCell(text: string, way: Way): Literal | undefined {
  return way.formats.map((format) => readAs(normalised(text), format, way)).find(Boolean);
}

/** Nothing if it is no date, or may be two. */
export function readLiteral(written: string, way = wayOf(undefined), general?: string): Literal | undefined {
  const text = normalised(written);
  const order = orderOf(way) ?? ORDERS.find((name) => name === general);
  const own = readAsCell(text, way) ?? readAs(text, order && formatsOf(text)[order], way);
  if (own || /^\d{4}$/.test(text)) return own ?? readAs(text, "%Y", way);
  const found = detectDates([text]);
  const format = found?.reading.formats[0] ?? "";
  const isPlain = found && !found.inDoubt && (!order || saysItsOrder(format) || /^%Y/.test(format));
  return isPlain ? readAs(text, format, way) : undefined;
}

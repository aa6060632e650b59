// Which way of reading a column of dates is the right one.
import {
  COMPLETE_SERIES,
  FEWEST_QUARTERS,
  FULLER_BY,
  SPAN_OF_DAYS,
} from "../../../base/thresholds/columns.js";
import { dateOf, dayOf, distinct, stepOf, unitOf } from "./calendar.js";
import { CONVENTIONS, type Convention, ORDERS, WEEKS } from "./conventions.js";
import { codesOf } from "./format.js";
import { hasYear, type Reading, readCells, readColumn, wayOf } from "./reading.js";

export type Order = (typeof ORDERS)[number];

export interface Detected {
  reading: Reading;
  /** Another reading that the cells allow, and that gives other dates. */
  rival?: Reading;
  /** Whether nothing shows which of the two is meant. */
  inDoubt?: boolean;
}

const SAMPLE = 100;

const isOrder = (convention?: Convention): convention is Order =>
  ORDERS.some((order) => order === convention);
const isWeeks = ({ convention }: Reading) => WEEKS.some((system) => system === convention);
const differ = (a: Reading, b: Reading) => a.days.some((day, at) => Math.abs(day - b.days[at]) > 0);

/** The share of the days, months or quarters from its first to its last that a reading has. A wrong one scatters them. */
export function fullnessOf(reading: Reading): number {
  const days = distinct(reading.days.map(Math.floor));
  const found = hasYear(reading) ? unitOf(distinct(reading.days)) : "day";
  // Any reading that takes a running day for the year has whole years, so those earn nothing.
  const unit = isWeeks(reading)
    ? "week"
    : found === "quarter"
      ? found
      : /month|year/.test(found)
        ? "month"
        : "day";
  const [first, last] = [days[0], days[days.length - 1]].map((day) => stepOf(day, unit, reading.weeks));
  return days.length / (last - first + 1);
}

/** Whether its years run from about 01 to about 31, as the days of a month would. */
function hasDaysForYears({ days, formats }: Reading): boolean {
  const times = distinct(days);
  const [first, last] = [times[0], times[times.length - 1]].map((day) => dateOf(day).getUTCFullYear() - 2000);
  return codesOf(formats[0]).includes("y") && first >= 1 && last <= 31 && last - first >= SPAN_OF_DAYS;
}

/** Whether its weeks stop at 31 in every year, as the days of 190131 do. */
function hasDaysForWeeks(reading: Reading): boolean {
  const weekInYear = (day: number) => (day + 3 - dayOf(dateOf(day + 3).getUTCFullYear())) / 7;
  return isWeeks(reading) && !reading.days.some((day) => weekInYear(day) >= 31);
}

/** The readings that leave the fewest cells unread, and those that read some of these; the likeliest first. */
function readingsOf(texts: readonly string[], order?: Order): Reading[] {
  const sample = texts.slice(0, SAMPLE);
  const tried = CONVENTIONS.filter((convention) => !order || !isOrder(convention) || convention === order)
    .filter((convention) => convention !== "quarter" || texts.length >= FEWEST_QUARTERS)
    .filter((convention) => convention !== "season" || texts.length > 1)
    .map((convention) => readCells(sample, wayOf(convention)))
    .filter(({ unread }) => unread < sample.length)
    .sort((a, b) => a.unread - b.unread);
  const readings: Reading[] = [];
  const formatsIn = ({ formats }: Reading) => formats.join("\n");
  for (const [k, { convention }] of tried.entries()) {
    const clean = readings.filter(({ unread }) => unread === 0);
    // Cells that say their own order are read alike by every convention, so a long column is read once.
    const isKnown = clean.some(
      (known) =>
        formatsIn(known) === formatsIn(tried[k]) && known.formats.every(saysItsOrder) && !isWeeks(known),
    );
    if (!isKnown) readings.push(readColumn(texts, wayOf(convention), clean.length > 0 ? 0 : Infinity));
  }
  const [best, ...others] = readings
    .filter(({ unread }) => unread < Infinity)
    .sort((a, b) => a.unread - b.unread);
  const readsMore = ({ days }: Reading) =>
    best.days.some((day, at) => Number.isNaN(day) && !Number.isNaN(days[at]));
  return best ? [best, ...others.filter((other) => other.unread === best.unread || readsMore(other))] : [];
}

/** Whether a format leaves no doubt which number is the day, the month and the year. */
export function saysItsOrder(format: string): boolean {
  const codes = codesOf(format).replace(/[aHMSpz]/g, "");
  return /^(Y[mb]d|Yj|dbY|bd[Yy]|Y?[mbqKVN]?u?|[mbqKV]Y|[qK]y|y[qK])$/.test(codes) && !/%Y%m%d/.test(format);
}

/** Whether the year stands at the same place in both, so that only the day and the month change places. */
function swapDayAndMonth(a: Reading, b: Reading): boolean {
  const shape = ({ formats }: Reading) => codesOf(formats[0]).replace(/[dm]/g, "n");
  return shape(a) === shape(b);
}

/** A complete series beats one with holes. Only where the year is in doubt does a much fuller one win too. */
function beats(reading: Reading, rival: Reading): boolean {
  const [own, other] = [fullnessOf(reading), fullnessOf(rival)];
  const { share, fewest } = COMPLETE_SERIES;
  if (own >= share && other < share && reading.days.length >= fewest) return true;
  if (swapDayAndMonth(reading, rival) || reading.days.length < 2) return false;
  if (own >= FULLER_BY * other) return true;
  return other < Math.min(share, FULLER_BY * own) && hasDaysForYears(rival) && !hasDaysForYears(reading);
}

/** Nothing if no cell is a date. `order` is the user's word on the day, the month and the year. */
export function detectDates(texts: readonly string[], order?: Order): Detected | undefined {
  const readings = readingsOf(texts, order);
  const [first] = readings;
  if (!first) return undefined;
  const rivals = readings
    .filter((reading, k) => readings.slice(0, k).every((earlier) => differ(reading, earlier)))
    .filter((reading, k, all) => !isWeeks(reading) || all.findIndex(isWeeks) === k)
    .filter((reading) => reading === first || !hasDaysForWeeks(reading))
    // Nobody writes 23-Sep-22 for 22 September 2023 without saying so.
    .filter((reading) => reading === first || !/^ybd/.test(codesOf(reading.formats[0])));
  const isPlain = /^(season|quarter|ym|my)$/.test(first.convention ?? "") && /%Y/.test(first.formats[0]);
  const chosen = order && rivals.find(({ convention }) => convention === order);
  if (rivals.length === 1 || isPlain || chosen) return { reading: (!isPlain && chosen) || first };
  const fewestUnread = rivals.filter(({ unread }) => unread === first.unread);
  const winner = fewestUnread.find((reading) =>
    rivals.every((rival) => rival === reading || beats(reading, rival)),
  );
  const byFullness = rivals
    .map((reading) => ({ reading, fullness: fullnessOf(reading) }))
    .sort((a, b) => b.fullness - a.fullness)
    .map(({ reading }) => reading);
  const reading = winner ?? (byFullness.find((one) => fewestUnread.includes(one)) as Reading);
  return { reading, rival: byFullness.find((other) => other !== reading), inDoubt: !winner };
}

export function isDateText(text: string): boolean {
  const reading = detectDates([text])?.reading;
  return !!reading && hasYear(reading);
}

import { quoted } from "../../../base/wording.js";
import { formatExpression } from "../../../input/formula/format.js";
import { placeOf } from "../written.js";
import { lookedUp, type Operand, refusal, type Texts } from "./value.js";

const DAY = 86_400_000;
const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const MONTH_NAME = `(?<name>${MONTHS.map((month) => `${month}|${month.slice(0, 3)}`).join("|")})`;

/** The codes of R's `strptime` that a date, or the time after it, may have. */
const FIELDS: Record<string, string> = {
  Y: String.raw`(?<year>\d{4})`,
  y: String.raw`(?<shortYear>\d\d)`,
  m: String.raw`(?<month>\d\d?)`,
  d: String.raw`(?<day>\d\d?)`,
  b: MONTH_NAME,
  B: MONTH_NAME,
  H: String.raw`\d\d?`,
  M: String.raw`\d\d?`,
  S: String.raw`\d\d?`,
};
const TIME = String.raw`(?:[T ]\s*(?<hours>\d\d?):(?<minutes>\d\d)(?::(?<seconds>\d\d(?:\.\d+)?))?\s*(?<half>[ap]m)?(?:Z|UTC|[+-]\d\d(?::?\d\d)?)?)?`;

/** Tried when no format is given. None has a year of two digits, which could as well be a day. */
const USUAL_FORMATS = [
  ...["-", "/", "."].flatMap((mark) =>
    ["%Y %m %d", "%d %m %Y", "%m %d %Y"].map((order) => order.replaceAll(" ", mark)),
  ),
  ...["%d %b %Y", "%d-%b-%Y", "%d%b%Y", "%b %d, %Y", "%b %d %Y"],
];

/** Why a format cannot be used, if it cannot. */
export function formatFault(format: string): string | undefined {
  const codes = [...format.matchAll(/%(.?)/g)].map(([, code]) => code);
  const unknown = codes.find((code) => !Object.hasOwn(FIELDS, code));
  if (unknown !== undefined) return `%${unknown} is not read here. A format has %Y, %y, %m, %b, %B and %d.`;
  const isWhole = ["Yy", "mbB", "d"].every(
    (field) => codes.filter((code) => field.includes(code)).length === 1,
  );
  return isWhole ? undefined : 'a format names the year, the month and the day, once each: "%d/%m/%Y".';
}

function daysOfMatch(found: Record<string, string | undefined>): number {
  const short = Number(found.shortYear);
  const year = found.year ? Number(found.year) : short + (short < 69 ? 2000 : 1900);
  const name = found.name?.toLowerCase();
  const month = name ? MONTHS.findIndex((known) => known.startsWith(name)) : Number(found.month) - 1;
  const date = new Date(0);
  date.setUTCFullYear(year, month, Number(found.day));
  if (date.getUTCMonth() !== month) return NaN;
  const { hours = 0, minutes = 0, seconds = 0, half } = found;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const time = (hour + (Number(minutes) + Number(seconds) / 60) / 60) / 24;
  return time < 1 ? date.getTime() / DAY + time : NaN;
}

/** Reads text of one format as days since 1970, with the time of day as a fraction; or as NaN. */
function dateReader(format: string): (text: string) => number {
  const pattern = format.replace(/%(.)|[^\w\s]/g, (mark, code) => (code ? FIELDS[code] : `\\${mark}`));
  const date = new RegExp(`^${pattern}${TIME}$`, "i");
  return (text) => {
    const found = date.exec(text.trim())?.groups;
    return found ? daysOfMatch(found) : NaN;
  };
}

export function isIsoDate(text: string): boolean {
  return /^\d{4}[-/]\d\d?[-/]\d\d?/.test(text);
}

export function dateText(days: number): string {
  const date = new Date(days * DAY);
  return Number.isNaN(date.getTime()) ? String(days) : date.toISOString().slice(0, 10);
}

interface Reading {
  format: string;
  /** By code. */
  days: number[];
  /** How many different texts it cannot read. */
  unread: number;
}

function readingsOf(names: string[], formats: string[]): Reading[] {
  const readers = formats.map((format) => ({ format, read: dateReader(format) }));
  const start = names.slice(0, 100);
  const likely = readers.filter(({ read }) => start.some((name) => !Number.isNaN(read(name))));
  return likely
    .map(({ format, read }) => {
      const days = names.map(read);
      return { format, days, unread: days.filter(Number.isNaN).length };
    })
    .sort((a, b) => a.unread - b.unread);
}

/**
 * Dates as days since 1970, with the time of day as a fraction. With no `format`, it takes the one usual format
 * that reads the whole column, and refuses when two would. `advise` says how to settle on a format.
 */
export function daysOf(
  operand: Operand,
  { codes, names, perRow }: Omit<Texts, "kind">,
  { format, advise }: { format?: string; advise: (example: string) => string },
): Float64Array {
  const [best, rival] = readingsOf(names, format ? [format] : USUAL_FORMATS);
  const label = formatExpression(operand.expression);
  const refuse = (row: number, fault: string) => {
    const cell = quoted(names[codes[row]]);
    if (!perRow) return refusal(operand, `${cell} ${fault}`);
    const explain = (_: number, line: string) => `${label} is ${cell} on ${line}, which ${fault}`;
    return operand.frame.badRows((i) => i === row, explain, placeOf(operand));
  };
  const days = lookedUp(codes, best?.days ?? names.map(() => NaN));
  const unread = codes.findIndex((code, i) => code >= 0 && Number.isNaN(days[i]));
  if (unread >= 0) {
    const known = format ?? best?.format;
    throw refuse(
      unread,
      known ? `is no date of the form ${known}.` : `is not surely a date. ${advise("%d/%m/%y")}`,
    );
  }
  // Only a column with no stray cell shows which reading is right.
  if (!rival || (best.unread === 0 && rival.unread > 0)) return days;
  const inDoubt = codes.findIndex((code) => code >= 0 && Math.abs(best.days[code] - rival.days[code]) > 0);
  if (inDoubt < 0) return days;
  const [one, other] = [best, rival].map((reading) => dateText(reading.days[codes[inDoubt]]));
  throw refuse(
    inDoubt,
    `may be ${one} or ${other}: the order of day and month is in doubt. ${advise(best.format)}`,
  );
}

// Reads a cell by a format with the codes of C's and R's strptime.
import {
  DAY_SECONDS,
  type DateUnit,
  dayOf,
  modulo,
  type WeekSystem,
  weekdayOf,
  weekStart,
} from "./calendar.js";
import { monthNamed, offsetOf, ZONE } from "./words.js";

const TWO_DIGITS = String.raw`\d\d?`;
const WORD = String.raw`\p{L}+`;

/** %q is a quarter, %K a half-year, and %N the year after, as in 2005/06. */
const CODES = {
  Y: String.raw`\d{4}`,
  y: String.raw`\d\d`,
  N: String.raw`\d\d(?:\d\d)?`,
  K: "[12]",
  q: "[1-4]",
  m: TWO_DIGITS,
  b: WORD,
  V: TWO_DIGITS,
  U: TWO_DIGITS,
  W: TWO_DIGITS,
  u: "[1-7]",
  a: WORD,
  j: String.raw`\d{1,3}`,
  d: TWO_DIGITS,
  H: TWO_DIGITS,
  M: TWO_DIGITS,
  S: String.raw`\d\d?(?:[.,]\d+)?`,
  p: String.raw`[ap]\.?\s?m\.?`,
  z: ZONE,
};

type Code = keyof typeof CODES;
type Fields = Partial<Record<Code, string>>;

const ALIASES: Record<string, string> = {
  ...{ G: "%Y", B: "%b", h: "%b", A: "%a", e: "%d", I: "%H", OS: "%S", Z: "%z" },
  ...{ F: "%Y-%m-%d", D: "%m/%d/%y", T: "%H:%M:%S", R: "%H:%M" },
};

const expanded = (format: string) => format.replace(/%(OS|.)/g, (whole, code) => ALIASES[code] ?? whole);

/** A format's codes in their order, each under its plainest name: `dbY`. */
export function codesOf(format: string): string {
  return Array.from(expanded(format).matchAll(/%(.?)/g), ([, code]) => code || "%").join("");
}

/** Why a format cannot be used, if it cannot. */
export function formatFault(format: string): string | undefined {
  const codes = codesOf(format);
  const unknown = [...codes].find((code) => !Object.hasOwn(CODES, code));
  if (unknown !== undefined) {
    return `%${unknown} is not read here. A format has %Y, %y, %m, %b, %d and %j; %q and %V for a quarter and a week; and %H, %M, %S, %p and %z.`;
  }
  const count = (some: string) => [...codes].filter((code) => some.includes(code)).length;
  const isSound = ["Yy", "KqmbVUWj", "du"].every((some) => count(some) <= 1) && count("d") <= count("mb");
  return isSound && count("YymbH") > 0
    ? undefined
    : 'a format names the year, the month and the day, each once at most: "%d/%m/%Y".';
}

/** The least unit that a format shows. */
export function precisionOf(format: string): DateUnit {
  const codes = codesOf(format);
  if (/H/.test(codes)) return "second";
  if (/[dju]/.test(codes)) return "day";
  return /[VUW]/.test(codes)
    ? "week"
    : /[mb]/.test(codes)
      ? "month"
      : /[qK]/.test(codes)
        ? "quarter"
        : "year";
}

/** What the cells of a column do not say themselves. */
export interface Calendar {
  /** The least year of two digits that lies in the 1900s. */
  pivot: number;
  weeks: WeekSystem;
}

/** A leap year, for dates that name none. */
export const UNNAMED_YEAR = 1972;

function weekIn(year: number, { V, U, W, u }: Fields, weeks: WeekSystem): number {
  if (V) return weekStart(year, Number(V), weeks) + Number(u ?? 1) - 1;
  const [week, firstDay] = [Number(U ?? W), U ? 0 : 1];
  const start = dayOf(year) + modulo(firstDay - weekdayOf(dayOf(year)), 7) + 7 * (week - 1);
  return week > 53 ? NaN : start + modulo(Number(u ?? firstDay) - firstDay, 7);
}

function dayIn(fields: Fields, { pivot, weeks }: Calendar): number {
  const { Y, y, N, K, q, m, b, j, d } = fields;
  if (!(Y || y || m || b)) return 0;
  const year = Y ? Number(Y) : y ? Number(y) + (Number(y) < pivot ? 2000 : 1900) : UNNAMED_YEAR;
  if (N && !String(year + 1).endsWith(N)) return NaN;
  if (fields.V || fields.U || fields.W) return weekIn(year, fields, weeks);
  const month = b ? monthNamed(b) : q ? 3 * Number(q) - 2 : K ? 6 * Number(K) - 5 : Number(m ?? 1);
  const day = Number(j ?? d ?? 1);
  const found = dayOf(year, month, day);
  return month >= 1 && month <= 12 && day >= 1 && (day <= 28 || found < dayOf(year, j ? 13 : month + 1))
    ? found
    : NaN;
}

function clockIn({ H, M = "0", S = "0", p, Y, y, m, b }: Fields): number {
  if (!H) return 0;
  const [hours, minutes, seconds] = [Number(H), Number(M), Number(S.replace(",", "."))];
  if (minutes >= 60 || seconds >= 61 || (p && hours > 12)) return NaN;
  const hour = p ? (hours % 12) + (/p/i.test(p) ? 12 : 0) : hours;
  const time = (3600 * hour + 60 * minutes + seconds) / DAY_SECONDS;
  // With no date, it may be a time elapsed.
  return time <= 1 || !(Y || y || m || b) ? time : NaN;
}

const LATER_TIME = String.raw`(?:[T,\s]+(?<H>\d\d?):(?<M>\d\d)(?::(?<S>${CODES.S}))?\s*(?<p>${CODES.p})?\s*(?<z>${ZONE})?)?`;

function patternOf(format: string): RegExp {
  const seen = new Set<string>();
  const body = expanded(format).replace(
    /%(.)|\s+|[\\^$.*+?()[\]{}|/]/g,
    (mark, code: Code, at, whole: string) => {
      if (!code) return mark.trim() ? `\\${mark}` : String.raw`\s+`;
      // Fields that touch can be told apart only by their widths.
      const touches =
        /%[YymdVUWHMSju]$/.test(whole.slice(0, at)) || /^%[YymdVUWHMSju]/.test(whole.slice(at + 2));
      const pattern = touches && CODES[code] === TWO_DIGITS ? String.raw`\d\d` : CODES[code];
      return seen.has(code) ? `(?:${pattern})` : seen.add(code) && `(?<${code}>${pattern})`;
    },
  );
  return new RegExp(`^${body}${/[HMSpz]/.test(codesOf(format)) ? "" : LATER_TIME}$`, "iu");
}

export interface Moment {
  /** Days since 1970 by the clock as it is written. NaN for a cell of the right shape that is no date. */
  day: number;
  /** How far that clock is ahead of Greenwich, in days, if the cell says. */
  offset?: number;
}

export type CellReader = (text: string) => Moment | undefined;

/** It gives nothing for a cell of another shape. A time may follow a format that has none. */
export function readerOf(format: string, calendar: Calendar): CellReader {
  const pattern = patternOf(format);
  return (text) => {
    // Digits that were once a number have lost their first zero.
    const match = pattern.exec(text) ?? (/^\d+$/.test(text) ? pattern.exec(`0${text}`) : null);
    const fields: Fields | undefined = match?.groups;
    if (!fields) return undefined;
    return {
      day: dayIn(fields, calendar) + clockIn(fields),
      offset: fields.z ? offsetOf(fields.z) : undefined,
    };
  };
}

// The words that a date may hold.

/** Whose names of months and weekdays are read. Where two disagree on a word, the earlier one holds. */
const LANGUAGES = "de fr es it pt nl sv da nb pl cs ro hu tr id ru".split(" ");
const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split(" ");
const SHORTEST = 3;
const MOST_REMEMBERED = 1_000;

const plain = (word: string) =>
  word
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\p{M}.]/gu, "");

function namesIn(language: string, field: "month" | "weekday"): string[][] {
  const formats = (["long", "short"] as const).flatMap((style) =>
    // Some languages decline a month that follows its day.
    [{}, { day: "numeric" as const }].map(
      (more) => new Intl.DateTimeFormat(language, { [field]: style, timeZone: "UTC", ...more }),
    ),
  );
  return (field === "month" ? MONTHS : WEEKDAYS).map((_, k) => {
    const date = field === "month" ? Date.UTC(2001, k, 1) : Date.UTC(2001, 0, 1 + k);
    return formats.map((format) =>
      plain(format.formatToParts(date).find(({ type }) => type === field)?.value ?? ""),
    );
  });
}

/** Finds a name's number, from 1, by the name or its start; NaN for another word. Other languages load on demand. */
function numbering(field: "month" | "weekday", english: string[][]): (word: string) => number {
  const lists = [english];
  const known = new Map<string, number>();
  const find = (word: string) => {
    for (let at = 0; at <= LANGUAGES.length; at++) {
      lists[at] ??= namesIn(LANGUAGES[at - 1], field);
      const starts = (name: string) => name === word || (word.length >= SHORTEST && name.startsWith(word));
      const fitting = lists[at].filter((names) => names.some(starts));
      if (fitting.length === 1) return lists[at].indexOf(fitting[0]) + 1;
    }
    return NaN;
  };
  return (word) => {
    if (known.size > MOST_REMEMBERED) known.clear();
    if (!known.has(word)) known.set(word, word.length > 1 ? find(plain(word)) : NaN);
    return known.get(word) as number;
  };
}

/** Mrz is the March of German spreadsheets. */
export const monthNamed = numbering(
  "month",
  MONTHS.map((name) => (name === "march" ? [name, "mrz"] : [name])),
);

const weekdayNamed = numbering(
  "weekday",
  WEEKDAYS.map((name) => [name]),
);

export const isWeekday = (word: string): boolean => weekdayNamed(word) > 0;

/** Hours east of Greenwich. */
const ZONES: Record<string, number> = {
  ...{
    Z: 0,
    UTC: 0,
    GMT: 0,
    WET: 0,
    WEST: 1,
    BST: 1,
    CET: 1,
    CEST: 2,
    MEZ: 1,
    MESZ: 2,
    EET: 2,
    EEST: 3,
    MSK: 3,
  },
  ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10 },
  ...{ AST: -4, ADT: -3, BRT: -3, WAT: 1, SAST: 2, EAT: 3, IST: 5.5, SGT: 8, HKT: 8, JST: 9, KST: 9 },
  ...{ AWST: 8, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13 },
};

export const ZONE = String.raw`(?:UTC|GMT)?[+-]\d\d?(?::?\d\d)?|(?:${Object.keys(ZONES).join("|")})\b`;

/** How far a zone's clocks are ahead of Greenwich, in days. */
export function offsetOf(zone: string): number {
  const [, sign, hours, minutes = 0] = /([+-])(\d\d?)(?::?(\d\d))?$/.exec(zone) ?? [];
  if (!sign) return ZONES[zone.toUpperCase()] / 24;
  return ((sign === "-" ? -1 : 1) * (Number(hours) + Number(minutes) / 60)) / 24;
}

import { describe, expect, test } from "vitest";
import { Frame } from "../../../web/compute/design/frame.js";
import { prepareAnalysis } from "../../../web/compute/design/prepare.js";
import { timelineOf, timesOf, withDates } from "../../../web/compute/design/times.js";
import { readTable } from "../../../web/input/table/read-table.js";
import { noteOf } from "./support.js";

const DAY = 86_400_000;
const STEPS = {
  second: (i) => Date.UTC(2024, 0, 12, 20, 37 * i),
  day: (i) => Date.UTC(2023, 8, 22 + i),
  week: (i) => Date.UTC(2020, 5, 1 + 7 * i),
  month: (i) => Date.UTC(2005, 9 + i, 1),
  quarter: (i) => Date.UTC(1961, 3 + 3 * i, 1),
  year: (i) => Date.UTC(1980 + i, 0, 1),
};
const COUNT = 60;
const two = (n) => String(n).padStart(2, "0");

const formatters = new Map();
function formatter(language, options) {
  const key = JSON.stringify([language, options]);
  if (!formatters.has(key))
    formatters.set(key, new Intl.DateTimeFormat(language, { ...options, timeZone: "UTC" }));
  return formatters.get(key);
}

/** Fills in names in braces, as in {dd}/{mm}/{Y}. */
function spell(pattern, time) {
  const date = new Date(time);
  const [Y, m, d, H] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCHours()];
  const thursday = new Date(time + (3 - ((date.getUTCDay() + 6) % 7)) * DAY);
  const G = thursday.getUTCFullYear();
  const named = (language, options) => formatter(language, options).format(date);
  const fields = {
    ...{
      Y,
      m,
      d,
      G,
      yy: two(Y % 100),
      mm: two(m),
      dd: two(d),
      next: two((Y + 1) % 100),
      q: Math.ceil(m / 3),
    },
    ...{ HH: two(H), MM: two(date.getUTCMinutes()), I: H % 12 || 12, p: H < 12 ? "AM" : "PM" },
    VV: two(1 + Math.floor((thursday - Date.UTC(G, 0, 1)) / (7 * DAY))),
    th: d % 10 > 3 || (d > 10 && d < 14) ? "th" : ["th", "st", "nd", "rd"][d % 10],
  };
  const names = {
    Mon: () => named("en-US", { month: "short" }),
    Month: () => named("en-US", { month: "long" }),
    Day: () => named("en-US", { weekday: "short" }),
  };
  return pattern.replace(/\{([\w-]+)\}/g, (_, key) =>
    String(fields[key] ?? names[key]?.() ?? named(key, { dateStyle: "long" })),
  );
}

const tableOf = (cells) => readTable(`y,when\n${cells.map((cell, i) => `${i % 4},"${cell}"`).join("\n")}`);
const series = (unit, pattern) => Array.from({ length: COUNT }, (_, i) => spell(pattern, STEPS[unit](i)));
const read = async (cells, dates, how = timesOf) => {
  const table = withDates(await tableOf(cells), { dates });
  return how(Frame.whole(table), table.columns[1], "order");
};
const isoOf = (days) => Array.from(days, (day) => new Date(Math.round(day * DAY)).toISOString().slice(0, 16));
const prepare = async (cells, keys, formula = "y ~ 1") =>
  prepareAnalysis(await tableOf(cells), { models: [{ family: "poisson", formula }], ...keys });

const SPELLINGS = {
  day: `{Y}-{mm}-{dd}; {Y}/{m}/{d}; {dd}.{mm}.{Y}; {d}. {m}. {Y}; {m}/{d}/{Y}; {dd}/{mm}/{yy}; {m}/{d}/{yy}; {yy}-{mm}-{dd}
    {dd}{mm}{Y}; {mm}{dd}{Y}; {Y}{mm}{dd}; {dd}{mm}{yy}; {yy}{mm}{dd}; {mm}{dd}{yy}; {d}-{Mon}-{yy}; {dd}-{Mon}-{yy}
    {dd}{Mon}{Y}; {dd}{Mon}{yy}; {Month} {d}, {Y}; {Mon}. {d} {Y}; {d}{th} of {Month} {Y}; {Day}, {d} {Mon} {Y}
    {Y}-{Mon}-{dd}; {Y}年{m}月{d}日; {de}; {fr}; {es}; {pt}; {pl}; {ru}; {Y}-{mm}-{dd}T00:00:00Z; {m}/{d}/{Y} 12:00:00 AM`,
  week: "{G}-W{VV}; {G}W{VV}; {G}-W{VV}-1; {G}-{VV}; {G}{VV}; KW {VV}/{G}; Week {VV} {G}; {VV}.{G}; {dd}/{mm}/{Y}",
  month: `{Y}-{mm}; {mm}/{Y}; {m}/{Y}; {mm}.{Y}; {m}.{Y}; {Y}.{mm}; {Y}.{m}; {Y}{mm}; {mm}{Y}; {Y}m{m}; {Y}M{mm}
    {Mon} {Y}; {Month} {Y}; {Y} {Mon}; {Mon}-{yy}; {Mon} '{yy}; {mm}/{yy}; {Y}-{mm}-01; 01/{mm}/{Y}; {m}/1/{Y}; 01{mm}{yy}
    {mm}.{yy}; {mm}{yy}; {yy}{mm}`,
  quarter:
    "{Y}Q{q}; {Y}q{q}; {Y}-Q{q}; {Y} Q{q}; Q{q} {Y}; Q{q}/{Y}; {q}Q{Y}; {q}Q{yy}; Q{q}-{yy}; {Y}.{q}; {Y}T{q}; {Mon}-{yy}; FY{Y} Q{q}; {dd}.{mm}.{Y}",
  year: "{Y}/{next}; {Y}-{next}; {Y}-01-01",
  second: `{Y}-{mm}-{dd} {HH}:{MM}; {Y}-{mm}-{dd}T{HH}:{MM}:00.000Z; {dd}/{mm}/{Y}, {HH}:{MM}:00; {m}/{d}/{Y} {I}:{MM} {p}
    {dd}.{mm}.{Y} {HH}.{MM}; {dd}{Mon}{Y}:{HH}:{MM}:00; {Day} {Mon} {d} {HH}:{MM}:00 {Y}; {Y}{mm}{dd}T{HH}{MM}00Z
    {Y}{mm}{dd}{HH}{MM}; {Y}-{mm}-{dd} {HH}{MM}; {HH}:{MM} {dd}/{mm}/{Y}; {Month} {d}, {Y} at {I}:{MM}{p}; {dd}/{mm}/{Y} {HH}h{MM}
    {Day} {Mon} {dd} {Y} {HH}:{MM}:00 GMT+0100 (Central European Standard Time); {Y}-{mm}-{dd} {HH}:{MM}:00 CET`,
};

test.each(
  Object.entries(SPELLINGS).flatMap(([unit, all]) => all.split(/; |\n\s*/).map((one) => [one, unit])),
)("%s is read, in whole steps of a %s", async (pattern, unit) => {
  const cells = series(unit, pattern).reverse();
  const wanted = cells.map((_, i) => STEPS[unit](COUNT - 1 - i) / DAY);
  expect(isoOf(await read(cells))).toEqual(isoOf(wanted));
  const { steps, unit: found } = await read(cells, undefined, timelineOf);
  const gaps = new Set(steps.slice(1).map((step, i) => steps[i] - step));
  expect([found, ...gaps]).toEqual([unit, unit === "second" ? 37 * 60 : 1]);
});

test.each([
  ["Stata's weeks", ["2004w51", "2004w52", "2005w1", "2005w2"], "week"],
  ["a 53rd week that ISO lacks", ["2014-W52", "2014-W53", "2015-W01"], "week"],
  ["the ends of months", ["2024-01-31", "2024-02-29", "2024-03-31", "2024-04-30"], "month"],
  ["first Mondays", ["2024-01-01", "2024-02-05", "2024-03-04", "2024-04-01"], "month"],
  ["months with no year", ["November", "December", "January", "February"], "month"],
  ["days with no year", ["30 Dec", "31 Dec", "1 Jan", "2 Jan"], "day"],
  ["digits across 2000", ["991230", "991231", "000101", "000102"], "day"],
  ["three days in digits", ["30092023", "01102023", "02102023"], "day"],
  ["midnights either side of summer time", ["2024-03-31T00:00+01:00", "2024-04-01T00:00+02:00"], "day"],
])("%s are one step apart", async (_, cells, unit) => {
  const timeline = await read(cells, undefined, timelineOf);
  expect([timeline.unit, ...timeline.steps.map((step) => step - timeline.steps[0])]).toEqual([
    unit,
    ...cells.keys(),
  ]);
});

test.each([
  [
    ["9:00 am", "12:30 PM", "1 p.m."],
    [0, 3.5, 4],
  ],
  [
    ["05/01/2024 08:00", "05/01/2024 09:30"],
    [0, 1.5],
  ],
  [
    ["22:00", "23:30", "00:30", "04:00"],
    [0, 1.5, 2.5, 6],
  ],
  [
    ["06:00", "08:00", "18:00", "20:00"],
    [0, 2, 12, 14],
  ],
  [
    ["2024-10-27T02:30+02:00", "2024-10-27T02:00+01:00", "2024-10-27 02:00 UTC"],
    [0, 0.5, 1.5],
  ],
])("the times %j are %j hours on", async (cells, hours) => {
  const { steps } = await read(cells, undefined, timelineOf);
  expect([...steps].map((step) => (step - steps[0]) / 3600)).toEqual(hours);
});

test.each(["{dd}/{mm}/{yy}", "{yy}{mm}{dd}"])(
  "a year's working days as %s keep their year",
  async (pattern) => {
    const times = Array.from({ length: 250 }, (_, i) =>
      Date.UTC(2019, 0, 7 + 7 * Math.floor(i / 5) + (i % 5)),
    );
    expect([...(await read(times.map((time) => spell(pattern, time))))]).toEqual(
      times.map((time) => time / DAY),
    );
  },
);

test.each([
  ["a counter", (i) => 100_101 + i],
  ["serial days", (i) => 40_101 + 7 * i],
  ["hundredths", (i) => (1 + i / 100).toFixed(2)],
  ["rooms", (i) => 101 + i],
  ["years", (i) => 1990 + i],
  ["years with fractions", (i) => (2000 + i / 10).toFixed(1)],
  ["seconds since 1970", (i) => 1_695_391_200 + 60 * i],
  ["prices", (i) => `${1 + (i % 28)}.${two(1 + (i % 12))}`],
])("%s stay numbers", async (_, cell) => {
  const cells = Array.from({ length: COUNT }, (_, i) => cell(i));
  expect([...(await read(cells))]).toEqual(cells.map(Number));
});

describe("the setting", () => {
  const twoWays = ["01/02/2024", "03/02/2024", "05/01/2024", "02/11/2024"];

  test.each([[twoWays], [twoWays.map((cell) => cell.replaceAll("/", ""))]])(
    "is asked for by %j",
    async (cells) => {
      await expect(read(cells)).rejects.toMatchObject({
        message: expect.stringMatching(/on line 2, which may be 2024-0.* in doubt. Set `dates` to (dmy|mdy)/),
        place: { field: "dates", column: "when" },
      });
    },
  );

  test.each([
    [twoWays, "dmy", "2024-02-01"],
    [twoWays, { when: "mdy" }, "2024-01-02"],
    [twoWays, "%m/%d/%Y", "2024-01-02"],
    [["01/02/03"], "ymd", "2001-02-03"],
    [["2024-03"], "dmy", "2024-03-01"],
    [["2024-03-05"], "%d/%m/%y", "2024-03-05"],
    [["day 060 of 2024"], "day %j of %Y", "2024-02-29"],
    [[10_224], { when: "%d%m%y" }, "2024-02-01"],
    [[10.1], { when: "%m.%y" }, "2010-10-01"],
    [[45_191], "spreadsheet", "2023-09-22"],
    [series("day", "{dd}{mm}{Y}"), "none", "+062455"],
  ])("reads %j by %j", async (cells, dates, first) => {
    expect(isoOf(await read(cells, dates))[0].slice(0, first.length)).toBe(first);
  });

  test.each([
    ["european", /cannot be european: give dmy/],
    ["%d/%Q", /%Q is not read/],
    [{ wen: "dmy" }, /no column "wen"/],
    ["mdy", /"22\/09\/2023" on line 2/],
  ])("%j is refused", async (dates, message) => {
    await expect(read(series("day", "{dd}/{mm}/{Y}"), dates)).rejects.toThrow(message);
  });
});

test.each([
  [series("day", "{dd}{mm}{Y}").with(5, "31022023"), /"31022023" on line 7, which is no date/],
  [series("day", "{dd}/{mm}/{Y}").with(5, "soon"), /"soon" on line 7, which is no date/],
  [["13/01/2024", "2024-02-01", "14/02/2024", "2024-03-01"], /day and month swapped/],
  [["north", "south"], /"north" on line 2, which is no date or time/],
])("a column with a fault is refused by line (%#)", async (cells, message) => {
  await expect(read(cells)).rejects.toThrow(message);
});

test.each([
  ["day", "{dd}{mm}{Y}", /%d%m%Y, from 2023-09-22 to 2023-11-20. If they are plain numbers/],
  ["month", "01/{mm}/{Y}", /could also be read as %m\/%d\/%Y.* set `dates` to mdy/],
  ["quarter", "{Mon}-{yy}", /from 1961-04-01 to 1976-01-01/],
  ["day", "{dd}/{mm}/{Y}", /^$/],
  ["day", "{Y}-{mm}-{dd}", /^$/],
])("a choice is noted for a %s as %s", async (unit, pattern, note) => {
  const { models } = await prepare(series(unit, pattern), { order: "when" });
  expect(noteOf(models[0], "dates") ?? "").toMatch(note);
});

describe("a condition", () => {
  test.each([
    ["day", "{dd}/{mm}/{Y}", "when >= '01/11/2023'", 20],
    ["day", "{m}/{d}/{yy}", "'11/01/2023' <= when", 20],
    ["day", "{m}/{d}/{yy}", "as.Date(when) >= '11/1/23'", 20],
    ["day", "{d}-{Mon}-{yy}", "when > '2023-10'", 20],
    ["day", "{d}-{Mon}-{yy}", "when == 'Oct 2023'", 31],
    ["day", "{d}-{Mon}-{yy}", "when %in% c('2023-10-01', '2023-10-05')", 2],
    ["day", "{dd}{mm}{Y}", "when >= 01112023", 20],
    ["day", "{dd}{mm}{Y}", "when >= '01112023'", 20],
    ["day", "{Y}{mm}{dd}", "when >= '2023-11-01'", 20],
    ["day", "{dd}{mm}{Y}", "when >= as.Date('2023-11-01')", 20],
    ["month", "{mm}.{Y}", "when >= 1.2010", 9],
    ["month", "{Y}m{m}", "when >= '2010'", 9],
    ["month", "{Mon}-{yy}", "when >= 'Jan-10'", 9],
    ["quarter", "{Y}Q{q}", "when > '1974Q4'", 5],
    ["week", "{G}-W{VV}", "when < '2021-W01'", 31],
    ["second", "{Y}-{mm}-{dd} {HH}:{MM}", "when <= '2024-01-12 21:14'", 3],
    ["second", "{Y}-{mm}-{dd} {HH}:{MM}", "when <= '2024-01-12'", 7],
    ["second", "{dd}/{mm}/{Y} {HH}:{MM}", "when < '12/01/2024 9:00 pm'", 2],
    ["second", "{Y}-{mm}-{dd} {HH}:{MM}", "when >= '23:30'", 2],
    ["second", "{Y}-{mm}-{dd} {HH}:{MM}+02:00", "when < '2024-01-12 19:00Z'", 2],
    ["second", "{Y}-{mm}-{dd} {HH}:{MM}", "when < as.POSIXct('2024-01-12 21:00')", 2],
  ])("on a %s as %s, %s, holds in %i rows", async (unit, pattern, condition, count) => {
    for (const key of ["holdout", "subset"]) {
      expect((await prepare(series(unit, pattern), { [key]: condition })).rows).toHaveLength(count);
    }
  });

  test.each([
    ["{Y}-{mm}-{dd}", "when > '01/11/2023'", /not surely a date/],
    ["{mm}/{dd}/{Y}", "when > '20/10/2023'", /not surely a date/],
    ["{dd}/{mm}/{Y}", "when > 2023-10-01", /goes in quotes/],
    [
      "451{dd}",
      "when > '2023-10-01'",
      /^[^.]*plainly dates. A spreadsheet's serial days have origin = "1899-12-30"/,
    ],
  ])("on %s, %s, is refused", async (pattern, holdout, message) => {
    await expect(prepare(series("day", pattern), { holdout })).rejects.toThrow(message);
  });
});

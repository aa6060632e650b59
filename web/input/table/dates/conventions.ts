// From one cell to its format, given the convention that its column follows.
import { isWeekday, monthNamed, ZONE } from "./words.js";

export const ORDERS = ["dmy", "mdy", "ymd"] as const;
export const WEEKS = ["stata", "iso", "epidemic"] as const;

/** What the numbers of a date stand for, where the cell does not say. The likeliest come first. */
export const CONVENTIONS = ["season", "quarter", "ym", "my", ...ORDERS, "dm", "md", ...WEEKS] as const;

export type Convention = (typeof CONVENTIONS)[number];

const HALF = String.raw`[ap]\.?\s?m\b\.?`;
const CLOCK = String.raw`\d\d?(?::\d\d(?::\d\d(?:[.,]\d+)?)?(?![\d:])(?:\s*${HALF})?|(?:\.\d\d)?\s*${HALF}|h\d\d(?!\d))`;
const TOKEN = new RegExp(
  String.raw`(?<clock>${CLOCK})(?:(?<space>\s*)(?<zone>${ZONE})(?<named>\s*\([^%]*\))?)?|(?<digits>\d+)|(?<word>\p{L}+)|[^]`,
  "giu",
);
const LONGEST = 80;
/** Words that say what the number beside them counts. */
const MARKERS: [code: string, words: RegExp][] = [
  ["q", /^(q|qtr|quarter|quartal|t|trim|k|kv)$/i],
  ["K", /^(h|s)$/i],
  ["V", /^(w|wk|week|kw|cw|ew|woche|semaine|semana)$/i],
  ["m", /^m$/i],
];
const FILLERS = /^(st|nd|rd|th|er|o|of|the|fy|at|de|del|um|uhr|à|t|г|[年月日년월일])$/i;

/** A cell in pieces, of which the numbers and the name of a month still wait for their codes. */
interface Pieces {
  pieces: string[];
  /** Indices into `pieces`. */
  fields: number[];
  marker?: string;
  hasClock: boolean;
}

function clockFormat(clock: string): string {
  const codes = [new RegExp(HALF, "i").test(clock) ? "%I" : "%H", "%M", "%OS"];
  return clock
    .replace(new RegExp(HALF, "i"), "%p")
    .replace(/(?<=:\d\d:)\d\d[.,]\d+|\d+/g, () => codes.shift() as string);
}

function piecesOf(text: string): Pieces | undefined {
  if (text.length > LONGEST || /%/.test(text)) return undefined;
  const found: Pieces = { pieces: [], fields: [], hasClock: false };
  const { pieces, fields } = found;
  const isPair = text.match(/\d+/g)?.length === 2;
  for (const { 0: piece, groups = {} } of text.matchAll(TOKEN)) {
    const { clock, space, zone, named = "", digits, word } = groups;
    const at = pieces.push(piece) - 1;
    const marker = word && MARKERS.find(([code, words]) => words.test(word) && (isPair || code === "V"))?.[0];
    if (clock) {
      if (found.hasClock) return undefined;
      found.hasClock = true;
      pieces[at] = clockFormat(clock) + (zone ? `${space}%z${named}` : "");
    } else if (digits) fields.push(at);
    else if (marker && !/^\d{8}T/i.test(text)) found.marker = marker;
    else if (!word || FILLERS.test(word)) continue;
    else if (word === "Z" && at > 0) pieces[at] = "%z";
    else if (/^(mon|tue|wed|thu|fri|sat|sun)/i.test(word) && isWeekday(word)) pieces[at] = "%a";
    else if (monthNamed(word)) fields.push(at);
    else if (isWeekday(word)) pieces[at] = "%a";
    else return undefined;
  }
  // Tuesday is "mar" in several languages, as March is.
  if (fields.filter((at) => !/\d/.test(pieces[at])).length === 2 && isWeekday(pieces[fields[0]])) {
    pieces[fields.shift() as number] = "%a";
  }
  return found;
}

type Layouts = Partial<Record<Convention, string>>;

const inAnyOrder = (codes: string): Layouts => ({ dmy: codes, mdy: codes, ymd: codes });
const inWeeks = (codes: string): Layouts => ({ iso: codes, epidemic: codes });

/**
 * By the shape of the fields: Y has four digits, n one or two, b is a month's name, and a number is that many
 * digits in a run. The codes of two fields are parted by a space.
 */
const LAYOUTS: Record<string, Layouts> = {
  "": inAnyOrder(""),
  Ynn: inAnyOrder("Y m d"),
  nnY: { dmy: "d m Y", mdy: "m d Y" },
  nnn: { dmy: "d m y", mdy: "m d y", ymd: "y m d" },
  Ybn: inAnyOrder("Y b d"),
  nbY: inAnyOrder("d b Y"),
  bnY: inAnyOrder("b d Y"),
  nbn: { dmy: "d b y", mdy: "d b y", ymd: "y b d" },
  bnn: inAnyOrder("b d y"),
  Yn: { season: "Y N", quarter: "Y q", ym: "Y m", ...inWeeks("G V") },
  nY: { quarter: "q Y", my: "m Y", ...inWeeks("V G") },
  Y4: inAnyOrder("Y j"),
  YY: { season: "Y N" },
  Yb: inAnyOrder("Y b"),
  bY: inAnyOrder("b Y"),
  nn: { ym: "y m", my: "m y", dm: "d m", md: "m d" },
  nb: { ym: "y b", dm: "d b" },
  bn: { my: "b y", md: "b d" },
  b: inAnyOrder("b"),
  6: { ym: "Ym", my: "mY", dmy: "dmy", mdy: "mdy", ymd: "ymd", ...inWeeks("GV") },
  8: { dmy: "dmY", mdy: "mdY", ymd: "Ymd" },
  10: { ymd: "YmdH" },
  12: { dmy: "dmYHM", mdy: "mdYHM", ymd: "YmdHM" },
  14: { dmy: "dmYHMS", mdy: "mdYHMS", ymd: "YmdHMS" },
  86: { dmy: "dmY HMS", mdy: "mdY HMS", ymd: "Ymd HMS" },
  "8Y": { dmy: "dmY HM", mdy: "mdY HM", ymd: "Ymd HM" },
};

/** The shapes of a time with no colon, after a day. */
const BARE_TIMES: Record<string, string> = { n: "H", nn: "H M", nnn: "H M S", Y: "HM", 6: "HMS" };

/** With a word such as Q or W, the number after it is what it counts, unless that is the year or none follows. */
function markedLayouts(shape: string, { pieces, fields, marker }: Pieces): Layouts | undefined {
  const isMarker = (piece: string) => MARKERS.some(([, words]) => words.test(piece));
  const yearFirst = pieces.findIndex(isMarker) > fields[0] && pieces[fields[0]].length > 1;
  const year = marker === "V" ? "G" : "Y";
  const codes = {
    Yn: `${year} ${marker}`,
    nY: `${marker} ${year}`,
    nn: yearFirst ? `y ${marker}` : `${marker} y`,
    Ynn: marker === "V" ? "G V u" : undefined,
  }[shape];
  if (!codes || marker !== "V") return codes ? inAnyOrder(codes) : undefined;
  return { ...inWeeks(codes), ...(/^\d{4}w\d+$/.test(pieces.join("")) && { stata: codes }) };
}

function layoutsOf(found: Pieces): Layouts | undefined {
  const shape = found.fields
    .map((at) => found.pieces[at])
    .map(({ length, 0: first }) => {
      if (!/\d/.test(first)) return "b";
      return length <= 2 ? "n" : length === 4 ? "Y" : length + (length % 2);
    })
    .join("");
  if (found.marker) return markedLayouts(shape, found);
  if (shape === "" && !found.hasClock) return undefined;
  const time = found.hasClock || !/^[Ynb]{3}/.test(shape) ? undefined : BARE_TIMES[shape.slice(3)];
  const layouts = LAYOUTS[time ? shape.slice(0, 3) : shape];
  if (!time || !layouts) return layouts;
  return Object.fromEntries(Object.entries(layouts).map(([name, codes]) => [name, `${codes} ${time}`]));
}

/** The formats that a cell's shape allows, by convention. Whether its numbers fit is for a reader to find. */
export function formatsOf(text: string): Layouts {
  const found = piecesOf(text);
  const layouts = found && layoutsOf(found);
  if (!layouts) return {};
  const formats = Object.entries(layouts).map(([convention, layout]) => {
    const pieces = [...found.pieces];
    const codes = layout.split(" ");
    for (const [k, at] of found.fields.entries()) pieces[at] = codes[k].replace(/./g, "%$&");
    return [convention, pieces.join("")];
  });
  return Object.fromEntries(formats);
}

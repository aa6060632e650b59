import { bodyOf, type SampleCell, type SampleRow, usualWidth } from "./sample.js";

/** Where the table stands in its file. */
export interface Layout {
  /** 0 when there is no header. */
  headerLine: number;
  /** The first line that may hold data. */
  dataLine: number;
  /** One per column, as written; empty where the header has none. */
  names: string[];
  /** Whether the header is one name short, as when R writes row names. */
  shifted: boolean;
  /** Whether each column starts out as numbers, a stray word or two aside. */
  numeric: boolean[];
  titles: SampleRow[];
  /** A row of units or descriptions under the names. */
  units?: SampleRow;
}

const filledAt = (row: SampleRow, column: number) => (row.cells[column]?.kind ?? "empty") !== "empty";
const filledCount = (row: SampleRow) => row.cells.filter(({ kind }) => kind !== "empty").length;
const extent = (row: SampleRow) => row.cells.findLastIndex(({ kind }) => kind !== "empty") + 1;
const countOf = (rows: SampleRow[], column: number, kind: string) =>
  rows.filter(({ cells }) => cells[column]?.kind === kind).length;
const countFilled = (rows: SampleRow[], column: number) => rows.filter((row) => filledAt(row, column)).length;
const isComment = (row: SampleRow) => /^(?:# |##|\/\/|#$)/.test(row.cells[0].text) && filledCount(row) === 1;

/** The dashes that database clients and Markdown put under the names. */
const isRule = ({ cells }: SampleRow) =>
  cells.every(({ text }) => /^[-=:+ ]*$/.test(text)) && cells.some(({ text }) => /--|==/.test(text));

/** Whether a word of the row stands again in its column, as a level does and a name does not. */
function recurs(row: SampleRow, below: SampleRow[]): boolean {
  return row.cells.some(
    ({ kind, text }, column) => kind === "word" && below.some(({ cells }) => cells[column]?.text === text),
  );
}

/** Names that are numbers, such as years, are whole and rise, and stand beside a word. */
function hasNumberNames({ cells }: SampleRow): boolean {
  const numbers = cells.filter(({ kind }) => kind === "number").map(({ text }) => Number(text));
  const rising = numbers.every(
    (number, at) => Number.isInteger(number) && (at === 0 || number > numbers[at - 1]),
  );
  return rising && cells.some(({ kind }) => kind === "word");
}

/** Tests of a row against the shape that the later rows show. */
function shapeOf(rows: SampleRow[]) {
  const body = bodyOf(rows);
  const split = body.filter(({ cells }) => cells.length > 1);
  const width = usualWidth(split.length > 0 ? split : body);
  const columns = Array.from({ length: width }, (_, column) => column);
  const used = columns.filter((column) => 2 * countFilled(body, column) > body.length).length || width;
  const numeric = columns.filter((column) => countOf(body, column, "number") > countOf(body, column, "word"));
  const inNumeric = ({ cells }: SampleRow, kind: string) =>
    numeric.filter((column) => cells[column]?.kind === kind).length;
  // Row names leave a header one name short, or its first name empty.
  const lacksFirstName = (row: SampleRow) =>
    row.cells.length === width - 1 || (width === 2 && !filledAt(row, 0));
  const spans = (row: SampleRow) => 2 * (filledCount(row) + Number(lacksFirstName(row))) > used;
  return {
    isData: (row: SampleRow) =>
      inNumeric(row, "number") > inNumeric(row, "word") && spans(row) && row.cells.length >= used,
    namesNumbers: (row: SampleRow) => numeric.length === 0 || inNumeric(row, "word") > 0,
    /** How well a row would serve as the header; 0 if not at all. */
    merit(row: SampleRow): number {
      if (isRule(row) || !spans(row) || (width > 1 && isComment(row))) return 0;
      return Math.min(filledCount(row), width) - (extent(row) > width ? 0.5 : 0);
    },
  };
}

/** The index of the row of names, or -1; and the index of the first row of the table. */
function findHeader(rows: SampleRow[]): { header: number; first: number } {
  const { isData, namesNumbers, merit } = shapeOf(rows);
  const firstData = rows.findIndex(isData);
  const candidates = firstData < 0 ? rows.length - bodyOf(rows).length + 1 : firstData;
  let header = rows.slice(0, candidates).findIndex((row) => merit(row) > 0);
  if (header < 0) {
    if (firstData < 0) return { header: 0, first: 0 };
    const named = hasNumberNames(rows[firstData]) && !recurs(rows[firstData], rows.slice(firstData + 1));
    return { header: named ? firstData : -1, first: firstData };
  }
  for (let at = header + 1; at < candidates; at += 1) {
    const [row, best] = [rows[at], rows[header]];
    if (!namesNumbers(row) || recurs(row, rows.slice(at + 1))) continue;
    // Of two equal rows the first holds the names and the second their units, unless the first stands apart.
    const apart =
      firstData >= 0 && (row.line - best.line > at - header || best.cells[0].text.startsWith("#"));
    if (merit(row) > merit(best) || (apart && merit(row) === merit(best))) header = at;
  }
  return { header, first: header };
}

/**
 * Words over columns of numbers. A lone one could be a misspelt number, or the mark of a missing one, unless it
 * stands in brackets or the row holds nothing else.
 */
function isUnits(row: SampleRow, below: SampleRow[]): boolean {
  if (row.cells.some(({ kind }) => kind === "number") || recurs(row, below)) return false;
  const overNumbers = row.cells.filter(
    ({ kind }, column) =>
      kind === "word" && countOf(below, column, "word") === 0 && countOf(below, column, "number") > 2,
  );
  const distinct = new Set(overNumbers.map(({ text }) => text));
  const isBlank = (cell: SampleCell) => cell.kind !== "word" || /^[-–—/]+$/.test(cell.text);
  const isAlone =
    row.cells.length > 1 && row.cells.every((cell) => overNumbers.includes(cell) || isBlank(cell));
  return distinct.size > Number(!isAlone) || overNumbers.some(({ text }) => /^[([].*[)\]]$/.test(text));
}

/** With `headerLine` given, the sample starts at that line. */
export function findLayout(rows: SampleRow[], headerLine: number | undefined): Layout {
  const { header, first } =
    headerLine === undefined ? findHeader(rows) : { header: headerLine > 0 ? 0 : -1, first: 0 };
  let start = header < 0 ? first : header + 1;
  if (header >= 0 && rows[start] && isRule(rows[start])) start += 1;
  const units =
    header >= 0 && rows[start] && isUnits(rows[start], rows.slice(start + 1)) ? rows[start] : undefined;
  const data = rows.slice(units ? start + 1 : start);
  const names =
    header < 0 ? new Array<string>(usualWidth(data)).fill("") : rows[header].cells.map(({ text }) => text);
  const longer = data.filter((row) => row.cells.length === names.length + 1);
  const shifted = 2 * longer.length > data.length && longer.some((row) => filledAt(row, names.length));
  if (shifted) names.unshift("");
  return {
    headerLine: header < 0 ? 0 : rows[header].line,
    dataLine: data[0]?.line ?? Number.POSITIVE_INFINITY,
    names,
    shifted,
    numeric: names.map(
      (_, column) => countOf(data, column, "word") <= Math.min(2, countOf(data, column, "number")),
    ),
    titles: rows.slice(0, first),
    units,
  };
}

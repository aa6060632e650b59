import { bodyOf, type SampleRow, usualWidth } from "./sample.js";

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
}

const filledAt = (row: SampleRow, column: number) => (row.cells[column]?.kind ?? "empty") !== "empty";
const filledCount = (row: SampleRow) => row.cells.filter(({ kind }) => kind !== "empty").length;
const extent = (row: SampleRow) => row.cells.findLastIndex(({ kind }) => kind !== "empty") + 1;
const countOf = (rows: SampleRow[], column: number, kind: string) =>
  rows.filter(({ cells }) => cells[column]?.kind === kind).length;
const isComment = (row: SampleRow) => /^(?:# |##|\/\/|#$)/.test(row.cells[0].text) && filledCount(row) === 1;

/** The dashes that database clients and Markdown put under the names. */
const isRule = ({ cells }: SampleRow) =>
  cells.every(({ text }) => /^[-=:+ ]*$/.test(text)) && cells.some(({ text }) => /--|==/.test(text));

/** Names that are numbers, such as years, are whole and rise, and stand beside a word that is no value. */
function hasNumberNames(row: SampleRow, below: SampleRow[]): boolean {
  const numbers = row.cells.filter(({ kind }) => kind === "number").map(({ text }) => Number(text));
  const isName = (text: string, column: number) => below.every(({ cells }) => cells[column]?.text !== text);
  return (
    numbers.every((number, at) => Number.isInteger(number) && (at === 0 || number > numbers[at - 1])) &&
    row.cells.some(({ kind, text }, column) => kind === "word" && isName(text, column))
  );
}

/** The index of the row of names, or -1; and the index of the first row of the table. */
function findHeader(rows: SampleRow[]): { header: number; first: number } {
  const body = bodyOf(rows);
  const split = body.filter(({ cells }) => cells.length > 1);
  const width = usualWidth(split.length > 0 ? split : body);
  const columns = Array.from({ length: width }, (_, column) => column);
  const used = columns.filter(
    (column) => 2 * body.filter((row) => filledAt(row, column)).length > body.length,
  );
  const numeric = columns.filter((column) => countOf(body, column, "number") > countOf(body, column, "word"));

  const names = (row: SampleRow) =>
    row.cells.length === width - 1 ? filledCount(row) + 1 : filledCount(row);
  const spans = (row: SampleRow) => 2 * names(row) > used.length || (width === 2 && !filledAt(row, 0));
  const isData = ({ cells }: SampleRow) => {
    const kinds = numeric.map((column) => cells[column]?.kind);
    return kinds.filter((kind) => kind === "number").length > kinds.filter((kind) => kind === "word").length;
  };
  const isDataRow = (row: SampleRow) =>
    isData(row) && spans(row) && row.cells.length >= Math.min(width, used.length);
  const firstData = rows.findIndex(isDataRow);
  const above =
    firstData < 0 ? rows.slice(0, Math.max(1, rows.length - body.length + 1)) : rows.slice(0, firstData + 1);

  // The row with the most words that the table's width allows. On a tie the first, as units follow names,
  // unless a blank line shows that the earlier was a title.
  const merit = (row: SampleRow) => {
    if (row === rows[firstData] || isRule(row) || !spans(row) || (width > 1 && isComment(row))) return 0;
    const fits = extent(row) <= width;
    return Math.min(filledCount(row), used.length || width) + (fits ? 0 : -0.5);
  };
  let header = -1;
  for (const [at, row] of above.entries()) {
    const best = header < 0 ? 0 : merit(rows[header]);
    const parted = header >= 0 && row.line - rows[header].line > at - header && firstData >= 0;
    const allWords = row.cells.every(({ kind }) => kind === "word" || kind === "empty");
    const named = numeric.some((column) => row.cells[column]?.kind === "word");
    if (merit(row) === 0 || (header >= 0 && numeric.length > 0 && !named)) continue;
    if (header >= 0 && numeric.length === 0 && merit(row) <= best) continue;
    const afterTitle = header >= 0 && (parted || rows[header].cells[0].text.startsWith("#"));
    if (merit(row) > best || (merit(row) === best && afterTitle && allWords)) header = at;
  }
  if (header >= 0) return { header, first: header };
  if (firstData < 0) return { header: 0, first: 0 };
  return {
    header: hasNumberNames(rows[firstData], rows.slice(firstData + 1)) ? firstData : -1,
    first: firstData,
  };
}

/** With `headerLine` given, the sample starts at that line. */
export function findLayout(rows: SampleRow[], headerLine: number | undefined): Layout {
  const { header, first } =
    headerLine === undefined ? findHeader(rows) : { header: headerLine > 0 ? 0 : -1, first: 0 };
  let start = header < 0 ? first : header + 1;
  if (header >= 0 && rows[start] && isRule(rows[start])) start += 1;
  const data = rows.slice(start);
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
  };
}

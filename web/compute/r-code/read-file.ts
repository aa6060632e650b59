// R code that reads the file as `readTable` does.
import { USUAL_MISSING } from "../../input/table/cells/spellings.js";
import type { FileFormat, Table } from "../../input/table/types.js";
import type { Draft } from "./draft.js";
import { isLogical } from "./expression.js";
import { comment, rCall, rRanges, rString, rVector } from "./text.js";

function formatByName(file: string): FileFormat {
  const kind = /\.xls[xm]$/i.test(file) ? "xlsx" : /\.parquet$/i.test(file) ? "parquet" : "text";
  return { kind, compressed: false, separator: /\.(tsv|tab)(\.gz)?$/i.test(file) ? "\t" : "," };
}

function reader(
  { kind, separator = ",", encoding = "utf-8", sheet }: FileFormat,
  skipped: number,
  hasHeader: boolean,
  keepsBlanks: boolean,
) {
  if (kind === "parquet") return "as.data.frame(arrow::read_parquet(file))";
  if (kind === "xlsx") {
    const range = `range = readxl::cell_rows(c(${skipped + 1}, NA))`;
    const names = !hasHeader && "col_names = FALSE";
    const options = [
      sheet && `sheet = ${rString(sheet)}`,
      range,
      names,
      "guess_max = 1e6",
      '.name_repair = "minimal"',
    ];
    return `as.data.frame(${rCall("readxl::read_excel", "file", ...options)})`;
  }
  return rCall(
    "read.csv",
    "file",
    separator !== "," && `sep = ${rString(separator === " " ? "" : separator)}`,
    skipped > 0 && `skip = ${skipped}`,
    !hasHeader && "header = FALSE",
    keepsBlanks && "blank.lines.skip = FALSE",
    'colClasses = "character"',
    "na.strings = NULL",
    "check.names = FALSE",
    `fileEncoding = ${rString(/^utf-?8$/i.test(encoding) ? "UTF-8-BOM" : encoding.toUpperCase())}`,
  );
}

/** Each row's number among the records under the header, blank ones too. A cell may hold line breaks. */
function recordsOf({ lines, columns, format }: Table, above: number): Uint32Array {
  const records = lines.map((line) => line - above);
  for (const column of format?.kind === "text" ? columns : []) {
    const breaks =
      column.type === "text" ? column.levels.map((level) => level.split(/\r\n?|\n/).length - 1) : [];
    if (column.type !== "text" || !breaks.some(Boolean)) continue;
    for (let row = 0, before = 0; row < records.length; row++) {
      records[row] -= before;
      before += breaks[column.codes[row]] ?? 0;
    }
  }
  return records;
}

function numberReader(draft: Draft, decimal: string): string {
  const hasTrailingMinus = draft.whole?.table.notes.some(({ code }) => code === "trailing-minus");
  const marks = String.raw` [A-Z]{3}$|[[:space:]\u00a0\u202f'\u2019$\u20ac\u00a3\u00a5%)${decimal === "," ? "." : ","}]|^[A-Z]{3} `;
  return [
    comment("Numbers may have separators of thousands, a currency, a percent sign, or brackets for a minus."),
    "as_number <- function(x) {",
    `  bare <- gsub("${marks}", "", x)`,
    ...(hasTrailingMinus ? [String.raw`  bare <- sub("^(.*)-$", "-\\1", bare)`] : []),
    String.raw`  suppressWarnings(as.numeric(sub("^[(\u2212]", "-", sub(",", ".", bare)))) / ifelse(grepl("%", x), 100, 1)`,
    "}",
  ].join("\n");
}

/** The types that are not left to R. Names of groups stay as the file spells them. */
function typesOf(draft: Draft): Map<string, boolean> {
  const given = Object.entries(draft.analysis.read?.types ?? {});
  const types = new Map(given.map(([name, type]) => [name, type === "number"]));
  for (const name of draft.values) {
    const column = draft.column(name);
    if (column) types.set(name, column.type === "number");
  }
  for (const name of draft.groups) if (!draft.values.has(name)) types.set(name, false);
  return types;
}

export function readingLines(draft: Draft, file: string): string[] {
  const { data, whole, analysis } = draft;
  const { missing = [], notMissing = [], skipLast, ...given } = analysis.read ?? {};
  const table = whole?.table;
  const format = table?.format ?? { ...formatByName(file), ...given };
  const { kind, headerLine = 1 } = format;
  const above = kind === "parquet" ? 0 : headerLine || (table?.lines[0] ?? 1) - 1;
  const records = table?.format && recordsOf(table, above);
  const hasFooter = skipLast || table?.notes.some(({ code }) => /^(footer|subtotals)$/.test(code));
  const isPicked = !!records && (!!hasFooter || records.at(-1) !== records.length);
  const lines = [
    `file <- ${rString(file)}`,
    `${data} <- ${reader(format, headerLine > 0 ? above - 1 : above, headerLine > 0, isPicked)}`,
  ];
  if (isPicked)
    lines.push(`${data} <- ${data}[${rRanges(records)}, , drop = FALSE] # The rows that hold data.`);
  else if (skipLast) lines.push(`${data} <- head(${data}, -${skipLast})`);
  const absent = ["", ...USUAL_MISSING.filter((spelling) => !notMissing.includes(spelling)), ...missing];
  const codes = missing.filter((text) => text.trim() && Number.isFinite(Number(text))).map(Number);
  const hasFlags =
    table?.columns.some((column) => column.type === "text" && isLogical(column.levels)) ?? true;
  const types = [...typesOf(draft)];
  const typed = (isNumber: boolean) => {
    const names = types.filter(([, type]) => type === isNumber).map(([name]) => name);
    return names.length > 0 ? `is_number[${rVector(names)}] <- ${isNumber ? "TRUE" : "FALSE"}` : [];
  };
  return [
    ...lines,
    String.raw`tidy <- function(x) trimws(gsub("\u00a0", " ", x))`,
    String.raw`header <- gsub("[\r\n\t]+", " ", tidy(names(${data})))`,
    `names(${data}) <- make.unique(ifelse(header == "", paste0("V", seq_along(header)), header))`,
    `absent <- ${rVector(absent)}`,
    `${data}[] <- lapply(${data}, function(x) replace(tidy(x), tidy(x) %in% absent, NA))`,
    numberReader(draft, kind === "text" ? (format.decimal ?? ".") : "."),
    `is_number <- vapply(${data}, function(x) !anyNA(as_number(x[!is.na(x)])), NA)`,
    typed(true),
    typed(false),
    `${data}[is_number] <- lapply(${data}[is_number], as_number)`,
    hasFlags
      ? `${data}[] <- lapply(${data}, function(x) if (all(x %in% c("TRUE", "FALSE", NA))) as.logical(x) else x)`
      : [],
    codes.length > 0
      ? `${data}[is_number] <- lapply(${data}[is_number], function(x) replace(x, x %in% ${rVector(codes)}, NA))`
      : [],
  ].flat();
}

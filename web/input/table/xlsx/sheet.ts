import { checkBytes, checkShape } from "../size.js";
import { CHUNK_BYTES, type Source } from "../source.js";
import { type Archive, damaged } from "./archive.js";
import { RichText, type Sheet, type Workbook } from "./workbook.js";

const DAY = 86_400;
/** The days from each of a spreadsheet's two origins to 1970. */
const [FROM_1900, FROM_1904] = [25_569, 24_107];

function dateText(days: number, from1904: boolean): string {
  const date = new Date(1000 * Math.round((days - (from1904 ? FROM_1904 : FROM_1900)) * DAY));
  if (Number.isNaN(date.getTime())) return String(days);
  return date
    .toISOString()
    .replace("T", " ")
    .replace(/(?: 00:00:00)?\.000Z$/, "");
}

/** From a reference such as `AB12`, counting from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at += 1)
    column = 26 * column + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** One row of the sheet is one line, so a cell's line breaks become spaces. */
const textField = (text: string) =>
  text.trim() ? `"${text.replace(/[\r\n\0]+/g, " ").replaceAll('"', '""')}"` : "";

export interface SheetText {
  /** Tab-separated UTF-8 whose line numbers are the sheet's row numbers. */
  source: Source;
  /** The rows that hold a value and are hidden, as by a filter. */
  hiddenRows: number;
  /** Whether two rows or more have two values or more, as a cover sheet seldom does. */
  isTable: boolean;
}

/** Writes a sheet as delimited text, so that it is read by the same rules as any other file. */
export function sheetText(
  archive: Archive,
  workbook: Workbook,
  sheet: Sheet,
  decimal: string,
): SheetText | undefined {
  const lines: string[] = [];
  const widths: number[] = [];
  const rich = new RichText();
  let fields: string[] = [];
  let [row, column, width, size, hiddenRows] = [0, -1, 0, 0, 0];
  let hidden = false;
  let [valuesInRow, fullRows] = [0, 0];
  let cell = { type: "", style: 0, value: "", formula: undefined as string | undefined };

  function field(): string {
    const { type, style, value, formula } = cell;
    if (type === "inlineStr") return textField(rich.take());
    // A formula that was never calculated must not pass for a missing value.
    if (value === "") return formula === undefined || type === "str" ? "" : textField(`=${formula}`);
    if (type === "b") return value === "0" || value === "false" ? "FALSE" : "TRUE";
    if (type === "s") {
      const text = workbook.strings[Number(value)];
      if (text === undefined) throw damaged();
      return textField(text);
    }
    if (type !== "n" || !Number.isFinite(Number(value))) return textField(value);
    if (workbook.dateStyles[style]) return dateText(Number(value), workbook.from1904);
    return String(Number(value)).replace(".", decimal);
  }

  archive.visit(sheet.path, {
    open(tag, attribute) {
      if (tag === "c") {
        const reference = attribute("r");
        column = reference ? columnOf(reference) : column + 1;
        cell = {
          type: attribute("t") ?? "n",
          style: Number(attribute("s") ?? 0),
          value: "",
          formula: undefined,
        };
      } else if (tag === "row") {
        const next = Number(attribute("r") ?? row + 1);
        if (!Number.isInteger(next) || next <= row) throw damaged();
        [row, column, valuesInRow, fields] = [next, -1, 0, []];
        hidden = ["1", "true"].includes(attribute("hidden") ?? "");
      } else rich.open(tag);
    },
    close(tag, text) {
      if (tag === "v") cell.value = text;
      else if (tag === "f") cell.formula = text;
      else if (tag === "c") {
        const content = field();
        if (!content) return;
        width = Math.max(width, column + 1);
        size += content.length;
        checkShape(row, width);
        checkBytes(size, "unpacked");
        fields[column] = content;
        valuesInRow += 1;
      } else if (tag === "row" && fields.length > 0) {
        lines[row - 1] = fields.join("\t");
        widths[row - 1] = fields.length;
        if (hidden) hiddenRows += 1;
        if (valuesInRow > 1) fullRows += 1;
      } else rich.close(tag, text);
    },
  });
  if (width === 0) return undefined;

  async function* source(): AsyncGenerator<Uint8Array> {
    const encoder = new TextEncoder();
    let text = "";
    for (let at = 0; at < lines.length; at += 1) {
      text += lines[at] ? `${lines[at]}${"\t".repeat(width - widths[at])}\n` : "\n";
      if (text.length < CHUNK_BYTES && at < lines.length - 1) continue;
      yield encoder.encode(text);
      text = "";
    }
  }
  return { source, hiddenRows, isTable: fullRows > 1 };
}

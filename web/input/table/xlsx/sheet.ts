import { formOf, parseNumber, WORD } from "../cells/numbers.js";
import { DAY_MS, dateText } from "../date-text.js";
import { checkBytes, checkShape } from "../size.js";
import { CHUNK_BYTES, type Source } from "../source.js";
import { type Archive, damaged } from "./archive.js";
import { columnOf, fillMerged } from "./merged.js";
import { RichText, type Sheet, type Workbook } from "./workbook.js";

/** The days from each of a spreadsheet's two origins to 1970. */
const [FROM_1900, FROM_1904] = [25_569, 24_107];
/** Spreadsheets count a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;

function dayText(days: number, from1904: boolean): string {
  if (!from1904 && Math.floor(days) === FALSE_LEAP_DAY) return "1900-02-29";
  const origin = from1904 ? FROM_1904 : FROM_1900 - Number(days >= 1 && days < FALSE_LEAP_DAY);
  return dateText(1000 * Math.round(((days - origin) * DAY_MS) / 1000));
}

/** One row of the sheet is one line, so a cell's line breaks become spaces. */
const textField = (text: string) =>
  text.trim() ? `"${text.replace(/[\r\n\0]+/g, " ").replaceAll('"', '""')}"` : "";

export interface SheetText {
  /** Tab-separated UTF-8 whose line numbers are the sheet's row numbers. */
  source: Source;
  /** The rows that hold a value and are hidden, as by a filter. */
  hiddenRows: number;
  /** The merged ranges whose value was repeated down their rows. */
  filledRanges: string[];
  /** By form, how many text cells hold a number with a mark. */
  textForms: Uint32Array;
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
  const ranges: string[] = [];
  const textForms = new Uint32Array(WORD + 1);
  let fields: string[] = [];
  let [row, column, width, size, hiddenRows] = [0, -1, 0, 0, 0];
  let hidden = false;
  let [valuesInRow, fullRows] = [0, 0];
  let cell = { type: "", style: 0, value: "", formula: undefined as string | undefined };

  function typedText(text: string): string {
    if (/[.,]\d/.test(text)) textForms[formOf(parseNumber(text.trim(), { value: 0 }))] += 1;
    return textField(text);
  }

  function field(): string {
    const { type, style, value, formula } = cell;
    if (type === "inlineStr") return typedText(rich.take());
    // A formula that was never calculated must not pass for a missing value.
    if (value === "") return formula === undefined || type === "str" ? "" : textField(`=${formula}`);
    if (type === "b") return value === "0" || value === "false" ? "FALSE" : "TRUE";
    if (type === "s") {
      const text = workbook.strings[Number(value)];
      if (text === undefined) throw damaged();
      return typedText(text);
    }
    if (type !== "n" || !Number.isFinite(Number(value))) return typedText(value);
    const number = Number(value);
    // Some formats show a day in one country, and a time of day in another.
    if (workbook.dateStyles[style] && !(number > 0 && number < 1)) return dayText(number, workbook.from1904);
    return String(number).replace(".", decimal);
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
      } else if (tag === "mergeCell") ranges.push(attribute("ref") ?? "");
      else rich.open(tag);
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
  const filledRanges = fillMerged({ lines, widths, size }, ranges);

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
  return { source, hiddenRows, filledRanges, textForms, isTable: fullRows > 1 };
}

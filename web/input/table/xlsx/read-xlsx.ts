import { QerdfError } from "../../../base/errors.js";
import { setting } from "../../../base/settings.js";
import { counted, listed, quoted } from "../../../base/wording.js";
import { showsComma } from "../cells/decimal.js";
import { readDelimited } from "../text/read-delimited.js";
import type { ReadOptions, Table, TableNote } from "../types.js";
import { Archive } from "./archive.js";
import { type SheetText, sheetText } from "./sheet.js";
import { openWorkbook, type Workbook } from "./workbook.js";

/** The sheet that is asked for; or else the first that holds a table, visible ones before hidden ones. */
function chooseSheet(archive: Archive, workbook: Workbook, { sheet: wanted, decimal = "." }: ReadOptions) {
  const { sheets } = workbook;
  const place = { field: "read.sheet" };
  const candidates = sheets.filter(({ name }) => wanted === undefined || name === wanted);
  if (wanted !== undefined && candidates.length === 0) {
    const names = listed(sheets.map(({ name }) => quoted(name)));
    throw new QerdfError("bad-file", `The workbook has no sheet ${quoted(wanted)}. It has ${names}.`, place);
  }
  let fallback: (SheetText & { sheet: string }) | undefined;
  for (const sheet of candidates.sort((a, b) => Number(a.hidden) - Number(b.hidden))) {
    const text = sheetText(archive, workbook, sheet, decimal);
    if (text?.isTable) return { ...text, sheet: sheet.name };
    fallback ??= text && { ...text, sheet: sheet.name };
  }
  if (fallback) return fallback;
  throw new QerdfError(
    "bad-file",
    `The ${wanted === undefined ? "workbook" : `sheet ${quoted(wanted)}`} is empty.`,
    place,
  );
}

export async function readXlsx(bytes: Uint8Array, options: ReadOptions, compressed: boolean): Promise<Table> {
  const archive = new Archive(bytes);
  const workbook = openWorkbook(archive);
  const sheets = workbook.sheets.map(({ name }) => name);
  const chosen = chooseSheet(archive, workbook, options);
  const { sheet, hiddenRows, filledRanges } = chosen;
  // The cells that are numbers must then be written with the mark of those that are text.
  const comma = options.decimal === undefined && showsComma(chosen.textForms);
  const settled: ReadOptions = { ...options, sheet, separator: "\t", ...(comma && { decimal: "," }) };
  const { source } = comma ? chooseSheet(archive, workbook, settled) : chosen;
  const { format, ...table } = await readDelimited(source, settled, "sheet");
  const notes: TableNote[] = [];
  if (options.sheet === undefined && sheets.length > 1) {
    const others = listed(sheets.filter((name) => name !== sheet).map(quoted));
    const message = `The sheet ${quoted(sheet)} is read. The workbook also has ${others}; set ${setting("sheet")} to choose.`;
    notes.push({ code: "sheet", message });
  }
  if (hiddenRows > 0) {
    const message = `The sheet hides ${counted(hiddenRows, "row")}. Hidden rows are read like the others.`;
    notes.push({ code: "hidden-rows", message });
  }
  if (filledRanges.length > 0) {
    const message = `Merged cells give their value to each of their rows: ${listed(filledRanges)}.`;
    notes.push({ code: "merged-cells", message });
  }
  const { decimal, headerLine } = format;
  return {
    ...table,
    format: { kind: "xlsx", compressed, sheet, sheets, decimal, headerLine },
    notes: [...notes, ...table.notes],
  };
}

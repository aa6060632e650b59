import { QerdfError } from "../../../base/errors.js";
import { type Archive, damaged, type XmlVisitor } from "./archive.js";

export interface Sheet {
  name: string;
  path: string;
  hidden: boolean;
}

/** What every sheet's cells refer to. */
export interface Workbook {
  sheets: Sheet[];
  strings: string[];
  /** By cell style: whether it shows a number as a date. */
  dateStyles: boolean[];
  /** Whether days count from 1904, as in old Mac workbooks. */
  from1904: boolean;
}

/** The parts that `path` refers to. */
function relationsOf(archive: Archive, path: string): { id: string; type: string; path: string }[] {
  const relations: ReturnType<typeof relationsOf> = [];
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  archive.visit(`${folder}_rels/${path.slice(folder.length)}.rels`, {
    open(tag, attribute) {
      if (tag !== "Relationship") return;
      const target = attribute("Target") ?? "";
      relations.push({
        id: attribute("Id") ?? "",
        type: attribute("Type")?.split("/").at(-1) ?? "",
        path: target.startsWith("/") ? target.slice(1) : folder + target,
      });
    },
  });
  return relations;
}

/** Gathers the runs of a string, without the phonetic guides that Japanese text carries. */
export class RichText implements XmlVisitor {
  private text = "";
  private inGuide = false;

  open(tag: string): void {
    if (tag === "rPh") this.inGuide = true;
  }

  close(tag: string, text: string): void {
    if (tag === "rPh") this.inGuide = false;
    if (tag === "t" && !this.inGuide) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}

function sharedStrings(archive: Archive, path: string | undefined): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  archive.visit(path, {
    open: (tag) => rich.open(tag),
    close: (tag, text) => (tag === "si" ? strings.push(rich.take()) : rich.close(tag, text)),
  });
  return strings;
}

/** The built-in formats that show a day, East Asian and Thai ones too. Times of day and durations stay numbers. */
const BUILT_IN_DATES = new Set([
  14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 77,
  81,
]);
const isDateCode = (code: string) =>
  /[dy]|mmm/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|standard/gi, ""));

function dateStyles(archive: Archive, path: string | undefined): boolean[] {
  const codes = new Map<number, string>();
  const styles: boolean[] = [];
  let inCellStyles = false;
  archive.visit(path, {
    open(tag, attribute) {
      if (tag === "cellXfs") inCellStyles = true;
      if (tag === "numFmt") codes.set(Number(attribute("numFmtId")), attribute("formatCode") ?? "");
      if (tag !== "xf" || !inCellStyles) return;
      const id = Number(attribute("numFmtId"));
      const code = codes.get(id);
      styles.push(code === undefined ? BUILT_IN_DATES.has(id) : isDateCode(code.slice(0, 255)));
    },
    close(tag) {
      if (tag === "cellXfs") inCellStyles = false;
    },
  });
  return styles;
}

function notWorkbook({ paths }: Archive): QerdfError {
  const message = paths.includes("content.xml")
    ? "The file is an OpenDocument file, which qerdf does not read. Save it as .xlsx or CSV."
    : paths.includes("xl/workbook.bin")
      ? "The file is a binary .xlsb workbook, which qerdf does not read. Save it as .xlsx or CSV."
      : "The file is a zip archive, but no .xlsx workbook. Unpack it, and open the table inside.";
  return new QerdfError("unsupported", message);
}

export function openWorkbook(archive: Archive): Workbook {
  const path = relationsOf(archive, "").find(({ type }) => type === "officeDocument")?.path;
  if (!path?.endsWith(".xml") || /^(?:word|ppt)\//.test(path)) throw notWorkbook(archive);
  const relations = relationsOf(archive, path);
  const sheets: Sheet[] = [];
  let from1904 = false;
  archive.visit(path, {
    open(tag, attribute) {
      if (tag === "workbookPr") from1904 ||= ["1", "true"].includes(attribute("date1904") ?? "");
      if (tag !== "sheet") return;
      const part = relations.find(({ id }) => id === attribute(":id"));
      const hidden = (attribute("state") ?? "visible") !== "visible";
      if (part?.type === "worksheet") sheets.push({ name: attribute("name") ?? "", path: part.path, hidden });
    },
  });
  if (sheets.length === 0) throw damaged();
  const partOf = (wanted: string) => relations.find(({ type }) => type === wanted)?.path;
  return {
    sheets,
    strings: sharedStrings(archive, partOf("sharedStrings")),
    dateStyles: dateStyles(archive, partOf("styles")),
    from1904,
  };
}

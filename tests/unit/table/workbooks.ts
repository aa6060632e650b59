import { zipSync } from "fflate";
import { utf8 } from "./helpers.js";

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const relation = (id, type, target) =>
  `<Relationship Id="${id}" Type="relationships/${type}" Target="${target}"/>`;

function sheetXml(rows) {
  const cell = (value, row, column) => {
    const place = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (value === null) return "";
    if (typeof value === "number") return `<c ${place}><v>${value}</v></c>`;
    return `<c ${place} t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
  };
  return rows
    .map(
      (cells, row) =>
        `<row r="${row + 1}">${cells.map((value, column) => cell(value, row, column)).join("")}</row>`,
    )
    .join("");
}

/** A workbook from each sheet's rows, or from its rows' XML. */
export function workbookOf(
  sheets,
  { strings = "", styles = "", properties = "", merged = [] } = {},
  level = 6,
) {
  const names = Object.keys(sheets);
  const parts = {
    "_rels/.rels": `<Relationships>${relation("a", "officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/workbook.xml": `<workbook>${properties}<sheets>${names.map((name, at) => `<sheet name="${escaped(name)}" r:id="s${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => relation(`s${at}`, "worksheet", `sheet${at}.xml`)).join("")}${relation("t", "sharedStrings", "/xl/strings.xml")}${relation("u", "styles", "styles.xml")}</Relationships>`,
    "xl/strings.xml": `<sst>${strings}</sst>`,
    "xl/styles.xml": `<styleSheet>${styles}</styleSheet>`,
  };
  for (const [at, rows] of Object.values(sheets).entries()) {
    parts[`xl/sheet${at}.xml`] =
      `<worksheet><sheetData>${typeof rows === "string" ? rows : sheetXml(rows)}</sheetData>${merged.map((range) => `<mergeCell ref="${range}"/>`).join("")}</worksheet>`;
  }
  const files = Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, utf8(xml)]));
  return zipSync(files, { level, mtime: "2020-01-01T12:00:00" });
}

// biome-ignore-all lint/suspicious/noControlCharactersInRegex: file signatures are bytes
import { QerdfError } from "../../base/errors.js";

export const SIGNATURE_BYTES = 256;

const AS_CSV = "Export the table as CSV.";

/** Formats that users have and we do not read: their first bytes, their name and the way out. */
const FOREIGN: [RegExp, string, string][] = [
  [
    /^\xD0\xCF\x11\xE0/,
    "an .xls or password-protected workbook",
    "Save it as .xlsx or CSV, with no password.",
  ],
  [/^<stata_dta>/, "a Stata .dta file", "Export the table with Stata's export delimited."],
  [/^\$FL[23]@/, "an SPSS .sav file", AS_CSV],
  [/^\0{12}\xC2\xEA\x81\x60|^HEADER RECORD\*{7}/, "a SAS data set", "Export the table with PROC EXPORT."],
  [/^RD[XAB]\d\n|^X\n\0/, "an R data file", "Export the table with write.csv."],
  [/^ARROW1\0/, "an Arrow or Feather file", "Export the table as Parquet or CSV."],
  [/^PARE[\0-\x08\x0E-\x1F]/, "an encrypted Parquet file", "Export the table without encryption."],
  [/^SQLite format 3\0/, "an SQLite database", AS_CSV],
  [/^%PDF-/, "a PDF", AS_CSV],
  [
    /^(?:BZh\d1AY|\xFD7zXZ|7z\xBC\xAF|\x28\xB5\x2F\xFD|Rar!)/,
    "an archive other than gzip",
    "Unpack it first.",
  ],
  [/^(?:\xEF\xBB\xBF)?\s*<(?:!doctype|html|\?xml|table)[\s>]/i, "a web page or XML", AS_CSV],
  [/^(?:\xEF\xBB\xBF)?\s*(?:\[\s*)?\{\s*"[^"]*"\s*:/, "JSON", AS_CSV],
  [/^(?:\xFF\xFE\0\0|\0\0\xFE\xFF)/, "UTF-32 text", "Save it as UTF-8."],
];

/** What a file's first bytes say that it is. */
export function containerOf(start: Uint8Array): "gzip" | "zip" | "parquet" | "text" {
  const text = String.fromCharCode(...start.subarray(0, SIGNATURE_BYTES));
  if (text.startsWith("\x1F\x8B")) return "gzip";
  if (text.startsWith("PK\x03\x04")) return "zip";
  // A column may be named PAR1, but no control character follows a name.
  if (/^PAR1[\0-\x08\x0E-\x1F]/.test(text)) return "parquet";
  for (const [signature, name, advice] of FOREIGN) {
    if (signature.test(text)) {
      throw new QerdfError("unsupported", `The file is ${name}, which qerdf does not read. ${advice}`);
    }
  }
  return "text";
}

import { html, nothing, type TemplateResult } from "lit";
import type { FileFormat, ReadOptions } from "../../../input/table/types.js";
import type { Opening, Session } from "../state/session.js";
import { type Choice, numberField, selectField, textField } from "../ui/fields.js";
import { LABELS } from "../ui/page-words.js";

const SEPARATORS = { ",": "comma", ";": "semicolon", "\t": "tab", "|": "pipe", " ": "space" };
const DECIMALS = { ".": "point", ",": "comma" };
const ENCODINGS = {
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16 LE",
  "utf-16be": "UTF-16 BE",
  "windows-1252": "Western (1252)",
  "windows-1250": "Central European (1250)",
  "windows-1251": "Cyrillic (1251)",
  "windows-1253": "Greek (1253)",
  "windows-1254": "Turkish (1254)",
  "windows-1255": "Hebrew (1255)",
  "windows-1256": "Arabic (1256)",
  "windows-1257": "Baltic (1257)",
  macintosh: "Mac Roman",
  shift_jis: "Japanese (Shift JIS)",
  gbk: "Simplified Chinese (GBK)",
  big5: "Traditional Chinese (Big5)",
  "euc-kr": "Korean (EUC-KR)",
};

const nameIn = (names: Record<string, string>, key: string) => (Object.hasOwn(names, key) ? names[key] : key);

/** How a file was read, in a few words each. */
export function formatFacts({ kind, compressed, sheet, separator, decimal, encoding }: FileFormat): string[] {
  const facts = [
    compressed && "gzipped",
    kind === "xlsx" && `sheet ${sheet}`,
    kind === "parquet" && "Parquet",
    separator && `${SEPARATORS[separator]}-separated`,
    decimal && `decimal ${DECIMALS[decimal]}`,
    encoding && nameIn(ENCODINGS, encoding),
  ];
  return facts.filter((fact) => typeof fact === "string");
}

/** Each choice that a file is read with: what was detected, and a way to overrule it. */
export function readOptionsForm(
  session: Session,
  { source, read, error }: Opening,
  format: FileFormat | null,
  idPrefix: string,
): TemplateResult {
  const reread = (change: ReadOptions) => void session.open(source, { ...read, ...change });
  const field = (key: keyof ReadOptions, label = LABELS[key]) => ({
    id: `${idPrefix}-${key}`,
    label,
    error: error?.field === `read.${key}` ? error : undefined,
  });
  const choose = (key: "separator" | "decimal" | "encoding", names: Record<string, string>) => {
    const detected = read[key] === undefined ? format?.[key] : undefined;
    const choices: Choice<string | undefined>[] = [
      { value: undefined, label: detected ? `Detected: ${nameIn(names, detected)}` : "Detect" },
      ...Object.entries(names).map(([value, name]) => ({ value, label: name })),
    ];
    return selectField({
      ...field(key),
      value: read[key],
      choices,
      set: (value) => reread({ [key]: value }),
    });
  };
  const words = (key: "missing" | "notMissing", placeholder: string) =>
    textField({
      ...field(key),
      placeholder,
      value: read[key]?.join("; "),
      set: (text) => reread({ [key]: text?.split(";").map((word) => word.trim()) }),
    });
  const isWorkbook = format ? format.kind === "xlsx" : /\.xlsx(\.gz)?$/i.test(source.name);
  const isParquet = format ? format.kind === "parquet" : /\.parquet(\.gz)?$/i.test(source.name);
  const sheetByName = textField({
    ...field("sheet"),
    placeholder: "The first",
    value: read.sheet,
    set: (sheet) => reread({ sheet }),
  });
  const detectedHeader = read.headerLine === undefined ? format?.headerLine : undefined;
  const layout = html`${(isWorkbook && !format) || field("sheet").error ? sheetByName : nothing}
    ${isWorkbook ? nothing : choose("separator", SEPARATORS)} ${choose("decimal", DECIMALS)}
    ${isWorkbook || !("content" in source) || typeof source.content === "string" ? nothing : choose("encoding", ENCODINGS)}
    ${numberField({
      ...field("headerLine", `${LABELS.headerLine} (0 for none)`),
      placeholder: detectedHeader === undefined ? "Detect" : `Detected: ${detectedHeader}`,
      value: read.headerLine,
      set: (headerLine) => reread({ headerLine }),
    })}`;
  return html`<div class="fields read-options">
    ${isParquet ? nothing : layout}
    ${numberField({
      ...field("skipLast"),
      placeholder: "0",
      value: read.skipLast,
      set: (skipLast) => reread({ skipLast }),
    })}
    ${words("missing", "such as -99; unknown")} ${words("notMissing", "such as NA")}
    ${
      Object.values(read).some((value) => value !== undefined)
        ? html`<button class="link hint" @click=${() => session.open(source, {})}>Detect everything again</button>`
        : nothing
    }
  </div>`;
}

import { QerdfError } from "../../base/errors.js";
import { setting } from "../../base/settings.js";
import { quoted } from "../../base/wording.js";
import { gunzipped } from "./gzip.js";
import { checkOptions } from "./options.js";
import { containerOf, SIGNATURE_BYTES } from "./signature.js";
import { CHUNK_BYTES, readStart, type Source, toSource } from "./source.js";
import {
  asUtf8,
  encodingNamed,
  isMostlyUtf8,
  LEGACY_ENCODING,
  markedEncoding,
  NotUtf8,
  notInEncoding,
} from "./text/encoding.js";
import { readDelimited } from "./text/read-delimited.js";
import type { ReadOptions, Table, TableInput } from "./types.js";

/** Something for the user to judge a guessed encoding by. */
function firstForeignText({ columns }: Table): string {
  for (const column of columns) {
    const foreign = (text: string) => /\P{ASCII}/u.test(text);
    const text = foreign(column.name) ? column.name : column.type === "text" && column.levels.find(foreign);
    if (text) return `, which gives ${quoted(text)}`;
  }
  return "";
}

async function readText(
  source: Source,
  options: ReadOptions,
  compressed: boolean,
  known?: string,
): Promise<Table> {
  const readAs = async (encoding: string): Promise<Table> => {
    const table = await readDelimited(asUtf8(source, encoding), options);
    return { ...table, format: { kind: "text", compressed, encoding, ...table.format } };
  };
  try {
    return await readAs(known ?? "utf-8");
  } catch (error) {
    if (!(error instanceof NotUtf8)) throw error;
    if (known || isMostlyUtf8(await readStart(source, CHUNK_BYTES)))
      throw notInEncoding(known ?? "utf-8", error.line);
    const table = await readAs(LEGACY_ENCODING);
    const message = `Line ${error.line} is not UTF-8, so the file is read as ${LEGACY_ENCODING}${firstForeignText(table)}. If letters look wrong, set ${setting("encoding")}, for instance to "windows-1250", "windows-1251", "shift_jis", "gbk" or "macintosh".`;
    table.notes.unshift({ code: "encoding-guessed", message });
    return table;
  }
}

async function read(input: TableInput, options: ReadOptions): Promise<Table> {
  let source = toSource(input);
  let start = await readStart(source, SIGNATURE_BYTES);
  const compressed = containerOf(start) === "gzip";
  if (compressed) {
    source = gunzipped(source);
    start = await readStart(source, SIGNATURE_BYTES);
  }
  if (containerOf(start) === "zip") {
    const { readXlsx } = await import("./xlsx/read-xlsx.js");
    return readXlsx(await readStart(source, Number.POSITIVE_INFINITY), options, compressed);
  }
  if (containerOf(start) === "parquet") {
    const { readParquet } = await import("./parquet/read-parquet.js");
    return readParquet(await readStart(source, Number.POSITIVE_INFINITY), options, compressed);
  }
  const given = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
  return readText(
    source,
    options,
    compressed,
    typeof input === "string" ? "utf-8" : (given ?? markedEncoding(start)),
  );
}

/**
 * Reads delimited text, an .xlsx workbook or a Parquet file, gzipped or not. Whatever `options` leaves out is detected,
 * and reported in the table's `format` and `notes`.
 */
export async function readTable(input: TableInput, options: ReadOptions = {}): Promise<Table> {
  checkOptions(options);
  try {
    return await read(input, options);
  } catch (error) {
    // Browsers refuse an array with a RangeError when they cannot find the memory.
    if (!(error instanceof RangeError)) throw error;
    const message =
      "There is not enough memory to read the file. Export only the columns that your models use.";
    throw new QerdfError("out-of-memory", message);
  }
}

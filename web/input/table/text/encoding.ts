import { QerdfError } from "../../../base/errors.js";
import { setting } from "../../../base/settings.js";
import { quoted } from "../../../base/wording.js";
import type { Source } from "../source.js";

/** What Windows programs write in western Europe and the Americas. */
export const LEGACY_ENCODING = "windows-1252";

/** Thrown for a cell whose bytes are not UTF-8. */
export class NotUtf8 extends Error {
  line?: number;
}

const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
/** Up to this length a loop beats the call into the decoder. */
const SHORT_TEXT = 12;

export function textOf(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= SHORT_TEXT) {
    let text = "";
    let at = start;
    while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    if (at === end) return text;
  }
  try {
    return strict.decode(bytes.subarray(start, end));
  } catch {
    throw new NotUtf8();
  }
}

/** The encoding that the file itself shows: by its byte-order mark, or by UTF-16's zero bytes. */
export function markedEncoding(start: Uint8Array): string | undefined {
  if (start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf) return "utf-8";
  if (start[0] === 0xff && start[1] === 0xfe) return "utf-16le";
  if (start[0] === 0xfe && start[1] === 0xff) return "utf-16be";
  const sample = start.subarray(0, 4096);
  const zeros = [0, 0];
  for (const [at, byte] of sample.entries()) if (byte === 0) zeros[at % 2] += 1;
  const [even, odd] = zeros;
  if (odd > sample.length / 10 && odd > 4 * even) return "utf-16le";
  if (even > sample.length / 10 && even > 4 * odd) return "utf-16be";
  return undefined;
}

/** Whether good UTF-8 letters outnumber bad bytes. Such a file is damaged, not in another encoding. */
export function isMostlyUtf8(start: Uint8Array): boolean {
  const text = new TextDecoder().decode(start, { stream: true });
  const bad = text.match(/\uFFFD/g)?.length ?? 0;
  return (text.match(/\P{ASCII}/gu)?.length ?? 0) > 2 * bad;
}

export function encodingNamed(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    const message = `The encoding ${quoted(label)} is not known. Try "utf-8", "utf-16le", "windows-1252" or "shift_jis".`;
    throw new QerdfError("bad-analysis", message, { field: "read.encoding" });
  }
}

export function notInEncoding(encoding: string, line?: number): QerdfError {
  const what = line ? `Line ${line}` : "The file";
  const message = `${what} is not valid ${encoding} text. Correct it, or set ${setting("encoding")} to the one that the file was saved in, such as "${LEGACY_ENCODING}".`;
  return new QerdfError("bad-file", message, { field: "read.encoding", ...(line && { line }) });
}

/** UTF-8 passes through unchecked: `textOf` checks the few cells that become strings. */
export function asUtf8(source: Source, encoding: string): Source {
  if (encoding === "utf-8") return source;
  return async function* () {
    const decoder = new TextDecoder(encoding, { fatal: true });
    const encoder = new TextEncoder();
    const recoded = (chunk?: Uint8Array) => {
      try {
        return encoder.encode(decoder.decode(chunk, { stream: chunk !== undefined }));
      } catch {
        throw notInEncoding(encoding);
      }
    };
    for await (const chunk of source()) yield recoded(chunk);
    yield recoded();
  };
}

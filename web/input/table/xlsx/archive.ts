import { unzipSync } from "fflate";
import { Parser } from "saxen";
import { QerdfError } from "../../../base/errors.js";
import { checkBytes } from "../size.js";
import { CHUNK_BYTES } from "../source.js";
import { markedEncoding } from "../text/encoding.js";

export function damaged(): QerdfError {
  return new QerdfError("bad-file", "The workbook is damaged or incomplete. Save it again, as .xlsx or CSV.");
}

export type Attribute = (name: string) => string | undefined;

/** Tags come without their namespace prefix. */
export interface XmlVisitor {
  open?(tag: string, attribute: Attribute): void;
  /** `text` is what stands between the last opening tag and this closing one. */
  close?(tag: string, text: string): void;
}

const local = (name: string) => name.slice(name.indexOf(":") + 1);

const ENTITIES: Record<string, string> = { amp: "&", apos: "'", gt: ">", lt: "<", quot: '"' };

/** saxen's own decoder cuts characters beyond 16 bits. */
function decoded(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x[\da-fA-F]{1,5}|\d{1,6})|(amp|apos|gt|lt|quot));/g, (_, code, name) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name],
  );
}

/** A zip file's parts, unpacked one at a time, and only after their declared size has passed the limit. */
export class Archive {
  readonly paths: string[] = [];
  private unpacked = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.unzip(({ name }) => {
      this.paths.push(name);
      return false;
    });
  }

  private unzip(filter: (part: { name: string; originalSize: number }) => boolean): Uint8Array | undefined {
    try {
      return Object.values(unzipSync(this.bytes, { filter }))[0];
    } catch (error) {
      throw error instanceof QerdfError ? error : damaged();
    }
  }

  /** Streams one XML part through `visitor`. A part that is absent has no tags. */
  visit(path: string | undefined, { open, close }: XmlVisitor): void {
    const xml = this.unzip(({ name, originalSize }) => {
      if (name.replaceAll("\\", "/").toLowerCase() !== path?.toLowerCase()) return false;
      this.unpacked += originalSize;
      checkBytes(this.unpacked, "unpacked");
      return true;
    });
    if (!xml) return;
    let text = "";
    let depth = 0;
    const parser = new Parser()
      .on("openTag", (name, attributes) => {
        text = "";
        depth += 1;
        open?.(local(name), (wanted) => {
          const all = attributes();
          const value =
            all[wanted] ??
            (wanted.startsWith(":")
              ? all[Object.keys(all).find((key) => key.endsWith(wanted)) ?? ""]
              : undefined);
          return value && decoded(value);
        });
      })
      .on("text", (piece) => {
        text += decoded(piece);
      })
      .on("cdata", (piece) => {
        text += piece;
      })
      .on("closeTag", (name) => {
        depth -= 1;
        close?.(local(name), text);
      })
      .on("error", () => {
        throw damaged();
      });
    const decoder = new TextDecoder(markedEncoding(xml));
    for (let at = 0; at < xml.length; at += CHUNK_BYTES) {
      parser.write(decoder.decode(xml.subarray(at, at + CHUNK_BYTES), { stream: true }));
    }
    parser.end();
    if (depth !== 0) throw damaged();
  }
}

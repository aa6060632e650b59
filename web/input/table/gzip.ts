import { QerdfError } from "../../base/errors.js";
import { checkBytes } from "./size.js";
import { chunksOf, fromBytes, readStart, type Source } from "./source.js";

/** Small enough that one piece cannot unpack to much more than 16 MB. */
const PACKED_PIECE = 1 << 14;

/** By the platform, which is quick and verifies the checksum. */
function unpacked(source: Source): AsyncIterable<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  const feed = async () => {
    for await (const chunk of source()) {
      for (let at = 0; at < chunk.length; at += PACKED_PIECE) {
        await writer.write(chunk.slice(at, at + PACKED_PIECE));
      }
    }
    await writer.close();
  };
  feed().catch((error) => writer.abort(error).catch(() => {}));
  return chunksOf(readable);
}

/** The gzip files that were joined to make this one. Only unpacking shows where each ends. */
async function membersOf(source: Source): Promise<Source[]> {
  const { Gunzip } = await import("./gunzip.js");
  const bytes = await readStart(source, Number.POSITIVE_INFINITY);
  const starts = [0];
  let size = 0;
  const scan = new Gunzip(({ length }) => {
    size += length;
    checkBytes(size, "unpacked");
  });
  scan.onmember = (start) => starts.push(start);
  for (let at = 0; at < bytes.length; at += PACKED_PIECE) {
    scan.push(bytes.subarray(at, at + PACKED_PIECE), at + PACKED_PIECE >= bytes.length);
  }
  return starts.map((start, at) => fromBytes(bytes.subarray(start, starts[at + 1])));
}

export function gunzipped(source: Source): Source {
  let members: Source[] | undefined;
  /** Browsers and newer Nodes stop at the end of a first member. Then we part the members, and go on. */
  async function* from(skipped: number): AsyncGenerator<Uint8Array> {
    let size = 0;
    try {
      for (const member of members ?? [source]) {
        for await (const chunk of unpacked(member)) {
          size += chunk.length;
          checkBytes(size, "unpacked");
          if (size > skipped) yield chunk.subarray(Math.max(0, chunk.length - (size - skipped)));
        }
      }
    } catch (error) {
      if (members || error instanceof QerdfError) throw error;
      members = await membersOf(source);
      yield* from(size);
    }
  }
  return async function* () {
    try {
      yield* from(0);
    } catch (error) {
      if (error instanceof QerdfError) throw error;
      const message =
        "The gzip file is damaged or incomplete. Unpack it with another tool, or export it again.";
      throw new QerdfError("bad-file", message);
    }
  };
}

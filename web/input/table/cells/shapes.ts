import { formOf, MISSING, type Parsed, WORD } from "./numbers.js";

const MOST_NODES = 2048;
const LONGEST_SHAPE = 40;
const [ZERO, ONE] = [48, 49];
const UNLEARNT = 255;
/** An exponent, or the first byte of a full-width digit. */
const IRREGULAR = /[\d.][eE](?!UR)|\xEF/;

/**
 * Reads cells like $1,234.50 and NA without making a string of each. Cells that differ only in their digits
 * are read alike, so each such shape is parsed once, to learn its tag and its scale.
 * Shapes are the nodes of a trie over bytes.
 */
export class Shapes {
  private readonly children = new Uint16Array(MOST_NODES * 256);
  private readonly tags = new Uint8Array(MOST_NODES).fill(UNLEARNT);
  /** A signed power of ten. */
  private readonly divisors = new Float64Array(MOST_NODES);
  private nodes = 1;

  constructor(
    private readonly parse: (bytes: Uint8Array, start: number, end: number, out: Parsed) => number,
  ) {}

  /** The cell's tag, with its value in `out`. */
  read(bytes: Uint8Array, start: number, end: number, out: Parsed): number {
    if (end - start > LONGEST_SHAPE) return this.parse(bytes, start, end, out);
    let node = 0;
    let digits = 0;
    let count = 0;
    for (let at = start; at < end; at += 1) {
      let byte = bytes[at];
      if (byte >= ZERO && byte <= ZERO + 9) {
        digits = digits * 10 + (byte - ZERO);
        // A leading zero rules out thousands, so it is part of the shape.
        if (byte !== ZERO || count > 0) byte = ONE;
        count += 1;
      }
      const edge = node * 256 + byte;
      if (this.children[edge] === 0) {
        if (this.nodes === MOST_NODES) return this.parse(bytes, start, end, out);
        this.children[edge] = this.nodes++;
      }
      node = this.children[edge];
    }
    if (this.tags[node] === UNLEARNT) this.learn(node, bytes.slice(start, end), count);
    const tag = this.tags[node];
    if (tag === WORD || tag === UNLEARNT) return this.parse(bytes, start, end, out);
    out.value = digits / this.divisors[node] + 0;
    return digits === 0 ? formOf(tag) : tag;
  }

  /** Leaves a WORD where a division would not be exact, or the digits themselves matter. */
  private learn(node: number, cell: Uint8Array, count: number): void {
    const out = { value: 0 };
    const tag = this.parse(cell, 0, cell.length, out);
    const text = String.fromCharCode(...cell);
    const digits = Number(text.replace(/\D/g, ""));
    if (tag === MISSING && count === 0) this.tags[node] = MISSING;
    else if (tag === WORD || count > 15 || IRREGULAR.test(text)) this.tags[node] = WORD;
    // A zero shows neither its scale nor its unit, so the next cell of its shape is learnt from.
    else if (tag !== MISSING && digits > 0) {
      this.tags[node] = tag;
      this.divisors[node] = Number((digits / out.value).toPrecision(1));
    }
  }
}

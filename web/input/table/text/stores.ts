import { parseLong } from "../cells/long-numbers.js";
import { parsePlain, WHOLE, WORD } from "../cells/numbers.js";
import { Padding } from "../cells/padding.js";
import { type RawColumn, speltColumn } from "../cells/raw-column.js";
import type { Shapes } from "../cells/shapes.js";
import { type Spellings, tidy } from "../cells/spellings.js";
import { textOf } from "./encoding.js";

type Cells = Float64Array | Int32Array | Uint32Array | Uint8Array;

/** An array that grows by blocks, so that growing copies nothing and wastes one block at most. */
export class Blocks<T extends Cells> {
  private readonly blocks: T[] = [];

  constructor(private readonly Kind: new (length: number) => T) {}

  /** Gives the new block, for the caller to fill. */
  add(length: number): T {
    const block = new this.Kind(length);
    this.blocks.push(block);
    return block;
  }

  /** Hands over the first `length` cells, and lets go of the blocks. */
  join(length: number): T {
    const joined = new this.Kind(length);
    let at = 0;
    for (const block of this.blocks) {
      if (at < length) joined.set(block.subarray(0, length - at), at);
      at += block.length;
    }
    // Where the engine can, the blocks are freed now, so that the table never stands in memory twice.
    for (const { buffer } of this.blocks.splice(0))
      (buffer as { transfer?(length: number): unknown }).transfer?.(0);
    return joined;
  }
}

/** Gathers a column's cells. `slot` counts from the start of the latest block. */
export interface Store {
  addBlock(length: number): void;
  put(slot: number, bytes: Uint8Array, start: number, end: number): void;
  finish(name: string, rowCount: number): RawColumn;
}

/** An E with no sign after it, as in 10E3, more often names a plate's well than a power. */
function isWell(bytes: Uint8Array, start: number, end: number): boolean {
  let at = end - 1;
  while (at > start && bytes[at] >= 48 && bytes[at] <= 57) at -= 1;
  return (bytes[at] | 32) === 101;
}

/** Keeps each cell's value and tag, and not its spelling. */
export class NumberStore implements Store {
  private readonly values = new Blocks(Float64Array);
  private readonly tags = new Blocks(Uint8Array);
  private valueBlock = new Float64Array();
  private tagBlock = new Uint8Array();
  private readonly parsed = { value: Number.NaN, decimals: 0 };
  private readonly padding = new Padding();
  private isOdd = false;

  constructor(private readonly shapes: Shapes) {}

  addBlock(length: number): void {
    this.valueBlock = this.values.add(length);
    this.tagBlock = this.tags.add(length);
  }

  put(slot: number, bytes: Uint8Array, start: number, end: number): void {
    // Counts, indicators and codes are mostly one digit.
    const digit = bytes[start] - 48;
    if (end - start === 1 && digit >= 0 && digit <= 9) {
      this.tagBlock[slot] = WHOLE;
      this.valueBlock[slot] = digit;
      this.padding.seeOneDigit();
      return;
    }
    const { parsed } = this;
    const tag = parsePlain(bytes, start, end, parsed);
    if (tag !== WORD) this.padding.see(bytes, start, end, parsed.decimals);
    this.tagBlock[slot] = tag === WORD ? this.parseOther(bytes, start, end) : tag;
    this.valueBlock[slot] = parsed.value;
  }

  /** Apart from `put`, which must stay small enough for the engine to inline `parsePlain`. */
  private parseOther(bytes: Uint8Array, start: number, end: number): number {
    let tag = parseLong(bytes, start, end, this.parsed);
    if (tag === WORD) tag = this.shapes.read(bytes, start, end, this.parsed);
    this.isOdd ||=
      bytes[end - 1] === 45 || (tag === WHOLE && (end - start > 15 || isWell(bytes, start, end)));
    return tag;
  }

  /** Whether the spellings need a look. */
  get mayHoldCodes(): boolean {
    return this.isOdd || this.padding.isUneven;
  }

  finish(name: string, rowCount: number): RawColumn {
    return {
      name,
      tags: this.tags.join(rowCount),
      values: this.values.join(rowCount),
      padding: this.padding.widths,
    };
  }
}

/** Keeps each distinct cell once, found by a hash of its bytes, so that a repeated level makes no string. */
export class TextStore implements Store {
  private readonly codes = new Blocks(Int32Array);
  private codeBlock = new Int32Array();
  /** The distinct cells end to end; cell `entry` runs from `bounds[entry]` to `bounds[entry + 1]`. */
  private pool = new Uint8Array(64);
  private readonly bounds = [0];
  private readonly texts: string[] = [];
  /** Open addressing; a slot holds its entry plus 1. */
  private slots = new Int32Array(16);
  private tidied = false;

  constructor(private readonly spellings: Spellings) {}

  get distinct(): number {
    return this.texts.length;
  }

  addBlock(length: number): void {
    this.codeBlock = this.codes.add(length);
  }

  put(slot: number, bytes: Uint8Array, start: number, end: number): void {
    const place = this.find(bytes, start, end);
    const entry = this.slots[place] - 1;
    this.codeBlock[slot] = entry >= 0 ? entry : this.insert(place, bytes, start, end);
  }

  /** The distinct cells so far, with no rows. */
  glimpse(name: string): RawColumn {
    return speltColumn(name, [...new Set(this.texts)], new Int32Array(), this.spellings);
  }

  finish(name: string, rowCount: number): RawColumn {
    const codes = this.codes.join(rowCount);
    // Entries are numbered as they appear, so those of rows left out at the bottom come last.
    let { texts } = this;
    let used = 0;
    for (let row = 0; row < rowCount && used < texts.length; row += 1) if (codes[row] === used) used += 1;
    texts.length = used;
    if (this.tidied) {
      const merged = new Map<string, number>();
      for (const text of texts) if (!merged.has(text)) merged.set(text, merged.size);
      const codeOf = texts.map((text) => merged.get(text) as number);
      for (let row = 0; row < rowCount; row += 1) codes[row] = codeOf[codes[row]];
      texts = [...merged.keys()];
    }
    return speltColumn(name, texts, codes, this.spellings);
  }

  /** The slot that holds these bytes, or the free one where they belong. */
  private find(bytes: Uint8Array, start: number, end: number): number {
    const { slots, bounds, pool } = this;
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at += 1) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    const mask = slots.length - 1;
    for (let place = (hash ^ (hash >>> 15)) & mask; ; place = (place + 1) & mask) {
      const next = slots[place];
      if (next === 0) return place;
      const shift = bounds[next - 1] - start;
      if (bounds[next] - shift !== end) continue;
      let at = start;
      while (at < end && pool[at + shift] === bytes[at]) at += 1;
      if (at === end) return place;
    }
  }

  private insert(place: number, bytes: Uint8Array, start: number, end: number): number {
    const { bounds, texts } = this;
    const text = textOf(bytes, start, end);
    // The tokenizer has trimmed ASCII text already.
    const entry = texts.push(text.length === end - start ? text : tidy(text)) - 1;
    this.tidied ||= texts[entry] !== text;
    const used = bounds[entry] + end - start;
    if (used > this.pool.length) {
      const larger = new Uint8Array(Math.ceil(1.5 * used));
      larger.set(this.pool);
      this.pool = larger;
    }
    for (let at = start, to = bounds[entry]; at < end; ) this.pool[to++] = bytes[at++];
    this.slots[place] = bounds.push(used) - 1;
    if (2 * texts.length > this.slots.length) {
      this.slots = new Int32Array(2 * this.slots.length);
      for (let next = 1; next <= texts.length; next += 1) {
        this.slots[this.find(this.pool, bounds[next - 1], bounds[next])] = next;
      }
    }
    return entry;
  }
}

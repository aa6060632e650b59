import type { NumberColumn } from "../types.js";
import { MISSING } from "./numbers.js";
import type { Spellings } from "./spellings.js";

/** A column before its type and the decimal mark are settled. */
export interface RawColumn {
  name: string;
  /** One per row or, with `spelt`, one per distinct text. */
  tags: Uint8Array;
  values: Float64Array;
  /** The texts are those that the rows use, in order of first appearance. */
  spelt?: { texts: string[]; codes: Int32Array };
  /** For a column that is not spelt out and may hold codes: its first spellings, with no rows unless they are all. */
  glimpse?: RawColumn;
  padding?: NumberColumn["padding"];
}

export type SpeltColumn = RawColumn & Required<Pick<RawColumn, "spelt">>;

export function speltColumn(
  name: string,
  texts: string[],
  codes: Int32Array,
  spellings: Spellings,
): RawColumn {
  const tags = new Uint8Array(texts.length);
  const values = new Float64Array(texts.length);
  const out = { value: 0 };
  for (let entry = 0; entry < texts.length; entry += 1) {
    tags[entry] = spellings.tagOf(texts[entry], out);
    values[entry] = out.value;
  }
  return { name, tags, values, spelt: { texts, codes } };
}

/** Most columns have long runs of one tag, and adding to one counter row by row waits on memory each time. */
function countRuns(tags: Uint8Array, byTag: Uint32Array): void {
  for (let row = 0; row < tags.length; ) {
    const [first, tag] = [row, tags[row]];
    do row += 1;
    while (row < tags.length && tags[row] === tag);
    byTag[tag] += row - first;
  }
}

/** How many cells have each tag. */
export class Tally {
  private readonly counts: [tag: number, cells: number][] = [];

  constructor({ tags, spelt }: RawColumn) {
    const byTag = new Uint32Array(256);
    if (!spelt) countRuns(tags, byTag);
    else if (tags.every((tag) => tag === tags[0])) byTag[tags[0]] = spelt.codes.length;
    else for (let row = 0; row < spelt.codes.length; row += 1) byTag[tags[spelt.codes[row]]] += 1;
    for (let tag = MISSING + 1; tag < byTag.length; tag += 1) {
      if (byTag[tag] > 0) this.counts.push([tag, byTag[tag]]);
    }
  }

  /** The tags of the cells that are not missing, commonest first. */
  get tags(): number[] {
    return this.counts.toSorted((a, b) => b[1] - a[1]).map(([tag]) => tag);
  }

  /** Counts among the cells that are not missing. */
  cells(matches: (tag: number) => boolean = () => true): number {
    return this.counts.reduce((sum, [tag, cells]) => sum + (matches(tag) ? cells : 0), 0);
  }
}

// How large arrays cross between threads. A plain message copies them twice, once to send and once to receive,
// and Chromium frees even a transferred one only at its next collection.

/** Below this size, a plain message is quicker than a buffer of its own. */
const LARGE_BYTES = 1 << 18;

export type Column = Float64Array | Int32Array;

/** A copy of plain data, with each large array replaced. `inBlocks`: whether it is a column of a design. */
function replaceLarge(
  value: unknown,
  replace: (array: Column, inBlocks: boolean) => unknown,
  inBlocks = false,
): unknown {
  if (value instanceof Float64Array || value instanceof Int32Array) {
    return value.byteLength < LARGE_BYTES ? value : replace(value, inBlocks);
  }
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map((item) => replaceLarge(item, replace, inBlocks));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [
      key,
      replaceLarge(item, replace, inBlocks || key === "blocks"),
    ]),
  );
}

export interface Packed {
  args: unknown[];
  /** The buffers of the fresh copies in `args`, to be transferred. */
  buffers: ArrayBuffer[];
  /** The columns of designs, which `args` only refers to. They go ahead, into the core's own memory. */
  staged: Column[];
}

export function pack(args: unknown[]): Packed {
  const buffers: ArrayBuffer[] = [];
  const staged: Column[] = [];
  const packed = replaceLarge(args, (array, inBlocks) => {
    if (inBlocks) return { staged: staged.push(array) - 1, length: array.length };
    const copy = array.slice();
    buffers.push(copy.buffer);
    return copy;
  });
  return { args: packed as unknown[], buffers, staged };
}

/** A copy of the column in the buffer that came back from the last one, if that has room. */
export function copyInto(spare: ArrayBuffer | undefined, column: Column): Column {
  const buffer = spare && spare.byteLength >= column.byteLength ? spare : new ArrayBuffer(column.byteLength);
  const copy = new (column instanceof Float64Array ? Float64Array : Int32Array)(buffer, 0, column.length);
  copy.set(column);
  return copy;
}

/** For a reply, whose arrays the worker has no more use for. */
export function largeBuffersOf(value: unknown): ArrayBuffer[] {
  const buffers = new Set<ArrayBuffer>();
  replaceLarge(value, ({ buffer }) => buffers.add(buffer as ArrayBuffer));
  return [...buffers];
}

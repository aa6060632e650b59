// A large problem's columns would otherwise stand in memory four times: in the table, in the message,
// in the worker's heap until it is collected, and in the core.

/** Below this size, a plain message is quicker than a buffer of its own. */
const LARGE_BYTES = 1 << 18;

/** A copy of plain data whose large arrays are fresh. Their buffers are added to `buffers`, to be transferred. */
export function withFreshArrays<Value>(value: Value, buffers: ArrayBuffer[]): Value {
  if (value instanceof Float64Array || value instanceof Int32Array) {
    if (value.byteLength < LARGE_BYTES) return value;
    const copy = value.slice();
    buffers.push(copy.buffer);
    return copy as Value;
  }
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => withFreshArrays(item, buffers)) as Value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, withFreshArrays(item, buffers)]),
  ) as Value;
}

/** Frees the arrays within plain data at once, where the engine can. */
export function releaseArrays(value: unknown): void {
  if (ArrayBuffer.isView(value)) {
    const buffer = value.buffer as { byteLength: number; transfer?(length: number): unknown };
    if (buffer.byteLength >= LARGE_BYTES) buffer.transfer?.(0);
  } else if (typeof value === "object" && value !== null) {
    for (const item of Object.values(value)) releaseArrays(item);
  }
}

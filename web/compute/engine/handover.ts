// A plain message copies its arrays twice, once to send and once to receive. A transfer of copies does so once.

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

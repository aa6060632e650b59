/** Two independent 32-bit hashes of an array's bytes. */
function hashOf({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const words =
    byteOffset % 4 === 0 && byteLength % 4 === 0
      ? new Uint32Array(buffer, byteOffset, byteLength / 4)
      : new Uint8Array(buffer, byteOffset, byteLength);
  let [a, b] = [0x243f6a88, 0x13198a2e];
  for (let i = 0; i < words.length; i++) {
    // A product carries a change only upwards, so each step folds the high bits down again.
    a = Math.imul(a ^ words[i], 0x85ebca6b);
    a = Math.imul(a ^ (a >>> 15), 0xc2b2ae35);
    a ^= a >>> 13;
    b = Math.imul(b + words[i], 0x7feb352d);
    b = Math.imul(b ^ (b >>> 16), 0x846ca68b);
    b ^= b >>> 14;
  }
  return `${byteLength}:${a}:${b}`;
}

const known = new WeakMap<ArrayBufferView, string>();

/** A short text that is equal for equal plain data. Typed arrays in it must not change afterwards. */
export function fingerprint(data: unknown): string {
  return JSON.stringify(data, (_, value) => {
    if (!ArrayBuffer.isView(value)) return value;
    if (!known.has(value)) known.set(value, hashOf(value));
    return known.get(value);
  });
}

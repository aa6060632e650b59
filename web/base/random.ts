/**
 * Doty-Humphrey's sfc32. In d3's own congruential generator, seeds 1 and 2 give streams that are
 * shifted copies of each other, which would tie replications together.
 */
export function uniformSource(seed: number, stream: number): () => number {
  let [a, b, c, counter] = [stream | 0, seed | 0, Math.floor(seed / 2 ** 32) | 0, 1];
  const next = () => {
    const sum = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 2 ** 32;
  };
  for (let round = 0; round < 20; round++) next();
  return next;
}

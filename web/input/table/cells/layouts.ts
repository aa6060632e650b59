// How a plain number is laid out, in 12 bits: its decimals, its length, and whether it starts and ends with a zero.

export const LAYOUTS = 23 << 7;

export function layoutOf(length: number, decimals: number, firstZero: boolean, lastZero: boolean): number {
  return (decimals << 7) | ((length & 31) << 2) | (+firstZero << 1) | +lastZero;
}

export const ONE_DIGIT = layoutOf(1, 0, false, false);

/** Whether two cells may differ in zeros alone. Zeros that pad every cell to one width merge nothing. */
export function padsUnevenly(seen: Uint8Array): boolean {
  const [before, after] = [new Set<number>(), new Set<number>()];
  let [leading, trailing] = [false, false];
  for (let layout = seen.indexOf(1); layout >= 0; layout = seen.indexOf(1, layout + 1)) {
    const decimals = layout >> 7;
    const digits = ((layout >> 2) & 31) - (decimals > 0 ? decimals + 1 : 0);
    before.add(digits);
    after.add(decimals);
    leading ||= digits > 1 && (layout & 2) > 0;
    trailing ||= decimals > 0 && (layout & 1) > 0;
  }
  return (leading && before.size > 1) || (trailing && after.size > 1);
}

/** Columns never change, and the checks ask about each many times. Only a scan to the end costs anything. */
const scanned = new WeakMap<Float64Array, number[]>();

/** The distinct values, ascending; `undefined` if there are more than `most`, which is small enough for a plain scan. */
export function fewValues(values: Float64Array, most: number): readonly number[] | undefined {
  const known = scanned.get(values);
  if (known) return known.length <= most ? known : undefined;
  const seen: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (values[i] === values[i - 1]) continue;
    if (!seen.includes(values[i]) && seen.push(values[i]) > most) return undefined;
  }
  scanned.set(
    values,
    seen.sort((a, b) => a - b),
  );
  return seen;
}

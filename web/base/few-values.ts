/** The distinct values, ascending; `undefined` if there are more than `most`, which is small enough for a plain scan. */
export function fewValues(values: Float64Array, most: number): number[] | undefined {
  const seen: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (!seen.includes(values[i]) && seen.push(values[i]) > most) return undefined;
  }
  return seen.sort((a, b) => a - b);
}

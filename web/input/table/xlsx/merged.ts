import { checkBytes } from "../size.js";

/** From a reference such as `AB12`, counting from 0. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at += 1)
    column = 26 * column + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** A sheet's rows as tab-separated lines, with each one's number of fields. An empty row has no line. */
interface Lines {
  lines: string[];
  widths: number[];
  size: number;
}

const FIELD = /((?:"[^"]*")+|[^\t]*)\t/g;

/**
 * A value merged over several rows is stored in the first alone, and holds for them all. This repeats it
 * down the rows that hold anything else, and gives the ranges so filled. Merging across columns is for titles.
 */
export function fillMerged({ lines, widths, size }: Lines, ranges: string[]): string[] {
  const opened = new Map<number, string[]>();
  const fieldsOf = (row: number) => {
    if (!opened.has(row))
      opened.set(
        row,
        Array.from(`${lines[row]}\t`.matchAll(FIELD), ([, field]) => field),
      );
    return opened.get(row) as string[];
  };
  const filled = new Set<string>();
  let bytes = size;
  for (const range of ranges) {
    const [first, last] = (range.match(/\d+/g) ?? []).map((row) => Number(row) - 1);
    const column = columnOf(range);
    const value = last > first && lines[first] && fieldsOf(first)[column];
    if (!value) continue;
    for (let row = first + 1; row <= last && row < lines.length; row += 1) {
      bytes += value.length;
      checkBytes(bytes, "unpacked");
      if (!lines[row] || fieldsOf(row)[column]) continue;
      fieldsOf(row)[column] = value;
      filled.add(range);
    }
  }
  for (const [row, fields] of opened) [lines[row], widths[row]] = [fields.join("\t"), fields.length];
  return [...filled];
}

import { QerdfError } from "../../../base/errors.js";
import { setting } from "../../../base/settings.js";
import { suggestion } from "../../../base/suggest.js";
import { listed, quoted } from "../../../base/wording.js";
import { MISSING, WHOLE } from "../cells/numbers.js";
import type { RawColumn } from "../cells/raw-column.js";
import type { TableNote } from "../types.js";
import type { Layout } from "./header.js";

/** A distinct name for every column, made as R would: V3 for an unnamed one, x.1 for a second x. */
export function distinctNames(written: string[]): string[] {
  const names = written.map((name) => name.replace(/[\r\n\t\u00A0]+/g, " "));
  const taken = new Set(names);
  const copies = new Map<string, number>();
  return names.map((name, column) => {
    if (name && !copies.has(name)) {
      copies.set(name, 0);
      return name;
    }
    const stem = name || `V${column + 1}`;
    let made = stem;
    let copy = copies.get(stem) ?? 0;
    while (taken.has(made)) made = `${stem}.${++copy}`;
    if (name) copies.set(name, copy);
    taken.add(made);
    return made;
  });
}

export function checkNamed(wanted: Iterable<string>, names: string[]): void {
  for (const name of wanted) {
    if (names.includes(name)) continue;
    const message = `${setting("types")} names the column ${quoted(name)}, which the file does not have.${suggestion(name, names)}`;
    throw new QerdfError("unknown-column", message, { field: "read.types", column: name });
  }
}

/** Row names are all different, and are whole numbers or text. */
function holdsRowNames({ tags, values, spelt }: RawColumn): boolean {
  if (spelt) return spelt.texts.length === spelt.codes.length;
  let rising = true;
  for (let row = 0; row < tags.length; row += 1) {
    if (tags[row] !== WHOLE) return false;
    rising &&= row === 0 || values[row] > values[row - 1];
  }
  return rising || values.toSorted().every((value, at, sorted) => value !== sorted[at - 1]);
}

function shortHeader({ headerLine, dataLine, names }: Layout): QerdfError {
  const message = `The header (line ${headerLine}) has one name fewer than line ${dataLine} has cells (${names.length}), and the first cells are not row names. Add the name, or put quotes around cells that hold the separator; if the file is sound, set ${setting("separator")} or ${setting("headerLine")}.`;
  return new QerdfError("ambiguous-file", message, { line: headerLine });
}

/** The indices of the columns that hold data: not padding, and not row names unless they are asked for. */
export function dataColumns(
  raws: RawColumn[],
  layout: Layout,
  asked: (name: string) => boolean,
): { kept: number[]; notes: TableNote[] } {
  const notes: TableNote[] = [];
  let kept = [...raws.keys()].filter(
    (at) => layout.names[at] || raws[at].tags.some((tag) => tag !== MISSING),
  );
  const first = raws[0];
  if (layout.headerLine && !layout.names[0] && kept[0] === 0 && kept.length > 1 && !asked(first.name)) {
    if (holdsRowNames(first)) {
      kept = kept.slice(1);
      const message = `The first column has no name and holds row names, so it is left out. To keep it, give ${quoted(first.name)} a type in ${setting("types")}.`;
      notes.push({ code: "row-names", message });
    } else if (layout.shifted) throw shortHeader(layout);
  }
  const madeFor = (columns: number[]) =>
    listed(columns.map((at) => `${quoted(raws[at].name)} (column ${at + 1})`));
  const unnamed = kept.filter((at) => !layout.names[at]);
  if (layout.headerLine && unnamed.length > 0) {
    notes.push({
      code: "unnamed-columns",
      message: `Columns without a name are given one: ${madeFor(unnamed)}.`,
    });
  }
  const firstAt = new Map(layout.names.map((name, at) => [name, at] as const).reverse());
  const repeated = kept.filter((at) => layout.names[at] && firstAt.get(layout.names[at]) !== at);
  if (repeated.length > 0) {
    const message = `Columns that repeat an earlier name are renamed: ${madeFor(repeated)}.`;
    notes.push({ code: "duplicate-names", message });
  }
  return { kept, notes };
}

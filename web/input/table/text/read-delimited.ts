import { QerdfError } from "../../../base/errors.js";
import { setting } from "../../../base/settings.js";
import { onLines, quoted } from "../../../base/wording.js";
import { codeSigns } from "../cells/codes.js";
import { chooseDecimal } from "../cells/decimal.js";
import { judge } from "../cells/judge.js";
import { Tally } from "../cells/raw-column.js";
import { settle } from "../cells/settle.js";
import { Shapes } from "../cells/shapes.js";
import { Spellings, tidy } from "../cells/spellings.js";
import { allRowsSkipped } from "../options.js";
import { similarLevels } from "../remarks.js";
import type { Source } from "../source.js";
import { findSubtotals, totalsRow } from "../totals.js";
import type { FileFormat, ReadOptions, Table, TableNote } from "../types.js";
import { type BodyPlan, readBody } from "./body.js";
import { detectDialect, emptyFile } from "./dialect.js";
import { textOf } from "./encoding.js";
import { findLayout, type Layout } from "./header.js";
import { checkNamed, dataColumns, distinctNames } from "./names.js";
import { glimpse, spellOut } from "./reread.js";
import type { Sample } from "./sample.js";
import { NumberStore, TextStore } from "./stores.js";

type Origin = "text" | "sheet";

export interface Delimited extends Omit<Table, "format"> {
  format: Pick<FileFormat, "separator" | "decimal" | "headerLine">;
}

function pathHint([{ cells }]: Sample["rows"]): string {
  const isPath = cells.length === 1 && /\.(?:csv|tsv|txt|xlsx|parquet|gz)$/i.test(cells[0].text);
  return isPath ? " A string is taken as the text of a table, never as a path or an address." : "";
}

function layoutOf({ rows, error }: Sample, { headerLine }: ReadOptions): Layout {
  if (error && (error.code === "limit" || rows.length < 2)) throw error;
  if (headerLine && rows[0]?.line !== headerLine) {
    const message = `${setting("headerLine")} is ${headerLine}, but that line holds no column names.`;
    throw new QerdfError("bad-file", message, { field: "read.headerLine", line: headerLine });
  }
  if (rows.length === 0) throw emptyFile();
  const layout = findLayout(rows, headerLine);
  if (Number.isFinite(layout.dataLine)) return layout;
  const message = `The file has column names on line ${layout.headerLine}, but no rows under them.${pathHint(rows)}`;
  throw error ?? new QerdfError("bad-file", message, { line: layout.headerLine });
}

function layoutNotes({ titles, units, headerLine, dataLine }: Layout, options: ReadOptions): TableNote[] {
  const notes: TableNote[] = [];
  if (titles.length > 0) {
    const text = quoted(titles[0].cells.find((cell) => cell.text)?.text ?? "");
    const message = `The text above the table, on ${onLines(titles.map(({ line }) => line))} (${text}), is left out. If the column names stand there, set ${setting("headerLine")}.`;
    notes.push({ code: "title", message });
  }
  if (units) {
    const text = quoted(units.cells.find((cell) => cell.text)?.text ?? "");
    const message = `Line ${units.line} (${text}) holds units or descriptions and no numbers, so it is left out.`;
    notes.push({ code: "units-row", message });
  }
  if (headerLine === 0 && options.headerLine === undefined) {
    const message = `Line ${dataLine} looks like data, so the columns are named V1, V2 and so on. If it holds the names, set ${setting("headerLine")} to ${dataLine}.`;
    notes.push({ code: "no-header", message });
  }
  return notes;
}

async function readRows(plan: BodyPlan, options: ReadOptions, origin: Origin): Promise<Delimited> {
  const { dialect, layout, spellings } = plan;
  const names = distinctNames(layout.names);
  const types = new Map(Object.entries(options.types ?? {}));
  checkNamed(types.keys(), names);

  const shapes = new Shapes((bytes, start, end, out) =>
    spellings.tagOf(tidy(textOf(bytes, start, end)), out),
  );
  const stores = names.map((name, at) =>
    layout.numeric[at] && types.get(name) !== "text" ? new NumberStore(shapes) : new TextStore(spellings),
  );
  const { lines, leftOut, notes: bodyNotes } = await readBody(plan, stores);
  if (lines.length === 0) throw allRowsSkipped();
  const raws = stores.map((store, at) => store.finish(names[at], lines.length));
  const { kept, notes: nameNotes } = dataColumns(raws, layout, (name) => types.has(name));
  if (kept.length === 0) throw new QerdfError("bad-file", "The file holds no values.");

  const tallies = raws.map((raw) => new Tally(raw));
  const decimal = chooseDecimal(
    kept.filter((at) => types.get(names[at]) !== "text").map((at) => tallies[at]),
    {
      given: options.decimal,
      point: origin === "sheet" ? "certain" : dialect.separator === "," ? "likely" : undefined,
    },
  );
  const doubtful = kept.filter((at) => {
    const store = stores[at];
    return store instanceof NumberStore && store.mayHoldCodes && !types.has(names[at]);
  });
  await glimpse(plan, raws, doubtful, lines);
  const verdictOf = (at: number) => judge(raws[at], tallies[at], decimal, types.get(names[at]));
  const lacksSpellings = (at: number) => {
    const { spelt, glimpse } = raws[at];
    if (spelt) return false;
    if (verdictOf(at) !== "number") return true;
    return glimpse?.spelt?.codes.length === 0 && codeSigns(raws[at], decimal.mark).merged.length > 0;
  };
  await spellOut(plan, raws, kept.filter(lacksSpellings));

  const notes = [...layoutNotes(layout, options), ...nameNotes, ...bodyNotes];
  const context = { lines, leftOut, mark: decimal.mark, fromFile: true, spellings, notes, types };
  const columns = kept.map((at) => settle(raws[at], tallies[at], verdictOf(at), context));
  return {
    columns,
    rowCount: lines.length,
    lines,
    format: {
      ...(dialect.separator && { separator: dialect.separator }),
      decimal: decimal.mark,
      headerLine: layout.headerLine,
    },
    notes: [...notes, ...columns.flatMap(similarLevels), ...totalsRow(columns, lines, leftOut)],
  };
}

/** Reads delimited UTF-8 text. */
export async function readDelimited(
  source: Source,
  options: ReadOptions,
  origin: Origin = "text",
): Promise<Delimited> {
  const spellings = new Spellings(options);
  const { dialect, sample } = await detectDialect(source, options, spellings, origin);
  const layout = layoutOf(sample, options);
  const plan = { source, dialect, layout, spellings, skipLast: options.skipLast ?? 0 };
  const table = await readRows(plan, options, origin);
  const found = findSubtotals(table);
  if (!found) return table;
  const kept = found.omitted ? await readRows({ ...plan, omitted: found.omitted }, options, origin) : table;
  return { ...kept, notes: [...kept.notes, found.note] };
}

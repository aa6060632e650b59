import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { QerdfError } from "../../../web/base/errors.js";
import { readTable } from "../../../web/input/table/read-table.js";
import { toTable } from "../../../web/input/table/to-table.js";
import { toCsv } from "../../../web/input/table/write-csv.js";
import { cellsOf, streamed, utf8 } from "./helpers.js";
import { workbookOf } from "./workbooks.js";

const runs = (numRuns) => ({ seed: 20210, numRuns: numRuns * Number(process.env.PROPERTY_SCALE ?? 1) });

const word = fc
  .string({ unit: fc.constantFrom(...'ab7 ,;|\t"\n.é年😀'), maxLength: 6 })
  .map((middle) => `w${middle}z`);
const number = fc.oneof(
  fc.integer({ min: -5, max: 2000 }),
  fc.integer({ min: -1e9, max: 1e9 }).map((whole) => whole / 1000),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
);

/** Columns that each have a value, beside a count that keeps every row from being blank. */
const columns = fc.integer({ min: 3, max: 12 }).chain((length) => {
  const filled = (cell) => fc.array(cell, { minLength: length, maxLength: length });
  const column = (cell) =>
    filled(fc.option(cell, { freq: 6 })).filter((cells) => cells.some((value) => value !== null));
  return fc
    .tuple(
      filled(fc.nat(9)),
      fc.array(fc.oneof(column(number), column(word)), { minLength: 1, maxLength: 4 }),
    )
    .map(([counts, rest]) => [counts, ...rest]);
});
const namesOf = (table) => table.map((_, at) => `name ${at}`);
const rowsOf = (table) => table[0].map((_, row) => table.map((cells) => cells[row]));

const style = fc.record({
  separator: fc.constantFrom(",", ";", "\t", "|", " "),
  decimal: fc.constantFrom(".", ","),
  end: fc.constantFrom("\n", "\r\n", "\r"),
  missing: fc.constantFrom("NA", ".", "#N/A", '""'),
  title: fc.constantFrom([], ["Visits"], ["Visits", ""]),
  gapBefore: fc.nat(12),
  bytes: fc.constantFrom(
    utf8,
    (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    (text) => gzipSync(`\uFEFF${text}`),
  ),
  piece: fc.integer({ min: 1, max: 60 }),
});

function written(table, { separator, decimal, end, missing, title, gapBefore }) {
  const field = (cell) => {
    if (cell === null) return missing;
    const text = typeof cell === "number" ? String(cell).replace(".", decimal) : cell;
    return typeof cell === "string" || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  let text = [...title, namesOf(table).map(field).join(separator), ""].join(end);
  const lines = rowsOf(table).map((row, at) => {
    if (at === gapBefore) text += end;
    const line = text.split(/\r\n|\r|\n/).length;
    text += row.map(field).join(separator) + end;
    return line;
  });
  return { text, lines };
}

test("a table comes back in any style and in pieces of any size, each row with its line", () =>
  fc.assert(
    fc.asyncProperty(columns, style, async (table, saved) => {
      const { text, lines } = written(table, saved);
      const bytes = saved.bytes(text);
      const file = streamed(function* () {
        for (let at = 0; at < bytes.length; at += saved.piece) yield bytes.subarray(at, at + saved.piece);
      });
      let read = await readTable(file);
      // The one thing that may be left open is the decimal mark.
      if (read.notes.some(({ code }) => code === "ambiguous-decimal"))
        read = await readTable(file, { decimal: saved.decimal });
      expect(read.columns.map(({ name }) => name)).toEqual(namesOf(table));
      expect(read.columns.map(cellsOf)).toEqual(table);
      expect([...read.lines]).toEqual(lines);
    }),
    runs(200),
  ));

test("toCsv, a workbook and plain columns give the same table", () =>
  fc.assert(
    fc.asyncProperty(columns, async (table) => {
      const names = namesOf(table);
      const flat = table.map((cells) =>
        cells.map((cell) => (typeof cell === "string" ? cell.replace(/\n+/g, " ") : cell)),
      );
      expect((await readTable(toCsv(names, rowsOf(table)))).columns.map(cellsOf)).toEqual(table);
      expect((await readTable(workbookOf({ Data: [names, ...rowsOf(table)] }))).columns.map(cellsOf)).toEqual(
        flat,
      );
      expect(
        toTable(Object.fromEntries(names.map((name, at) => [name, table[at]]))).columns.map(cellsOf),
      ).toEqual(table);
    }),
    runs(80),
  ));

test("numbers as any locale prints them are read exactly", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(
        fc.integer({ min: -1e12, max: 1e12 }).map((whole) => whole / 100),
        { minLength: 1 },
      ),
      fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE", "pt-BR"),
      fc.constantFrom(
        {},
        { style: "currency", currency: "EUR" },
        { style: "currency", currency: "EUR", currencySign: "accounting" },
      ),
      async (values, locale, options) => {
        const format = new Intl.NumberFormat(locale, { minimumFractionDigits: 2, ...options });
        const { columns } = await readTable(
          `x;g\n${values.map((value) => `${format.format(value)};a\n`).join("")}`,
        );
        expect(cellsOf(columns[0])).toEqual(values);
      },
    ),
    runs(150),
  ));

test("long numbers are rounded as JavaScript rounds them", () => {
  const double = fc
    .tuple(fc.integer(), fc.integer({ min: 1 }), fc.integer({ min: -6, max: 12 }))
    .map(([a, b, power]) => (a / b) * 10 ** power);
  const text = fc.oneof(
    double.map(String),
    fc.tuple(double, fc.integer({ min: 15, max: 23 })).map(([value, digits]) => value.toPrecision(digits)),
    fc
      .tuple(double, fc.nat(20))
      .map(([value, digits]) => value.toExponential(digits).replace(/e[+-](?=\d$)/, "$&0")),
    // Midway between two doubles, and just beside it.
    fc
      .tuple(fc.bigInt(2n ** 52n, 2n ** 53n), fc.constantFrom("5", "50001", "49999"))
      .map(([whole, rest]) => `${whole}.${rest}`),
  );
  return fc.assert(
    fc.asyncProperty(fc.array(text, { minLength: 1000, maxLength: 1000 }), async (texts) => {
      const { columns } = await readTable(`x\n${texts.join("\n")}`);
      expect(cellsOf(columns[0])).toEqual(texts.map((written) => Number(written) + 0));
    }),
    runs(20),
  );
});

async function expectSoundOrRefused(input, options?) {
  const table = await readTable(input, options).catch((error) => {
    if (!(error instanceof QerdfError)) throw error;
  });
  if (!table) return;
  expect(table.rowCount).toBeGreaterThan(0);
  expect(new Set(table.columns.map(({ name }) => name)).size).toBe(table.columns.length);
  expect([...table.lines]).toEqual([...new Set(table.lines)].sort((a, b) => a - b));
  for (const column of table.columns) {
    const cells = cellsOf(column);
    expect(cells).toHaveLength(table.rowCount);
    expect(cells.filter((cell) => cell === null)).toHaveLength(column.missing);
    if (column.type === "text")
      expect(column.levels).toEqual([...new Set(cells)].filter((cell) => cell !== null));
  }
}

test("any text gives a sound table or our error", () =>
  fc.assert(
    fc.asyncProperty(
      fc.string({
        unit: fc.constantFrom(...'\n\n\n,,,;\t|  "\\\r0112.-%$ax#\u00A0', "NA", "1,200", "1.200", "sep=;"),
        size: "medium",
      }),
      fc.record(
        {
          separator: fc.constantFrom(",", " "),
          decimal: fc.constant(","),
          headerLine: fc.nat(2),
          skipLast: fc.nat(2),
          missing: fc.constant(["1"]),
        },
        { requiredKeys: [] },
      ),
      async (text, options) => {
        await expectSoundOrRefused(text);
        await expectSoundOrRefused(text, options);
      },
    ),
    runs(500),
  ));

test("a damaged file gives a sound table or our error", () => {
  const rows = [
    ["y", "g"],
    [1, "é"],
    [2.5, "b"],
  ];
  const text = toCsv(rows[0], rows.slice(1));
  const files = [utf8(text), gzipSync(text), Buffer.from(text, "utf16le"), workbookOf({ Data: rows }, {}, 0)];
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 }),
      (file, changes) => {
        const bytes = Uint8Array.from(file);
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        return expectSoundOrRefused(bytes);
      },
    ),
    runs(400),
  );
});

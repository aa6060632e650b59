import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { QerdfError } from "../../../web/base/errors.js";
import { readTable } from "../../../web/input/table/read-table.js";
import { latin1, plain, read, refusal } from "./helpers.js";

const file = (name) => readFileSync(`tests/fixtures/parquet/${name}.parquet`);
const column = (cell) => Array.from({ length: 4500 }, (_, row) => cell(row));
const VISITS = {
  y: column((row) => row % 7),
  x: column((row) => (row % 10 === 3 ? null : (row % 16) / 8)),
  site: column((row) => ["north", "south", null, "Zürich"][row % 4]),
};

test.each(["uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4_raw"])("%s is read", async (codec) => {
  const table = await readTable(new Blob([file(codec)]));
  expect(plain(table)).toEqual(VISITS);
  expect(table).toMatchObject({ format: { kind: "parquet", compressed: false }, notes: [] });
  expect(table.lines.at(-1)).toBe(4500);
});

test("a gzipped file is read", async () => {
  expect(await read(gzipSync(file("uncompressed")))).toEqual(VISITS);
});

test("each type of column keeps its values", async () => {
  const table = await readTable(file("kinds"));
  const withNull = ([name, [first, last]]) => [name, [first, null, last]];
  const expected = {
    small: [-3, 4],
    unsigned: [4e9, 1],
    long: [2 ** 53 - 1, -5],
    id: ["9007199254740993", "9007199254740992"],
    single: [0.25, null],
    cents: [12.3, -0.07],
    money: [123456789.125, 0.3],
    wide: [-1234.5, 0.1],
    flag: ["TRUE", "FALSE"],
    day: ["2024-02-29", "1899-12-31"],
    millis: ["2024-01-31 12:00:00.250", "1969-07-20"],
    micros: ["2024-01-31 12:00:00", "1969-07-20 20:17:40"],
    nanos: ["2024-01-31 12:00:00", "2024-02-01"],
    grade: ["high", "low"],
    code: ["038", "38"],
  };
  expect(plain(table)).toEqual(Object.fromEntries(Object.entries(expected).map(withNull)));
  expect(table.notes).toMatchObject([
    { code: "columns-left-out", message: expect.stringContaining('"clock" and "scores"') },
    { code: "row-names" },
    { code: "numbers-as-text", column: "id" },
    { code: "numbers-as-text", column: "code" },
  ]);
});

test("version 2's encodings give the same, but for a column that would be misread", async () => {
  const { unsigned, ...others } = await read(file("kinds"));
  const table = await readTable(file("kinds-v2"));
  expect(plain(table)).toEqual(others);
  expect(table.notes.map(({ message }) => message).join()).toMatch(/"unsigned" holds large integers/);
});

test("read options apply", async () => {
  const types = { code: "number", small: "text", __index_level_0__: "number" };
  expect(await read(file("kinds"), { types, missing: ["12.3", "high"], skipLast: 1 })).toMatchObject({
    code: [38, null],
    small: ["-3", null],
    cents: [null, null],
    grade: [null, null],
    __index_level_0__: [4, null],
  });
  expect((await refusal(file("kinds"), { types: { cent: "text" } })).message).toContain('"cents"');
});

test("what cannot be read is refused by name", async () => {
  // In a chunk's description the codec follows the column's path: 2 is Snappy, and 6 is LZO.
  const lzo = latin1(file("snappy").toString("latin1").replace("\x04site\x15\x02", "\x04site\x15\x06"));
  for (const [input, message] of [
    [file("nested"), /no plain column.*"scores" and "record"/],
    [file("empty"), /no rows/],
    [file("snappy").subarray(0, 700), /damaged or incomplete/],
    [lzo, /LZO/],
    [latin1("PARE\x1C\0\0\0"), /encrypted/],
  ]) {
    expect((await refusal(input)).message).toMatch(message);
  }
  expect(await read("PAR1,y\n1,2\n")).toEqual({ PAR1: [1], y: [2] });
});

test("a damaged file gives whole columns or our error", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), fc.nat(255), async (at, byte) => {
      const bytes = Uint8Array.from(file("kinds"));
      bytes[at % bytes.length] = byte;
      const outcome = await read(bytes).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(QerdfError);
      else for (const cells of Object.values(outcome)) expect(cells).toHaveLength(3);
    }),
    { seed: 20210, numRuns: 200 },
  ));

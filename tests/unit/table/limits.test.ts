import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { afterEach, expect, test } from "vitest";
import { LIMITS } from "../../../web/base/limits.js";
import { readTable } from "../../../web/input/table/read-table.js";
import { toTable } from "../../../web/input/table/to-table.js";
import { refusal, streamed, utf8 } from "./helpers.js";
import { workbookOf } from "./workbooks.js";

const ORIGINAL = { ...LIMITS };
afterEach(() => void Object.assign(LIMITS, ORIGINAL));

const repeated = (header, block, times) =>
  streamed(function* () {
    const bytes = utf8(block);
    yield utf8(header);
    for (let time = 0; time < times; time += 1) yield bytes;
  });

async function expectLimit(input, message) {
  expect(await refusal(input)).toMatchObject({ code: "limit", message: expect.stringMatching(message) });
}

test("a file longer than the longest string, with 5 million rows, is read", async () => {
  const row = `3,0.25,${"long level ".repeat(10)}\n`;
  expect(5e6 * row.length).toBeGreaterThan(2 ** 29);
  const { rowCount, lines, columns } = await readTable(repeated("y,x,g\n", row.repeat(5000), 1000));
  expect([rowCount, lines.at(-1), columns[1].values.at(-1), columns[2].levels.length]).toEqual([
    5e6,
    5e6 + 1,
    0.25,
    1,
  ]);
});

test("a file that is too large is refused unread", () =>
  expectLimit(
    streamed(() => expect.unreachable(), LIMITS.fileBytes + 1),
    /is more than 1,000 MB/,
  ));

test("an endless file is refused at the row limit", () =>
  expectLimit(repeated("y\n", "1\n".repeat(1e5), Number.POSITIVE_INFINITY), /10,000,000 rows/));

test("an endless line is refused", async () => {
  await expectLimit(
    repeated("y,g\n1,", "a".repeat(1e6), Number.POSITIVE_INFINITY),
    /Line 2 is longer than 16 MB/,
  );
  const open = await refusal(repeated('y,g\n1,a\n2,"b\n', "3,c\n".repeat(1e5), Number.POSITIVE_INFINITY));
  expect(open.message).toMatch(/quote opens a cell on line 3/);
});

test("columns are limited", async () => {
  const wide = (length) => `${Array.from({ length }, (_, at) => `x${at}`)}\n${Array(length).fill(1)}\n`;
  expect((await readTable(wide(LIMITS.columns))).columns).toHaveLength(LIMITS.columns);
  await expectLimit(wide(LIMITS.columns + 1), /20,000 columns/);
});

test("cells are limited, also those that short rows leave out", async () => {
  Object.assign(LIMITS, { tableCells: 300 });
  expect((await readTable(`a,b,c\n${"1,2,3\n".repeat(100)}`)).rowCount).toBe(100);
  await expectLimit(`a,b,c\n${"1,2\n".repeat(101)}`, /300 cells/);
  await expectLimit(workbookOf({ Data: '<row r="100"><c r="Z100"><v>1</v></c></row>' }), /300 cells/);
});

test("the manual lists every limit", () => {
  const page = readFileSync(new URL("../../../docs/formats.md", import.meta.url), "utf8");
  const stated = [...page.slice(page.indexOf("## Limits")).matchAll(/^\| [^|]+ \| ([\d,]+) \|/gm)];
  expect(stated.map(([, figure]) => Number(figure.replaceAll(",", "")))).toEqual(Object.values(LIMITS));
});

test("arrays are limited before they are copied", () => {
  expect(() => toTable({ y: new Uint8Array(LIMITS.rows + 1) })).toThrow(/10,000,000 rows/);
});

test("unpacked sizes are limited", async () => {
  Object.assign(LIMITS, { fileBytes: 1e6 });
  const long = "a".repeat(1000);
  await expectLimit(gzipSync(`y,g\n${`1,${long}\n`.repeat(1001)}`), /unpacks to more than 1 MB/);
  await expectLimit(workbookOf({ Data: Array(1001).fill([long]) }), /unpacks to more than 1 MB/);
  const references = '<row><c t="s"><v>0</v></c></row>'.repeat(1001);
  await expectLimit(workbookOf({ Data: references }, { strings: `<si><t>${long}</t></si>` }), /unpacks/);
});

test("a workbook that understates its size is refused", async () => {
  const book = Buffer.from(workbookOf({ Data: Array(5000).fill([1, 2]) }));
  const SIZE_BEFORE_NAME = 22;
  book.writeUInt32LE(100, book.lastIndexOf("xl/sheet0.xml") - SIZE_BEFORE_NAME);
  expect((await refusal(book)).message).toContain("damaged");
});

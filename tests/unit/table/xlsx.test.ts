import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { readTable } from "../../../web/input/table/read-table.js";
import { noteCodes, plain, read, refusal, utf8 } from "./helpers.js";
import { workbookOf } from "./workbooks.js";

const DATA = [
  ["Visits"],
  [],
  [null, "dose", "site"],
  [null, 1.234, 'say \\"hi"'],
  [],
  [null, 2.345, "two\nlines"],
  [null, 3.456],
];
const WANT = { dose: [1.234, 2.345, 3.456], site: ['say \\"hi"', "two lines", null] };

test("a sheet is read like text, and its lines are its row numbers", async () => {
  const table = await readTable(workbookOf({ Data: DATA }));
  expect(plain(table)).toEqual(WANT);
  expect([...table.lines]).toEqual([4, 6, 7]);
  expect(table.format).toEqual({
    kind: "xlsx",
    compressed: false,
    sheet: "Data",
    sheets: ["Data"],
    decimal: ".",
    headerLine: 3,
  });
  expect(noteCodes(table)).toEqual(["title"]);
  expect(await read(gzipSync(workbookOf({ Data: DATA })))).toEqual(WANT);
});

test("the first sheet with a table is read, or the one asked for", async () => {
  const book = workbookOf({
    Empty: [],
    Cover: [["About"], ["Some words"]],
    "R&D": DATA,
    Other: [["y"], [1]],
  });
  const table = await readTable(book);
  expect(table.format).toMatchObject({ sheet: "R&D", sheets: ["Empty", "Cover", "R&D", "Other"] });
  expect(noteCodes(table)).toContain("sheet");
  expect(await read(book, { sheet: "Other" })).toEqual({ y: [1] });
  expect((await refusal(book, { sheet: "Data" })).message).toContain('"Cover", "R&D"');
  expect((await refusal(book, { sheet: "Empty" })).message).toContain("is empty");
});

test("a fault in a sheet's table does not send the reader to the next sheet", async () => {
  const book = workbookOf({
    First: [
      ["a", "b"],
      [1, 2],
    ],
    Second: [
      ["c", "d"],
      [1, 2],
    ],
  });
  expect((await refusal(book, { types: { c: "text" } })).code).toBe("unknown-column");
});

test("every kind of cell is read", async () => {
  const strings =
    '<si><t>kind</t></si><si><r><t>東</t></r><r><t xml:space="preserve">京 &#x1F600;_x0021_</t></r><rPh><t>とう</t></rPh></si>';
  const styles =
    '<numFmts><numFmt numFmtId="164" formatCode="dd.mm.yyyy hh:mm"/><numFmt numFmtId="165" formatCode="[Red]0 &quot;days&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>';
  const cells = [
    '<c t="s"><v>0</v></c>',
    '<c t="s"><v>1</v></c>',
    '<c t="b"><v>1</v></c>',
    '<c t="e"><v>#DIV/0!</v></c>',
    '<c t="e"><v>#N/A</v></c>',
    '<c t="str"><f>A1</f><v>text</v></c>',
    "<c><f>1+1</f><v>2</v></c>",
    "<c><f>1+2</f><v/></c>",
    "<c><v>0.79700000000000004</v></c>",
    '<c s="1"><v>45322</v></c>',
    '<c s="2"><v>45322.5</v></c>',
    '<c s="3"><v>45322</v></c>',
    '<x:c t="inlineStr"><x:is><x:t>prefixed</x:t></x:is></x:c>',
  ];
  const sheet = { Data: cells.map((cell) => `<row>${cell}</row>`).join("") };
  expect((await read(workbookOf(sheet, { strings, styles }), { headerLine: 1 })).kind).toEqual([
    "東京 😀!",
    "TRUE",
    "#DIV/0!",
    null,
    "text",
    "2",
    "=1+2",
    "0.797",
    "2024-01-31",
    "2024-01-31 12:00:00",
    "45322",
    "prefixed",
  ]);
  const mac = workbookOf(sheet, { strings, styles, properties: '<workbookPr date1904="1"/>' });
  expect((await read(mac, { headerLine: 1 })).kind).toContain("2028-02-01");
});

test("numbers stored as text show their own decimal mark, or are not guessed at", async () => {
  const book = (last) =>
    workbookOf({
      Data: [
        ["a", "b", "c"],
        [1.234, "1,234", last],
        [0.5, 0.5, "2"],
      ],
    });
  expect(await read(book("0,5"))).toEqual({ a: [1.234, 0.5], b: [1.234, 0.5], c: [0.5, 2] });
  expect((await readTable(book("7"))).columns[1].fault).toContain("ambiguous");
  expect((await read(book("7"), { decimal: "," })).b).toEqual([1.234, 0.5]);
});

test("a label merged over rows holds for each of them", async () => {
  const rows = [
    ["Trial"],
    ["n", "arm", "year"],
    [1, 'low\t"a"', 2020],
    [2],
    [],
    [3],
    [4, "high", null],
    [5],
    [6],
  ];
  const table = await readTable(
    workbookOf({ Data: rows }, { merged: ["A1:C1", "B3:B6", "B7:B8", "C3:C99"] }),
  );
  expect(plain(table)).toEqual({
    n: [1, 2, 3, 4, 5, 6],
    arm: ['low\t"a"', 'low\t"a"', 'low\t"a"', "high", "high", null],
    year: Array(6).fill(2020),
  });
  expect(table.notes[0].message).toContain("B3:B6, B7:B8 and C3:C99");
});

test.each([
  [14, 1, "1900-01-01"],
  [14, 59.5, "1900-02-28 12:00:00"],
  [14, 60, "1900-02-29"],
  [14, 61, "1900-03-01"],
  [50, 45322, "2024-01-31"],
  [55, 45322, "2024-01-31"],
  [71, 45322, "2024-01-31"],
  [81, 45322, "2024-01-31"],
  [55, 0.25, 0.25],
  [75, 1.5, 1.5],
])("built-in format %i shows %d as %s", async (format, days, shown) => {
  const styles = `<cellXfs><xf numFmtId="${format}"/></cellXfs>`;
  const book = workbookOf({ Data: `<row><c><v>${days}</v></c></row>` }, { styles });
  expect(await read(book, { headerLine: 0 })).toEqual({ V1: [shown] });
});

test("escaped characters are read in either case", async () => {
  const book = workbookOf({ Data: [["g"], ["a_x000d_"], ["a_x000D_"], ["_x005f_x000d_"]] });
  expect(await read(book)).toEqual({ g: ["a", "a", "_x000d_"] });
});

test("hidden rows are read, and noted", async () => {
  const table = await readTable(
    workbookOf({ Data: '<row><c><v>1</v></c></row><row hidden="1"><c><v>2</v></c></row>' }),
    { headerLine: 0 },
  );
  expect(plain(table)).toEqual({ V1: [1, 2] });
  expect(noteCodes(table)).toEqual(["hidden-rows"]);
});

test("other archives and damage are refused", async () => {
  expect((await refusal(zipSync({ "a.csv": utf8("x\n1") }))).message).toContain("Unpack");
  expect((await refusal(zipSync({ "content.xml": utf8("") }))).message).toContain("OpenDocument");
  expect((await refusal(workbookOf({ Data: DATA }).subarray(0, 500))).message).toContain("damaged");
  expect((await refusal(workbookOf({ Data: "<row><c><v>1</v></c>" }))).message).toContain("damaged");
});

import { describe, expect, test } from "vitest";
import { readTable } from "../../../web/input/table/read-table.js";
import { cellsOf, noteCodes } from "./helpers.js";

const tableOf = (cells, options?) =>
  readTable(`x\tg\n${cells.map((cell) => `${cell}\ta\n`).join("")}`, options);
const columnOf = async (cells, options?) => (await tableOf(cells, options)).columns[0];
const valuesOf = async (cells, options?) => cellsOf(await columnOf(cells, options));
const counting = (length) => Array.from({ length }, (_, at) => at % 97);

describe("numbers", () => {
  test.each([
    ["0,435", 0.435],
    ["3.0", 3],
    ["3.", 3],
    [".5", 0.5],
    [",5", 0.5],
    ["+7", 7],
    ["−1.5", -1.5],
    ["–2", -2],
    ["-0", 0],
    ["007", 7],
    ["－１2．５", -12.5],
    ["1e3", 1000],
    ["1,5E-03", 0.0015],
    ["1.234e5", 123400],
    ["2e−2", 0.02],
    ["1234.567", 1234.567],
    ["1,234.5", 1234.5],
    ["1.234,5", 1234.5],
    ["1,234,567", 1234567],
    ["1.234.567", 1234567],
    ["12,34,567.5", 1234567.5],
    ["1 234,5", 1234.5],
    ["1\u202F234", 1234],
    ["1'234.50", 1234.5],
    ["12.5%", 0.125],
    ["7 %", 0.07],
    ["$1,234.50", 1234.5],
    ["-$5", -5],
    ["$-5", -5],
    ["1.234,50 €", 1234.5],
    ["CHF 12", 12],
    ["(1,234.50)", -1234.5],
    ["($5)", -5],
    ["$ (5)", -5],
    ["12.5-", -12.5],
    ["0.30000000000000004", 0.1 + 0.2],
    ["9007199254740993", 2 ** 53],
    ["4.9406564584124654e-324", Number.MIN_VALUE],
  ])("%s is %d", async (text, value) => {
    expect(await valuesOf([text])).toEqual([value]);
  });

  test.each([
    "1-2",
    "2024-01-31",
    "1.2.2024",
    "12:30",
    "1,23,4",
    "0,123,456",
    "12 34",
    "0x1F",
    "1e",
    "1e999",
    "Inf",
    "--1",
    "(1",
    "$5%",
    "<5",
    "-",
  ])("%s is no number", async (text) => {
    expect((await columnOf([1, 2, 3, text])).fault).toContain(`"${text}" (line 5)`);
  });

  test("of one shape keep their own values", async () => {
    const cells = [
      "$0.00",
      "$0.25",
      "$7.00",
      "($1.50)",
      "($0.00)",
      "$1,200.5",
      "$9,999.9",
      "1e2",
      "2e3",
      "-0.0e0",
    ];
    expect(await valuesOf(cells)).toEqual([0, 0.25, 7, -1.5, 0, 1200.5, 9999.9, 100, 2000, 0]);
    expect(await valuesOf(["$1,200", "$0,200"])).toEqual([1.2, 0.2]);
    expect(await valuesOf(["$99", "$12", "$99"], { missing: ["$99"] })).toEqual([null, 12, null]);
  });

  test("as percentages are noted", async () => {
    const table = await tableOf(["5%", "0", "1,250.5%", "1,200%"]);
    expect(cellsOf(table.columns[0])).toEqual([0.05, 0, 12.505, 12]);
    expect(noteCodes(table)).toEqual(["percentages"]);
  });

  test("in mixed units are a fault, which a type settles", async () => {
    expect((await columnOf(["5%", "6%", "7"])).fault).toContain('"7" (line 4)');
    expect((await columnOf(["5", "6", "7%"])).fault).toContain('"7%" (line 4)');
    expect((await columnOf(["$5", "$6", "€7", "8"])).fault).toMatch(/from "€7" \(line 4\)\./);
    expect(await valuesOf(["$5", "6"])).toEqual([5, 6]);
    expect(await valuesOf(["$5", "€7"], { types: { x: "number" } })).toEqual([5, 7]);
  });
});

describe("the decimal mark", () => {
  test("is settled by any cell that reads in one way only", async () => {
    expect(await valuesOf(["1,200", "0,435"])).toEqual([1.2, 0.435]);
    expect(await valuesOf(["1,200", "0.435"])).toEqual([1200, 0.435]);
    expect(cellsOf((await readTable("x;z\n1.005;0,5\n999.999;1")).columns[0])).toEqual([1005, 999999]);
  });

  test("is settled by the last of many rows", async () => {
    expect((await valuesOf([...Array(5000).fill("1,200"), "0,5"])).at(0)).toBe(1.2);
  });

  test("is a point where commas part the cells", async () => {
    expect(cellsOf((await readTable("x,y\n1.200,1\n2.300,2")).columns[0])).toEqual([1.2, 2.3]);
  });

  test.each(['x,y\n"1,200",1\n857,2', "x;y\n1.200;1\n857;2", "x\ty\n1,200\t1\n857\t2"])(
    "is not guessed in %j",
    async (text) => {
      const { columns, notes } = await readTable(text);
      expect(columns[0].fault).toMatch(/"1[.,]200" \(line 2\) may mean 1200 or 1\.2,.*`decimal`/);
      expect(notes).toEqual([{ code: "ambiguous-decimal", column: "x", message: columns[0].fault }]);
      expect(columns[1].type).toBe("number");
      const first = async (decimal) => (await readTable(text, { decimal })).columns[0].values[0];
      expect([await first("."), await first(",")]).toEqual(text.includes(".") ? [1.2, 1200] : [1200, 1.2]);
    },
  );

  test("is not flipped by one mistyped cell", async () => {
    expect((await columnOf([...Array(50).fill("1.234"), "1,5"])).fault).toContain("ambiguous");
    expect((await columnOf(["0.5", "1.25", "1,5"])).fault).toContain('"1,5" (line 4)');
  });

  test("is one per file", async () => {
    const { columns } = await readTable("a;b;c\n0,5;2.5;1.200\n0,25;3;2.300");
    expect(columns.map(({ fault }) => fault?.match(/decimal comma|ambiguous/)[0])).toEqual([
      undefined,
      "decimal comma",
      "ambiguous",
    ]);
  });

  test("is not taken from text columns, and never overrules the user", async () => {
    expect(cellsOf((await readTable("code;x\n1.5;0,5\n2.5;2\nab;1\nc;1\nd;1")).columns[1])).toEqual([
      0.5, 2, 1, 1, 1,
    ]);
    expect((await columnOf(["0,435"], { decimal: "." })).fault).toContain('"0,435"');
  });
});

describe("missing values", () => {
  test("have their usual spellings", async () => {
    const spellings = ["", "NA", "N/A", "NaN", "NULL", ".", "#N/A", "n/a", "\\N"];
    expect(await columnOf([1, ...spellings, "Null"])).toMatchObject({ type: "number", missing: 10 });
    expect(await columnOf(["Na", "None", ...spellings])).toMatchObject({
      levels: ["Na", "None"],
      missing: 9,
    });
  });

  test("can be added and taken away", async () => {
    expect(await valuesOf([1.5, "-99", "-99.0", "?"], { missing: ["-99", "?"] })).toEqual([
      1.5,
      null,
      null,
      null,
    ]);
    expect(await valuesOf(["EU", "NA", ""], { notMissing: ["NA"] })).toEqual(["EU", "NA", null]);
  });
});

describe("words among numbers", () => {
  test("are named with their lines and the settings, wherever they stand", async () => {
    const column = await columnOf([...counting(3000), "unknown", "1.50", "12 kg", 4]);
    expect(column.fault).toMatch(/"unknown" \(line 3002\) and "12 kg" \(line 3004\).*`missing`.*`types`/);
    expect(cellsOf(column).slice(-4)).toEqual(["unknown", "1.50", "12 kg", "4"]);
  });

  test("are a fault when many, if the numbers are no codes", async () => {
    expect((await columnOf([...counting(90), ...Array(200).fill("<0.5")])).fault).toContain("195 more");
  });

  test("become missing or levels when a type is given", async () => {
    const table = await tableOf([1, "x", 3, 4], { types: { x: "number" } });
    expect(cellsOf(table.columns[0])).toEqual([1, null, 3, 4]);
    expect(table.notes[0].message).toContain("line 3");
    expect(await columnOf(["01", "1", "x"], { types: { x: "text" } })).toEqual(
      expect.not.objectContaining({ fault: expect.anything() }),
    );
    expect(await valuesOf(["01", "1"], { types: { x: "text" } })).toEqual(["01", "1"]);
  });

  test("are categories when they are frequent beside a few codes", async () => {
    const table = await tableOf(Array(10).fill(["1", "2", "3+"]).flat());
    expect(table.columns[0]).toMatchObject({ levels: ["1", "2", "3+"] });
    expect(noteCodes(table)).toEqual(["numbers-and-words"]);
  });
});

describe("remarks", () => {
  test("point out levels that differ in case or spaces, and leave them apart", async () => {
    const table = await tableOf(["New York", "new york", "New  York", " New York ", "Rome"]);
    expect(table.columns[0].levels).toHaveLength(4);
    expect(table.notes[0].message).toContain(
      '"new york" beside "New York" and "New  York" beside "New York"',
    );
  });

  test("point out full-width letters and a final dot", async () => {
    expect((await tableOf(["west", "ｗｅｓｔ", "west."])).notes[0].message).toContain(
      '"ｗｅｓｔ" beside "west" and "west." beside',
    );
  });

  test.each(["g,y\na,1\nb,2\nTotal,9", "g,y\na,1.5\nb,2\na,4\n,7.5"])(
    "point out a totals row in %j",
    async (text) => {
      expect(noteCodes(await readTable(text))).toEqual(["totals-row"]);
      expect(noteCodes(await readTable(text, { skipLast: 1 }))).toEqual([]);
    },
  );

  test("do not take a level or a chance sum for a total", async () => {
    expect(noteCodes(await readTable("g,y\nTotal loss,1\nb,2\nTotal loss,9"))).toEqual([]);
    expect(noteCodes(await readTable("x,z,y\n0.5,7,1\n0.2,3,1\n0.9,4,1\n0.4,2,3"))).toEqual([]);
  });
});

import { describe, expect, test } from "vitest";
import { readTable } from "../../../web/input/table/read-table.js";
import { toTable } from "../../../web/input/table/to-table.js";
import { toCsv } from "../../../web/input/table/write-csv.js";
import { plain } from "./helpers.js";

describe("toTable", () => {
  test("takes columns", () => {
    const table = toTable({
      y: Int32Array.of(1, 0, 2),
      x: [0.5, null, Number.NaN],
      g: ["a", undefined, "b"],
      on: [true, false, null],
    });
    expect(plain(table)).toEqual({
      y: [1, 0, 2],
      x: [0.5, null, null],
      g: ["a", null, "b"],
      on: ["TRUE", "FALSE", null],
    });
    expect(table.columns.map(({ missing }) => missing)).toEqual([0, 2, 1, 1]);
    expect([...table.lines]).toEqual([1, 2, 3]);
  });

  test("takes rows, with numbers as strings and keys left out", () => {
    expect(plain(toTable([{ y: "1.250" }, { y: "NA", g: "a" }, { y: 3 }]))).toEqual({
      y: [1.25, null, 3],
      g: [null, "a", null],
    });
  });

  test("does not guess at strings", () => {
    expect(toTable({ x: ["0,435", "1"] }).columns[0].fault).toContain('"0,435" (row 1)');
    expect(toTable({ x: ["1,200", "0.5"] }).columns[0].fault).toContain("ambiguous");
    expect(toTable({ x: [1, 2, "two", 4] }).columns[0].fault).toContain('"two" (row 3)');
  });

  test("takes any name for a column", () => {
    const rows = JSON.parse('[{"__proto__": 1, "constructor": 2}, {"__proto__": 3}]');
    expect(Object.entries(plain(toTable(rows)))).toEqual([
      ["__proto__", [1, 3]],
      ["constructor", [2, null]],
    ]);
    expect(toTable({ columns: [1], rowCount: [2], lines: [3], notes: [4] }).columns).toHaveLength(4);
  });

  test("passes a table through, unless it lost its arrays", async () => {
    const table = await readTable("x,y\n1,2");
    expect(toTable(table)).toBe(table);
    expect(() => toTable(JSON.parse(JSON.stringify(table)))).toThrow(/typed array/);
  });

  test.each([
    [{ a: [1], b: [1, 2] }, /"b" has 2 values, but "a" has 1/],
    [{ a: "text" }, /not an array/],
    [{ a: [new Date()] }, /row 1/],
    [[[1, 2]], /Row 1/],
    [[], /no rows/],
    ["x,y\n1,2", /readTable/],
    [Promise.resolve(), /await/],
  ])("refuses %j", (data, message) => {
    expect(() => toTable(data)).toThrow(message);
  });
});

describe("toCsv", () => {
  test("quotes what needs it, and keeps every digit", () => {
    expect(
      toCsv(
        ["a", "b,c"],
        [
          [0.1 + 0.2, 'say "hi"'],
          [null, "two\nlines"],
          [-1, true],
        ],
      ),
    ).toBe('a,"b,c"\n0.30000000000000004,"say ""hi"""\n,"two\nlines"\n-1,TRUE\n');
  });

  test("leaves a spreadsheet nothing to run", () => {
    expect(toCsv(["=1+1"], [["@SUM(A1)"], ["-1+2"], [" +x"], ["a;=1"], ["-1"]])).toBe(
      `'=1+1\n'@SUM(A1)\n'-1+2\n' +x\n"a;=1"\n-1\n`,
    );
  });
});

// Files that can be read in two ways, one of them wrong.
import { gunzipSync, gzipSync } from "node:zlib";
import { afterEach, describe, expect, test, vi } from "vitest";
import { readTable } from "../../../web/input/table/read-table.js";
import { toTable } from "../../../web/input/table/to-table.js";
import { cellsOf, noteCodes, plain, read, refusal, streamed, utf8 } from "./helpers.js";

const lines = (rows, separator) => rows.map((row) => `${row.join(separator)}\n`).join("");
const tableOf = (cells, options?) =>
  readTable(`x;g\n${cells.map((cell) => `${cell};a\n`).join("")}`, options);

describe("spaces within cells", () => {
  const TABLES = {
    bands: { dose: ["1 to 2", "3 to 4", "5 to 9"], n: [4, 0, 7] },
    "names and cells": { "ward name": ["Ward 1", "Ward 2", "Ward 7"], "bed days": [4, 0, 7] },
    "an empty column": { n: [4, 0, 7], gap: [null, null, null], arm: ["Arm 1", "Arm 2", "Arm 1"] },
    "empty last columns": { n: [4, 0, 7], m: [1, 2, 3], a: [null, null, null], b: [null, null, null] },
    quarters: { period: ["2021 Q 1", "2021 Q 2", "2022 Q 1"], n: [4, 0, 7] },
  };
  for (const separator of ["\t", ";", ",", "|"]) {
    test.each(Object.entries(TABLES))(
      `do not part them, beside ${JSON.stringify(separator)}: %s`,
      async (_, want) => {
        const rows = [
          Object.keys(want),
          ...[0, 1, 2].map((row) => Object.values(want).map((cells) => cells[row])),
        ];
        expect(await read(lines(rows, separator))).toEqual(want);
        expect(await read(`Table of results\n\n${lines(rows, separator)}\nSource: the ward\n`)).toEqual(want);
      },
    );
  }

  test("do not part them where rows lack their last tabs", async () => {
    expect(await read("n\tarm\tremark\n4\tArm 1\n0\tArm 2\tlate\n7\tArm 1\n2\tArm 3\n")).toMatchObject({
      arm: ["Arm 1", "Arm 2", "Arm 1", "Arm 3"],
    });
  });

  test("still part a table that has no other separator", async () => {
    expect(await read("dead arm\nno a\nyes b\nno b\n")).toEqual({
      dead: ["no", "yes", "no"],
      arm: ["a", "b", "b"],
    });
    expect(await read("x n\n0,5 1\n1,5 2\n2,5 0\n")).toEqual({ x: [0.5, 1.5, 2.5], n: [1, 2, 0] });
    expect(await read('"n" "band"\n1 "(0,5]"\n2 "(5,9]"\n3 "(0,5]"\n')).toMatchObject({ n: [1, 2, 3] });
    expect(await read("arm\t\tn\nplacebo_arm\t1\nlow\t\t2\nhighest_arm\t3\n")).toMatchObject({
      n: [1, 2, 3],
    });
  });
});

describe("R's escaped quotes", () => {
  test.each(['6" nail', 'nail, 6"', '6", bent', '"big" nail'])("are read in %j", async (text) => {
    const row = `"${text.replaceAll('"', '\\"')}",1\n`;
    expect(await read(`"item","n"\n${row}"tack",2\n`)).toEqual({ item: [text, "tack"], n: [1, 2] });
  });

  test("are read far down a file that comes in pieces", async () => {
    const bytes = utf8(`"item","n"\n${'"tack",2\n'.repeat(9000)}"6\\" nail",1\n"nail, 6\\"",3\n`);
    const file = streamed(function* () {
      yield bytes.subarray(0, -40);
      for (const byte of bytes.subarray(-40)) yield Uint8Array.of(byte);
    });
    expect((await read(file)).item.slice(-2)).toEqual(['6" nail', 'nail, 6"']);
  });

  test("are not seen in paths, or where quotes are doubled", async () => {
    expect((await read('p,n\n"C:\\",1\n"{""p"":""C:\\"",""q"":1}",2\n')).p).toEqual([
      "C:\\",
      '{"p":"C:\\","q":1}',
    ]);
  });
});

test("a no-break space within a level is a plain one", async () => {
  expect((await tableOf(["Ward 1", "Ward\u00A01"])).columns[0].levels).toEqual(["Ward 1"]);
});

test.each(["(mg),,", "mg,visits,where", "-,-,", "-,-,-", "mg,mg,", "mg,,"])(
  "the units %s under the names are left out",
  async (units) => {
    const table = await readTable(`dose,n,arm\n${units}\n0.5,1,a\n1.5,0,b\n2.5,4,a\n`);
    expect(plain(table)).toEqual({ dose: [0.5, 1.5, 2.5], n: [1, 0, 4], arm: ["a", "b", "a"] });
    expect(noteCodes(table)).toEqual(["units-row"]);
  },
);

describe("codes", () => {
  const filler = Array.from({ length: 3000 }, (_, at) => 100 + (at % 50));

  test.each([
    ["042", "42"],
    ["7", "07"],
    ["042.1", "42.1"],
    ["12345678901234567", "12345678901234568"],
  ])("%s and %s are not merged without a decision", async (first, second) => {
    const cells = [first, ...filler, second];
    const { columns, notes } = await tableOf(cells);
    expect(columns[0].fault).toContain(`"${first}" (line 2) and "${second}" (line 3003) would be one number`);
    expect(notes).toMatchObject([{ code: "merged-codes", column: "x" }]);
    const as = async (x) => plain(await tableOf(cells, { types: { x } })).x.at(-1);
    expect([await as("text"), await as("number")]).toEqual([second, Number(second)]);
    expect(toTable({ x: [first, second] }).columns[0].fault).toContain("(row 2)");
  });

  test("that differ in their last zeros are numbers, with a note", async () => {
    const table = await tableOf(["714.3", ...filler, "714.30"]);
    expect(table.columns[0].values.at(-1)).toBe(714.3);
    expect(table.notes).toMatchObject([
      { column: "x", message: expect.stringContaining('"714.3" beside "714.30"') },
    ]);
    expect(noteCodes(await tableOf(["714.3", "714.30"], { types: { x: "number" } }))).toEqual([]);
  });

  test.each([
    [["01", "02", "12"]],
    [["0.50", "1.00", "12.25"]],
    [["0", "0.00", "1.50", "2.125"]],
    [["1", "1,000", "2.50", "7"]],
  ])("are not seen in %j", async (cells) => {
    expect(await tableOf(cells)).toMatchObject({ columns: [{ type: "number" }, {}], notes: [] });
  });
});

describe("a dash after a number", () => {
  test.each([
    [["20-", "30-", "40-"]],
    [["0", "1-", "5-", "5-"]],
    [["0-", "10-", "10-", "20-", "80+"]],
    [["18.5-", "25-", "30-"]],
    [["0", "1", "2", "3-"]],
  ])("opens a band in %j", async (cells) => {
    const table = await tableOf(cells);
    expect(cellsOf(table.columns[0])).toEqual(cells);
    expect(noteCodes(table)).toEqual(["open-bands"]);
  });

  test("is a minus among other amounts, with a note, or when the type says so", async () => {
    const table = await tableOf(["120.50", "13.25-", "7.00"]);
    expect(plain(table).x).toEqual([120.5, -13.25, 7]);
    expect(noteCodes(table)).toEqual(["trailing-minus"]);
    expect(plain(await tableOf(["5-", "9-"], { types: { x: "number" } })).x).toEqual([-5, -9]);
  });
});

describe("subtotals", () => {
  const report = (first, second, label) =>
    `year,n\n2020,2\n2020,5\n${label(2020)},${first}\n2021,1\n2021,0\n2021,3\n${label(2021)},${second}\nGrand Total,11\n`;

  test.each([(year) => `${year} Total`, (year) => `Summe ${year}`, () => "Subtotal"])(
    "that add up are left out: %#",
    async (label) => {
      const table = await readTable(report(7, 4, label));
      expect(plain(table)).toEqual({ year: [2020, 2020, 2021, 2021, 2021], n: [2, 5, 1, 0, 3] });
      expect([...table.lines]).toEqual([2, 3, 5, 6, 7]);
      expect(table.notes).toEqual([
        { code: "subtotals", message: expect.stringMatching(/lines 4, 8 and 9.*left out/) },
      ]);
    },
  );

  test("that do not add up stay, with a note", async () => {
    const table = await readTable(report(7, 9, () => "Subtotal"));
    expect(table.rowCount).toBe(8);
    expect(table.notes.at(-1).message).toMatch(/lines 4, 8 and 9.*read as data/);
  });
});

describe("joined gzip files", () => {
  afterEach(() => vi.unstubAllGlobals());

  /** As in browsers: it gives the first member, and fails on what follows. */
  function refuseJoins(members) {
    vi.stubGlobal("DecompressionStream", function strict() {
      const pieces = [];
      const flush = async (stream) => {
        const bytes = Buffer.concat(pieces);
        const joined = bytes.length > Math.max(...members.map(({ length }) => length));
        stream.enqueue(gunzipSync(joined ? members[0] : bytes));
        await new Promise((resolve) => setTimeout(resolve));
        if (joined) throw new TypeError("Junk after the end");
      };
      return new TransformStream({ transform: (piece) => void pieces.push(piece), flush });
    });
  }
  const numbers = Array.from({ length: 30_000 }, (_, at) => (at * at) % 9973);
  const text = `y\n${numbers.join("\n")}\n`;
  const members = [text.slice(0, 70_001), text.slice(70_001, 70_010), text.slice(70_010)].map((part) =>
    gzipSync(part),
  );

  test("are read where the platform refuses them", async () => {
    refuseJoins(members);
    expect(await read(Buffer.concat(members))).toEqual({ y: numbers });
  });

  test("are refused when a later one is cut short", async () => {
    refuseJoins(members);
    expect((await refusal(Buffer.concat(members).subarray(0, -6))).message).toContain("damaged");
  });
});

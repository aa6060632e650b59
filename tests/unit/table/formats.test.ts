import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readTable } from "../../../web/input/table/read-table.js";
import { latin1, noteCodes, plain, read, refusal, utf8 } from "./helpers.js";

const CLEAN = "dose,site,visits\n0.5,north,1\n,south,0\n1250.25,north,3\n2,west,12\n";
const WANT = {
  dose: [0.5, null, 1250.25, 2],
  site: ["north", "south", "north", "west"],
  visits: [1, 0, 3, 12],
};
const parted = (separator) => CLEAN.replaceAll(",", separator);
const ROWS = CLEAN.slice(CLEAN.indexOf("\n") + 1);

describe("one table as programs save it", () => {
  test.each([
    ["semicolons", parted(";"), { separator: ";", decimal: "." }],
    ["tabs", parted("\t"), { separator: "\t" }],
    ["pipes", parted("|"), { separator: "|" }],
    ["spaces after commas", parted(" , "), { separator: "," }],
    ["decimal commas", parted(";").replaceAll(".", ","), { separator: ";", decimal: "," }],
    ["quoted decimal commas", CLEAN.replace(/(\d+)\.(\d+)/g, '"$1,$2"'), { separator: ",", decimal: "," }],
    ["a sep= line", `sep=;\r\n${parted(";")}`, { separator: ";", headerLine: 2 }],
    ["CR LF", CLEAN.replaceAll("\n", "\r\n"), {}],
    ["CR alone", CLEAN.replaceAll("\n", "\r"), {}],
    ["no last line end", CLEAN.trimEnd(), {}],
    ["an end-of-file mark", `${CLEAN}\x1A`, {}],
    ["every cell quoted", CLEAN.replace(/[^,\n]+/g, '" $& "'), {}],
    ["a trailing separator", CLEAN.replaceAll("\n", ",\n"), {}],
    ["a trailing separator in the rows only", `dose,site,visits\n${ROWS.replaceAll("\n", ",\n")}`, {}],
    ["an empty first column", CLEAN.replace(/^(?=.)/gm, ","), {}],
    ["titles and padding", `Visits,,\n"By site, 2024",,\n,,\n${CLEAN},,\n\n`, { headerLine: 4 }],
    ["a title with commas", `Visits, by site, 2024\n\n${CLEAN}`, { headerLine: 3 }],
    ["a title with a comma and no gap", `Visits, by site\n${CLEAN}`, { headerLine: 2 }],
    ["a title with more commas than the table", `a, b, c, d, e\n${CLEAN}`, { headerLine: 2 }],
    ["keys and values above", `Year,2024\nSites,3\n${CLEAN}`, { headerLine: 3 }],
    ["comments", `# made by a script\n# on a Tuesday, by hand, twice\n${CLEAN}`, { headerLine: 3 }],
    ["a footer", `${CLEAN}\nSource: the clinic\n`, {}],
    ["a padded footer", `${CLEAN}Source: the clinic,,\n`, {}],
    ["no-break spaces", CLEAN.replaceAll("north,1", "north\u00A0,\u00A01"), {}],
    [
      "R's write.csv",
      '"","dose","site","visits"\n"1",0.5,"north",1\n"2",NA,"south",0\n"3",1250.25,"north",3\n"4",2,"west",12\n',
      {},
    ],
    [
      "R's write.table",
      '"dose" "site" "visits"\n"1" 0.5 "north" 1\n"2" NA "south" 0\n"3" 1250.25 "north" 3\n"4" 2 "west" 12\n',
      { separator: " " },
    ],
    [
      "R's print",
      "     dose  site visits\n1    0.50 north      1\n2      NA south      0\n3 1250.25 north      3\n4    2.00  west     12\n",
      { separator: " " },
    ],
    [
      "spaces and decimal commas",
      "dose site visits\n0,5 north 1\nNA south 0\n1250,25 north 3\n2,0 west 12\n",
      { separator: " ", decimal: "," },
    ],
    [
      "psql",
      " dose | site | visits\n------+------+----\n 0.5 | north | 1\n | south | 0\n 1250.25 | north | 3\n 2 | west | 12\n(4 rows)\n",
      { separator: "|" },
    ],
    [
      "Markdown",
      `|dose|site|visits|\n|--:|:--|--:|\n${ROWS.replaceAll(",", "|").replace(/^.+$/gm, "|$&|")}`,
      {},
    ],
    ["a byte-order mark", utf8(`\uFEFF${CLEAN}`), { encoding: "utf-8" }],
    ["a mark in pasted text", `\uFEFF${CLEAN}`, {}],
    ["UTF-16", Buffer.from(`\uFEFF${CLEAN}`, "utf16le"), { encoding: "utf-16le" }],
    ["UTF-16 without a mark", Buffer.from(CLEAN, "utf16le"), { encoding: "utf-16le" }],
    ["big-endian UTF-16", Buffer.from(`\uFEFF${CLEAN}`, "utf16le").swap16(), { encoding: "utf-16be" }],
    ["gzip", gzipSync(CLEAN), { compressed: true }],
    ["a File", new File([CLEAN], "visits.csv"), { kind: "text", compressed: false, headerLine: 1 }],
    ["an ArrayBuffer", utf8(CLEAN).buffer, {}],
  ])("%s", async (_, input, format) => {
    const table = await readTable(input);
    expect(plain(table)).toEqual(WANT);
    expect(table.format).toMatchObject(format);
  });
});

describe("lines", () => {
  test("count titles, blank lines and line breaks within quotes", async () => {
    const table = await readTable(
      'Title\r\n\r\ny,"the\r\nremark"\r\n1,"a\nb\r\nc"\r\n\r\n,\r\n2,d\r\n3,"e\rf"\r\n4,g',
    );
    expect([...table.lines]).toEqual([5, 10, 11, 13]);
    expect(plain(table)).toEqual({ y: [1, 2, 3, 4], "the remark": ["a\nb\r\nc", "d", "e\rf", "g"] });
  });
});

describe("quotes", () => {
  test("are doubled, escaped as by R, or plain characters within a cell", async () => {
    expect((await read('y,t\n1,"say ""hi"", twice"\n2,5" pipe\n3,"a" b\n4,"C:\\"')).t).toEqual([
      'say "hi", twice',
      '5" pipe',
      '"a" b',
      "C:\\",
    ]);
    expect((await read('"y","t"\n1,"say \\"hi\\""\n2,"x"')).t).toEqual(['say "hi"', "x"]);
  });

  test.each(['y,t\n1,a\n2,"b\n3,c\n', 'y,t\n1,a\n2,"b\n3,"c"\n4,d\n'])(
    "that do not close are refused: %j",
    async (text) => {
      expect(await refusal(text)).toMatchObject({ code: "bad-file", place: { line: 3 } });
    },
  );
});

describe("separators", () => {
  test("within text do not mislead", async () => {
    expect(await read("tags,y\na;b,1\nc;d,2\ne;f,3")).toEqual({ tags: ["a;b", "c;d", "e;f"], y: [1, 2, 3] });
    expect(await read("name;y\nLee, A;1\nKim, B;2")).toEqual({ name: ["Lee, A", "Kim, B"], y: [1, 2] });
    expect(await read("home town,y\nNew York,1\nSan Jose,2")).toEqual({
      "home town": ["New York", "San Jose"],
      y: [1, 2],
    });
  });

  test("are not found in one column", async () => {
    expect(await read("x\n0,435\n1,5\n2,25")).toEqual({ x: [0.435, 1.5, 2.25] });
    expect(await read("number of claims\n0\n1\n4")).toEqual({ "number of claims": [0, 1, 4] });
    expect(await read("rating\nvery good\nvery bad\nvery good")).toEqual({
      rating: ["very good", "very bad", "very good"],
    });
  });

  test("can be given", async () => {
    expect(await read("a;b,c\n1;2,3", { separator: ";" })).toEqual({ a: [1], "b,c": [2.3] });
  });
});

describe("headers", () => {
  test("are absent when the first line is data", async () => {
    const table = await readTable(ROWS);
    expect(plain(table)).toEqual({ V1: WANT.dose, V2: WANT.site, V3: WANT.visits });
    expect(noteCodes(table)).toEqual(["no-header"]);
  });

  test("may be years", async () => {
    expect(await read("site,2023,2024\na,5,1\nb,2,7")).toEqual({
      site: ["a", "b"],
      2023: [5, 2],
      2024: [1, 7],
    });
  });

  test("can be given", async () => {
    expect(await read('"odd title\n1,2\n3,4', { headerLine: 2 })).toEqual({ 1: [3], 2: [4] });
    expect(await read("a,b\nc,d", { headerLine: 0 })).toEqual({ V1: ["a", "c"], V2: ["b", "d"] });
    expect((await refusal(CLEAN, { headerLine: 9 })).place.field).toBe("read.headerLine");
  });

  test("keep the first rows, though their numbers are missing or misspelt", async () => {
    expect((await read("x,g\n\nNA,a\n,b\n1,a\n2,b\n3,a")).g).toHaveLength(5);
    expect((await read("x,g\n\nnone,a\n1,a\n2,b\n3,a")).g).toHaveLength(4);
    expect(await read("g,h\na,b\n\nc,d\na,d")).toEqual({ g: ["a", "c", "a"], h: ["b", "d", "d"] });
  });

  test("that are empty or repeated get names of their own", async () => {
    const table = await readTable("x,,x,x.1,__proto__\n1,2,3,4,5\n1,2,3,4,5");
    expect(table.columns.map(({ name }) => name)).toEqual(["x", "V2", "x.2", "x.1", "__proto__"]);
    expect(noteCodes(table)).toEqual(["unnamed-columns", "duplicate-names"]);
  });

  test("are not confused with a title above data", async () => {
    const text = "y,,,\n1,2,3,4\n5,6,7,8";
    expect(noteCodes(await readTable(text))).toEqual(["title", "no-header"]);
    expect(await read(text, { headerLine: 1 })).toEqual({ y: [1, 5], V2: [2, 6], V3: [3, 7], V4: [4, 8] });
  });

  test("leave out row names, unless they are given a type", async () => {
    expect(await read('"","y"\n"a",1\n"b",1')).toEqual({ y: [1, 1] });
    expect(await read('"y"\n"a" 1\n"b" 1')).toEqual({ y: [1, 1] });
    expect(await read(",y\n0,5\n1,6", { types: { V1: "number" } })).toEqual({ V1: [0, 1], y: [5, 6] });
    expect(await read(",y\n0.5,5\n1.5,6")).toEqual({ V1: [0.5, 1.5], y: [5, 6] });
  });
});

describe("uneven rows", () => {
  test("with a cell too many are refused by line", async () => {
    const error = await refusal(`${CLEAN}1,250.5,west,2\n1,west,2\n`);
    expect(error.message).toMatch(/^Line 6 has 4 cells, but the header \(line 1\) has 3/);
  });

  test("from unquoted decimal commas are not taken for row names", async () => {
    expect((await refusal("x,y\n0,435,1\n0,2,0\n1,5,3")).code).toBe("ambiguous-file");
  });

  test("that are short are filled with missing values, and named", async () => {
    const table = await readTable(`${CLEAN}7,west\n8,west,1\n`);
    expect(plain(table).visits).toEqual([...WANT.visits, null, 1]);
    expect(table.notes).toEqual([{ code: "short-rows", message: expect.stringContaining("line 6") }]);
  });

  test("that are short are refused where spaces part the cells", async () => {
    expect((await refusal("a b c\n1 2 3\n4 5 6\n7 9\n1 2 3\n4 5 6\n1 2 3")).place.line).toBe(4);
  });

  test("at the bottom can be skipped, and leave no levels behind", async () => {
    const table = await readTable(`${CLEAN}a,b,c,d,e\n`, { skipLast: 1 });
    expect(plain(table)).toEqual(WANT);
    expect(table.columns[1].levels).toEqual(["north", "south", "west"]);
  });

  test("at the bottom are counted by skipLast as the user sees them", async () => {
    expect(await read(`${CLEAN}Source: the clinic\n`, { skipLast: 1 })).toEqual(WANT);
    expect(await read(`${CLEAN}1252.75,Total,16\nSource: the clinic\n`, { skipLast: 2 })).toEqual(WANT);
  });
});

describe("encodings", () => {
  test("fall back to windows-1252 with a note, however late the sign", async () => {
    const table = await readTable(latin1(`y,town\n${"1,Bonn\n".repeat(5000)}\x802,K\xF6ln\n`));
    expect(table.columns[1].levels).toEqual(["Bonn", "Köln"]);
    expect(plain(table).y.at(-1)).toBe(2);
    expect(table.notes[0]).toEqual({
      code: "encoding-guessed",
      message: expect.stringMatching(/Line 5002.*"Köln"/),
    });
  });

  test("can be given", async () => {
    expect(await read(latin1("\xE4\xE0,y\n1,2"), { encoding: "cp1251" })).toEqual({ да: [1], y: [2] });
    expect(await read(latin1("\x83\x7C|y\n1|2"), { encoding: "shift_jis" })).toEqual({ ポ: [1], y: [2] });
    expect((await refusal(latin1("a,y\n\xF6,2"), { encoding: "utf-8" })).place).toEqual({
      field: "read.encoding",
      line: 2,
    });
    expect((await refusal(CLEAN, { encoding: "ebcdic" })).place.field).toBe("read.encoding");
  });

  test("are not changed for one bad byte among good UTF-8", async () => {
    const error = await refusal(Buffer.concat([utf8("größe,town\n1,Köln\n2,a"), latin1("\xFF\n")]));
    expect(error.message).toMatch(/^Line 3 is not valid utf-8/);
  });

  test("do not part a letter from its accent", async () => {
    const table = await readTable("gro\u0308ße,年齢\ne\u0301,1\n\u00E9,2");
    expect(plain(table)).toEqual({ größe: ["é", "é"], 年齢: [1, 2] });
    expect(table.columns[0].levels).toHaveLength(1);
  });
});

describe("refusals", () => {
  test.each([
    ["", /empty/],
    [" \n,,\n", /empty/],
    ["x,y\n", /no rows/],
    [latin1("\xD0\xCF\x11\xE0\xA1\xB1"), /\.xls/],
    ["<stata_dta><header>", /Stata/],
    ["<!DOCTYPE html>\n<html>", /web page/],
    ['[{"x": 1}]', /JSON/],
    [latin1("\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\0"), /binary/],
    [gzipSync(CLEAN).subarray(0, 40), /damaged/],
    [gzipSync(gzipSync(CLEAN)), /binary/],
    [42, /takes a File/],
    ["claims.csv", /text of a table/],
  ])("%#: say what the file is", async (input, message) => {
    expect((await refusal(input)).message).toMatch(message);
  });

  test("name a wrong option", async () => {
    expect((await refusal(CLEAN, { seperator: ";" })).message).toContain('"separator"');
    expect((await refusal(CLEAN, { decimal: ";" })).place.field).toBe("read.decimal");
    expect((await refusal(CLEAN, { types: { does: "text" } })).message).toContain('"dose"');
    expect((await refusal(CLEAN, { skipLast: 4 })).place.field).toBe("read.skipLast");
  });
});

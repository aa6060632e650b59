import { describe, expect, test } from "vitest";
import { clustersOf } from "../../../web/compute/design/clusters.js";
import { Frame } from "../../../web/compute/design/frame.js";
import { prepareAnalysis } from "../../../web/compute/design/prepare.js";
import { readTable } from "../../../web/input/table/read-table.js";
import { roleOf } from "../../../web/input/table/roles.js";
import { toTable } from "../../../web/input/table/to-table.js";
import { workbookOf } from "../table/workbooks.js";
import { noteOf, prepared, refusal } from "./support.js";

const range = (length, cell) => Array.from({ length }, (_, i) => cell(i));
const FILLER = range(25, (i) => String(200 + i));
const rowsOf = (names) => [...names, "", ...names].map((site, i) => [i % 3, site]);
const textOf = (names, separator) =>
  [["y", "site"], ...rowsOf(names)].map((row) => row.join(separator)).join("\n");
const FORMATS = {
  text: (names) => readTable(textOf(names, ",")),
  "text with a decimal comma": (names) => readTable(textOf(names, ";"), { decimal: "," }),
  workbook: (names) => readTable(workbookOf({ Data: [["y", "site"], ...rowsOf(names)] })),
  arrays: (names) => toTable(rowsOf(names).map(([y, site]) => ({ y, site }))),
};

describe.each(Object.entries(FORMATS))("in %s", (_, tableOf) => {
  test.each([
    [[...FILLER, "12a", "12b"]],
    [["Control", ...FILLER]],
    [["1.1", "1.10", "1.2", "2.10"]],
    [["1.10", "1.11", "2.20"]],
    [["1.10", "1.2", "2.1"]],
    [["1E4", "10E3", "0E1", "0E2", "2e1", "20"]],
    [["007", "7", "70"]],
    [["007", "012", "100"]],
    [["0", "00", "5"]],
    [["12345678901234567", "12345678901234568"]],
    [["123456789012345678901", "223456789012345678901"]],
  ])("%j are groups as they are spelt", async (names) => {
    const table = await tableOf(names);
    const { problem, random } = prepared(table, "y ~ ave(y + 1, site) + (1 | site)");
    const byRow = ({ codes }, levels) => Array.from(codes, (code) => levels[code] ?? "");
    expect(byRow(problem.random[0], random[0].levels)).toEqual([...names, ...names]);
    const clusters = clustersOf(Frame.whole(table), "site");
    expect(byRow(clusters, clusters.levels)).toEqual([...names, "", ...names]);
    const subset = `site == "${names[1]}"`;
    const { rows } = prepareAnalysis(table, {
      models: [{ family: "poisson", formula: "y + 1 ~ 1" }],
      subset,
    });
    expect([...rows]).toEqual([1, names.length + 2]);
  });
});

test("spellings stay apart among more of them than are compared", async () => {
  const names = range(51_000, (i) => `${1 + Math.floor(i / 20)}.${1 + (i % 20)}`);
  const table = await readTable(`site\n${names.join("\n")}`);
  expect(clustersOf(Frame.whole(table), "site").levels).toHaveLength(names.length);
});

test("long whole numbers in arrays stay apart", () => {
  const table = toTable({ site: [2n ** 60n, 2n ** 60n + 1n] });
  expect(clustersOf(Frame.whole(table), "site").levels).toHaveLength(2);
});

test("a stray word is a level of a term, but never a number or an outcome", async () => {
  const table = await FORMATS.text([...FILLER, "12a"]);
  expect(prepared(table, "y ~ factor(site)").terms.mean).toContain("factor(site)12a");
  for (const formula of ["y ~ site", "y ~ log(site) + (1 | site)", "y ~ I(site == 3)", "factor(site) ~ y"]) {
    expect(refusal(table, formula).message).toContain('"12a"');
  }
});

test.each([
  ["id", (i) => 5000 + 37 * i, "row-number"],
  ["X", (i) => i + 1 + Math.floor(i / 3), "row-number"],
  ["X", (i) => (i * 7) % 72, "row-number"],
  ["year", (i) => 1950 + i, undefined],
  ["income", (i) => 900 + i * i, undefined],
  ["judge", (i) => 1 + (i % 9), "codes"],
  ["taster", (i) => 1 + Math.floor(i / 8), "codes"],
  ["siteID", (i) => 100 * (i % 5), "codes"],
  ["dose", (i) => 1 + Math.floor(i / 8), undefined],
  ["hospital", (i) => (i % 5) ** 2, undefined],
  ["site", (i) => 1 + (i % 2), undefined],
  ["when", (i) => 1e6 * (1 + (i % 28)) + 92_023, "dates"],
  ["answer", (i) => [1, 2, 3, 3, 4, 4, 5][i % 7], "rating"],
  ["score", (i) => [0, 0, 1, 2][i % 4], "rating"],
  ["papers", (i) => [1, 1, 1, 2, 2, 3, 4][i % 7], undefined],
  ["claims", (i) => [0, 1, 1, 2][i % 4], undefined],
])("the role of %s (%#)", (name, cell, role) => {
  expect(roleOf(toTable({ [name]: range(72, cell) }).columns[0])).toBe(role);
});

test("codes are pointed out where they are fitted as a line", () => {
  const data = { y: range(72, (i) => i % 4), judge: range(72, (i) => 1 + (i % 9)) };
  expect(noteOf(prepared(data, "y ~ judge"), "codes-as-numbers")).toMatch(
    /factor\(judge\), or \(1 \| judge\)/,
  );
  expect(noteOf(prepared(data, "y ~ factor(judge)"), "codes-as-numbers")).toBeUndefined();
});

test.each([
  ["successes", (i) => i % 9, true],
  ["counts that pass their exposure", (i) => i % 13, false],
  ["rare events", (i) => (i % 10 === 0 ? 2 : 0), false],
])("%s with an offset are told of cbind (%#)", (_, count, isTold) => {
  const data = { k: range(60, count), n: range(60, (i) => 8 + (i % 4)) };
  const note = noteOf(prepared(data, "k ~ offset(log(n))"), "successes-as-counts") ?? "";
  expect(note.includes("cbind(k, n - k)")).toBe(isTold);
});

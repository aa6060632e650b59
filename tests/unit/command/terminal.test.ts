import { expect, test } from "vitest";
import { progressBar } from "../../../web/hosts/command/progress.js";
import { tabulated } from "../../../web/hosts/command/terminal.js";

test("the progress bar redraws one line within the terminal, and clears it", () => {
  const writes: string[] = [];
  const bar = progressBar({ columns: 40, write: (text) => writes.push(text) });
  bar.show({ done: 0, total: 0 });
  bar.clear();
  expect(writes).toEqual([]);
  bar.show({ done: 500, total: 1000 });
  bar.clear();
  expect(writes).toEqual(["\r\x1B[2K[############------------] 500 of 1,000", "\r\x1B[2K"]);
});

test("columns line up whatever the script", () => {
  const columns = [
    { title: "Term", align: "left", cells: ["東京", "e\u0301"] },
    { title: "Empty", cells: ["", ""] },
    { title: "z", cells: ["1.5", "-12.0"] },
  ];
  expect(tabulated(columns)).toEqual(["  Term      z", "  東京    1.5", "  e\u0301     -12.0"]);
});

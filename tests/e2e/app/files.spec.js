import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { workbookOf } from "../../unit/table/workbooks.js";
import { BUILDS, test } from "./bench.js";
import { fileOf, poisson, rows, slope, textOf } from "./portfolio.js";

test("what was detected can be overruled, and is saved with the analysis", async ({ page, ui }) => {
  const lines = textOf(rows, ";").replaceAll(".", ",").replace("north", "nördlich");
  const file = fileOf(
    "export.csv",
    Buffer.from(`Claims report\n\n${lines}\n-99;0;1;south\nTotal;0;0;`, "latin1"),
  );
  await page.goto("./");
  await ui.choose(file);
  await ui.tab("Data").click();
  await expect(page.getByText("semicolon-separated · decimal comma · Western (1252)")).toBeVisible();
  await expect(ui.field("Header line (0 for none)")).toHaveAttribute("placeholder", "Detected: 3");

  await ui.enter("Rows to skip at the end", "9999");
  await expect(ui.field("Rows to skip at the end")).toHaveAccessibleDescription(/leaves no rows/);
  await ui.enter("Rows to skip at the end", "1");
  await ui.enter("Also missing", "-99");
  await ui.pick("Type of years", "text");
  await expect(page.getByText("801 rows · 1 missing cell")).toBeVisible();
  await ui.enter("Formula", poisson.formula);
  await ui.tab("Tables").click();
  await expect(page.getByRole("row", { name: /^size \d/ })).toContainText(slope.toPrecision(4));

  await ui.button("Export").click();
  const analysis = await ui.saved("JSON file");
  expect(JSON.parse(analysis.text).read).toEqual({ skipLast: 1, missing: ["-99"], types: { years: "text" } });
  await page.reload();
  await ui.choose(file, fileOf(analysis.name, analysis.bytes));
  await expect(page.getByText("801 rows · 1 missing cell")).toBeVisible();
});

test("a faulty file is refused with its cause and its line", async ({ page, ui }) => {
  await page.goto("./");
  await ui.choose(fileOf("empty.csv", ""));
  await expect(page.getByRole("alert")).toContainText("empty");
  await ui.choose(fileOf("wrong.json", '{"modles": []}'));
  await expect(page.getByRole("alert").first()).toContainText('Did you mean "models"');

  const negative = fileOf("negative.csv", textOf(rows.with(10, { ...rows[10], claims: -1 })));
  await ui.choose(negative, fileOf("analysis.json", JSON.stringify({ models: [poisson] })));
  await expect(ui.field("Formula")).toHaveAccessibleDescription(/claims is -1 on line 12/);
});

test("rows can be pasted, and a file dropped", async ({ page, ui }) => {
  await page.goto("./");
  await ui.unfold("Paste rows instead");
  await ui.field("Rows, with a header line").fill(textOf(rows.slice(0, 120), "\t"));
  await ui.button("Read these rows").click();
  await ui.tab("Data").click();
  await expect(page.getByText(/120 rows.*tab-separated/)).toBeVisible();
  // Only a model that has been fitted could predict for the next file.
  await expect(ui.plots().getByRole("img", { name: /n = 120/ })).toBeVisible();

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.csv"));
    return transfer;
  }, textOf(rows));
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await ui.button("Analyse it instead").click();
  await expect(page.getByRole("heading", { name: "dropped.csv" })).toBeVisible();
  await expect(ui.plots().getByRole("img", { name: /n = 800/ })).toBeVisible();
});

for (const [build, address] of Object.entries(BUILDS)) {
  test(`${build}: a workbook offers its sheets`, async ({ ui }) => {
    const sheet = (some) => [Object.keys(some[0]), ...some.map(Object.values)];
    const file = fileOf(
      "book.xlsx",
      workbookOf({ Early: sheet(rows.slice(0, 100)), Late: sheet(rows.slice(100)) }),
    );
    await ui.openWith({ models: [poisson] }, file, address);
    await expect(ui.plots().getByRole("img", { name: /n = 100/ })).toBeVisible();
    await ui.pick("Sheet", "Late");
    await expect(ui.plots().getByRole("img", { name: /n = 700/ })).toBeVisible();
    await expect(ui.field("Formula")).toHaveValue(poisson.formula);
  });

  test(`${build}: a Parquet file is read`, async ({ page, ui }) => {
    const file = fileOf("visits.parquet", readFileSync("tests/fixtures/parquet/zstd.parquet"));
    await ui.openWith({ models: [{ family: "poisson", formula: "y ~ x + site" }] }, file, address);
    await ui.tab("Data").click();
    await expect(page.getByText(/4,500 rows.*Parquet/)).toBeVisible();
    await expect(ui.plots().getByRole("img", { name: /n = 2,925/ })).toBeVisible();
  });
}

test("names stay text, in the page and in the report", async ({ page, ui }) => {
  const name = "<b>a.b[0]</b>";
  const lines = rows.map(({ claims, size, region }) => `${claims},${size},<i>${region}`);
  const models = [{ family: "poisson", label: "<u>mine</u>", formula: `__proto__ ~ size + \`${name}\`` }];
  await ui.openWith({ models }, fileOf("<s>.csv", [`__proto__,size,${name}`, ...lines].join("\n")));
  await expect(ui.field(name)).toBeChecked();
  await ui.tab("Tables").click();
  await expect(page.getByRole("rowheader", { name: "<i>south", exact: true })).toBeVisible();
  await expect(page.locator("b, i, u, s")).toHaveCount(0);
  await ui.button("Export").click();
  const { text } = await ui.saved("HTML report");
  const read = (source) => {
    const report = new DOMParser().parseFromString(source, "text/html");
    return [report.querySelectorAll("b, i, u, s").length, report.body.textContent];
  };
  expect(await page.evaluate(read, text)).toEqual([0, expect.stringContaining("<u>mine</u>")]);
});

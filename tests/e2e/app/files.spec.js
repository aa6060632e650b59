import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { workbookOf } from "../../unit/table/workbooks.js";
import { BUILDS, button, choose, enter, field, openWith, pick, plots, saved, test } from "./bench.js";
import { fileOf, rows, slope, textOf } from "./portfolio.js";

const poisson = { family: "poisson", formula: "claims ~ size" };

test("what was detected can be overruled, and is saved with the analysis", async ({ page }) => {
  const lines = textOf(rows, ";").replaceAll(".", ",").replace("north", "nördlich");
  const file = fileOf(
    "export.csv",
    Buffer.from(`Claims report\n\n${lines}\n-99;0;1;south\nTotal;0;0;`, "latin1"),
  );
  await page.goto("./");
  await choose(page, file);
  await expect(page.getByText("semicolon-separated · decimal comma · Western (1252)")).toBeVisible();
  await expect(field(page, "Header line (0 for none)")).toHaveAttribute("placeholder", "Detected: 3");

  await enter(page, "Rows to skip at the end", "9999");
  await expect(field(page, "Rows to skip at the end")).toHaveAccessibleDescription(/leaves no rows/);
  await enter(page, "Rows to skip at the end", "1");
  await enter(page, "Also missing", "-99");
  await pick(page, "Type of years", "text");
  await expect(page.getByText("801 rows · 4 columns · 1 missing cell")).toBeVisible();
  await enter(page, "Formula", poisson.formula);
  await page.getByRole("tab", { name: "Coefficients" }).click();
  await expect(page.getByRole("row", { name: /^size/ })).toContainText(slope.toPrecision(4));

  await button(page, "Export").click();
  const analysis = await saved(page, "JSON file");
  expect(JSON.parse(analysis.text).read).toEqual({ skipLast: 1, missing: ["-99"], types: { years: "text" } });
  await page.reload();
  await choose(page, file, fileOf(analysis.name, analysis.bytes));
  await expect(page.getByText("801 rows · 4 columns · 1 missing cell")).toBeVisible();
});

test("a faulty file is refused with its cause and its line", async ({ page }) => {
  await page.goto("./");
  await choose(page, fileOf("empty.csv", ""));
  await expect(page.getByRole("alert")).toContainText("empty");
  await choose(page, fileOf("wrong.json", '{"modles": []}'));
  await expect(page.getByRole("alert").first()).toContainText('Did you mean "models"');

  const negative = fileOf("negative.csv", textOf(rows.with(10, { ...rows[10], claims: -1 })));
  await choose(page, negative, fileOf("analysis.json", JSON.stringify({ models: [poisson] })));
  await expect(field(page, "Formula")).toHaveAccessibleDescription(/claims is -1 on line 12/);
});

test("rows can be pasted, and a file dropped", async ({ page }) => {
  await page.goto("./");
  await page.getByText("Paste rows instead").click();
  await field(page, "Rows, with a header line").fill(textOf(rows.slice(0, 120), "\t"));
  await button(page, "Read these rows").click();
  await expect(page.getByText(/^120 rows.*tab-separated/)).toBeVisible();

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.csv"));
    return transfer;
  }, textOf(rows));
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(page.getByRole("heading", { name: "dropped.csv" })).toBeVisible();
  await expect(plots(page).getByRole("img", { name: /n = 800/ })).toBeVisible();
});

for (const [build, address] of Object.entries(BUILDS)) {
  test(`${build}: a workbook offers its sheets`, async ({ page }) => {
    const sheet = (some) => [Object.keys(some[0]), ...some.map(Object.values)];
    const file = fileOf(
      "book.xlsx",
      workbookOf({ Early: sheet(rows.slice(0, 100)), Late: sheet(rows.slice(100)) }),
    );
    await openWith(page, { models: [poisson] }, file, address);
    await expect(plots(page).getByRole("img", { name: /n = 100/ })).toBeVisible();
    await pick(page, "Sheet", "Late");
    await expect(plots(page).getByRole("img", { name: /n = 700/ })).toBeVisible();
    await expect(field(page, "Formula")).toHaveValue(poisson.formula);
  });

  test(`${build}: a Parquet file is read`, async ({ page }) => {
    const file = fileOf("visits.parquet", readFileSync("tests/fixtures/parquet/zstd.parquet"));
    await openWith(page, { models: [{ family: "poisson", formula: "y ~ x + site" }] }, file, address);
    await expect(page.getByText(/^4,500 rows.*Parquet/)).toBeVisible();
    await expect(plots(page).getByRole("img", { name: /n = 2,925/ })).toBeVisible();
  });
}

test("names stay text, in the page and in the report", async ({ page }) => {
  const name = "<b>a.b[0]</b>";
  const lines = rows.map(({ claims, size, region }) => `${claims},${size},<i>${region}`);
  const models = [{ family: "poisson", label: "<u>mine</u>", formula: `__proto__ ~ size + \`${name}\`` }];
  await openWith(page, { models }, fileOf("<s>.csv", [`__proto__,size,${name}`, ...lines].join("\n")));
  await expect(field(page, name)).toBeChecked();
  await page.getByRole("tab", { name: "Coefficients" }).click();
  await expect(page.getByRole("rowheader", { name: "<i>south" })).toBeVisible();
  await expect(page.locator("b, i, u, s")).toHaveCount(0);
  await button(page, "Export").click();
  const { text } = await saved(page, "HTML report");
  const read = (source) => {
    const report = new DOMParser().parseFromString(source, "text/html");
    return [report.querySelectorAll("b, i, u, s").length, report.querySelector("h2").textContent];
  };
  expect(await page.evaluate(read, text)).toEqual([0, "<u>mine</u>"]);
});

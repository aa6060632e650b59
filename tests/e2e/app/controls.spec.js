import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import {
  button,
  choose,
  comparedRows,
  curve,
  enter,
  field,
  openWith,
  pick,
  plots,
  saved,
  savedAnalysis,
  settled,
  test,
  unfold,
} from "./bench.js";
import { fileOf, fittedMean, rows, textOf } from "./portfolio.js";

const poisson = { family: "poisson", formula: "claims ~ size" };
const panel = fileOf(
  "panel.csv",
  textOf(
    rows.map((row, i) => ({
      ...row,
      office: i % 20,
      team: i % 3,
      year: 2018 + (i >> 8),
      guess: fittedMean(row),
    })),
  ),
);

test("a placeholder gets no verdict", async ({ page }) => {
  await openWith(page, { models: [{ ...poisson, family: "negbin" }], test: 19 }, panel);
  const prompt = plots(page).getByText("Choose the predictions");
  await field(page, "Fitted elsewhere").check();
  await expect(prompt).toBeVisible();
  await pick(page, "Predicted mean", "guess");
  await expect(prompt).toBeVisible();
  await expect(page.locator(".verdict")).toHaveCount(0);
  await enter(page, "Theta, for every row", "0.8");
  await expect(curve(page)).toBeVisible();

  await button(page, "Add a copy of this model").click();
  await pick(page, "Family", "Zero-inflated Poisson");
  await expect(comparedRows(page).last()).toContainText("Waiting for its predictions");
  await expect(prompt).toBeVisible();
});

test("messages name the controls, not the keys", async ({ page }) => {
  await openWith(page, { models: [poisson] }, fileOf("titled.csv", `Claims report\n\n${textOf(rows)}`));
  await expect(page.getByText("set “Header line”")).toBeVisible();
  await expect(page.locator("main")).not.toContainText(/headerLine|skipLast|notMissing/);
});

test("on a phone the model is one tap away, and so is the answer", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await openWith(page, { models: [poisson], test: 19 });
  await expect(page.locator(".verdict")).toBeInViewport({ ratio: 1 });
  await button(page, "Model").click();
  await expect(field(page, "Formula")).toBeInViewport({ ratio: 1 });
  await button(page, "Answer").click();
  await expect(page.locator(".verdict")).toBeInViewport({ ratio: 1 });
});

test("the groups and the formula stay in step", async ({ page }) => {
  await openWith(page, { models: [{ ...poisson, formula: "claims ~ size + office" }] }, panel);
  const formula = field(page, "Formula");
  await pick(page, "Groups", "office");
  await expect(formula).toHaveValue("claims ~ size + (1 | office)");
  await pick(page, "What varies by office", "Intercept and size");
  await pick(page, "Further groups", "team within office");
  await expect(formula).toHaveValue("claims ~ size + (size | office) + (1 | team:office)");

  await enter(page, "Formula", "claims ~ bs(size, df = 4) + (0 + years || office)");
  await expect(field(page, "Further groups").locator(":checked")).toHaveText("None");
  await expect(field(page, "Form of size").locator(":checked")).toHaveText("bs(size, df = 4)");
  await field(page, "region").check();
  await expect(formula).toHaveValue("claims ~ bs(size, df = 4) + region + (0 + years || office)");
  await pick(page, "Groups", "None");
  await pick(page, "Form of size", "spline");
  await expect(formula).toHaveValue("claims ~ ns(size, 3) + region");
  await settled(page);
});

test("rows are held out by a column's value, a condition or a share", async ({ page }) => {
  await openWith(page, { models: [poisson] }, panel);
  const checkedOn = (n) => expect(curve(page)).toHaveAccessibleName(new RegExp(`n = ${n}\\b`));
  await unfold(page, "Held-out rows");
  await pick(page, "Hold out", "year");
  await checkedOn(32);
  await pick(page, "Value held out", "2019");
  await expect(field(page, "Condition")).toHaveValue("year == 2019");
  await checkedOn(256);
  await enter(page, "Condition", "yaer >= 2020");
  await expect(field(page, "Condition")).toHaveAccessibleDescription(/Did you mean .year/);
  await enter(page, "Condition", "year >= 2020");
  await checkedOn(288);
  await expect(page.getByRole("article").getByRole("row", { name: /slope/i })).toBeVisible();
  await pick(page, "Hold out", "A random share");
  await checkedOn(200);
});

test("every key of an analysis outlasts the page, a reload, a file and a link", async ({ page }) => {
  const analysis = {
    version: 1,
    models: [
      {
        family: "negbin1",
        formula: "claims ~ ns(size, 3) + region + (1 | office)",
        dispersion: "~ years",
        label: "Mixed",
        link: "log",
        levels: { region: ["south"] },
      },
      { ...poisson, likelihoodFloor: 1e-10, start: { mean: { size: 1 } } },
      { ...poisson, coefficients: { mean: { "(Intercept)": 0, size: 1 } }, heldOut: true },
      { family: "poisson", outcome: "claims", predictions: { mean: "guess" }, heldOut: true },
      { family: "binomial", formula: "team ~ size", trials: "year", frequency: "year" },
      { family: "ordinal", formula: "team ~ size", nominal: "~ years" },
    ],
    bandwidth: 0.1,
    kernel: "quartic",
    s: [0.3, 0.6],
    bootstrap: 2,
    test: 2,
    checks: false,
    cluster: "office",
    order: "year",
    holdout: "year == 2019",
    seed: 4,
    views: ["pp"],
    against: ["size"],
    read: { skipLast: 1 },
  };
  const schema = JSON.parse(
    await readFile(new URL("../../../dist/lib/analysis.schema.json", import.meta.url)),
  );
  const keysOf = (...objects) =>
    [...new Set(objects.flatMap(Object.keys))].filter((key) => key !== "$schema").sort();
  expect(keysOf(analysis)).toEqual(keysOf(schema.properties));
  expect(keysOf(...analysis.models)).toEqual(keysOf(schema.properties.models.items.properties));

  await openWith(page, analysis, panel);
  await unfold(page, "Independence checked by");
  await expect(field(page, "Cluster").locator(":checked")).toHaveText("office");
  await pick(page, "Time or sequence", "None");
  await pick(page, "Time or sequence", "year");
  await page.reload();
  await choose(page, panel);
  expect(await savedAnalysis(page)).toEqual(analysis);

  await button(page, "Export").click();
  await button(page, "Copy link").click();
  const link = await field(page, "Link to this analysis").inputValue();
  await page.evaluate(() => sessionStorage.clear());
  await page.goto("about:blank");
  await page.goto(link);
  await choose(page, panel);
  expect(await savedAnalysis(page)).toEqual(analysis);
});

test("the R file can be saved from the first screen", async ({ page }) => {
  await page.goto("./");
  await unfold(page, "Bring a fit from R");
  const { name, text } = await saved(page, "Download qerdf.R");
  expect([name, text]).toEqual([
    "qerdf.R",
    await readFile(new URL("../../../web/hosts/r/qerdf.R", import.meta.url), "utf8"),
  ]);
});

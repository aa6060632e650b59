import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { test } from "./bench.js";
import { fileOf, fittedMean, poisson, rows, textOf } from "./portfolio.js";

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

test("a placeholder gets no verdict", async ({ page, ui }) => {
  await ui.openWith({ models: [{ ...poisson, family: "negbin" }], test: 19 }, panel);
  const prompt = ui.plots().getByText("Choose the predictions");
  await ui.unfold("More");
  await ui.field("Fitted elsewhere").check();
  await expect(prompt).toBeVisible();
  await ui.pick("Predicted mean", "guess");
  await expect(prompt).toBeVisible();
  await expect(page.locator(".verdict")).toHaveCount(0);
  await ui.enter("Theta, for every row", "0.8");
  await expect(ui.curve()).toBeVisible();

  await ui.button("Add a copy of this model").click();
  await ui.pick("Family", "Zero-inflated Poisson");
  await expect(ui.comparedRows().last()).toContainText("Waiting for its predictions");
  await expect(prompt).toBeVisible();
});

test("messages name the controls, not the keys", async ({ page, ui }) => {
  await ui.openWith({ models: [poisson] }, fileOf("titled.csv", `Claims report\n\n${textOf(rows)}`));
  await expect(page.getByText("set “Header line”")).toBeVisible();
  await expect(page.locator("main")).not.toContainText(/headerLine|skipLast|notMissing/);
});

test("a note stands once on the page, and inside a saved figure", async ({ ui }) => {
  await ui.openWith({ models: [{ family: "negbin", formula: "claims ~ region" }], test: 39, checks: false });
  await expect(ui.curve()).toBeVisible();
  expect((await ui.plots().textContent()).match(/no continuous/gi)).toHaveLength(1);
  await ui.button("Export").click();
  expect((await ui.saved("SVG")).text).toContain("No continuous covariate");
});

test("on a phone the model is one tap away, and so is the answer", async ({ page, ui }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await ui.openWith({ models: [poisson], test: 19 });
  await expect(ui.verdict()).toBeInViewport({ ratio: 1 });
  await ui.button("Model").click();
  await expect(ui.field("Formula")).toBeInViewport({ ratio: 1 });
  await ui.button("Tables").click();
  await expect(page.getByRole("heading", { name: "Tables, charts and data" })).toBeFocused();
  await ui.button("Fit").click();
  await expect(ui.verdict()).toBeInViewport({ ratio: 1 });
});

test("the groups and the formula stay in step", async ({ ui }) => {
  await ui.openWith({ models: [{ ...poisson, formula: "claims ~ size + office" }] }, panel);
  const formula = ui.field("Formula");
  await ui.unfold("Independence and groups");
  await ui.pick("Groups", "office");
  await expect(formula).toHaveValue("claims ~ size + (1 | office)");
  await ui.pick("What varies by office", "Intercept and size");
  await ui.pick("Further groups", "team within office");
  await expect(formula).toHaveValue("claims ~ size + (size | office) + (1 | team:office)");

  await ui.enter("Formula", "claims ~ bs(size, df = 4) + (0 + years || office)");
  await expect(ui.field("Further groups").locator(":checked")).toHaveText("None");
  await expect(ui.field("Form of size").locator(":checked")).toHaveText("bs(size, df = 4)");
  await ui.field("region").check();
  await expect(formula).toHaveValue("claims ~ bs(size, df = 4) + (0 + years || office) + region");
  await ui.pick("Groups", "None");
  await ui.pick("Form of size", "spline");
  await expect(formula).toHaveValue("claims ~ ns(size, 3) + region");
  await ui.settled();
});

test("rows are chosen by a condition, and held out by a column's value, a condition or a share", async ({
  page,
  ui,
}) => {
  await ui.openWith({ models: [poisson] }, panel);
  const checkedOn = (n) => expect(ui.curve()).toHaveAccessibleName(new RegExp(`n = ${n}\\b`));
  await ui.unfold("More");
  await ui.enter("Use only rows where", "year < 2020");
  await checkedOn(512);
  await ui.enter("Use only rows where", "");
  await ui.pick("Hold out", "year");
  await checkedOn(32);
  await ui.pick("Value held out", "2019");
  await expect(ui.field("Condition")).toHaveValue("year == 2019");
  await checkedOn(256);
  await ui.enter("Condition", "yaer >= 2020");
  await expect(ui.field("Condition")).toHaveAccessibleDescription(/Did you mean .year/);
  await ui.enter("Condition", "year >= 2020");
  await checkedOn(288);
  await expect(page.getByRole("article").getByRole("row", { name: /slope/i })).toBeVisible();
  await ui.pick("Hold out", "A random share");
  await checkedOn(200);
});

test("every key of an analysis outlasts the page, a reload, a file and a link", async ({ page, ui }) => {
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
    coordinates: ["size", "years"],
    dates: { year: "none" },
    subset: "years > 0.6",
    errors: "model",
    compare: { region: "pairs" },
    mend: true,
    leave: ["size"],
    decline: ["family:zinb1"],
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

  await page.goto("./");
  await ui.choose(panel, fileOf("analysis.json", JSON.stringify(analysis)));
  await ui.unfold("Independence");
  await expect(ui.field("Cluster").locator(":checked")).toHaveText("office");
  await ui.pick("Time or sequence", "None");
  await ui.pick("Time or sequence", "year");
  await page.reload();
  await ui.choose(panel);
  expect(await ui.savedAnalysis()).toEqual(analysis);

  await ui.button("Export").click();
  await ui.button("Copy link").click();
  const link = await ui.field("Link to this analysis").inputValue();
  await page.evaluate(() => sessionStorage.clear());
  await page.goto("about:blank");
  await page.goto(link);
  await ui.choose(panel);
  expect(await ui.savedAnalysis()).toEqual(analysis);
});

test("a cluster within another, a time and a place are chosen under Independence", async ({ ui }) => {
  const file = fileOf(
    "sites.csv",
    textOf(
      rows.slice(0, 200).map((row, i) => ({ ...row, plot: i % 7, week: i >> 2, lon: i % 9, lat: i % 11 })),
    ),
  );
  await ui.openWith({ models: [poisson] }, file);
  await ui.button("Check independence along week").click();
  await ui.unfold("Independence");
  await expect(ui.field("Place: east").locator("optgroup[label=Likely] option")).toHaveText(["lon"]);
  await ui.pick("Place: east", "lon");
  await ui.pick("Place: north", "lat");
  await ui.pick("Cluster", "plot");
  await ui.pick("Within", "region");
  await ui.settled();
  expect(await ui.savedAnalysis()).toMatchObject({
    cluster: "region:plot",
    order: "week",
    coordinates: ["lon", "lat"],
  });
});

test("dates that can be read in two ways are asked about", async ({ page, ui }) => {
  const file = fileOf(
    "days.csv",
    textOf(
      rows.slice(0, 100).map((row, i) => ({ ...row, day: `${1 + ((7 * i) % 11)}/${1 + (i % 9)}/2023` })),
    ),
  );
  await page.goto("./");
  await ui.choose(
    file,
    fileOf("analysis.json", JSON.stringify({ models: [poisson], test: 0, subset: 'day > "2023-06-01"' })),
  );
  await ui.answer().getByLabel("Dates in day").selectOption({ label: "Day, month, year" });
  const later = rows.slice(0, 100).filter((_, i) => i % 9 > 5 || (i % 9 === 5 && (7 * i) % 11 > 0));
  await expect(ui.curve()).toHaveAccessibleName(new RegExp(`n = ${later.length}\\b`));
});

test("a pasted call becomes the model, and says how it was understood", async ({ page, ui, context }) => {
  await ui.openWith({ models: [poisson] });
  await context.grantPermissions(["clipboard-write"]);
  const call = "fit <- glm.nb(claims ~ size, # as in the paper\n  data = d, subset = years > 1)";
  await page.evaluate((text) => navigator.clipboard.writeText(text), call);
  await ui.field("Formula").press("Control+V");
  await expect(ui.field("Formula")).toHaveValue("claims ~ size");
  await expect(page.locator(".remark")).toContainText(/glm\.nb.*negative binomial.*years > 1/);
  await expect(ui.curve()).toHaveAccessibleName(
    new RegExp(`Negative binomial: n = ${rows.filter(({ years }) => years > 1).length}\\b`),
  );

  const refused = "glm(claims ~ size, family = gaussian)";
  await ui.field("Formula").fill(refused);
  await expect(ui.field("Formula")).toHaveAccessibleDescription(/gaussian/);
  await expect(ui.field("Formula")).toHaveValue(refused);
});

test("the R file can be saved from the first screen", async ({ page, ui }) => {
  await page.goto("./");
  await ui.unfold("Bring a fit from R");
  const { name, text } = await ui.saved("Download qerdf.R");
  expect([name, text]).toEqual([
    "qerdf.R",
    await readFile(new URL("../../../dist/site/qerdf.R", import.meta.url), "utf8"),
  ]);
});

import { expect } from "@playwright/test";
import { families } from "../../../dist/lib/index.js";
import { drawnCurve } from "../drawn-curve.js";
import { test } from "./bench.js";
import { fileOf, fittedMean, poisson, poissonCurve, rows, textOf } from "./portfolio.js";

const coefficients = (page) => page.getByRole("group", { name: /^Coefficients of/ });
const estimate = (page, term) =>
  coefficients(page).getByRole("row", { name: term }).getByRole("cell").first();
const decimal = (value) => value.toPrecision(4).replace("-", "−");
const share = (some, isIn) => some.filter(isIn).length / some.length;
const logit = (p) => Math.log(p / (1 - p));

test("pickers and formula stay in step", async ({ page, ui }) => {
  await ui.openWith({ models: [poisson] });
  const formula = ui.field("Formula");
  await ui.field("region").check();
  await ui.pick("Form of size", "quadratic");
  await ui.pick("Exposure", "years");
  await expect(formula).toHaveValue("claims ~ size + I(size^2) + region + offset(log(years))");

  await formula.fill("claims ~ log(years) * region");
  await expect(ui.field("size")).not.toBeChecked();
  await expect(ui.field("Form of years").locator(":checked")).toHaveText("log");
  await expect(ui.field("Exposure").locator(":checked")).toHaveText("None");
  await ui.button("Remove log(years):region").click();
  await ui.button("Add an interaction").click();
  await ui.button("Add").click();
  await expect(formula).toHaveValue("claims ~ log(years) + region + log(years):region");
  await ui.button("Remove log(years):region").click();
  await ui.field("years").uncheck();
  await expect(formula).toHaveValue("claims ~ region");

  await ui.unfold("More");
  await ui.pick("Reference level of region", "south");
  await ui.tab("Tables").click();
  const south = rows.filter(({ region }) => region === "south");
  const mean = south.reduce((sum, { claims }) => sum + claims, 0) / south.length;
  await expect(estimate(page, "Intercept")).toHaveText(decimal(Math.log(mean)));

  await ui.pick("Family", "Zero-inflated negative binomial");
  await ui.unfold("Zero part");
  await page.getByRole("group", { name: "Terms of the zero part" }).getByLabel("size").check();
  await expect(formula).toHaveValue("claims ~ region | size");
  await ui.unfold("Dispersion");
  await page.getByRole("group", { name: "Terms of the dispersion part" }).getByLabel("years").check();
  await expect(ui.field("Formula of the dispersion part")).toHaveValue("~ years");
  await expect(coefficients(page).getByRole("rowheader", { name: "years" })).toBeVisible();
});

test("an error shows beside its field, and keeps what was entered and drawn", async ({ page, ui }) => {
  await ui.openWith({ models: [poisson] });
  await ui.enter("Formula", "claims ~ size + regoin");
  await expect(ui.field("Formula")).toHaveAccessibleDescription(/Did you mean .region/);
  await expect(ui.field("Formula")).toHaveValue("claims ~ size + regoin");
  await expect(page.locator("mark")).toHaveText("regoin");
  await expect(ui.answer().getByRole("alert")).toContainText("last analysis that ran");
  await expect(ui.curve()).toBeVisible();

  await ui.enter("Formula", "claims ~ size + region");
  await ui.unfold("More");
  await ui.enter("Seed", "1,5");
  await expect(ui.field("Seed")).toHaveAccessibleDescription(/must be a whole number/);
  await ui.enter("Seed", "15");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("one click compares the families, and the views follow", async ({ page, ui }) => {
  await ui.openWith({ models: [poisson] });
  await page.setViewportSize({ width: 1366, height: 768 });
  await ui.unfold("More");
  await ui.button("Compare all families").click();
  await expect(ui.comparedRows()).toHaveCount(
    families.filter(({ outcome, lowest }) => outcome === "count" && lowest === 0).length,
  );
  await expect(ui.verdict()).toBeInViewport({ ratio: 1 });
  await expect(page.locator("tr.best")).toBeVisible();
  await page.getByRole("button", { name: /^Show all \d+ models/ }).click();
  await expect(ui.comparedRows().filter({ visible: false })).toHaveCount(0);
  await expect(page.locator("table.comparison strong")).toHaveCount(1);
  await expect(page.locator("tr.best th")).toHaveText(/^\s*Negative binomial\s+best\s*$/);
  await expect(page.getByRole("article")).toHaveAccessibleName("Poisson");
  await page.locator("tr.best").getByRole("radio").check();
  await expect(page.getByRole("article")).toHaveAccessibleName("Negative binomial");
  await ui.button("Keep only this").click();
  await expect(ui.comparedRows()).toHaveCount(0);
  await expect(ui.field("Family").locator(":checked")).toHaveText("Negative binomial");

  const views = { Residuals: [/rootogram/i, /800 residuals/, /Pearson/], "By column": [/^Ordered curve/] };
  for (const [tab, charts] of Object.entries(views)) {
    await ui.tab(tab).click();
    for (const name of charts)
      await expect(page.getByRole("tabpanel").getByRole("img", { name })).toBeVisible();
  }
  await ui.unfold("For readers of the paper");
  await ui.unfold("How the bandwidth was chosen");
  await expect(ui.plots().getByRole("img", { name: /Cross-validation/ })).toBeVisible();
});

test("the curve comes first, the test can be cancelled, and the slider redraws as it moves", async ({
  page,
  ui,
}) => {
  // The second model is slow to refit, so that even a fast machine has a run to cancel.
  await ui.openWith({ models: [poisson, { family: "zinb", formula: "claims ~ size * region" }] });
  await ui.setReplicates(20_000);
  await ui.unfold("For readers of the paper");
  await ui.enter("Bootstrap replicates", "20000");
  await ui.field("h and L2 in the heading").check();
  await expect(page.getByRole("progressbar", { name: "Replicates" })).toHaveAttribute("max", "80000");
  await ui.button("Cancel").click();
  await expect(ui.plots().getByRole("status")).toHaveText("Stopped.");

  // No `change` event follows: the thumb is still held.
  for (const position of ["-2", "-1.5", "-1"]) {
    await ui.field("Bandwidth").evaluate((slider, value) => {
      slider.value = value;
      slider.dispatchEvent(new Event("input"));
    }, position);
  }
  await expect(ui.curve()).toHaveAccessibleName(/h = 0\.10*,/);
  const { s, u } = (await drawnCurve(ui.plots()))[80];
  expect(u).toBeCloseTo(poissonCurve(s, 0.1), 4);

  await ui.field("Monotone curve").check();
  await ui.field("Under- and oversmoothed").check();
  await expect(
    page.locator(".monotone_0_marks path, .undersmoothed_0_marks path, .oversmoothed_0_marks path"),
  ).toHaveCount(3);
  await ui.curve().hover({ position: { x: 250, y: 250 } });
  await expect(page.locator(".qerdf-tooltip")).toContainText("Effective rows");
});

test("event level, ordinal order and predictions from elsewhere", async ({ page, ui }) => {
  const more = rows.map((row) => ({
    ...row,
    state: row.claims > 0 ? "claimed" : "quiet",
    grade: ["tin", "bronze", "gold"][Math.min(2, row.claims)],
    predicted: fittedMean(row),
  }));
  await ui.openWith(
    { models: [{ family: "poisson", formula: "claims ~ 1" }], bandwidth: 0.1 },
    fileOf("more.csv", textOf(more)),
  );

  await ui.unfold("More");
  await ui.field("Fitted elsewhere").check();
  await expect(ui.field("Predicted mean").locator(":checked")).toHaveText("predicted");
  const gap = async () => {
    const { s, u } = (await drawnCurve(ui.plots()))[80] ?? {};
    return Math.abs(u - poissonCurve(s, 0.1));
  };
  await expect.poll(gap).toBeLessThan(1e-4);
  await ui.field("Fit it here").check();

  await ui.tab("Tables").click();
  await ui.pick("Outcome", "state");
  await ui.pick("Event", "claimed");
  await expect(estimate(page, "Intercept")).toHaveText(
    decimal(logit(share(rows, ({ claims }) => claims > 0))),
  );

  await ui.pick("Outcome", "grade");
  await expect(page.getByRole("alert")).toContainText("order of grade");
  for (const level of ["bronze", "tin"]) {
    const up = ui.button(`Move ${level} up`);
    while (await up.isEnabled()) await up.click();
  }
  await expect(page.locator(".level-order li")).toHaveText(["tin", "bronze", "gold"]);
  await expect(estimate(page, "tin|bronze")).toHaveText(
    decimal(logit(share(rows, ({ claims }) => claims === 0))),
  );
});

test("a term made nominal stays among the terms", async ({ ui }) => {
  const graded = rows.slice(0, 300).map((row) => ({ ...row, claims: Math.min(2, row.claims) }));
  await ui.openWith(
    { models: [{ family: "ordinal", formula: "claims ~ size", nominal: "~ region" }] },
    fileOf("graded.csv", textOf(graded)),
  );
  await ui.pick("Effect of", "region");
  await expect(ui.effects().locator(".sentence")).toContainText("region");
  await ui.page.getByRole("group", { name: "Terms", exact: true }).getByLabel("region").uncheck();
  expect((await ui.savedAnalysis()).models).toEqual([{ family: "ordinal", formula: "claims ~ size" }]);
});

test("trials and frequencies weigh the rows", async ({ page, ui }) => {
  const file = fileOf("tally.csv", "dead,born,times\n1,4,10\n3,5,30\n0,2,20\n");
  await ui.openWith({ models: [{ family: "poisson", formula: "dead ~ born" }] }, file);
  await ui.tab("Tables").click();
  await ui.pick("Family", "Logistic (binomial)");
  await ui.pick("Trials", "born");
  await expect(estimate(page, "Intercept")).toHaveText(decimal(logit(4 / 11)));
  await ui.unfold("More");
  await ui.pick("Frequency", "times");
  await expect(estimate(page, "Intercept")).toHaveText(decimal(logit(100 / 230)));
  await ui.pick("Link", "cloglog");
  await expect(estimate(page, "Intercept")).toHaveText(decimal(Math.log(-Math.log(130 / 230))));
});

test("an example says that it is simulated, and rare events are zoomed to", async ({ page, ui }) => {
  await page.goto("./");
  await page.getByRole("button", { name: /Rare infections/ }).click();
  await expect(page.getByText("Simulated data")).toBeVisible();
  await expect(ui.curve()).toHaveAccessibleName(/axes are zoomed/);

  await ui.button("Open…").click();
  await ui.choose(fileOf("few.csv", textOf(rows.slice(0, 30))));
  await ui.settled();
  await expect(page.getByRole("article")).toContainText("50 rows");
});

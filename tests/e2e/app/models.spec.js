import { expect } from "@playwright/test";
import { families } from "../../../dist/lib/index.js";
import {
  button,
  choose,
  comparedRows,
  curve,
  drawnCurve,
  enter,
  field,
  openWith,
  pick,
  plots,
  settled,
  test,
} from "./bench.js";
import { fileOf, fittedMean, poissonCurve, rows, textOf } from "./portfolio.js";

const poisson = { family: "poisson", formula: "claims ~ size" };
const estimate = (page, term) => page.getByRole("row", { name: term }).getByRole("cell").first();
const decimal = (value) => value.toPrecision(4).replace("-", "−");
const share = (some, isIn) => some.filter(isIn).length / some.length;
const logit = (p) => Math.log(p / (1 - p));

test("pickers and formula stay in step", async ({ page }) => {
  await openWith(page, { models: [poisson] });
  const formula = field(page, "Formula");
  await field(page, "region").check();
  await pick(page, "Form of size", "quadratic");
  await pick(page, "Exposure", "years");
  await expect(formula).toHaveValue("claims ~ size + I(size^2) + region + offset(log(years))");

  await formula.fill("claims ~ log(years) * region");
  await expect(field(page, "size")).not.toBeChecked();
  await expect(field(page, "Form of years").locator(":checked")).toHaveText("log");
  await expect(field(page, "Exposure").locator(":checked")).toHaveText("None");
  await button(page, "Remove log(years):region").click();
  await button(page, "Add an interaction").click();
  await button(page, "Add").click();
  await expect(formula).toHaveValue("claims ~ log(years) + region + log(years):region");
  await button(page, "Remove log(years):region").click();
  await field(page, "years").uncheck();
  await expect(formula).toHaveValue("claims ~ region");

  await page.getByText("Name, frequency and levels").click();
  await pick(page, "Reference level of region", "south");
  await page.getByRole("tab", { name: "Coefficients" }).click();
  const south = rows.filter(({ region }) => region === "south");
  const mean = south.reduce((sum, { claims }) => sum + claims, 0) / south.length;
  await expect(estimate(page, "(Intercept)")).toHaveText(decimal(Math.log(mean)));

  await pick(page, "Family", "Zero-inflated negative binomial");
  await page.locator("summary", { hasText: "Zero part" }).click();
  await field(page, "Same terms as the mean").uncheck();
  await page.getByRole("group", { name: "Terms of the zero part" }).getByLabel("size").check();
  await expect(formula).toHaveValue("claims ~ region | region + size");
  await page.locator("summary", { hasText: "Dispersion" }).click();
  await page.getByRole("group", { name: "Terms of the dispersion part" }).getByLabel("years").check();
  await expect(field(page, "Formula of the dispersion part")).toHaveValue("~ years");
  await expect(page.getByRole("rowheader", { name: "years" })).toBeVisible();
});

test("an error shows beside its field, and keeps what was entered and drawn", async ({ page }) => {
  await openWith(page, { models: [poisson] });
  await enter(page, "Formula", "claims ~ size + regoin");
  await expect(field(page, "Formula")).toHaveAccessibleDescription(/Did you mean .region/);
  await expect(field(page, "Formula")).toHaveValue("claims ~ size + regoin");
  await expect(page.locator("mark")).toHaveText("regoin");
  await expect(plots(page).getByRole("alert")).toContainText("last analysis that ran");
  await expect(curve(page)).toBeVisible();

  await enter(page, "Formula", "claims ~ size + region");
  await page.getByText("Test, bootstrap and kernel").click();
  await enter(page, "Seed", "1,5");
  await expect(field(page, "Seed")).toHaveAccessibleDescription(/must be a whole number/);
  await enter(page, "Seed", "15");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("one click compares the families, and the views follow", async ({ page }) => {
  await openWith(page, { models: [poisson] });
  await button(page, "Compare all families").click();
  await expect(comparedRows(page)).toHaveCount(
    families.filter(({ outcome, lowest }) => outcome === "count" && lowest === 0).length,
  );
  await expect(page.locator("table.comparison strong")).toHaveCount(1);
  await expect(page.locator("tr.best th")).toHaveText(/^\s*Negative binomial\s+best\s*$/);
  await expect(page.getByRole("article")).toHaveAccessibleName("Poisson");
  await page.locator("tr.best").getByRole("radio").check();
  await expect(page.getByRole("article")).toHaveAccessibleName("Negative binomial");
  await button(page, "Keep only this").click();
  await expect(comparedRows(page)).toHaveCount(0);
  await expect(field(page, "Family").locator(":checked")).toHaveText("Negative binomial");

  await openWith(page, { models: [poisson] });
  const views = {
    Rootogram: /rootogram/i,
    "DPIT residuals": /800 residuals/,
    "By column": /^Ordered curve/,
    "Classical residuals": /Pearson/,
    Bandwidth: /Cross-validation/,
  };
  for (const [name, description] of Object.entries(views)) {
    await page.getByRole("tab", { name }).click();
    await expect(page.getByRole("tabpanel").getByRole("img", { name: description })).toBeVisible();
  }
});

test("the curve comes first, the test can be cancelled, and the slider redraws as it moves", async ({
  page,
}) => {
  // The second model is slow to refit, so that even a fast machine has a run to cancel.
  await openWith(page, { models: [poisson, { family: "zinb", formula: "claims ~ size * region" }] });
  await page.getByText("Test, bootstrap and kernel").click();
  await enter(page, "Bootstrap replicates", "20000");
  await enter(page, "Test replicates", "20000");
  await expect(page.getByRole("progressbar", { name: "Replicates" })).toHaveAttribute("max", "80000");
  await button(page, "Cancel").click();
  await expect(plots(page).getByRole("status")).toHaveText("Stopped.");

  // No `change` event follows: the thumb is still held.
  for (const position of ["-2", "-1.5", "-1"]) {
    await field(page, "Bandwidth").evaluate((slider, value) => {
      slider.value = value;
      slider.dispatchEvent(new Event("input"));
    }, position);
  }
  await expect(curve(page)).toHaveAccessibleName(/h = 0\.10*,/);
  const { s, u } = (await drawnCurve(plots(page)))[80];
  expect(u).toBeCloseTo(poissonCurve(s, 0.1), 4);

  await page.getByText("Bands and lines").click();
  await field(page, "Monotone curve").check();
  await field(page, "Under- and oversmoothed").check();
  await expect(
    page.locator(".monotone_0_marks path, .undersmoothed_0_marks path, .oversmoothed_0_marks path"),
  ).toHaveCount(3);
  await curve(page).hover({ position: { x: 250, y: 250 } });
  await expect(page.locator(".qerdf-tooltip")).toContainText("Effective rows");
});

test("event level, ordinal order and predictions from elsewhere", async ({ page }) => {
  const more = rows.map((row) => ({
    ...row,
    state: row.claims > 0 ? "claimed" : "quiet",
    grade: ["tin", "bronze", "gold"][Math.min(2, row.claims)],
    predicted: fittedMean(row),
  }));
  await openWith(
    page,
    { models: [{ family: "poisson", formula: "claims ~ 1" }], bandwidth: 0.1 },
    fileOf("more.csv", textOf(more)),
  );

  await field(page, "Fitted elsewhere").check();
  await expect(field(page, "Predicted mean").locator(":checked")).toHaveText("predicted");
  const gap = async () => {
    const { s, u } = (await drawnCurve(plots(page)))[80] ?? {};
    return Math.abs(u - poissonCurve(s, 0.1));
  };
  await expect.poll(gap).toBeLessThan(1e-4);
  await field(page, "Fit it here").check();

  await page.getByRole("tab", { name: "Coefficients" }).click();
  await pick(page, "Outcome", "state");
  await pick(page, "Event", "claimed");
  await expect(estimate(page, "(Intercept)")).toHaveText(
    decimal(logit(share(rows, ({ claims }) => claims > 0))),
  );

  await pick(page, "Outcome", "grade");
  await expect(page.getByRole("alert")).toContainText("order of grade");
  for (const level of ["bronze", "tin"]) {
    const up = button(page, `Move ${level} up`);
    while (await up.isEnabled()) await up.click();
  }
  await expect(page.locator(".level-order li")).toHaveText(["tin", "bronze", "gold"]);
  await expect(estimate(page, "tin|bronze")).toHaveText(
    decimal(logit(share(rows, ({ claims }) => claims === 0))),
  );
});

test("trials and frequencies weigh the rows", async ({ page }) => {
  const file = fileOf("tally.csv", "dead,born,times\n1,4,10\n3,5,30\n0,2,20\n");
  await openWith(page, { models: [{ family: "poisson", formula: "dead ~ born" }] }, file);
  await page.getByRole("tab", { name: "Coefficients" }).click();
  await pick(page, "Family", "Binomial");
  await pick(page, "Trials", "born");
  await expect(estimate(page, "(Intercept)")).toHaveText(decimal(logit(4 / 11)));
  await page.getByText("Name, frequency and levels").click();
  await pick(page, "Frequency", "times");
  await expect(estimate(page, "(Intercept)")).toHaveText(decimal(logit(100 / 230)));
  await pick(page, "Link", "cloglog");
  await expect(estimate(page, "(Intercept)")).toHaveText(decimal(Math.log(-Math.log(130 / 230))));
});

test("an example says that it is simulated, and rare events are zoomed to", async ({ page }) => {
  await page.goto("./");
  await page.getByRole("button", { name: /Rare infections/ }).click();
  await expect(page.getByText("Simulated data")).toBeVisible();
  await expect(curve(page)).toHaveAccessibleName(/axes are zoomed/);

  await button(page, "Open…").click();
  await choose(page, fileOf("few.csv", textOf(rows.slice(0, 30))));
  await settled(page);
  await expect(page.getByRole("article")).toContainText("50 rows");
});

// Four whole tasks. With QERDF_SCREENSHOTS=1, each step is also pictured: light and dark, desktop and phone.
import { expect } from "@playwright/test";
import { motorPolicies } from "../../../build-scripts/motor-policies.mjs";
import { expectNoViolation } from "../axe.js";
import { serve } from "../element-servers.js";
import { test } from "./bench.js";
import { fileOf } from "./portfolio.js";
import { beetleCounts, patients } from "./task-data.js";

const DESKTOP = { width: 1366, height: 768 };
const PHONE = { width: 390, height: 800 };

test.use({ viewport: DESKTOP });

const group = (page, name) => page.getByRole("group", { name, exact: true });

async function picture(page, name) {
  for (const [screen, size] of Object.entries({ phone: PHONE, desktop: DESKTOP })) {
    await page.setViewportSize(size);
    for (const colorScheme of ["dark", "light"]) {
      await page.emulateMedia({ colorScheme });
      await page.waitForTimeout(1500);
      const path = test.info().outputPath(`${name.replaceAll(/\W+/g, "-")}-${screen}-${colorScheme}.png`);
      await page.screenshot({ path, fullPage: size === PHONE });
    }
  }
}

function step(page, name, work) {
  return test.step(name, async () => {
    await work();
    if (process.env.QERDF_SCREENSHOTS) await picture(page, name);
  });
}

/** Opens a file with the network off, and few replicates. Returns the requests that the page goes on to make. */
async function openOffline(ui, file) {
  const { page } = ui;
  await page.goto("./");
  await expect(page.getByRole("img", { name: /Poisson/ })).toBeVisible();
  const requests = await ui.goOffline();
  await ui.choose(file);
  await ui.setReplicates(39);
  await page.evaluate(() => scrollTo(0, 0));
  await ui.settled();
  return requests;
}

test("an actuary mends a tariff, and takes away its factors and predictions", async ({
  page,
  ui,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const requests = await openOffline(ui, fileOf("motor.csv", motorPolicies()));
  const guessed = "claims ~ age + power + area + offset(log(exposure))";
  const spline = ui.mending().getByRole("checkbox", { name: /spline of age/ });

  await step(page, "the finding names age", async () => {
    await expect(ui.answer()).toContainText("It leaves out policy.");
    await expect(ui.field("Formula")).toHaveValue(guessed);
    await expect(ui.plots()).toContainText(/Terms failed.*Independence not checked/s);
    await expect(ui.mending().getByRole("img").first()).toHaveAccessibleName(/age/);
    for (const part of [ui.verdict(), ui.button("Mend the model")])
      await expect(part).toBeInViewport({ ratio: 1 });
  });

  await step(page, "one click mends it", async () => {
    await ui.button("Mend the model").click();
    await expect(page.getByRole("article")).toHaveAccessibleName("Poisson, mended");
    await ui.settled();
    await expect(ui.verdict()).toContainText("No misfit found");
    await expect(spline).toBeChecked();
    await expect(ui.field("Formula")).toHaveValue(/ns\(age/);
    await expect(ui.comparedRows()).toHaveCount(0);
    await ui.button("Compare with 1 earlier model").click();
    await expect(page.locator("tr.best")).toContainText("Poisson, mended");
    expect(await ui.savedAnalysis()).toMatchObject({ models: [{ formula: guessed }], mend: true });
    await expectNoViolation(page);
  });

  await step(page, "a step is unticked, and a column left alone", async () => {
    await spline.click();
    await expect(ui.field("Formula")).not.toHaveValue(/ns\(age/);
    await expect(spline).not.toBeChecked();
    await spline.click();
    await expect(ui.field("Formula")).toHaveValue(/ns\(age/);
    await ui.unfold("Leave alone");
    await ui.field("Leave age").click();
    await expect(ui.field("Formula")).toHaveValue(guessed);
    await ui.button("Undo").click();
    await expect(ui.field("Formula")).toHaveValue(/ns\(age/);
    await ui.settled();
  });

  await step(page, "the factors go to a spreadsheet", async () => {
    await ui.tab("Tables").click();
    await ui.button("Copy the table: Effects in Poisson, mended").click();
    await page.getByText("Copied", { exact: true }).waitFor();
    const copied = await page.evaluate(async () => {
      const [item] = await navigator.clipboard.read();
      return Promise.all(["text/plain", "text/html"].map(async (type) => (await item.getType(type)).text()));
    });
    expect(copied).toEqual([
      expect.stringMatching(/\tRatio\t.*\narea\n.*reference/s),
      expect.stringContaining("<table"),
    ]);
  });
  expect(requests).toEqual([]);
});

test("an ecologist goes from Poisson to a mixed negative binomial", async ({ page, ui }) => {
  const requests = await openOffline(ui, beetleCounts().file);

  await step(page, "the search asks about the sites", async () => {
    await expect(ui.field("Formula")).toHaveValue("count ~ moisture");
    await ui.button("Mend the model").click();
    await expect(ui.mending()).toContainText("Do rows with the same site belong together?");
  });

  await step(page, "the sites become groups", async () => {
    await ui.button("Yes, group by site").click();
    await expect(ui.field("Formula")).toHaveValue("count ~ moisture + (1 | site)");
    await expect(ui.field("Groups").locator(":checked")).toHaveText("site");
    await ui.settled();
    await expect(page.getByRole("article")).toHaveAccessibleName("Negative binomial, mended");
    await expect(ui.verdict()).toContainText("No misfit found");
  });

  await step(page, "their effects are as simulated", async () => {
    await ui.tab("Tables").click();
    const row = page
      .getByRole("group", { name: /^Random effects of/ })
      .getByRole("row", { name: /Intercept/ });
    const sd = Number((await row.textContent()).match(/\d\.\d+/)[0]);
    // Two standard errors, with 40 sites.
    expect(Math.abs(sd - 0.8)).toBeLessThan(0.2);
    await ui.tab(/^Group/).click();
    await expect(page.getByRole("tabpanel").getByRole("img", { name: /site/ })).toBeVisible();
    await expectNoViolation(page);
  });
  expect(requests).toEqual([]);
});

test("an epidemiologist validates a risk score", async ({ page, ui }) => {
  const { file, rows } = patients();
  const requests = await openOffline(ui, file);
  const mean = (of) => rows.reduce((sum, row) => sum + of(row), 0) / rows.length;

  await step(page, "the score is checked as it stands", async () => {
    await ui.button("Check the predictions in risk").click();
    await ui.field("The model has never seen these rows").check();
    await ui.settled();
    await expect(page.getByRole("article")).toContainText(/too high.*too extreme/s);
    await expect(ui.curve()).toContainText(/risk.*(died|yes)/i);
  });

  await step(page, "its scores are there to quote", async () => {
    const brier = mean(({ died, risk }) => (risk - (died === "yes")) ** 2);
    await expect(page.getByRole("article").getByRole("row", { name: /Brier/ })).toContainText(
      brier.toFixed(4),
    );
    await ui.unfold("Sentence and figure");
    await expect(page.getByRole("blockquote")).toContainText(/2,500.*misfit/is);
    await expectNoViolation(page);
  });
  expect(requests).toEqual([]);
});

test("a teacher embeds a plot", async ({ page, ui, baseURL }) => {
  const site = await serve({});
  let tag, headlines;
  try {
    await step(page, "a lesson is set up in the lab", async () => {
      await page.goto("./#lab?scenario=missing-square&n=200&seed=3");
      await expect(page.locator("qerdf-lab").getByRole("status")).toHaveText("200 simulated rows, seed 3");
      await expect(group(page, "Findings")).toContainText(/\bx\b/);
      await ui.unfold("Embed it in your page");
      await ui.button("Copy the tag").click();
      tag = await page.getByRole("blockquote").textContent();
      headlines = await page.locator(".lab-reading .verdict").allInnerTexts();
    });

    await step(page, "the tag shows the same on a page of the course", async () => {
      const origins = new Set();
      page
        .context()
        .on(
          "request",
          (request) => request.url().startsWith("http") && origins.add(new URL(request.url()).origin),
        );
      const head = `<title>Week 4</title><link rel="icon" href="data:,"><meta name="viewport" content="width=device-width">`;
      site.files.set(
        "index.html",
        `<!doctype html><html lang="en">${head}<main><h1>Week 4</h1>${tag}</main>`,
      );
      await page.goto(site.url);
      const plot = page.locator("qerdf-plot");
      await expect(plot).toHaveAttribute("state", "ready");
      expect(headlines).toHaveLength(2);
      for (const headline of headlines) await expect(plot).toContainText(headline.trim());
      const { models } = await plot.evaluate((element) => element.result);
      await expect(plot).toContainText(models[1].checks.findings[0].message);
      expect([...origins].sort()).toEqual([new URL(baseURL).origin, site.origin].sort());
    });
  } finally {
    site.close();
  }
});

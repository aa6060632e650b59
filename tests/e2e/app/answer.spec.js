import { expect } from "@playwright/test";
import { test } from "./bench.js";
import { fileOf, fittedMean, poisson, rows, slope, textOf } from "./portfolio.js";

const meanIn = (region) => {
  const some = rows.filter((row) => row.region === region);
  return some.reduce((sum, { claims }) => sum + claims, 0) / some.length;
};

/** The words that are split over two lines, and the columns that no scrolling brings into the window. */
function unreadable(panel) {
  const faults = [];
  const texts = document.createTreeWalker(panel, NodeFilter.SHOW_TEXT);
  for (let text = texts.nextNode(); text; text = texts.nextNode()) {
    if (!text.parentElement.closest("table")) continue;
    for (const { 0: word, index } of text.data.matchAll(/[\p{L}\p{N}_.]+/gu)) {
      const range = new Range();
      range.setStart(text, index);
      range.setEnd(text, index + word.length);
      if (new Set([...range.getClientRects()].map(({ top }) => Math.round(top))).size > 1)
        faults.push(`broken: ${word}`);
    }
  }
  for (const heading of panel.querySelectorAll("thead th")) {
    const scroller = heading.closest(".table-scroll");
    if (scroller && getComputedStyle(scroller).overflowX === "auto")
      scroller.scrollLeft = heading.offsetLeft + heading.offsetWidth - scroller.clientWidth;
    const edge = Math.min(innerWidth, scroller?.getBoundingClientRect().right ?? Infinity);
    if (heading.getBoundingClientRect().right > edge + 1) faults.push(`out of reach: ${heading.textContent}`);
  }
  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page is wider than the window");
  return faults;
}

test("every tab can be read with long names, at any width", async ({ page, ui }) => {
  const long = rows.slice(0, 200).map(({ claims, size, region }, i) => ({
    SiblingNegotiationCalls: claims,
    StandardisedArrivalTime: size,
    ExperimentalFoodTreatment: `${region}ernmost_provisioning`,
    ObservedNestLocation: `nest${i % 12}`,
  }));
  const formula =
    "SiblingNegotiationCalls ~ StandardisedArrivalTime * ExperimentalFoodTreatment + (1 | ObservedNestLocation)";
  const file = fileOf("long.csv", textOf(long));
  await ui.openWith({ models: [{ family: "poisson", formula }], views: ["term-tests"] }, file);
  await ui.tab("Predictions").click();
  await page.locator("#new-rows").setInputFiles(file);
  const panel = page.getByRole("tabpanel");
  const tabs = await page.getByRole("tab").all();
  expect(tabs).toHaveLength(5);
  for (const tab of tabs) {
    await tab.click();
    await expect(panel.locator("table, svg.marks").first()).toBeVisible();
    for (const width of [1440, 1024, 390]) {
      await page.setViewportSize({ width, height: 900 });
      await expect.poll(() => panel.evaluate(unreadable)).toEqual([]);
    }
  }

  // The tables need no scrolling at full width, nor on a phone, but for the file's own columns beside predictions.
  await page.setViewportSize({ width: 1440, height: 900 });
  await ui.tab("Tables").click();
  await expect(page.getByRole("group", { name: /^Predictions of/ })).toBeVisible();
  const coefficients = page.getByRole("group", { name: /^Coefficients of/ });
  expect(await coefficients.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  await page.setViewportSize({ width: 390, height: 900 });
  const overflows = () =>
    panel
      .locator(".table-scroll")
      .evaluateAll((all) =>
        all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.ariaLabel),
      );
  await expect.poll(overflows).toEqual(["Predictions of Poisson"]);
  const predictions = page.getByRole("group", { name: /^Predictions of/ });
  await predictions.evaluate((box) => box.scrollTo(0, 0));
  const interval = await predictions.getByRole("columnheader", { name: "95% interval" }).boundingBox();
  expect(interval.x + interval.width).toBeLessThan(390);
  // The check sees a word that is broken.
  await page.addStyleTag({ content: "tbody th { overflow-wrap: anywhere; max-width: 4rem }" });
  expect((await panel.evaluate(unreadable)).join()).toContain("broken: StandardisedArrivalTime");
});

test("an effect compares the levels or the values that are chosen, with the errors that are chosen", async ({
  page,
  ui,
}) => {
  await ui.openWith({ models: [{ ...poisson, formula: "claims ~ region" }] });
  await ui.tab("Tables").click();
  const effects = page.getByRole("group", { name: /^Effects in/ });
  await ui.unfold("Comparison and errors");
  await ui.pick("Base level of region", "south");
  const north = effects.getByRole("row", { name: /^north/ });
  await expect(north).toContainText((meanIn("north") / meanIn("south")).toFixed(2));
  await expect(effects.getByRole("row", { name: /^south/ })).toContainText("reference");

  // The counts vary more than a Poisson's, so robust intervals are wider.
  const width = async () => {
    const [lower, upper] = (await north.getByRole("cell").nth(1).textContent()).split(" to ");
    return upper - lower;
  };
  const narrow = await width();
  await ui.pick("Standard errors", "Robust");
  await expect.poll(width).toBeGreaterThan(1.5 * narrow);
  await ui.unfold("Sentence and figure");
  await expect(ui.effects().getByRole("blockquote")).toHaveText(
    /^Compared with region = south, .*robust errors/,
  );
  await ui.field("All pairs of levels").check();
  await expect(page.getByRole("tabpanel")).toContainText("Holm");
  await ui.button("Test each term").click();
  await expect(page.getByRole("table").getByRole("row", { name: /^region 2 / })).toBeVisible();

  await ui.enter("Formula", poisson.formula);
  await ui.enter("size from", "0");
  await ui.enter("size to", "1");
  await expect(effects.getByRole("row", { name: /^1 / })).toContainText(Math.exp(slope).toFixed(2));
  await expect(ui.effects().getByRole("img")).toHaveAccessibleName(/size/);
  await ui.unfold("The same model in R");
  expect((await ui.saved("Save the R code")).text).toMatch(/portfolio\.csv.*glm\(\s*claims ~ size/s);
});

test("a second file is asked about, and its predictions are shown and saved", async ({ page, ui }) => {
  await ui.openWith({ models: [poisson], read: { missing: ["-99"] } });
  await ui.button("Open…").click();
  await ui.choose(fileOf("next.csv", "name,size\na,0.5\nb,-99\nc,-1\n"));
  await ui.button("Predict for its rows").click();
  await expect(page.getByRole("heading", { name: "portfolio.csv" })).toBeVisible();
  await expect(page.getByRole("tabpanel").getByRole("row", { name: /^2 .* a / })).toContainText(
    fittedMean({ size: 0.5 }).toFixed(1),
  );
  const { name, text } = await ui.saved("Save all as CSV");
  const predicted = text
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(",")[2]);
  expect([name, +predicted[0], predicted[1], +predicted[2]]).toEqual([
    "next-predicted.csv",
    expect.closeTo(fittedMean({ size: 0.5 }), 5),
    "",
    expect.closeTo(fittedMean({ size: -1 }), 5),
  ]);

  await ui.enter("Formula", "claims ~ region");
  await page.locator("#new-rows").setInputFiles(fileOf("abroad.csv", "region\nnorth\nMars\n"));
  await expect(page.getByRole("tabpanel").getByRole("alert")).toContainText(/Mars.*line 3|line 3.*Mars/);
});

test("a search shows that it runs, and cancelling takes it back", async ({ ui }) => {
  await ui.openWith({ models: [poisson], checks: true });
  await ui.setReplicates(5000);
  await ui.button("Mend the model").click();
  await expect(ui.mending().getByRole("listitem").first()).toContainText("negative binomial");
  await ui.mending().getByRole("button", { name: "Cancel" }).click();
  await expect(ui.button("Mend the model")).toBeVisible();
  expect(await ui.savedAnalysis()).not.toHaveProperty("mend");
});

test("every model of a saved analysis is mended", async ({ ui }) => {
  const models = [poisson, { ...poisson, formula: "claims ~ size + region" }];
  await ui.openWith({ models, mend: true }, fileOf("few.csv", textOf(rows.slice(0, 200))));
  await expect(ui.comparedRows().filter({ hasText: "mended" })).toHaveCount(2);
  expect(await ui.savedAnalysis()).toMatchObject({ models, mend: true });
});

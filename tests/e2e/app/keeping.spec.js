import { expect } from "@playwright/test";
import {
  BUILDS,
  button,
  choose,
  comparedRows,
  curve,
  enter,
  field,
  openWith,
  pick,
  plots,
  savedAnalysis,
  settled,
  test,
  unfold,
} from "./bench.js";
import { fileOf, portfolio, rows, textOf } from "./portfolio.js";

const poisson = { family: "poisson", formula: "claims ~ size" };
const zip = { family: "zip", formula: "claims ~ size | years" };
const formulas = async (page) => (await savedAnalysis(page)).models.map(({ formula }) => formula);

for (const [build, address] of Object.entries(BUILDS)) {
  test(`${build}: a reload keeps the analysis for this tab alone, and asks for the file`, async ({
    page,
    context,
  }) => {
    const file = fileOf("semi.csv", `${textOf(rows, ";")}\nTotal;0;0;`);
    await openWith(page, { models: [poisson, zip], seed: 5, read: { skipLast: 1 } }, file, address);
    await pick(page, "Model to edit", "Zero-inflated Poisson");
    await enter(page, "Formula", "claims ~ size + region | years");
    const before = await savedAnalysis(page);
    await enter(page, "Formula", "claims ~ size + log(");

    await page.reload();
    await expect(page.getByText("Choose semi.csv again")).toBeVisible();
    const stored = await page.evaluate(() => JSON.stringify([sessionStorage, history.state, location.href]));
    expect(stored).toContain("claims");
    for (const cell of ["Zanzibar", ...rows.slice(0, 8).map(({ size }) => size)])
      expect(stored).not.toContain(String(cell));
    expect(await page.evaluate(() => localStorage.length)).toBe(0);

    const other = await context.newPage();
    await other.goto(address);
    await expect(button(other, "Choose a file")).toBeVisible();
    await expect(other.getByText("Your analysis is kept")).toBeHidden();
    await other.close();

    await choose(page, file);
    await expect(field(page, "Formula")).toHaveValue("claims ~ size + log(");
    await enter(page, "Formula", "claims ~ size + region | years");
    expect(await savedAnalysis(page)).toEqual(before);
  });
}

test("Back and Forward keep the analysis, within the page and from outside it", async ({ page }) => {
  await openWith(page, { models: [poisson] });
  await enter(page, "Formula", "claims ~ region");
  await page.goBack();
  await expect(button(page, "Back to portfolio.csv")).toBeVisible();
  await page.goForward();
  await expect(field(page, "Formula")).toHaveValue("claims ~ region");
  await expect(curve(page)).toBeVisible();

  await page.goto("about:blank");
  await page.goBack();
  await expect(page.getByText("Choose portfolio.csv again")).toBeVisible();
  await choose(page, portfolio);
  await expect(field(page, "Formula")).toHaveValue("claims ~ region");

  await page.reload();
  await button(page, "Discard it").click();
  await page.reload();
  await choose(page, portfolio);
  await expect(page.getByText("This model is a guess")).toBeVisible();
});

test("an example from a link comes back by itself, with the edits made since", async ({ page }) => {
  const analysis = { models: [{ family: "poisson", formula: "Newts ~ Area" }], test: 0, bootstrap: 0 };
  await page.goto(`./#example=newts&analysis=${Buffer.from(JSON.stringify(analysis)).toString("base64url")}`);
  await enter(page, "Formula", "Newts ~ Shade");
  await page.reload();
  await expect(field(page, "Formula")).toHaveValue("Newts ~ Shade");
  await expect(curve(page)).toBeVisible();
});

test("Undo and Redo step through every kind of edit", async ({ page }) => {
  await openWith(page, { models: [poisson] });
  await expect(button(page, "Undo")).toBeDisabled();
  const edits = [
    async () => {
      await field(page, "Formula").press("End");
      await field(page, "Formula").pressSequentially(" + years");
    },
    () => field(page, "region").check(),
    () => pick(page, "Family", "Negative binomial"),
    () => button(page, "Add a copy of this model").click(),
    () => field(page, "Fitted elsewhere").check(),
    () => page.getByRole("button", { name: /^Remove Negative binomial/ }).click(),
    () => pick(page, "Outcome", "region"),
    () => field(page, "Cross-validate").uncheck(),
  ];
  const states = [await savedAnalysis(page)];
  for (const edit of edits) {
    await edit();
    states.push(await savedAnalysis(page));
    expect(states.at(-1)).not.toEqual(states.at(-2));
  }
  for (const state of states.toReversed().slice(1)) {
    await button(page, "Undo").click();
    expect(await savedAnalysis(page)).toEqual(state);
  }
  await expect(button(page, "Undo")).toBeDisabled();
  for (const _ of edits) await page.keyboard.press("Control+Shift+Z");
  expect(await savedAnalysis(page)).toEqual(states.at(-1));
});

test("a change of outcome says what it sets aside, and changing back restores it", async ({ page }) => {
  const file = fileOf("late.csv", textOf(rows.map((row, i) => ({ ...row, late: i % 3 ? "no" : "yes" }))));
  await openWith(page, { models: [{ ...poisson, formula: "claims ~ size * late" }] }, file);
  await button(page, "Compare all families").click();
  const before = await savedAnalysis(page);
  await pick(page, "Outcome", "late");
  await expect(field(page, "Formula")).toHaveValue("late ~ size");
  await expect(page.getByText(`${before.models.length - 1} models and the terms with late`)).toBeVisible();
  await pick(page, "Outcome", "claims");
  expect(await savedAnalysis(page)).toEqual(before);
});

test("a faulty formula marks every model that shares it, and none loses its own part", async ({ page }) => {
  await openWith(page, { models: [poisson, zip] });
  await enter(page, "Formula", "claims ~ size +");
  await expect(plots(page).getByRole("alert")).toContainText("last analysis that ran");
  await pick(page, "Model to edit", "Zero-inflated Poisson");
  await expect(field(page, "Formula")).toHaveValue("claims ~ size +");
  await expect(field(page, "Formula")).toHaveAttribute("aria-invalid", "true");
  await pick(page, "Model to edit", "Poisson");
  await enter(page, "Formula", "claims ~ size + region");
  expect(await formulas(page)).toEqual(["claims ~ size + region", "claims ~ size + region | years"]);
});

test("models that another table cannot take are set aside, not lost", async ({ page }) => {
  await openWith(page, { models: [poisson, zip] });
  await button(page, "Open…").click();
  await choose(page, fileOf("other.csv", textOf(rows.map(({ claims, region }) => ({ claims, region })))));
  await expect(field(page, "Formula")).toHaveValue("claims ~ region");
  await button(page, "Undo that").click();
  expect(await formulas(page)).toEqual([poisson.formula, zip.formula]);
});

test("a model that an edit did not touch keeps its replicates, and a long run shows the time left", async ({
  page,
}) => {
  await openWith(page, { models: [poisson] });
  await unfold(page, "Test, bootstrap and kernel");
  await enter(page, "Test replicates", "3000");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await settled(page);
  const verdict = await page.locator(".verdict").textContent();

  // From here on, note every count of replicates done, and everything that the first model's row says.
  await page.evaluate(() => {
    window.seen = { done: [], said: new Set() };
    new MutationObserver(() => {
      const [bar, row] = ['progress[aria-label="Replicates"]', "table.comparison tbody td"].map((part) =>
        document.querySelector(part),
      );
      if (bar) window.seen.done.push(bar.value);
      if (row) window.seen.said.add(row.textContent.trim());
    }).observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
  });
  await button(page, "Add a copy of this model").click();
  await pick(page, "Family", "Zero-inflated negative binomial");
  await enter(page, "Formula", "claims ~ size * region * years");
  await expect(page.getByRole("progressbar", { name: "Replicates" })).toBeVisible();
  await expect(plots(page).getByText(/about \d+ (s|min) left/)).toBeVisible();
  await button(page, "Cancel").click();
  await expect(comparedRows(page).last()).toContainText(/so far|Not tested/);
  const seen = await page.evaluate(() => ({
    least: Math.min(...window.seen.done),
    said: [...window.seen.said],
  }));
  expect(seen).toEqual({ least: 3000, said: [expect.stringMatching(/^Misfit[^(]*$/)] });
  await page.getByRole("radio", { name: /^Poisson/ }).check();
  await expect(page.locator(".verdict")).toHaveText(verdict);
});

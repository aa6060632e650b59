import { expect } from "@playwright/test";
import { BUILDS, test } from "./bench.js";
import { fileOf, poisson, portfolio, rows, textOf } from "./portfolio.js";

const zip = { family: "zip", formula: "claims ~ size | years" };
const formulas = async (ui) => (await ui.savedAnalysis()).models.map(({ formula }) => formula);

for (const [build, address] of Object.entries(BUILDS)) {
  test(`${build}: a reload keeps the analysis for this tab alone, and asks for the file`, async ({
    page,
    ui,
    context,
  }) => {
    const file = fileOf("semi.csv", `${textOf(rows, ";")}\nTotal;0;0;`);
    await ui.openWith({ models: [poisson, zip], seed: 5, read: { skipLast: 1 } }, file, address);
    await ui.pick("Model to edit", "Zero-inflated Poisson");
    await ui.enter("Formula", "claims ~ size + region | years");
    const before = await ui.savedAnalysis();
    await ui.enter("Formula", "claims ~ size + log(");

    await page.reload();
    await expect(page.getByText("Choose semi.csv again")).toBeVisible();
    const stored = await page.evaluate(() => JSON.stringify([sessionStorage, history.state, location.href]));
    expect(stored).toContain("claims");
    for (const cell of ["Zanzibar", ...rows.slice(0, 8).map(({ size }) => size)])
      expect(stored).not.toContain(String(cell));
    expect(await page.evaluate(() => localStorage.length)).toBe(0);

    const other = await context.newPage();
    await other.goto(address);
    await expect(other.getByRole("button", { name: "Choose a file" })).toBeVisible();
    await expect(other.getByText("Your analysis is kept")).toBeHidden();
    await other.close();

    await ui.choose(file);
    await expect(ui.field("Formula")).toHaveValue("claims ~ size + log(");
    await ui.enter("Formula", "claims ~ size + region | years");
    expect(await ui.savedAnalysis()).toEqual(before);
  });
}

test("Back and Forward keep the analysis, within the page and from outside it", async ({ page, ui }) => {
  await ui.openWith({ models: [poisson] });
  await ui.enter("Formula", "claims ~ region");
  await page.goBack();
  await expect(ui.button("Back to portfolio.csv")).toBeVisible();
  await page.goForward();
  await expect(ui.field("Formula")).toHaveValue("claims ~ region");
  await expect(ui.curve()).toBeVisible();

  await page.goto("about:blank");
  await page.goBack();
  await expect(page.getByText("Choose portfolio.csv again")).toBeVisible();
  await ui.choose(portfolio);
  await expect(ui.field("Formula")).toHaveValue("claims ~ region");

  await page.reload();
  await ui.button("Discard it").click();
  await page.reload();
  await ui.choose(portfolio);
  await expect(page.getByText("This model is a guess")).toBeVisible();
});

test("an example from a link comes back by itself, with the edits made since", async ({ page, ui }) => {
  await ui.openExample("newts", { family: "poisson", formula: "Newts ~ Area" });
  await ui.enter("Formula", "Newts ~ Shade");
  await page.reload();
  await expect(ui.field("Formula")).toHaveValue("Newts ~ Shade");
  await expect(ui.curve()).toBeVisible();
});

test("Undo and Redo step through every kind of edit", async ({ page, ui }) => {
  await ui.openWith({ models: [poisson] });
  await expect(ui.button("Undo")).toBeHidden();
  await ui.unfold("More");
  const edits = [
    async () => {
      await ui.field("Formula").press("End");
      await ui.field("Formula").pressSequentially(" + years");
    },
    () => ui.field("region").check(),
    () => ui.pick("Family", "Negative binomial"),
    () => ui.button("Add a copy of this model").click(),
    () => ui.field("Fitted elsewhere").check(),
    () => page.getByRole("button", { name: /^Remove Negative binomial/ }).click(),
    async () => {
      await ui.unfold("For readers of the paper");
      await ui.field("Cross-validate").uncheck();
    },
    () => ui.pick("Outcome", "region"),
  ];
  // What the tab keeps is all that was entered, and is quicker to read than a saved file.
  const entered = () =>
    page.evaluate(() => JSON.parse(sessionStorage.getItem("qerdf-analysis-1")).work.entries);
  const [first, states] = [await ui.savedAnalysis(), [await entered()]];
  for (const edit of edits) {
    await edit();
    states.push(await entered());
    expect(states.at(-1)).not.toEqual(states.at(-2));
  }
  for (const state of states.toReversed().slice(1)) {
    await ui.button("Undo").click();
    expect(await entered()).toEqual(state);
  }
  expect(await ui.savedAnalysis()).toEqual(first);
  await expect(ui.button("Undo")).toBeDisabled();
  for (const _ of edits) await page.keyboard.press("Control+Shift+Z");
  expect(await entered()).toEqual(states.at(-1));
});

test("a change of outcome says what it sets aside, and changing back restores it", async ({ page, ui }) => {
  const file = fileOf("late.csv", textOf(rows.map((row, i) => ({ ...row, late: i % 3 ? "no" : "yes" }))));
  await ui.openWith({ models: [{ ...poisson, formula: "claims ~ size * late" }] }, file);
  await ui.unfold("More");
  await ui.button("Compare all families").click();
  const before = await ui.savedAnalysis();
  await ui.pick("Outcome", "late");
  await expect(ui.field("Formula")).toHaveValue("late ~ size");
  await expect(page.getByText(`${before.models.length - 1} models and the terms with late`)).toBeVisible();
  await ui.pick("Outcome", "claims");
  expect(await ui.savedAnalysis()).toEqual(before);
});

test("a faulty formula marks every model that shares it, and none loses its own part", async ({ ui }) => {
  await ui.openWith({ models: [poisson, zip] });
  await ui.enter("Formula", "claims ~ size +");
  await expect(ui.answer().getByRole("alert")).toContainText("last analysis that ran");
  await ui.pick("Model to edit", "Zero-inflated Poisson");
  await expect(ui.field("Formula")).toHaveValue("claims ~ size +");
  await expect(ui.field("Formula")).toHaveAttribute("aria-invalid", "true");
  await ui.pick("Model to edit", "Poisson");
  await ui.enter("Formula", "claims ~ size + region");
  expect(await formulas(ui)).toEqual(["claims ~ size + region", "claims ~ size + region | years"]);
});

test("models that another table cannot take are set aside, not lost", async ({ ui }) => {
  await ui.openWith({ models: [poisson, zip] });
  await ui.button("Open…").click();
  await ui.choose(fileOf("other.csv", textOf(rows.map(({ claims, region }) => ({ claims, region })))));
  await expect(ui.field("Formula")).toHaveValue("claims ~ region");
  await ui.button("Undo that").click();
  expect(await formulas(ui)).toEqual([poisson.formula, zip.formula]);
});

test("a model that an edit did not touch keeps its replicates, and a long run shows the time left", async ({
  page,
  ui,
}) => {
  await ui.openWith({ models: [poisson] });
  await ui.setReplicates(1500);
  await expect(ui.curve()).toContainText("null envelope");
  await ui.settled();
  const verdict = await ui.verdict().textContent();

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
  await ui.button("Add a copy of this model").click();
  await ui.pick("Family", "Zero-inflated negative binomial");
  await ui.enter("Formula", "claims ~ size * region * years");
  await expect(page.getByRole("progressbar", { name: "Replicates" })).toBeVisible();
  await expect(ui.plots().getByText(/about \d+ (s|min) left/)).toBeVisible();
  await ui.button("Cancel").click();
  await expect(ui.comparedRows().last()).toContainText(/so far|Not tested/);
  const seen = await page.evaluate(() => ({
    least: Math.min(...window.seen.done),
    said: [...window.seen.said],
  }));
  expect(seen).toEqual({ least: 1500, said: [expect.stringMatching(/^Misfit[^(]*$/)] });
  await page.getByRole("radio", { name: /^Poisson/ }).check();
  await expect(ui.verdict()).toHaveText(verdict);
});

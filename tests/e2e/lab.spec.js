import { expect } from "@playwright/test";
import { assess, scenarios, simulateScenario } from "../../dist/lib/index.js";
import { BUILDS, test } from "./app/bench.js";
import { expectNoViolation } from "./axe.js";
import { drawnCurve } from "./drawn-curve.js";

const cards = (page) => page.locator("qerdf-lab").getByRole("article");
const status = (page) => page.locator("qerdf-lab").getByRole("status");
const region = (page, name) => page.getByRole("region", { name });

const FIRST_SEED = 3;

/** Waits until all work is done for these rows and this seed. */
const settled = (page, n, seed = FIRST_SEED) =>
  expect(status(page)).toHaveText(`${n} simulated rows, seed ${seed}`);

async function modelsOf(name, options, extra) {
  const { data, analysis } = simulateScenario(name, { seed: FIRST_SEED, ...options });
  return (await assess(data, { ...analysis, ...extra }, { workers: 1 })).models;
}

/** The drawn curve has the API's points, to a fraction of a pixel. */
async function expectCurve(card, { curve }) {
  const firm = curve.s.flatMap((s, index) => (curve.effectiveN[index] >= 20 ? { s, u: curve.u[index] } : []));
  await expect(async () => {
    const drawn = await drawnCurve(card);
    expect(drawn).toHaveLength(firm.length);
    const errors = drawn.map(({ s, u }, index) => Math.hypot(s - firm[index].s, u - firm[index].u));
    expect(Math.max(...errors)).toBeLessThan(1e-4);
  }).toPass({ timeout: 30_000 });
}

test("right and wrong models stand side by side, and follow n, the effect and the seed", async ({
  page,
  ui,
}) => {
  await page.goto("./#lab");
  const [right, wrong] = await modelsOf("overdispersion", {}, { test: 199 });
  await settled(page, 500);
  await expectCurve(cards(page).first(), right);
  await expectCurve(cards(page).last(), wrong);
  expect(right.reading.headline).toMatch(/^No misfit found \(p/);
  await expect(cards(page).first()).toContainText(right.reading.headline);
  await expect(cards(page).last()).toContainText(/misfit \(p.<.0\.001\).*Distribution failed/s);
  await expect(cards(page).last().getByRole("group", { name: "Findings" })).toContainText(
    wrong.checks.findings[0].message,
  );
  const residuals = region(page, /classical residuals/).getByRole("img");
  await expect(residuals).toHaveCount(2);
  await expect(residuals.last()).toHaveAccessibleName(/Cox-Snell.*Pearson.*Deviance.*Randomized/);

  // In quick succession, so that older work must give way.
  await ui.field("Rows, n").fill("3");
  await page.getByLabel(/^Effect/).fill("1.5");
  await ui.enter("Seed", "12");
  await settled(page, 200, 12);
  await expectCurve(
    cards(page).last(),
    (await modelsOf("overdispersion", { n: 200, effect: 1.5, seed: 12 }))[1],
  );
  await expect(page).toHaveURL(/#lab\?scenario=overdispersion&n=200&effect=1.5&seed=12$/);

  await ui.enter("Seed", "1.5");
  await expect(ui.field("Seed")).toHaveAccessibleDescription(/whole number.*show seed 12/);
  await expect(ui.field("Seed")).toHaveValue("1.5");
  await ui.button("New data").click();
  await expect(ui.field("Seed")).toHaveValue("13");
});

test("every scenario draws its models", async ({ page, ui }) => {
  await page.goto("./#lab");
  for (const { name, title } of scenarios) {
    await ui.pick("Scenario", title);
    const models = await modelsOf(name);
    await expect(page.getByRole("heading", { name: title, exact: true })).toBeVisible();
    await expect(cards(page)).toHaveCount(models.length);
    await expectCurve(cards(page).last(), models.at(-1));
  }
});

test("100 replications come with a band that holds the diagonal under the right model only", async ({
  page,
  ui,
}) => {
  await page.goto("./#lab?scenario=underdispersion&n=200&effect=0.8&replications=1");
  const gapsAt = (card, at) =>
    Promise.all(
      ["lower", "upper"].map(async (edge) => {
        const { u } = (await drawnCurve(card, `replications_${edge}`)).find(({ s }) => s > at - 0.001);
        return Math.sign(u - at);
      }),
    );
  for (const card of [cards(page).first(), cards(page).last()]) {
    await expect(card.locator(".replications_0_marks path")).toHaveCount(100, { timeout: 90_000 });
  }
  expect(await gapsAt(cards(page).first(), 0.25)).toEqual([-1, 1]);
  expect(await gapsAt(cards(page).last(), 0.25)).toEqual([-1, -1]);

  await ui.field("Rows, n").fill("4");
  await ui.button("Cancel").click();
  await settled(page, 500);
  await expect(page.getByLabel(/100 replications/)).not.toBeChecked();
  await expect(page.locator(".replications_0_marks")).toHaveCount(0);
});

test("bandwidths and seeds of the noise can be compared, in the single file too", async ({ page, ui }) => {
  await page.goto(`${BUILDS["single file"]}#lab?scenario=randomized-residuals&n=nine`);
  await expect(page.getByText("The link's n could not be used")).toBeVisible();
  const pair = region(page, /under two seeds/);
  for (const seeds of [
    [1, 2],
    [3, 4],
  ]) {
    const gaps = [];
    for (const seed of seeds) {
      const [{ pp }] = await modelsOf("randomized-residuals", {}, { seed });
      gaps.push(Math.max(...pp.p.map((p, index) => Math.abs(pp.randomizedQuantile[index] - p))).toFixed(3));
    }
    expect(gaps[0]).not.toBe(gaps[1]);
    await expect(pair.getByRole("img")).toHaveAccessibleName(new RegExp(`, ${gaps[0]} .*, ${gaps[1]} `));
    await ui.button("Two other seeds").click();
  }

  await ui.pick("Scenario", "Bandwidth");
  await expect(pair).toBeHidden();
  await expect(cards(page).locator(".undersmoothed_0_marks path, .oversmoothed_0_marks path")).toHaveCount(2);
});

test("the lab and its figure of H work by keyboard, and the figure by pointer", async ({ page, ui }) => {
  await page.goto("./#lab?scenario=binary&n=200");
  await ui.field("Scenario").focus();
  for (const key of ["Tab", "ArrowRight", "Tab", "ArrowLeft", "Tab", "Tab", "Enter", "Tab", "Tab", "Space"]) {
    await page.keyboard.press(key);
  }
  await expect(page).toHaveURL(/scenario=binary&n=500&effect=1.75&seed=4&sensitivity=1$/);
  // Until the cards are whole they grow, and would move the figure from under the pointer.
  await settled(page, 500, 4);
  await expect(cards(page).last().locator(".undersmoothed_0_marks path")).toHaveCount(1);

  await ui.button("How is the curve made?").press("Enter");
  const story = page.locator("#lab-grid-story");
  // R: ppois(1, exp(0.7)) is 0.402, and 1 - (0.5 - 0.4023)^2 / (5 * 0.06^2) is 0.47.
  await expect(story).toContainText(/H = F\(1\) = 0.402.*47% of full weight/s);
  for (const key of ["Tab", "Tab", ...Array(5).fill("ArrowRight")]) await page.keyboard.press(key);
  await expect(story).toContainText(/s = 0.55 is H = F\(2\) = 0.673/);
  for (const key of ["Shift+Tab", "ArrowRight"]) await page.keyboard.press(key);
  await expect(story).toContainText(/H = F\(0\) = 0.332.*no weight/s);

  const figure = page.getByRole("img", { name: /grid points against/ });
  const { width, height } = await figure.boundingBox();
  await figure.click({ position: { x: (235 / 440) * width, y: (153 / 340) * height } });
  await expect(story).toContainText(/s = 0.50 is H = F\(0\) = 0.500.*100% of full weight/s);
});

for (const [colorScheme, width] of [
  ["light", 1360],
  ["dark", 360],
]) {
  test(`axe finds no violation in the lab: ${colorScheme}, ${width} pixels`, async ({ page, ui }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await page.goto("./#lab?scenario=missing-square&n=200&twoSeeds=1&seed=x");
    await settled(page, 200);
    await ui.field("Seed").fill("x");
    await ui.field("Seed").blur();
    await expect(page.locator("qerdf-lab").getByRole("img")).toHaveCount(8);
    await expectNoViolation(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  });
}

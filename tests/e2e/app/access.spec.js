import { expect } from "@playwright/test";
import { expectNoViolation } from "../axe.js";
import { BUILDS, test } from "./bench.js";
import { fileOf, portfolio } from "./portfolio.js";

const SETTINGS = [
  ["light", "site", { width: 1360, height: 900 }],
  ["dark", "single file", { width: 360, height: 740 }],
];

for (const [colorScheme, build, viewport] of SETTINGS) {
  test(`axe finds no violation: ${colorScheme}, ${build}, ${viewport.width} pixels`, async ({ page, ui }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(viewport);
    const check = async () => {
      await expectNoViolation(page);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
        viewport.width,
      );
    };
    await page.goto(BUILDS[build]);
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await ui.choose(fileOf("empty.csv", ""));
    await expect(page.getByRole("alert")).toBeVisible();
    await expect(page.getByRole("img", { name: /Poisson/ })).toBeVisible();
    await check();

    const models = ["negbin", "poisson"].map((family) => ({ family, formula: "claims ~ size * region" }));
    await ui.openWith(
      { models: [...models, { family: "zip", formula: "claims ~ sise" }], test: 19 },
      portfolio,
      BUILDS[build],
    );
    await page
      .locator("details")
      .evaluateAll((folds) => folds.map((fold) => fold.toggleAttribute("open", true)));
    await ui.tab("Tables").click();
    await check();
    await ui.tab("Data").click();
    await page.getByRole("radio", { name: /Zero-inflated/ }).check();
    await expect(ui.field("Formula")).toHaveAttribute("aria-invalid", "true");
    await check();
    await ui.button("Export").click();
    await check();
    await page.keyboard.press("Escape");
    await page.getByRole("link", { name: "Help" }).click();
    await expect(page.locator(".help h1")).toBeVisible();
    await check();
  });
}

test("the main job needs only a keyboard", async ({ page, ui }) => {
  const tabTo = async (target, key = "Tab") => {
    for (let presses = 0; presses < 80; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await page.keyboard.press(key);
    }
    throw new Error(`${key} never reaches ${target}`);
  };
  await page.goto("./");
  await tabTo(ui.button("Switch to the dark theme"));
  await page.keyboard.press("Enter");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  // Playwright starts to intercept choosers only some time after it is asked, and a key press would outrun it.
  const chooser = page.waitForEvent("filechooser");
  await tabTo(ui.button("Choose a file"));
  await page.keyboard.press("Enter");
  await (await chooser).setFiles(portfolio);
  await expect(page.getByRole("heading", { name: "portfolio.csv" })).toBeFocused();
  await ui.settled();

  await tabTo(page.getByText("For readers of the paper"));
  await page.keyboard.press("Enter");
  await tabTo(ui.field("Bandwidth"));
  await page.keyboard.press("ArrowRight");
  await expect(ui.field("Cross-validate")).not.toBeChecked();
  await tabTo(ui.field("Family"));
  await page.keyboard.press("ArrowDown");
  await tabTo(page.getByRole("checkbox", { name: "years" }));
  await page.keyboard.press("Space");
  await expect(ui.field("Formula")).toHaveValue("claims ~ size + region");
  await expect(ui.curve()).toHaveAccessibleName(/Negative binomial.*farthest from the diagonal/);

  await tabTo(ui.tab("Tables"));
  await page.keyboard.press("ArrowLeft");
  await expect(page.getByRole("tabpanel", { name: "Data" })).toContainText("Zanzibar");
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("tabpanel", { name: "Tables" })).toContainText("region: south");

  await tabTo(ui.button("Export"), "Shift+Tab");
  await page.keyboard.press("Enter");
  await tabTo(ui.button("SVG"));
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  expect(download.suggestedFilename()).toBe("portfolio-qerdf.svg");
  await page.keyboard.press("Escape");
  await expect(ui.button("Export")).toBeFocused();
});

test("a visit to the lab keeps the workbench as it was", async ({ page, ui }) => {
  await ui.openExample("newts", { family: "poisson", formula: "Newts ~ Area" });
  await expect(ui.field("Formula")).toHaveValue("Newts ~ Area");
  await ui.enter("Formula", "Newts ~ Shade");
  await page.getByRole("link", { name: "Lab", exact: true }).click();
  await expect(page.locator("qerdf-lab h1")).toBeVisible();
  await page.goBack();
  await expect(ui.curve()).toBeVisible();
  await ui.tab("Tables").click();
  await expect(page.getByRole("rowheader", { name: "Shade" }).last()).toBeVisible();
  await expect(ui.field("Formula")).toHaveValue("Newts ~ Shade");
});

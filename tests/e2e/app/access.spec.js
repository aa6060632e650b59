import { expect } from "@playwright/test";
import { expectNoViolation } from "../axe.js";
import { BUILDS, button, choose, curve, enter, field, openWith, settled, test } from "./bench.js";
import { fileOf, portfolio } from "./portfolio.js";

const SETTINGS = [
  ["light", "site", { width: 1360, height: 900 }],
  ["dark", "single file", { width: 360, height: 740 }],
];

for (const [colorScheme, build, viewport] of SETTINGS) {
  test(`axe finds no violation: ${colorScheme}, ${build}, ${viewport.width} pixels`, async ({ page }) => {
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
    await choose(page, fileOf("empty.csv", ""));
    await expect(page.getByRole("alert")).toBeVisible();
    await expect(page.getByRole("img", { name: /Poisson/ })).toBeVisible();
    await check();

    const models = ["negbin", "poisson"].map((family) => ({ family, formula: "claims ~ size * region" }));
    await openWith(
      page,
      { models: [...models, { family: "zip", formula: "claims ~ sise" }], test: 39 },
      portfolio,
      BUILDS[build],
    );
    const closed = page.locator("details:not([open]) > summary:visible");
    while ((await closed.count()) > 0) await closed.first().click();
    await check();
    await page.getByRole("tab", { name: "Coefficients" }).click();
    await page.getByRole("radio", { name: /Zero-inflated/ }).check();
    await expect(field(page, "Formula")).toHaveAttribute("aria-invalid", "true");
    await check();
    await button(page, "Export").click();
    await check();
  });
}

test("the main job needs only a keyboard", async ({ page }) => {
  const tabTo = async (target, key = "Tab") => {
    for (let presses = 0; presses < 60; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await page.keyboard.press(key);
    }
    throw new Error(`${key} never reaches ${target}`);
  };
  await page.goto("./");
  await tabTo(button(page, "Switch to the dark theme"));
  await page.keyboard.press("Enter");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  // Playwright starts to intercept choosers only some time after it is asked, and a key press would outrun it.
  const chooser = page.waitForEvent("filechooser");
  await tabTo(button(page, "Choose a file"));
  await page.keyboard.press("Enter");
  await (await chooser).setFiles(portfolio);
  await expect(page.getByRole("heading", { name: "portfolio.csv" })).toBeFocused();
  await settled(page);

  await tabTo(field(page, "Bandwidth"));
  await page.keyboard.press("ArrowRight");
  await expect(field(page, "Cross-validate")).not.toBeChecked();
  await tabTo(field(page, "Family"));
  await page.keyboard.press("ArrowDown");
  await tabTo(page.getByRole("checkbox", { name: "years" }));
  await page.keyboard.press("Space");
  await expect(field(page, "Formula")).toHaveValue("claims ~ size + region");
  await expect(curve(page)).toHaveAccessibleName(/Negative binomial.*farthest from the diagonal/);

  await tabTo(page.getByRole("tab", { name: "Data" }));
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("tabpanel", { name: "Coefficients" })).toContainText("regionsouth");

  await tabTo(button(page, "Export"), "Shift+Tab");
  await page.keyboard.press("Enter");
  await tabTo(button(page, "SVG"));
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  expect(download.suggestedFilename()).toBe("portfolio-qerdf.svg");
  await page.keyboard.press("Escape");
  await expect(button(page, "Export")).toBeFocused();
});

test("a visit to the lab keeps the workbench as it was", async ({ page }) => {
  const analysis = { models: [{ family: "poisson", formula: "Newts ~ Area" }], test: 0, bootstrap: 0 };
  await page.goto(`./#example=newts&analysis=${Buffer.from(JSON.stringify(analysis)).toString("base64url")}`);
  await expect(field(page, "Formula")).toHaveValue("Newts ~ Area");
  await enter(page, "Formula", "Newts ~ Shade");
  await page.getByRole("link", { name: "Lab", exact: true }).click();
  await expect(page.locator("qerdf-lab h1")).toBeVisible();
  await page.goBack();
  await expect(curve(page)).toBeVisible();
  await page.getByRole("tab", { name: "Coefficients" }).click();
  await expect(page.getByRole("rowheader", { name: "Shade" })).toBeVisible();
  await expect(field(page, "Formula")).toHaveValue("Newts ~ Shade");
});

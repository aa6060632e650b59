import { expect } from "@playwright/test";
import { expectNoViolation } from "../axe.js";
import { button, enter, field, openWith, pick, saved, test, unfold } from "./bench.js";
import { fileOf, rows, textOf } from "./portfolio.js";

const models = ["poisson", "negbin"].map((family) => ({ family, formula: "claims ~ size" }));

test("a figure is saved at a journal's width, lettered and grey, with its caption", async ({ page }) => {
  await openWith(page, { models, test: 39, checks: false });
  await button(page, "Export").click();
  await unfold(page, "Chart, size and caption");
  await enter(page, "Width in mm", "8.9");
  await expect(page.getByRole("dialog")).toContainText("from 60 to 600 millimetres");
  await enter(page, "Width in mm", "183");
  for (const label of ["Greyscale", "Panel letters"]) await field(page, label).check();
  await expect(page.locator("dialog .preview")).toContainText("(b) Negative binomial");
  await button(page, "Copy the caption").click();
  await expect(page.locator("dialog blockquote")).toContainText(
    /\(a\) Poisson; .*null envelope: .* 39 data sets/,
  );
  await expectNoViolation(page);

  const { text } = await saved(page, "SVG");
  expect(text).toContain(' width="183mm"');
  expect(text).not.toMatch(/(fill|stroke)="#(?!(..)\2\2)/);
  expect((await saved(page, "PNG")).bytes.readUInt32BE(16)).toBe(Math.round((183 / 25.4) * 300));

  await pick(page, "Chart", "Actual against expected");
  await pick(page, "Along", "region");
  await pick(page, "Of", "Poisson");
  const byRegion = await saved(page, "SVG");
  expect(byRegion.name).toBe("portfolio-actual-expected.svg");
  expect(byRegion.text).toContain(">Zanzibar<");
  expect(byRegion.text).not.toContain("Negative binomial");
});

test("the report opens with its conclusion, and holds each finding with its chart", async ({ page }) => {
  // Claims grow with size, and so fall and then rise with this.
  const bent = rows.map(({ claims, size }) => ({
    claims,
    size,
    age: Math.sign(Math.sin(9e3 * size)) * (size + 4),
  }));
  const file = fileOf("bent.csv", textOf(bent));
  await openWith(page, { models: [{ family: "negbin", formula: "claims ~ age" }], test: 39 }, file);
  await button(page, "Export").click();
  const { text } = await saved(page, "HTML report");
  await page.goto("about:blank");
  await page.setContent(text);
  await expect(page.locator("main > :nth-child(3)")).toContainText(
    /^For the negative binomial model of claims .* found a .*misfit/,
  );
  const first = page.locator(".findings > li").first();
  await expect(first).toContainText(/Remedy: .*ns\(age/);
  await expect(first.getByRole("img")).toHaveAccessibleName(/^Actual against expected, by age/);
  await expect(page.locator("figcaption").first()).toContainText("null envelope");
  await expect(page.getByRole("heading", { name: "QERDF by column" })).toBeVisible();
  await expectNoViolation(page);
});

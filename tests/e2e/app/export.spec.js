import { expect } from "@playwright/test";
import { expectNoViolation } from "../axe.js";
import { test } from "./bench.js";
import { fileOf, rows, textOf } from "./portfolio.js";

const models = ["poisson", "negbin"].map((family) => ({ family, formula: "claims ~ size" }));

test("a figure is saved at a journal's width, lettered and grey, with its caption", async ({ page, ui }) => {
  await ui.openWith({ models, test: 39, checks: false });
  await ui.button("Export").click();
  await ui.unfold("Chart, size and caption");
  await ui.enter("Width in mm", "8.9");
  await expect(page.getByRole("dialog")).toContainText("from 60 to 600 millimetres");
  await ui.enter("Width in mm", "183");
  for (const label of ["Greyscale", "Panel letters"]) await ui.field(label).check();
  await expect(page.locator("dialog .preview")).toContainText("(b) Negative binomial");
  await ui.button("Copy the caption").click();
  await expect(page.locator("dialog blockquote")).toContainText(
    /\(a\) Poisson; .*null envelope: .* 39 data sets/,
  );
  await expectNoViolation(page);

  const { text } = await ui.saved("SVG");
  expect(text).toContain(' width="183mm"');
  expect(text).not.toMatch(/(fill|stroke)="#(?!(..)\2\2)/);
  expect((await ui.saved("PNG")).bytes.readUInt32BE(16)).toBe(Math.round((183 / 25.4) * 300));

  await ui.pick("Chart", "Actual against expected");
  await ui.pick("Along", "region");
  await ui.pick("Of", "Poisson");
  const byRegion = await ui.saved("SVG");
  expect(byRegion.name).toBe("portfolio-actual-expected.svg");
  expect(byRegion.text).toContain(">Zanzibar<");
  expect(byRegion.text).not.toContain("Negative binomial");
});

test("the report gives three answers with their charts, and folds the rest", async ({ page, ui }) => {
  // Claims grow with size, and so fall and then rise with this.
  const bent = rows.map(({ claims, size }) => ({
    claims,
    size,
    age: Math.sign(Math.sin(9e3 * size)) * (size + 4),
  }));
  const file = fileOf("bent.csv", textOf(bent));
  await ui.openWith({ models: [{ family: "negbin", formula: "claims ~ age" }], test: 39 }, file);
  await ui.button("Export").click();
  const { text } = await ui.saved("HTML report");
  await page.goto("about:blank");
  await page.setContent(text);
  await expect(page.locator("h2:visible")).toHaveText([
    "Does it fit?",
    "What mends it?",
    "What does it show?",
    "Appendix",
  ]);
  await expect(page.locator(".fit > .item").first()).toContainText("misfit");
  const first = page.locator(".mend > .item").first();
  await expect(first.locator("code")).toContainText("ns(age");
  await expect(first.getByRole("img")).toHaveAccessibleName(/^Actual against expected, by age/);
  await expect(page.locator(".show").getByRole("img")).toHaveAccessibleName(/Where age is/);
  await page.setViewportSize({ width: 390, height: 800 });
  const curve = page.locator(".fit figure > svg:visible");
  expect((await curve.boundingBox()).width).toBeCloseTo(Number(await curve.getAttribute("width")), 0);
  const visible = await page.locator("main").innerText();
  expect(visible).not.toMatch(/L2|Chi-square/);
  expect(visible.split(/\s+/).length).toBeLessThan(500);
  for (const fold of await page.locator("summary").all())
    await fold.evaluate(({ parentElement }) => parentElement.setAttribute("open", ""));
  await expect(page.locator("main")).toContainText(
    /null envelope.*L2.*Likelihood-ratio tests.*QERDF by column/s,
  );
  await expectNoViolation(page);
});

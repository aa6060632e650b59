import { expect } from "@playwright/test";
import axe from "axe-core";

export async function expectNoViolation(page, options = {}) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
  // A chart is one image with a text alternative; its thousands of marks would only slow the audit.
  const { violations } = await page.evaluate(
    (more) => window.axe.run({ exclude: [".qerdf-chart svg"] }, { resultTypes: ["violations"], ...more }),
    options,
  );
  expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
}

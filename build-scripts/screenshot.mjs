// Draws docs/images/workbench.png from the single file, which must be built: node build-scripts/screenshot.mjs
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import config from "../tests/playwright.config.js";
import { motorPolicies } from "./motor-policies.mjs";

const browser = await chromium.launch(config.use?.launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, deviceScaleFactor: 1.25 });
  await page.goto(String(new URL("../dist/qerdf.html", import.meta.url)));
  await page
    .locator("#file")
    .setInputFiles({ name: "motor.csv", mimeType: "text/csv", buffer: Buffer.from(motorPolicies()) });
  await page.getByRole("status").getByText("Done.").waitFor({ state: "attached", timeout: 300_000 });
  await page.locator(".evidence svg").waitFor();
  // The last replicates are drawn a moment after they are counted.
  await page.waitForTimeout(1500);
  await page.screenshot({ path: fileURLToPath(new URL("../docs/images/workbench.png", import.meta.url)) });
} finally {
  await browser.close();
}

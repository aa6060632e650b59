// Draws docs/images/workbench.png from the single file, which must be built: node build-scripts/screenshot.mjs
import { chromium } from "@playwright/test";
import config from "../tests/playwright.config.js";
import { motorPolicies } from "./motor-policies.mjs";
import { inProject } from "./shell.mjs";

/** So narrow that the page stacks its cards, all of one width. */
const viewport = { width: 440, height: 1400 };
const WITHOUT_CONTROLS =
  ".folds, .take-away { display: none !important } .card { border-color: transparent !important; box-shadow: 0 0 0 4px white !important }";

const browser = await chromium.launch(config.use?.launchOptions);
try {
  const context = await browser.newContext({ viewport, deviceScaleFactor: 1.5, bypassCSP: true });
  context.setDefaultTimeout(300_000);
  const page = await context.newPage();

  /** One card of the finished answer, as an image. @param {string} name */
  const card = async (name) => {
    await page.getByRole("status").getByText("Done.").waitFor({ state: "attached" });
    const region = page.getByRole("region", { name });
    await region.scrollIntoViewIfNeeded();
    await region.locator("qerdf-chart svg").first().waitFor();
    // The last replicates are drawn a moment after they are counted.
    await page.waitForTimeout(1500);
    const png = await region.screenshot({ style: WITHOUT_CONTROLS });
    return `<div><img src="data:image/png;base64,${png.toString("base64")}"></div>`;
  };

  await page.goto(String(new URL("../dist/qerdf.html", import.meta.url)));
  const buffer = Buffer.from(motorPolicies({ overdispersed: true }));
  await page.locator("#file").setInputFiles({ name: "motor.csv", mimeType: "text/csv", buffer });
  const check = await card("Does it fit?");
  await page.getByRole("button", { name: "Mend the model" }).click();
  await page.getByRole("article", { name: /mended/ }).waitFor();
  const cards = [check, await card("What mends it?"), await card("What does it show?")];

  const sheet = await context.newPage();
  await sheet.setViewportSize({ width: 1340, height: 400 });
  await sheet.setContent(`<!doctype html><style>
    body { display: flex; gap: 8px; margin: 0; padding: 16px; background: #f6f5f1; color: #5b6472; font: 24px sans-serif }
    div { flex: 1; padding: 4px; border: 1px solid #dddbd3; border-radius: 12px; background: white }
    img { width: 100%; border-radius: 12px }
    span { align-self: center }
  </style>${cards.join("<span>→</span>")}`);
  await sheet.screenshot({ path: inProject("docs/images/workbench.png"), fullPage: true });
} finally {
  await browser.close();
}

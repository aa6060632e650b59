// The peak memory of a browser tab that checks a large file. It reads /proc, and so needs Linux.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { inProject, run } from "../shell.mjs";
import { ensureChromium, findChromium } from "../system-packages.mjs";
import { wideRow, writeCsv } from "./data.mjs";
import { printTable } from "./timing.mjs";

const SHAPES = {
  "1,000,000 rows, 20 columns": { rows: 1e6, numbers: 19, factors: 0 },
  "700,000 rows, 50 columns that make 80 in the design": { rows: 7e5, numbers: 39, factors: 10 },
};
const ANALYSIS = { models: [{ family: "poisson", formula: "y ~ ." }], test: 0, bootstrap: 0 };
const TERMS_JUDGED = /Terms (passed|failed)/;

/**
 * In MB, of the largest process that draws pages. A tab's workers are threads of it.
 * @param {import("@playwright/test").CDPSession} session
 */
async function peakOf(session) {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const peaks = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]));
  return (Math.max(...peaks) * 1024) / 1e6;
}

/** @param {string[]} files */
async function measure(files) {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const [session, page] = await Promise.all([browser.newBrowserCDPSession(), browser.newPage()]);
    page.setDefaultTimeout(600_000);
    await page.goto(pathToFileURL(inProject("dist/qerdf.html")).href);
    await page.locator(".curve_0_marks path").first().waitFor({ state: "attached" });
    // The kernel's own mark can fall back a little.
    let most = 0;
    const peak = async () => {
      most = Math.max(most, await peakOf(session));
      return most;
    };
    const before = await peak();
    await page.locator("#file").setInputFiles(files);
    await page
      .getByRole("img", { name: /n = [\d,]{7}/ })
      .first()
      .waitFor();
    const curve = await peak();
    await page.getByRole("tab", { name: "Residuals" }).click();
    await page
      .getByRole("tabpanel")
      .getByRole("img", { name: /\d residuals/ })
      .first()
      .waitFor();
    const plot = await peak();
    await page.getByRole("button", { name: "Export", exact: true }).click();
    await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: "Residuals", exact: true }).click(),
    ]);
    const exported = await peak();
    await page.keyboard.press("Escape");
    await page
      .locator("summary", { hasText: /^\s*More/ })
      .first()
      .click();
    await page.getByLabel("Check terms, family and independence").check();
    await page.getByText(TERMS_JUDGED).first().waitFor({ state: "attached" });
    return {
      "before any file": before,
      curve,
      "residual plot": plot,
      "residuals as CSV": exported,
      "directed checks": await peak(),
    };
  } finally {
    await browser.close();
  }
}

export async function memory() {
  if (!existsSync("/proc/self/status"))
    return console.log("\nThe browser's memory is measured on Linux only.");
  ensureChromium();
  run(process.execPath, ["build-scripts/build.mjs", "single-file"]);
  const folder = mkdtempSync(join(tmpdir(), "qerdf-"));
  try {
    const analysis = join(folder, "analysis.json");
    writeFileSync(analysis, JSON.stringify(ANALYSIS));
    const table = [];
    for (const [file, { rows, ...columns }] of Object.entries(SHAPES)) {
      const data = writeCsv(join(folder, "data.csv"), () => wideRow(columns), { rows });
      table.push({ file, ...(await measure([data, analysis])) });
    }
    printTable("The tab's peak memory in MB after each step, with a Poisson model on every column", table);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

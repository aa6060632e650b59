import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { fileOf, portfolio } from "./portfolio.js";

/** The two builds of the page. */
export const BUILDS = {
  site: "./",
  "single file": new URL("../../../dist/qerdf.html", import.meta.url).href,
};

/** Fails any test in which the page throws, logs an error or breaks its own security policy. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const choose = (page, ...files) => page.locator("#file").setInputFiles(files);
export const field = (page, label) => page.getByLabel(label, { exact: true });
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const pick = (page, label, option) => field(page, label).selectOption({ label: option });
export const plots = (page) => page.getByRole("region", { name: /model fit\?/ });
export const curve = (page) => page.locator("qerdf-chart.curve").getByRole("img");
export const comparedRows = (page) => page.locator("table.comparison tbody tr");
export const unfold = (page, title) => page.locator("summary", { hasText: title }).click();

/** The analysis as the page would save it. */
export async function savedAnalysis(page) {
  await button(page, "Export").click();
  const { text } = await saved(page, "JSON file");
  await page.keyboard.press("Escape");
  return JSON.parse(text);
}

/** Waits until all that was asked for has been computed. */
export async function settled(page) {
  await expect(plots(page).getByRole("status")).toHaveText(/Done|Not tested/);
}

export async function enter(page, label, text) {
  await field(page, label).fill(text);
  await field(page, label).press("Enter");
}

/** Opens a file with a given analysis, which runs no replicates unless it asks for them. */
export async function openWith(page, analysis, file = portfolio, address = "./") {
  await page.goto(address);
  await choose(page, file, fileOf("analysis.json", JSON.stringify({ test: 0, bootstrap: 0, ...analysis })));
  await settled(page);
}

/** The points of a drawn curve, taken from pixels to probabilities by way of the diagonal. The axes must be whole. */
export function drawnCurve(chart, panel = 0) {
  return chart.evaluate((root, index) => {
    const points = (name) =>
      [
        ...(root.querySelector(`.${name}_${index}_marks path`)?.getAttribute("d") ?? "").matchAll(
          /[ML]([^,]+),([^MLZ]+)/g,
        ),
      ].map(([, x, y]) => [Number(x), Number(y)]);
    const [[left, bottom] = [], [right, top] = []] = points("diagonal");
    return points("curve").map(([x, y]) => ({
      s: (x - left) / (right - left),
      u: (y - bottom) / (top - bottom),
    }));
  }, panel);
}

export async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  const bytes = await readFile(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString().replace(/^\uFEFF/, "") };
}

/** For files whose cells need no quotes. */
export function records(csv) {
  const [header, ...lines] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return lines.map((cells) => Object.fromEntries(header.map((name, index) => [name, cells[index]])));
}

import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { fileOf, portfolio } from "./portfolio.js";

/** The two builds of the page. */
export const BUILDS = {
  site: "./",
  "single file": new URL("../../../dist/qerdf.html", import.meta.url).href,
};

const NO_REPLICATES = { test: 0, bootstrap: 0 };

/** The page's parts, and what a user does with them. */
class Controls {
  constructor(page) {
    this.page = page;
  }

  field = (label) => this.page.getByLabel(label, { exact: true });
  button = (name) => this.page.getByRole("button", { name, exact: true });
  tab = (name) => this.page.getByRole("tab", { name });
  answer = () => this.page.locator(".answer");
  plots = () => this.page.getByRole("region", { name: "Does it fit?" });
  mending = () => this.page.getByRole("region", { name: "What mends it?" });
  effects = () => this.page.getByRole("region", { name: "What does it show?" });
  verdict = () => this.plots().locator(".verdict");
  curve = () => this.page.locator("qerdf-chart.curve").getByRole("img");
  comparedRows = () => this.page.locator("table.comparison tbody tr");

  choose = (...files) => this.page.locator("#file").setInputFiles(files);
  pick = (label, option) => this.field(label).selectOption({ label: option });

  /** Opens the fold whose title starts so, unless it is open. */
  async unfold(title) {
    const summary = this.page
      .locator("summary", { hasText: new RegExp(`^\\s*${title}`) })
      .filter({ visible: true });
    if (await summary.evaluate(({ parentElement }) => !parentElement.open)) await summary.click();
  }

  async enter(label, text) {
    await this.field(label).fill(text);
    await this.field(label).press("Enter");
  }

  /** Waits until all that was asked for has been computed. */
  async settled() {
    await expect(this.plots().getByRole("status")).toHaveText("Done.");
  }

  /** Opens a file with a given analysis, which runs no replicates unless it asks for them. */
  async openWith(analysis, file = portfolio, address = "./") {
    await this.page.goto(address);
    await this.choose(file, fileOf("analysis.json", JSON.stringify({ ...NO_REPLICATES, ...analysis })));
    await this.settled();
  }

  /** Follows a link to an example with one model of its own. */
  async openExample(name, model) {
    const analysis = Buffer.from(JSON.stringify({ ...NO_REPLICATES, models: [model] })).toString("base64url");
    await this.page.goto(`./#example=${name}&analysis=${analysis}`);
  }

  async setReplicates(test) {
    await this.unfold("More");
    await this.enter("Test replicates", String(test));
  }

  /** Switches the network off. The list that it returns fills with the requests made all the same. */
  async goOffline() {
    await this.page.locator("qerdf-workbench[complete]").waitFor({ state: "attached" });
    const requests = [];
    const context = this.page.context();
    context.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
    await context.setOffline(true);
    return requests;
  }

  /** The file that a button saves. */
  async saved(name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(name).click()]);
    const bytes = await readFile(await download.path());
    return { name: download.suggestedFilename(), bytes, text: bytes.toString().replace(/^\uFEFF/, "") };
  }

  /** The analysis as the page would save it. */
  async savedAnalysis() {
    await this.button("Export").click();
    const { text } = await this.saved("JSON file");
    await this.page.keyboard.press("Escape");
    return JSON.parse(text);
  }
}

/** Gives a test `ui`, and fails it if the page throws, logs an error or breaks its own security policy. */
export const test = base.extend({
  ui: ({ page }, use) => use(new Controls(page)),
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await use(page);
    expect(faults).toEqual([]);
  },
});

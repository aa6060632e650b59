import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { inProject, sampleClaims, serve, serveElement } from "../e2e/element-servers.js";
import { test } from "./scratch.js";
import { inWebKit } from "./webdriver.js";

const ON_DISK = pathToFileURL(inProject("dist/qerdf.html")).href;
const eventually = (look) => expect.poll(look, { timeout: 120_000 });

/** The text of a chart that has its test's envelope or, failing that, the page's alert. */
const drawn = () =>
  document.querySelector(".envelopeUpper_0_marks path")?.closest("[role=img]").getAttribute("aria-label") ??
  document.querySelector("[role=alert]")?.textContent ??
  "";

async function expectTested(project, browser, address, { table, formula, caption }) {
  const analysis = { models: [{ family: "poisson", formula }], test: 39, bootstrap: 0 };
  project.write({ "analysis.json": JSON.stringify(analysis) });
  await browser.open(address);
  await browser.choose("#file", [table, project.path("analysis.json")]);
  await eventually(() => browser.evaluate(drawn)).toContain(caption);
}

test("qerdf.html on disk fits and tests from text, joined gzip files and Parquet", async ({ project }) => {
  const { csv, formula, captions } = await sampleClaims();
  const joined = Buffer.concat([csv.slice(0, 2000), csv.slice(2000)].map((part) => gzipSync(part)));
  project.write({ "claims.csv": csv, "claims.csv.gz": joined });
  const parquet = inProject("tests/fixtures/parquet/zstd.parquet");
  await inWebKit(async (browser) => {
    for (const name of ["claims.csv", "claims.csv.gz"]) {
      await expectTested(project, browser, ON_DISK, {
        table: project.path(name),
        formula,
        caption: captions[0],
      });
    }
    await expectTested(project, browser, ON_DISK, { table: parquet, formula: "y ~ x", caption: "n = 4,050" });
  });
});

test("the site and the element work from a server", async ({ project }) => {
  const [{ csv, formula, captions }, cdn] = await Promise.all([sampleClaims(), serveElement()]);
  project.write({ "claims.csv": csv });
  const html = `<!doctype html><script type="module" src="${cdn.script}"></script>
    <qerdf-plot src="claims.csv" formula="${formula}" family="poisson,negbin" loading="eager"></qerdf-plot>`;
  const site = await serve({
    folder: inProject("dist"),
    files: new Map([
      ["index.html", html],
      ["claims.csv", csv],
    ]),
  });
  await inWebKit(async (browser) => {
    const table = project.path("claims.csv");
    await expectTested(project, browser, `${site.url}site/`, { table, formula, caption: captions[0] });
    await browser.open(site.url);
    const plot = () =>
      document
        .querySelector("qerdf-plot")
        .shadowRoot?.querySelector("[role=img]")
        ?.getAttribute("aria-label") ?? "";
    for (const caption of captions) await eventually(() => browser.evaluate(plot)).toContain(caption);
  }).finally(() => {
    site.close();
    cdn.close();
  });
});

import { cpSync } from "node:fs";
import { expect } from "@playwright/test";
import { ensurePackages } from "../../build-scripts/system-packages.mjs";
import { inProject, sampleClaims, serve, serveElement } from "../e2e/element-servers.js";
import { test } from "./scratch.js";

let cdn, claims;
test.beforeAll(async () => {
  [cdn, claims] = await Promise.all([serveElement(), sampleClaims()]);
});
test.afterAll(() => cdn.close());

const tag = (src) =>
  `<qerdf-plot src="${src}" formula="${claims.formula}" family="poisson,negbin" controls></qerdf-plot>`;

/** Opens a built site under a sub-path. A theme's own links to other sites are not followed. */
async function visit(page, folder, path = "") {
  const site = await serve({ folder, base: "/manual/" });
  page.on("close", site.close);
  await page.route(
    ({ hostname, protocol }) => protocol !== "blob:" && hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  await page.goto(site.url + path);
}

async function expectDrawn(plot) {
  await plot.scrollIntoViewIfNeeded();
  for (const caption of claims.captions)
    await expect(plot.getByRole("img")).toHaveAccessibleName(new RegExp(caption));
}

test("VitePress: hydration, its theme switch, and its own navigation", async ({ page, project }, info) => {
  const config = `export default {
    base: "/manual/",
    head: [["script", { type: "module", src: "${cdn.script}" }]],
    vue: { template: { compilerOptions: { isCustomElement: (tag) => tag === "qerdf-plot" } } },
  };`;
  const inline = `<qerdf-plot formula="${claims.formula}" family="poisson,negbin">\n<pre>\n${claims.csv}\n</pre>\n</qerdf-plot>`;
  project.write({
    ".vitepress/config.js": config,
    "public/claims.csv": claims.csv,
    "index.md": `# Claims\n\n${tag("/manual/claims.csv")}\n\n[Onward](./plain.md)`,
    "plain.md": "# No plot\n\n[Onward](./inline.md)",
    "inline.md": `# Inline\n\n${inline}`,
  });
  await project.install(["vitepress@1"]);
  await project.run("npx", ["vitepress", "build"]);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /hydration/i.test(message.text()) && faults.push(message.text()));
  await visit(page, project.path(".vitepress/dist"));

  const plot = page.locator("qerdf-plot");
  await expectDrawn(plot);
  await page.getByRole("switch").first().click();
  await expect(plot.locator("svg")).toHaveCSS("background-color", "rgb(26, 30, 36)");
  await page.screenshot({ path: info.outputPath("vitepress.png") });
  await page.getByRole("link", { name: "Onward" }).click();
  await expect.poll(() => page.workers().length).toBe(0);
  await page.getByRole("link", { name: "Onward" }).click();
  await expectDrawn(plot);
  expect(faults).toEqual([]);
});

test("MkDocs: the script on another origin, and copied into the site", async ({ page, project }, info) => {
  ensurePackages(["mkdocs"]);
  const markdown = (script) =>
    `# Claims\n\n<script type="module" src="${script}"></script>\n\n<div>${tag("../claims.csv")}</div>`;
  project.write({
    "mkdocs.yml": "site_name: Manual\ntheme:\n  name: mkdocs\n  highlightjs: false\n",
    "docs/index.md": "# Manual",
    "docs/claims.csv": claims.csv,
    "docs/remote.md": markdown(cdn.script),
    "docs/local.md": markdown("../qerdf/qerdf-plot.js"),
  });
  cpSync(inProject("dist/element"), project.path("docs/qerdf"), { recursive: true });
  await project.run("mkdocs", ["build"]);
  await visit(page, project.path("site"), "remote/");
  await expectDrawn(page.locator("qerdf-plot"));
  await page.screenshot({ path: info.outputPath("mkdocs.png") });
  await page.goto(new URL("../local/", page.url()).href);
  await expectDrawn(page.locator("qerdf-plot"));
});

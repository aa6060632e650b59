import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { expectNoViolation } from "./axe.js";
import { inProject, sampleClaims, serve, serveElement } from "./element-servers.js";

let cdn, site, claims;

/** The policy that docs/embedding.md gives. Every test runs under it. */
function documentedPolicy() {
  const [policy] = /default-src 'none';[^`]*/.exec(readFileSync(inProject("docs/embedding.md"), "utf8"));
  return policy.replaceAll("https://cdn.example", cdn.origin).replace(/\s+/g, " ").trim();
}

test.beforeAll(async () => {
  [cdn, site, claims] = await Promise.all([serveElement(), serve({ base: "/docs/v2/" }), sampleClaims()]);
  site.files.set("claims.csv", claims.csv);
});
test.afterAll(() => [cdn, site].map((server) => server.close()));

async function open(page, body, { policy = documentedPolicy(), css = "" } = {}) {
  site.headers["content-security-policy"] = css ? `${policy}; style-src 'self'` : policy;
  site.files.set("host.css", css);
  const sheet = css && '<link rel="stylesheet" href="host.css">';
  const head = `<title>Docs</title>${sheet}<script type="module" nonce="docs" src="${cdn.script}"></script>`;
  site.files.set("index.html", `<!doctype html><html lang="en">${head}<main><h1>Docs</h1>${body}</main>`);
  cdn.requests.length = 0;
  await page.addInitScript(() => {
    window.heard = [];
    for (const name of ["result", "error", "securitypolicyviolation"]) {
      addEventListener(name, (event) => heard.push({ name, detail: event.detail ?? event.message }), true);
    }
  });
  await page.goto(site.url);
  return page.locator("qerdf-plot");
}

const heard = (page) => page.evaluate(() => window.heard);
const set = (plot, properties) =>
  plot.evaluate((element, values) => void Object.assign(element, values), properties);
const fromFile = (more = "") =>
  `<qerdf-plot src="claims.csv" formula="${claims.formula}" ${more}></qerdf-plot>`;

async function resultOf(plot) {
  await expect(plot).toHaveAttribute("state", "ready");
  return plot.evaluate((element) => element.result);
}

test("one script from another origin and one tag draw the library's numbers", async ({ page }) => {
  const plot = await open(page, fromFile('family="poisson, negbin"'));
  const result = await resultOf(plot);
  expect(result.models.map(({ curve }) => curve)).toEqual(claims.result.models.map(({ curve }) => curve));
  for (const caption of claims.captions)
    await expect(plot.getByRole("img")).toHaveAccessibleName(new RegExp(caption));
  await expect(plot.getByRole("img")).toHaveAccessibleName(/farthest from the diagonal/);

  const slice = plot.locator(".hover_1_marks path").nth(120);
  await slice.hover();
  await expect(plot.locator(".qerdf-tooltip")).toContainText(
    `Curve${result.models[1].curve.u[120].toFixed(3)}`,
  );
  await page.keyboard.press("Escape");
  await expect(plot.locator(".qerdf-tooltip")).toHaveCount(0);

  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  expect(await heard(page)).toEqual([{ name: "result", detail: result }]);
});

test("only a small loader comes until a plot is seen, and plots share the rest", async ({ page }) => {
  const plots = await open(page, fromFile().repeat(2), { css: "h1 { height: 4000px }" });
  await expect(plots.first()).toContainText("Loading");
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const gzipped = (name) => gzipSync(readFileSync(inProject(`dist/element/${name}`))).length;
  const loaded = () => cdn.requests.reduce((sum, name) => sum + gzipped(name), 0);
  expect(loaded()).toBeLessThan(15_000);
  expect(page.workers()).toHaveLength(0);

  await plots.first().scrollIntoViewIfNeeded();
  await resultOf(plots.first());
  expect(loaded()).toBeLessThan(900_000);
  const workers = page.workers().length;
  await plots.last().scrollIntoViewIfNeeded();
  await resultOf(plots.last());
  expect(page.workers()).toHaveLength(workers);
  expect(new Set(cdn.requests).size).toBe(cdn.requests.length);
});

test("data come from a child, a property or a scenario, and an analysis from JSON", async ({ page }) => {
  const analysis = { models: [{ family: "negbin", formula: claims.formula, label: "<b>NB</b>" }] };
  site.files.set("analysis.json", JSON.stringify(analysis));
  const plots = await open(
    page,
    `<qerdf-plot loading="eager">
      <script type="application/json">${JSON.stringify(analysis)}</script>
      <script type="text/csv">
        ${claims.csv.replaceAll("\n", "\n        ")}
      </script>
    </qerdf-plot>
    <qerdf-plot loading="eager" analysis="analysis.json"><pre>${claims.csv}</pre></qerdf-plot>
    <qerdf-plot loading="eager" scenario="overdispersion" n="400" seed="5" family="negbin"></qerdf-plot>`,
  );
  await page.evaluate(
    (properties) =>
      document.body.append(
        Object.assign(document.createElement("qerdf-plot"), properties, { loading: "eager" }),
      ),
    { data: claims.data, analysis },
  );
  await expect(plots).toHaveCount(4);
  for (const plot of await plots.all()) {
    // The scenario is drawn by the browser's own exp and log, whose last bit may differ from Node's.
    expect((await resultOf(plot)).models[0].l2.value).toBeCloseTo(claims.result.models[1].l2.value, 12);
  }
  await expect(plots.first().locator("svg")).toContainText("<b>NB</b>");

  await plots.nth(1).evaluate(({ firstChild }) => {
    firstChild.textContent = firstChild.textContent.split("\n").slice(0, 101).join("\n");
  });
  expect((await resultOf(plots.nth(1))).models[0].fit.n).toBe(100);
});

test("a Parquet file's reader loads when it is needed, and term tests can be shown alone", async ({
  page,
}) => {
  site.files.set("visits.parquet", readFileSync(inProject("tests/fixtures/parquet/zstd.parquet")));
  const plot = await open(page, '<qerdf-plot src="visits.parquet" formula="y ~ x" term-tests></qerdf-plot>');
  expect((await resultOf(plot)).data.format.kind).toBe("parquet");
  await expect(plot.getByRole("group", { name: /^Tests of the terms/ })).toBeVisible();
  await set(plot, { effects: true });
  await expect(plot.getByRole("img", { name: /^Effects in/ })).toBeVisible();
  await expect(plot.getByText("There is no effect")).toHaveCount(0);
});

test("follows its attributes: the newest wins, and an error gives way to the next result", async ({
  page,
}) => {
  const plot = await open(page, fromFile('test="20000"'));
  await expect(plot.getByRole("status")).toContainText("of 20,000");
  await expect(plot.getByRole("img")).toHaveAccessibleName(new RegExp(claims.captions[0]));
  await set(plot, { family: "negbin", test: 19 });
  expect((await resultOf(plot)).models[0]).toMatchObject({ family: "negbin", test: { replicates: 19 } });
  expect(await heard(page)).toHaveLength(1);

  for (const [mistake, mended, message] of [
    [{ formula: "y ~ xx" }, { formula: claims.formula, test: null }, /xx/],
    [{ src: "absent.csv" }, { src: "claims.csv" }, /absent\.csv.*404/],
    [{ src: "index.html" }, { src: "claims.csv" }, /a web page/],
    [{ bandwidth: "wide" }, { bandwidth: null }, /“bandwidth” must be/],
    [{ chart: "pie" }, { chart: "pp" }, /no chart "pie"/],
  ]) {
    await set(plot, mistake);
    await expect(plot.getByRole("alert")).toContainText(message);
    expect((await heard(page)).at(-1)).toMatchObject({ name: "error", detail: { message } });
    await expect(plot.locator("svg")).toHaveCount(0);
    await set(plot, mended);
    await resultOf(plot);
  }
  await expect(plot.locator("svg")).toContainText("Randomized quantile");
});

test("controls work by keyboard", async ({ page }) => {
  const plot = await open(page, '<qerdf-plot scenario="overdispersion" n="200" controls></qerdf-plot>');
  const first = async () => (await resultOf(plot)).models[0];
  await first();
  await plot.getByLabel("Family").selectOption("zip");
  const chosen = await first();
  expect(chosen.family).toBe("zip");
  await plot.getByLabel("Bandwidth", { exact: true }).press("End");
  expect((await first()).bandwidth).toMatchObject({ value: 0.5, method: "given" });
  await plot.getByRole("button", { name: "Auto" }).press("Enter");
  expect((await first()).bandwidth).toEqual(chosen.bandwidth);
  await plot.getByLabel("Rows", { exact: true }).press("ArrowRight");
  const larger = await first();
  expect(larger.fit.n).toBe(500);
  await plot.getByRole("button", { name: "New sample" }).press("Enter");
  expect((await first()).fit.logLik).not.toBe(larger.fit.logLik);
});

test("a reader's own file is read, and no request carries it", async ({ page }) => {
  const plot = await open(page, "<qerdf-plot picker></qerdf-plot>");
  await expect(plot).toContainText("Choose a file");
  const before = site.requests.length;
  await plot
    .getByLabel("Your file")
    .setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer: Buffer.from(claims.csv) });
  await expect(plot).toContainText("Columns: y, x, d");
  await plot.getByLabel("Formula").fill(claims.formula);
  await plot.getByLabel("Formula").press("Enter");
  await expect(plot.getByRole("img")).toHaveAccessibleName(new RegExp(claims.captions[0]));
  expect(site.requests).toHaveLength(before);
  expect(cdn.requests.filter((name) => !name.endsWith(".js"))).toEqual([]);
});

test("takes the host's theme and width, and none of its styles", async ({ page }) => {
  const css = `* { letter-spacing: 9px; font-family: serif; text-transform: uppercase }
    .night { color: oklch(0.9 0.02 250); background: #111 } .narrow qerdf-plot { width: 340px }`;
  const plot = await open(
    page,
    `<p class="error">Host</p>${fromFile('family="poisson,negbin" controls reading')}`,
    { css },
  );
  await resultOf(plot);
  const svg = plot.locator("svg");
  await expect(svg.locator("text").first()).toHaveCSS("letter-spacing", "normal");
  await expect(plot.locator(".reading").first()).toHaveCSS("text-transform", "none");
  await expect(page.getByText("Host", { exact: true })).toHaveCSS("border-left-width", "0px");

  for (const [className, background] of [
    ["", "rgb(255, 255, 255)"],
    ["night", "rgb(26, 30, 36)"],
  ]) {
    await page.evaluate((name) => document.body.setAttribute("class", name), className);
    await expect(svg).toHaveCSS("background-color", background);
    await expectNoViolation(page, { preload: false });
  }
  await set(plot, { theme: "light" });
  await expect(svg).toHaveCSS("background-color", "rgb(255, 255, 255)");

  await page.evaluate(() => document.body.setAttribute("class", "narrow"));
  await expect.poll(async () => Number(await svg.getAttribute("width"))).toBeLessThan(340);
  expect((await svg.boundingBox()).height).toBeGreaterThan(600);
  expect(await heard(page)).toHaveLength(1);
});

test("a removed plot frees its chart and its workers, and works again when put back", async ({ page }) => {
  const plot = await open(page, fromFile('test="20000"'));
  await expect(plot.getByRole("status")).toContainText("Replicates");
  const element = await plot.elementHandle();
  await element.evaluate((removed) => removed.remove());
  await expect.poll(() => page.workers().length).toBe(0);
  expect(await element.evaluate((removed) => removed.shadowRoot.childElementCount)).toBe(0);
  expect(await heard(page)).toEqual([]);
  await element.evaluate((removed) => document.body.append(Object.assign(removed, { test: null })));
  expect((await resultOf(plot)).models[0].l2).toEqual(claims.result.models[0].l2);
});

test("works under a policy that allows its script by a nonce alone", async ({ page }) => {
  const policy = documentedPolicy().replace(`script-src ${cdn.origin}`, "script-src 'nonce-docs'");
  expect(policy).toContain("nonce");
  await expect(await open(page, fromFile(), { policy })).toHaveAttribute("state", "ready");
});

test("says what a policy lacks", async ({ page }) => {
  for (const [left, message] of [
    ["'wasm-unsafe-eval'", /wasm-unsafe-eval/],
    ["worker-src blob:;", /security policy/],
    ["connect-src 'self'", /connect-src/],
  ]) {
    const plot = await open(page, fromFile(), { policy: documentedPolicy().replace(left, "") });
    await expect(plot.getByRole("alert")).toContainText(message);
  }
});

test("a browser without SIMD gets a clear message", async ({ playwright, launchOptions }) => {
  test.skip(process.arch !== "x64", "Only on x64 can V8 be told that the processor lacks SIMD.");
  const browser = await playwright.chromium.launch({
    ...launchOptions,
    args: ["--js-flags=--no-enable-sse4-1"],
  });
  const plot = await open(await browser.newPage(), fromFile());
  await expect(plot.getByRole("alert")).toContainText("needs WebAssembly with SIMD");
  await browser.close();
});

test("findings come with their evidence, and a reader can add the remedy beside the model", async ({
  page,
}) => {
  const plot = await open(
    page,
    '<qerdf-plot scenario="missing-square" formula="y ~ x" family="poisson" checks controls></qerdf-plot>',
  );
  const [finding] = (await resultOf(plot)).models[0].checks.findings;
  const item = plot.getByRole("group", { name: "What mends it?" }).locator(".item").first();
  await expect(item).toContainText(finding.message);
  await expect(item.locator("code")).toContainText(finding.remedy.formula);
  await expect(item.getByRole("img")).toHaveAccessibleName(/^Actual against expected, by x/);
  await item.getByRole("button", { name: finding.action }).click();
  const [before, after] = (await resultOf(plot)).models;
  expect(before.fit.aic - after.fit.aic).toBeCloseTo(finding.aicGain, 2);
  await plot.getByRole("button", { name: "Remove the remedies" }).click();
  expect((await resultOf(plot)).models).toHaveLength(1);
});

test("under mend, the effects are the mended model's, and a reader can do without a step", async ({
  page,
}) => {
  const plot = await open(
    page,
    '<qerdf-plot scenario="overdispersion" n="300" family="poisson" mend effects="d" controls></qerdf-plot>',
  );
  const [first, mended] = (await resultOf(plot)).models;
  expect(mended).toMatchObject({
    family: first.mending.model.family,
    label: expect.stringMatching(/, mended$/),
  });
  const shown = plot.getByRole("group", { name: "What does it show?" });
  await expect(shown.getByRole("img")).toHaveAccessibleName(
    /^Effects in the .*negative binomial regression .* Where d is 1/,
  );
  await shown.getByText("All effects").click();
  await expect(shown.getByRole("row", { name: /reference/ })).toHaveCount(2);
  await expect(plot.getByRole("img", { name: /^Effects before and after/ })).toBeVisible();
  await expectNoViolation(page, { preload: false });

  await plot.getByRole("button", { name: "Do without this step" }).first().click();
  const [again] = (await resultOf(plot)).models;
  expect(again.mending.steps.map(({ id }) => id)).not.toContain(first.mending.steps[0].id);
});

test("a figure takes letters, a width on paper and a caption, and recovers from a faulty one", async ({
  page,
}) => {
  const plot = await open(
    page,
    fromFile('family="poisson,negbin" letters="A" width-mm="127" theme="greyscale" caption'),
  );
  await resultOf(plot);
  await expect(plot.locator("svg")).toContainText("(B) Negative binomial");
  expect((await plot.locator("svg").boundingBox()).width).toBeCloseTo(5 * 96, 0);
  await expect(plot.locator(".caption")).toContainText("(A) Poisson; (B) Negative binomial. The thick line");
  await set(plot, { bands: "envelop" });
  await expect(plot.getByRole("alert")).toContainText('Did you mean "envelope"');
  await set(plot, { bands: "none" });
  await resultOf(plot);
  await expect(plot.locator(".caption")).not.toContainText("shaded");
});

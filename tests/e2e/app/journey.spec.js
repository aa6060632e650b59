import { writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { drawnCurve } from "../drawn-curve.js";
import { BUILDS, test } from "./bench.js";
import { fileOf, fittedMean, intercept, poissonCurve, portfolio, rows, slope } from "./portfolio.js";

const BANDWIDTH = 0.06;

/** The farthest that the points lie from the brute-force curve. Pixels are written to three decimals. */
function farthestFromDefinition(points) {
  const inner = points.filter(({ s }) => s < 0.999);
  if (inner.length < 100) return Infinity;
  // The curve jumps where a row's nearest grid point changes, so allow for the rounding of s.
  const gap = ({ s, u }) =>
    Math.min(...[-4e-6, 4e-6].map((shift) => Math.abs(u - poissonCurve(s + shift, BANDWIDTH))));
  return Math.max(...inner.map(gap));
}

/** For files whose cells need no quotes. */
function records(csv) {
  const [header, ...lines] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return lines.map((cells) => Object.fromEntries(header.map((name, index) => [name, cells[index]])));
}

for (const [build, address] of Object.entries(BUILDS)) {
  test(`${build}: from a file to a verdict and every export, with no request`, async ({
    page,
    ui,
    context,
  }, info) => {
    await page.goto(address);
    await expect(page.getByText("Your data never leave your machine")).toBeVisible();
    await expect(page.getByRole("img", { name: /Poisson.*Negative binomial/ })).toBeVisible();

    const requests = await ui.goOffline();

    await test.step("a file gives a guessed model at once", async () => {
      await ui.choose(portfolio);
      await ui.tab("Data").click();
      await expect(
        page.getByText("800 rows · 4 columns · comma-separated · decimal point · UTF-8"),
      ).toBeVisible();
      await expect(page.getByText("This model is a guess")).toBeVisible();
      await expect(ui.field("Formula")).toHaveValue("claims ~ size + years + region");
      await expect(page.getByRole("row", { name: /^Line 2 / }).getByRole("cell")).toHaveText(
        Object.values(rows[0]).map(String),
      );
      await expect(ui.curve()).toHaveAccessibleName(/Poisson: n = 800/);
    });

    await test.step("the curve drawn is the curve defined", async () => {
      await ui.enter("Formula", "claims ~ size");
      await ui.unfold("For readers of the paper");
      await ui.field("h and L2 in the heading").check();
      await ui.enter("Bandwidth as a number", String(BANDWIDTH));
      await expect(page.getByText("This model is a guess")).toBeHidden();
      await expect.poll(async () => farthestFromDefinition(await drawnCurve(ui.plots()))).toBeLessThan(1e-4);
    });

    await test.step("the test rejects Poisson, and its finding leads to a model that passes", async () => {
      await ui.setReplicates(99);
      await ui.enter("Bootstrap replicates", "40");
      await ui.unfold("All findings");
      await ui.button("Use the negative binomial family").click();
      await ui.button("Compare with 1 earlier model").click();
      await ui.settled();
      await expect(ui.comparedRows().first()).toContainText("Misfit");
      await expect(page.getByRole("article", { name: "Negative binomial" })).toContainText("No misfit found");
      await expect(ui.curve()).toContainText("null envelope");
      await expect(ui.curve().locator(".bootstrap_0_marks path")).toHaveCount(0);
      await ui.field("Bootstrap band").check();
      await expect(ui.curve().locator(".bootstrap_0_marks path")).toHaveCount(1);
    });

    // The midpoint rule over [0.1, 1], as the method defines L2.
    const cells = Array.from({ length: 360 }, (_, cell) => 0.1 + (cell + 0.5) / 400);
    const l2 = Math.sqrt(cells.reduce((sum, s) => sum + (poissonCurve(s, BANDWIDTH) - s) ** 2 / 400, 0));

    await test.step("the tables agree with the brute force", async () => {
      await expect(ui.plots().getByRole("table").last()).toContainText((100 * l2).toFixed(2));
      await page.getByRole("radio", { name: "Poisson" }).check();
      await ui.tab("Tables").click();
      const table = page.getByRole("group", { name: "Coefficients of Poisson" });
      await expect(table.getByRole("row", { name: /^size/ }).getByRole("cell").first()).toHaveText(
        slope.toPrecision(4),
      );
    });

    await ui.button("Export").click();
    const ofPoisson = async (name) =>
      records((await ui.saved(name)).text).filter(({ model }) => model === "Poisson");

    await test.step("CSV files", async () => {
      expect(
        farthestFromDefinition(
          (await ofPoisson("Curves")).filter(({ u }) => u).map(({ s, u }) => ({ s: +s, u: +u })),
        ),
      ).toBeLessThan(1e-4);
      const coefficients = await ofPoisson("Coefficients");
      expect(coefficients.map(({ estimate }) => +estimate)).toEqual([
        expect.closeTo(intercept, 6),
        expect.closeTo(slope, 6),
      ]);
      expect(+(await ofPoisson("Comparison"))[0].l2).toBeCloseTo(l2, 6);
      const residuals = await ofPoisson("Residuals");
      expect(residuals.map(({ line, y, fitted }) => [+line, +y, +fitted])).toEqual(
        rows.map((row, index) => [index + 2, row.claims, expect.closeTo(fittedMean(row), 4)]),
      );
    });

    const viewer = await context.newPage();
    const view = async ({ name, bytes }) => {
      await writeFile(info.outputPath(name), bytes);
      const { href } = pathToFileURL(info.outputPath(name));
      await viewer.goto(href);
      expect(requests.splice(0)).toEqual([href]);
      return viewer.locator(":root");
    };

    await test.step("figures", async () => {
      const svg = await ui.saved("SVG");
      expect(svg.name).toBe("portfolio-qerdf.svg");
      expect(farthestFromDefinition(await drawnCurve(await view(svg)))).toBeLessThan(1e-4);
      const { bytes } = await ui.saved("PNG");
      expect(bytes.toString("latin1", 1, 4)).toBe("PNG");
      expect(bytes.readUInt32BE(16)).toBeGreaterThan(2000);
      expect(bytes.readUInt32BE(bytes.indexOf("pHYs") + 4) * 0.0254).toBeCloseTo(300, 1);
      const spec = JSON.parse((await ui.saved("Vega-Lite")).text);
      expect(spec.$schema).toContain("vega-lite");
      expect(spec.description).toContain(`100 × L2 = ${(100 * l2).toFixed(2)}`);
    });

    await test.step("a report that stands alone", async () => {
      const report = await view(await ui.saved("HTML report"));
      expect(farthestFromDefinition(await drawnCurve(report))).toBeLessThan(1e-4);
      for (const text of [
        "Model check: portfolio.csv",
        "Yang, L. (2021)",
        "was 0.0600, set by the analyst",
        "(replicates: 99)",
        slope.toPrecision(4),
      ]) {
        await expect(report).toContainText(text);
      }
      await expect(report.locator("script, link, img")).toHaveCount(0);
      await viewer.close();
    });

    const analysis = await ui.saved("JSON file");
    const models = ["poisson", "negbin"].map((family) => ({ family, formula: "claims ~ size" }));
    expect(JSON.parse(analysis.text)).toEqual({
      version: 1,
      models,
      bandwidth: BANDWIDTH,
      test: 99,
      bootstrap: 40,
    });
    await ui.button("Copy link").click();
    const link = await ui.field("Link to this analysis").inputValue();
    expect(JSON.parse(Buffer.from(link.split("#analysis=")[1], "base64url"))).toEqual(
      JSON.parse(analysis.text),
    );

    await page.keyboard.press("Escape");
    await page.getByRole("link", { name: "Help" }).click();
    await expect(page.locator(".help h2").first()).toBeVisible();
    await page.goBack();

    expect(requests).toEqual([]);
    expect(
      await page.evaluate(async () => [
        localStorage.length,
        Object.keys(sessionStorage),
        document.cookie,
        await indexedDB.databases(),
      ]),
    ).toEqual([0, ["qerdf-analysis-1"], "", []]);

    await test.step("the saved analysis opens again, with the same numbers", async () => {
      const before = await page.locator("table.comparison").textContent();
      await context.setOffline(false);
      await page.evaluate(() => sessionStorage.clear());
      await page.goto("about:blank");
      // One route for each build: both end in the same waiting analysis.
      await page.goto(build === "site" ? link : address);
      if (build !== "site") await ui.choose(fileOf(analysis.name, analysis.bytes));
      await expect(page.getByText("An analysis is ready for its data")).toBeVisible();
      await ui.choose(portfolio);
      await expect(page.locator("table.comparison")).toHaveText(before);
    });
  });

  test(`${build}: the policy allows no other origin and no eval, in the page or its worker`, async ({
    context,
    baseURL,
  }) => {
    const page = await context.newPage();
    const [worker] = await Promise.all([page.waitForEvent("worker"), page.goto(address)]);
    const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
    const sources = policy.split(";").flatMap((directive) => directive.trim().split(" ").slice(1));
    expect(policy).toMatch(/^default-src 'none';/);
    expect(
      sources.filter(
        (source) => !/^('(none|self|wasm-unsafe-eval|unsafe-inline|sha256-.*)'|blob:|data:)$/.test(source),
      ),
    ).toEqual([]);
    expect(policy).not.toMatch(/script-src[^;]*unsafe-inline/);
    // Not even the test's own server, which is up, can be reached.
    const reach = (url) =>
      fetch(url, { mode: "no-cors" }).then(
        () => "reached",
        () => "refused",
      );
    expect([await page.evaluate(reach, baseURL), await worker.evaluate(reach, baseURL)]).toEqual([
      "refused",
      "refused",
    ]);
  });
}

test("site: the first chart is drawn after under 900 kB", async ({ page, context }) => {
  const served = [];
  let bytes = 0;
  // What would pass the limit never arrives.
  await context.route(/^http/, async (route) => {
    const response = await route.fetch();
    bytes += gzipSync(await response.body()).length;
    if (bytes >= 900_000) return;
    served.push(response.url());
    await route.fulfill({ response });
  });
  await page.goto("./");
  await expect(page.getByRole("img", { name: /Poisson/ })).toBeVisible();
  expect(served.join()).toMatch(/worker-source/);
  await context.unrouteAll({ behavior: "ignoreErrors" });
});

import { expect, test } from "@playwright/test";

/** Every chart of the registry, with long names, as a file that was laid out in Node. */
async function figures() {
  const { assess, simulateScenario } = await import("../../dist/lib/index.js");
  const { buildChart, chartKinds, chartToSvg, withCharts } = await import("../../dist/lib/charts.js");
  const { x, y } = simulateScenario("missing-square", { n: 300 }).data;
  const column = "WAREHOUSE and commercial class";
  const data = { x, y, [column]: x.map((_, i) => ["Wholesale warehouse", "Mill", "Showroom"][i % 3]) };
  const models = ["poisson", "zinb"].map((family) => ({ family, formula: "y ~ x" }));
  const requests = chartKinds
    .filter(({ suits }) => !suits)
    .map(({ name }) => ({ name, options: { column } }));
  const result = await assess(data, withCharts({ models, test: 39 }, requests), { workers: 1 });
  const forms = [
    { width: 320, band: true },
    { width: 760, letters: true, caption: true },
  ];
  const drawn = [];
  for (const { name } of requests) {
    for (const form of forms) {
      drawn.push([
        `${name} at ${form.width}`,
        await chartToSvg(buildChart(name, result, { column, ...form })),
      ]);
    }
  }
  const formula = `y ~ x * \`${column}\``;
  const mended = await assess(
    data,
    { models: [{ family: "poisson", formula }], mend: true, views: ["effects"] },
    { workers: 1 },
  );
  for (const name of ["effects", "changes"]) {
    for (const form of forms)
      drawn.push([`${name} at ${form.width}`, await chartToSvg(buildChart(name, mended, form))]);
  }
  return drawn;
}

/** Text that leaves the figure, or lies on other text or on a sample of the key. Leaning labels have no upright box. */
function collisions(svg) {
  const box = (node) => node.getBoundingClientRect();
  const texts = [...svg.querySelectorAll("text")].filter(
    (text) =>
      text.textContent &&
      text.getAttribute("opacity") !== "0" &&
      !/rotate\((-45|315)/.test(text.getAttribute("transform")),
  );
  const samples = [...svg.querySelectorAll(".concat_1_group :is(line, .mark-rect path, .mark-symbol path)")];
  const meet = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > -0.01 &&
    Math.abs(a.top + a.bottom - b.top - b.bottom) / 2 < (a.height + b.height) / 2 - 4;
  const whole = box(svg);
  return texts.flatMap((text, at) => {
    const own = box(text);
    const outside = own.left < whole.left || own.right > whole.right || own.bottom > whole.bottom;
    const hit = [...texts.slice(at + 1), ...samples].filter((other) => meet(own, box(other)));
    return [...(outside ? ["the edge"] : []), ...hit.map((other) => other.textContent || "a sample")].map(
      (other) => `${text.textContent} | ${other}`,
    );
  });
}

test("no text of any chart runs into other text, the key or the edge, in a wide font", async ({ page }) => {
  const show = async (svg, style = "") => {
    await page.setContent(
      `<style>text { font-family: "DejaVu Sans", Verdana !important; ${style} }</style>${svg}`,
    );
    return page.locator("svg").evaluate(collisions);
  };
  const drawn = await figures();
  for (const [name, svg] of drawn) expect.soft(await show(svg), name).toEqual([]);

  const width = await page.evaluate(() => {
    const ruler = new OffscreenCanvas(1, 1).getContext("2d");
    ruler.font = '100px "DejaVu Sans", Verdana';
    return ruler.measureText("0").width;
  });
  expect(width, "DejaVu Sans or Verdana must be installed").toBeGreaterThan(63);
  // Text that is wider still must be caught.
  expect((await show(drawn[0][1], "letter-spacing: 3px")).join()).toContain("a sample");
});

// Draws the figures of docs/guide.md with the built package: npm run figures
import { mkdir, writeFile } from "node:fs/promises";
import { inProject } from "./shell.mjs";

/** @type {typeof import("../web/index.js")} */
const { assess, simulateScenario } = await import(new URL("../dist/lib/index.js", import.meta.url).href);
/** @type {typeof import("../web/present/index.js")} */
const { chartToSvg, curveChart, ppChart } = await import(
  new URL("../dist/lib/charts.js", import.meta.url).href
);

const WIDTH = 680;
/** Fewer points than the default keep the files small. */
const S = Array.from({ length: 99 }, (_, index) => (index + 1) / 100);

/**
 * @param {import("../web/index.js").ScenarioName} name
 * @param {import("../web/index.js").ScenarioOptions} options
 * @param {Partial<import("../web/index.js").Analysis>} [extra]
 */
async function modelsOf(name, options, extra) {
  const { data, analysis } = simulateScenario(name, options);
  return (await assess(data, { ...analysis, s: S, ...extra })).models;
}

/**
 * @param {Record<string, import("../web/index.js").Result["models"][number]>} titled
 */
function shapes(titled) {
  const models = Object.entries(titled).map(([label, model]) => ({ ...model, label }));
  return curveChart({ models }, { width: WIDTH, support: false, zoom: false });
}

const rightAndWrong = await modelsOf("overdispersion", { n: 2000, seed: 2 }, { test: 999, views: ["pp"] });
const [, tooHigh, tooLow] = await modelsOf("wrong-intercept", { n: 2000, effect: 0.3 });
const [, moreSpread] = await modelsOf("missing-square", { n: 2000 });
const [, lessSpread] = await modelsOf("underdispersion", { n: 2000 });

const FIGURES = {
  parts: curveChart({ models: rightAndWrong }, { width: WIDTH }),
  level: shapes({ "Above: predictions too high": tooHigh, "Below: predictions too low": tooLow }),
  spread: shapes({
    "Flatter: more spread than modelled": moreSpread,
    "Steeper: less spread than modelled": lessSpread,
  }),
  residuals: ppChart(rightAndWrong[0], { width: WIDTH, residuals: ["pearson", "deviance"] }),
};

await mkdir(inProject("docs/images"), { recursive: true });
for (const [name, spec] of Object.entries(FIGURES)) {
  await writeFile(inProject(`docs/images/reading-${name}.svg`), await chartToSvg(spec));
}

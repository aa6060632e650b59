// Effects in time and space: beside glmmTMB, and as the rows and the places grow.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { randomLcg, randomNormal, randomPoisson } from "d3-random";
import { besideR } from "./beside-r.mjs";
import { scratch } from "./cases.mjs";
import { writeCsv } from "./data.mjs";
import { grouped, inTurns, printTable, shippedLibrary, timerOf } from "./timing.mjs";

const uniform = randomLcg(0.75);
const normal = randomNormal.source(uniform)();
const poisson = (/** @type {number} */ eta) => randomPoisson.source(uniform)(Math.exp(eta))();

/**
 * Rows in series of `length`, each with a standard normal level, and a drift with a correlation of 0.6.
 * @param {number} length
 * @param {(at: { series: number, t: number, level: number, drift: number }) => Record<string, number | string>} row
 * @returns {import("./data.mjs").RowMaker}
 */
function inSeries(length, row) {
  // The first row that is made only names the columns.
  let [index, level, drift] = [-1, 0, 0];
  return () => {
    const place = Math.max(index++, 0);
    if (place % length === 0) [level, drift] = [normal(), normal()];
    drift = 0.6 * drift + 0.8 * normal();
    return row({ series: Math.floor(place / length), t: place % length, level, drift });
  };
}

const seatbeltsRow = inSeries(192, ({ t, drift }) => {
  const [law, price] = [Number(t > 168), 0.1 + 0.01 * Math.sin(t / 15)];
  const season = 0.15 * Math.cos(((t + 1) * Math.PI) / 6);
  const drivers = poisson(6.55 - 0.2 * law - 0.4 * Math.log(price) + season + 0.08 * drift);
  return { drivers, law, PetrolPrice: price, month: `m${t % 12}`, t };
});

/** @param {number} years */
const panelRow = (years) =>
  inSeries(years, ({ series, t, level, drift }) => {
    const x = normal();
    return { y: poisson(1.4 + 0.3 * x + 0.5 * level + 0.4 * drift), x, site: series, year: t };
  });

/** Waves whose frequencies are Cauchy sum to a field with the correlation exp(-distance / range). */
function plotsRow(rowsEach = 1, range = 0.6, count = 300) {
  const waves = Array.from({ length: count }, () => {
    const scale = range * Math.abs(normal());
    return [normal() / scale, normal() / scale, 2 * Math.PI * uniform()];
  });
  let [index, east, north] = [-1, 0, 0];
  return () => {
    if (index++ % rowsEach === 0) [east, north] = [5 * uniform(), 5 * uniform()];
    const x = normal();
    const sum = waves.reduce((total, [a, b, phase]) => total + Math.cos(a * east + b * north + phase), 0);
    return { y: poisson(1 + 0.3 * x + 0.5 * Math.sqrt(2 / count) * sum), x, east, north };
  };
}

const SEATBELTS = "drivers ~ law + log(PetrolPrice) + month";
const SPATIAL = "y ~ x + spatial(east, north)";
const CASES = [
  {
    key: "seatbelts",
    row: seatbeltsRow,
    rows: 192,
    formula: `${SEATBELTS} + ar1(factor(t) + 0 | 1)`,
    inR: `${SEATBELTS} + ar1(factor(t) + 0 | one)`,
  },
  {
    key: "series",
    row: panelRow(15),
    rows: 270,
    formula: "y ~ x + (1 | site) + ar1(factor(year) + 0 | site)",
  },
  { key: "plots", row: plotsRow(2), rows: 200, formula: SPATIAL, inR: "y ~ x + exp(place + 0 | one)" },
];
const GROWING = [
  {
    row: () => panelRow(Number.MAX_SAFE_INTEGER),
    formula: "y ~ x + ar1(year + 0 | 1)",
    sizes: [10_000, 100_000],
  },
  { row: plotsRow, formula: SPATIAL, sizes: [200, 2000] },
  { row: plotsRow, formula: SPATIAL, sizes: [1000, 10_000] },
];
const REPLICATES = 50;

/** @type {(file: string, formula: string) => Promise<(test?: number) => Promise<unknown>>} */
async function analysisOf(file, formula) {
  const { assess, readTable } = await shippedLibrary();
  const table = await readTable(await readFile(file));
  return (test = 0) =>
    assess(table, { models: [{ family: "poisson", formula }], test, checks: false }, { workers: 1 });
}

/** @param {Record<string, string | undefined>} files By a case's key, with the columns of its formula. */
export async function dependence(files) {
  const lines = [];
  for (const { key, row, rows, formula, inR = formula } of CASES) {
    const file = files[key] ?? writeCsv(join(scratch, `${key}.csv`), row, { rows });
    const analyse = await analysisOf(file, formula);
    const replicate = {
      name: "one test replicate of it",
      work: () => analyse(REPLICATES),
      repeats: REPLICATES,
    };
    lines.push(...(await besideR([file, "mixed-poisson", inR], [{ name: key, work: analyse }, replicate])));
  }
  printTable("Time and space: our whole analysis against glmmTMB's fit alone", lines);

  const growth = [];
  for (const { row, formula, sizes } of GROWING) {
    const makeRow = row();
    const files = sizes.map((rows) => writeCsv(join(scratch, `growing-${rows}.csv`), makeRow, { rows }));
    const analyses = await Promise.all(files.map((file) => analysisOf(file, formula)));
    const [small, large] = await inTurns(analyses.map(timerOf));
    growth.push({
      formula: `\`${formula.replace("|", "\\|")}\``,
      rows: sizes.map(grouped).join(" and "),
      "fewer, ms": small,
      "more, ms": large,
      "times as long": large / small,
    });
  }
  printTable("A Poisson analysis with ten times the times or places", growth);
}

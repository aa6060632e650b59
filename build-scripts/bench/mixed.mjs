// Mixed models: beside glmmTMB, and as the rows and the groups grow.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { ensurePackages, rPackage } from "../system-packages.mjs";
import { rowOf, timeInR } from "./against-r.mjs";
import { scratch } from "./cases.mjs";
import { writeCsv } from "./data.mjs";
import { aggressionRow, nestedTable, panelRow, salamandersRow } from "./grouped-data.mjs";
import { printTable, shippedLibrary, timeOf } from "./timing.mjs";

const CASES = /** @type {const} */ ([
  {
    key: "salamanders",
    row: salamandersRow,
    rows: 644,
    family: "negbin",
    formula: "count ~ spp + mined + (1 | site)",
  },
  {
    key: "panel",
    row: panelRow,
    rows: 5660,
    family: "negbin",
    formula: "Freq ~ log(Coverage) + lnDeduct + NoClaimCredit + Type + (1 | Policy)",
  },
  {
    key: "aggression",
    row: aggressionRow,
    rows: 7584,
    family: "binomial",
    formula: "r2 ~ Anger + Gender + btype + situ + (1 | id) + (1 | item)",
  },
]);
const REPLICATES = 200;

/** The first shape; ten times its groups; ten times its rows in the same groups. */
const SHAPES = [
  { groups: 5000, size: 4 },
  { groups: 50_000, size: 4 },
  { groups: 5000, size: 40 },
];

/** @param {Partial<Record<(typeof CASES)[number]["key"], string>>} files */
async function againstGlmmTmb(files) {
  ensurePackages(["MASS", "pscl", "ordinal", "glmmTMB"].map(rPackage));
  const { assess, readTable } = await shippedLibrary();
  const lines = [];
  for (const { key, row, rows, ...model } of CASES) {
    const file = files[key] ?? writeCsv(join(scratch, `${key}.csv`), row, { rows });
    const table = await readTable(await readFile(file));
    const analyse = (test = 0) => assess(table, { models: [model], test, checks: false }, { workers: 1 });
    const theirs = timeInR(file, `mixed-${model.family}`, model.formula);
    lines.push(
      rowOf(`mixed ${model.family}, ${key}`, await timeOf(analyse, { runs: 11, warmUps: 10 }), theirs),
    );
    if (key !== CASES[0].key) continue;
    const tested = await timeOf(() => analyse(REPLICATES), { runs: 3, warmUps: 1 });
    lines.push(rowOf("one test replicate of it", tested / REPLICATES, theirs));
  }
  printTable("Mixed models: our whole analysis against glmmTMB's fit alone", lines);
}

async function growth() {
  const { assess } = await shippedLibrary();
  const lines = [];
  for (const terms of ["(1 | b)", "(1 | a/b)"]) {
    let first = 0;
    for (const shape of SHAPES) {
      const data = nestedTable(shape);
      const analyse = () =>
        assess(data, { models: [{ family: "negbin", formula: `y ~ x + ${terms}` }] }, { workers: 1 });
      const ms = await timeOf(analyse, { runs: 3, warmUps: 1 });
      first ||= ms;
      lines.push({
        terms: `\`${terms.replace("|", "\\|")}\``,
        rows: data.y.length,
        groups: shape.groups,
        ms,
        "times the first": ms / first,
      });
    }
  }
  printTable("A mixed negative binomial analysis as the rows and the groups grow", lines);
}

/** @param {Parameters<typeof againstGlmmTmb>[0]} files */
export async function mixed(files) {
  await againstGlmmTmb(files);
  await growth();
}

// The shipped library through its public API, beside R.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { run } from "../shell.mjs";
import { ensurePackages, rPackage } from "../system-packages.mjs";
import { scratch } from "./cases.mjs";
import { claimsRow, motorRow, writeCsv } from "./data.mjs";
import { printTable, shippedLibrary, timeOf } from "./timing.mjs";

/**
 * @param {string} name
 * @param {number} ours
 * @param {{ call: string, time: number }} theirs
 */
export const rowOf = (name, ours, { call, time }) => ({
  job: name,
  "ours, ms": ours,
  R: `\`${call}\``,
  "R, ms": time,
  "times faster": time / ours,
});

/** @param {string[]} args */
export function timeInR(...args) {
  const [call, time] = run("Rscript", ["build-scripts/bench/fit.R", ...args], { quiet: true }).split(" ");
  return { call, time: Number(time) };
}

/** @param {import("./cases.mjs").Case[]} cases */
export async function againstR(cases) {
  ensurePackages(["MASS", "pscl", "ordinal", "glmmTMB"].map(rPackage));
  const { assess, readTable } = await shippedLibrary();
  const rows = [];
  const pools = [];
  for (const [cells, makeRow] of Object.entries({ short: motorRow, long: claimsRow })) {
    const large = writeCsv(join(scratch, "large.csv"), makeRow, { bytes: 100e6 });
    const reading = await timeOf(async () => readTable(await readFile(large)), { runs: 5, warmUps: 1 });
    rows.push(rowOf(`reading a 100 MB CSV of ${cells} numbers`, reading, timeInR(large, "read")));
  }
  for (const { name, file, model } of cases) {
    const table = await readTable(await readFile(file));
    const levels =
      model.family === "ordinal"
        ? Object.values(model.levels ?? {})
            .flat()
            .map(String)
        : [];
    const theirs = timeInR(file, model.family, model.formula ?? "", ...levels);
    rows.push(rowOf(name, await timeOf(() => assess(table, { models: [model] }, { workers: 1 })), theirs));
    if (name !== cases[0].name) continue;
    for (const kind of ["bootstrap", "test"]) {
      const thousand = (/** @type {number} */ workers) =>
        timeOf(() => assess(table, { models: [model], [kind]: 1000, checks: false }, { workers }), {
          runs: 3,
          warmUps: 1,
        });
      const [one, two] = [await thousand(1), await thousand(2)];
      rows.push(rowOf(`one ${kind} replicate of it`, one / 1000, theirs));
      pools.push({
        "1,000 replicates": kind,
        "one worker, ms": one,
        "two workers, ms": two,
        gain: one / two,
      });
    }
  }
  printTable("Our whole analysis (fit, bandwidth, curve, counts, reading) against R's fit alone", rows);
  printTable("Workers", pools);
}

// Effects and term tests: beside one glmmTMB fit, and as the rows grow.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { run } from "../shell.mjs";
import { besideR } from "./beside-r.mjs";
import { scratch } from "./cases.mjs";
import { visitsRow, wideTable, writeCsv } from "./data.mjs";
import { grouped, inTurns, printTable, shippedLibrary, timerOf } from "./timing.mjs";

/** @typedef {import("../../web/index.js").View} View */

export const VISITS = "visits ~ hospital + health + chronic + gender + school + insurance";
const WIDE = { numbers: 10, factors: 2 };
const thisFile = fileURLToPath(import.meta.url);

/** @type {(data: import("../../web/index.js").TableLike, model: import("./cases.mjs").Model, views: View[]) => Promise<() => unknown>} */
async function analysis(data, model, views) {
  const { assess } = await shippedLibrary();
  return () => assess(data, { models: [model], views }, { workers: 1 });
}

/** @param {number} rows */
const wideEffects = (rows) =>
  analysis(wideTable({ rows, ...WIDE }), { family: "negbin", formula: "y ~ . + x0:f0" }, ["effects"]);

/** In a process of its own, so that its peak memory is its own. */
export function effectsMemory() {
  const peak = Number(run(process.execPath, [thisFile], { quiet: true }));
  printTable("The whole Node process, with its data", [
    {
      job: "negative binomial with all effects: 1,000,000 rows, 10 numbers, 2 factors",
      "peak memory, MB": peak,
    },
  ]);
}

/** @param {string} [file] One with the columns of the formula above. */
export async function effects(file = writeCsv(join(scratch, "visits.csv"), visitsRow, { rows: 4406 })) {
  const data = await (await shippedLibrary()).readTable(await readFile(file));
  const model = /** @type {const} */ ({ family: "negbin1", formula: VISITS });
  const work = await analysis(data, model, ["effects", "term-tests"]);
  printTable(
    "Our whole analysis with every effect and term test, against one fit in R",
    await besideR([file, model.family, VISITS], [{ name: "linear negative binomial, visits", work }]),
  );

  const sizes = [20_000, 200_000];
  const times = await inTurns((await Promise.all(sizes.map(wideEffects))).map(timerOf));
  printTable(
    "A negative binomial analysis with all effects, on ten numbers, two factors and a product",
    sizes.map((rows, i) => ({ rows: grouped(rows), ms: times[i], "times the first": times[i] / times[0] })),
  );
}

if (process.argv[1] === thisFile) {
  await (await wideEffects(1e6))();
  console.log(process.resourceUsage().maxRSS / 1000);
}

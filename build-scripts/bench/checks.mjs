// The directed checks with their refits, and the whole of mending: beside one fit in R, and as the rows grow.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { besideR } from "./beside-r.mjs";
import { scratch } from "./cases.mjs";
import { portfolioRow, visitsRow, wideTable, writeCsv } from "./data.mjs";
import { VISITS } from "./effects.mjs";
import { salamandersRow } from "./grouped-data.mjs";
import { grouped, inTurns, printTable, shippedLibrary, timerOf } from "./timing.mjs";

const PORTFOLIO =
  "nclaims ~ coverage + ageph + sex + bm + power + agec + fuel + use + fleet + offset(log(expo))";
const SALAMANDERS = "count ~ spp + mined + (1 | site)";

const { assess, readTable } = await shippedLibrary();

/** @type {(data: import("../../web/index.js").TableLike, model: import("./cases.mjs").Model, key: "checks" | "mend") => () => unknown} */
const analysis = (data, model, key) => () => assess(data, { models: [model], [key]: true }, { workers: 1 });

/** @param {string} subject @param {"checks" | "mend"} key */
async function printGrowth(subject, key) {
  const sizes = [20_000, 200_000];
  const model = /** @type {const} */ ({ family: "poisson", formula: "y ~ ." });
  const times = await inTurns(
    sizes.map((rows) => timerOf(analysis(wideTable({ rows, numbers: 5, factors: 2 }), model, key))),
  );
  printTable(
    `${subject} a Poisson model of overdispersed counts, on five numbers and two factors`,
    sizes.map((rows, i) => ({ rows: grouped(rows), ms: times[i], "times the first": times[i] / times[0] })),
  );
}

/**
 * @param {import("./cases.mjs").Case} claims
 * @param {{ portfolio?: string, salamanders?: string }} files With the columns of the formulas above.
 */
export async function checks(claims, files) {
  const {
    portfolio = writeCsv(join(scratch, "portfolio.csv"), portfolioRow, { rows: 163_212 }),
    salamanders = writeCsv(join(scratch, "salamanders.csv"), salamandersRow, { rows: 644 }),
  } = files;
  /** @type {(import("./cases.mjs").Case & { inR?: string })[]} */
  const cases = [
    claims,
    {
      name: "negative binomial, portfolio",
      file: portfolio,
      model: { family: "negbin", formula: PORTFOLIO },
    },
    {
      name: "mixed negative binomial, salamanders",
      file: salamanders,
      model: { family: "negbin", formula: SALAMANDERS },
      inR: "mixed-negbin",
    },
  ];
  const lines = [];
  for (const { name, file, model, inR = model.family } of cases) {
    const work = analysis(await readTable(await readFile(file)), model, "checks");
    lines.push(...(await besideR([file, inR, model.formula ?? ""], [{ name, work }])));
  }
  printTable("Our whole analysis with every directed check and refit, against one fit in R", lines);
  await printGrowth("The checks of", "checks");
}

/** @param {string} [file] One with the columns of `VISITS`. */
export async function mending(file = writeCsv(join(scratch, "visits.csv"), visitsRow, { rows: 4406 })) {
  const work = analysis(
    await readTable(await readFile(file)),
    { family: "poisson", formula: VISITS },
    "mend",
  );
  printTable(
    "The whole of mending a Poisson model, against one fit of nbinom1 with the same terms in R",
    await besideR([file, "negbin1", VISITS], [{ name: "mending, visits", work }]),
  );
  await printGrowth("Mending", "mend");
}

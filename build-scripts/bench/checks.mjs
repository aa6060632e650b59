// The directed checks with their refits: beside one glm.nb, and as the rows grow.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { ensurePackages, rPackage } from "../system-packages.mjs";
import { rowOf, timeInR } from "./against-r.mjs";
import { scratch } from "./cases.mjs";
import { portfolioRow, wideTable, writeCsv } from "./data.mjs";
import { printTable, shippedLibrary, timeOf } from "./timing.mjs";

const PORTFOLIO =
  "nclaims ~ coverage + ageph + sex + bm + power + agec + fuel + use + fleet + offset(log(expo))";

/**
 * @param {import("./cases.mjs").Case} claims
 * @param {string} [portfolio] A file with the columns of the formula above.
 */
export async function checks(
  claims,
  portfolio = writeCsv(join(scratch, "portfolio.csv"), portfolioRow, { rows: 163_212 }),
) {
  ensurePackages(["MASS", "pscl", "ordinal", "glmmTMB"].map(rPackage));
  const { assess, readTable } = await shippedLibrary();
  /** @type {(data: import("../../web/index.js").TableLike, model: import("./cases.mjs").Model, runs: number) => Promise<number>} */
  const timeChecks = (data, model, runs) =>
    timeOf(() => assess(data, { models: [model], checks: true }, { workers: 1 }), {
      runs,
      warmUps: runs >> 1,
    });

  const lines = [];
  /** @type {import("./cases.mjs").Case} */
  const large = {
    name: "negative binomial, portfolio",
    file: portfolio,
    model: { family: "negbin", formula: PORTFOLIO },
  };
  for (const { name, file, model } of [claims, large]) {
    const ours = await timeChecks(await readTable(await readFile(file)), model, file === portfolio ? 3 : 15);
    lines.push(rowOf(`all checks of the ${name}`, ours, timeInR(file, model.family, model.formula ?? "")));
  }
  printTable("Our whole analysis with every directed check and refit, against one fit in R", lines);

  const growth = [];
  for (const rows of [20_000, 200_000]) {
    const data = wideTable({ rows, numbers: 5, factors: 2 });
    growth.push({ rows, ms: await timeChecks(data, { family: "poisson", formula: "y ~ ." }, 3) });
  }
  printTable(
    "The checks of a Poisson model of overdispersed counts, on five numbers and two factors",
    growth,
  );
}

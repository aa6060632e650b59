// The scripts of toRCode, run in R, give our fits.
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { ensurePackages, rPackage } from "../../build-scripts/system-packages.mjs";
import { assess, readTable, toRCode } from "../../dist/lib/index.js";
import { inProject } from "../e2e/element-servers.js";
import { workbookOf } from "../unit/table/workbooks.ts";
import { BOOK, CASES, FILES } from "./r-code-cases.js";
import { test } from "./scratch.js";

/** R's optimisers stop a little short. */
const TOLERANCE = { logLik: 2e-3, inErrors: 0.05 };

/** Under a holdout the result's log-likelihood is of the rows checked, so there the coefficients are compared alone. */
function expectSame(name, ours, theirs, analysis) {
  expect.soft(theirs.error, name).toBeUndefined();
  if (theirs.error) return;
  if (analysis.holdout === undefined) {
    expect
      .soft(Math.abs(ours.logLik - theirs.logLik), `${name}: ${ours.logLik} against ${theirs.logLik}`)
      .toBeLessThan(TOLERANCE.logLik);
  }
  for (const [k, { term, estimate, se }] of ours.coefficients
    .filter(({ part }) => part === "mean")
    .entries()) {
    if (se === null) continue;
    expect
      .soft(Math.abs(estimate - theirs.mean[k]) / se, `${name}: ${term}`)
      .toBeLessThan(TOLERANCE.inErrors);
    if (theirs.robust) expect.soft(theirs.robust[k] / se, `${name}: the error of ${term}`).toBeCloseTo(1, 3);
  }
}

// CASES=zinb runs only those whose analysis matches.
test("the R code of each family, random term and way of reading has our fit", async ({ project }) => {
  ensurePackages(["MASS", "pscl", "ordinal", "glmmTMB", "sandwich", "readxl", "jsonlite"].map(rPackage));
  project.write({ ...FILES, "book.xlsx": workbookOf({ Claims: BOOK }) });
  const runs = [];
  for (const { file, analysis, needsTable } of CASES.filter((each) =>
    JSON.stringify(each).match(process.env.CASES ?? ""),
  )) {
    const table = await readTable(readFileSync(project.path(file)), analysis.read);
    const { fit } = (await assess(table, analysis, { workers: 1 })).models[0];
    for (const known of needsTable ? [table] : [table, undefined]) {
      const script = `${runs.length}.R`;
      project.write({ [script]: toRCode(analysis, { file, table: known }) });
      runs.push({
        script,
        fit,
        analysis,
        name: `${JSON.stringify(analysis)}${known ? "" : " without the table"}`,
      });
    }
  }
  const printed = await project.run("Rscript", [
    inProject("tests/slow/run-scripts.R"),
    ...runs.map(({ script }) => script),
  ]);
  const results = JSON.parse(printed);
  expect(results).toHaveLength(runs.length);
  for (const [k, { name, fit, analysis }] of runs.entries()) expectSame(name, fit, results[k], analysis);
});

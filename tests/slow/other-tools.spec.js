// Fits made in R and Python come through to the same log-likelihood.
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import {
  ensurePackages,
  pythonPackage,
  rPackage,
  SYSTEM_PYTHON,
} from "../../build-scripts/system-packages.mjs";
import { assess, readTable } from "../../dist/lib/index.js";
import { inProject } from "../e2e/element-servers.js";
import { test } from "./scratch.js";

/** Given predictions, only rounding differs. An optimiser of R's stops a little short. */
const TOLERANCE = { predictions: 1e-6, "held-out": 1e-6, formula: 1e-3, holdout: 1e-3 };

async function ours(project, name) {
  const analysis = JSON.parse(readFileSync(project.path(`${name}.json`), "utf8"));
  const table = await readTable(readFileSync(project.path(`${name}.csv`)), analysis.read);
  const [model] = analysis.models;
  // Under a holdout the log-likelihood is of the new rows, for which R has none.
  const figureOf = ({ fit }) =>
    analysis.holdout ? fit.coefficients.find(({ term }) => term === "x").estimate : fit.logLik;
  const figure = await assess(table, analysis, { workers: 1 }).then(
    ({ models }) => figureOf(models[0]),
    String,
  );
  const route = analysis.holdout
    ? "holdout"
    : model.formula
      ? "formula"
      : model.heldOut
        ? "held-out"
        : "predictions";
  return { route, figure };
}

function expectSame(name, found, wanted, theirs) {
  expect.soft(found.route, name).toBe(wanted);
  const gap = Math.abs(found.figure - Number(theirs));
  expect.soft(gap, `${name}: ${found.figure} against ${theirs}`).toBeLessThan(TOLERANCE[wanted]);
}

test("qerdf.R carries each class of fit over, or refuses it", async ({ project }) => {
  ensurePackages(["MASS", "pscl", "ordinal", "mgcv", "lme4", "glmmTMB", "haven"].map(rPackage));
  const printed = await project.run("Rscript", [
    inProject("tests/slow/fits.R"),
    inProject("dist/lib/qerdf.R"),
  ]);
  const cases = printed
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  expect(cases.length).toBeGreaterThan(90);
  for (const [name, wanted, theirs] of cases) {
    if (wanted.startsWith("refused: ")) expect.soft(theirs, name).toMatch(new RegExp(wanted.slice(9)));
    else expectSame(name, await ours(project, `${name}-qerdf`), wanted, theirs);
  }
  const formulaOf = (name) =>
    JSON.parse(readFileSync(project.path(`${name}-qerdf.json`), "utf8")).models[0].formula;
  expect(["glm-functions", "glm-dates", "tmb-ar1", "tmb-exp"].map(formulaOf)).toEqual([
    "y ~ ns(z, 3) + poly(x, 2) + cut(years, 3) + factor(w) + scale(size)",
    "y ~ as.Date(day) + ns(as.POSIXct(when), 2) + sin(as.numeric(as.Date(day))/58)",
    "y ~ x + ar1(factor(t) + 0 | g)",
    "field ~ x + spatial(east, north)",
  ]);
  expect(readFileSync(project.path("glm-dates-qerdf.csv"), "utf8")).toMatch(
    /"2024-\d\d-\d\d",.*"2024-03-30 00:00:00"/,
  );
});

const SIMULATED = `
import numpy as np, pandas as pd
random = np.random.default_rng(3)
def rows(n):
    d = pd.DataFrame({"age": random.uniform(20, 70, n), "area": random.choice(list("abc"), n), "years": random.uniform(0.5, 3, n)})
    d["claims"] = random.poisson(d.years * np.exp(d.age / 50 - 1) * random.gamma(2, 0.5, n))
    # Python sorts these labels in one order, and qerdf in the other.
    d["outcome"] = np.where(d.claims > 0, "Renewed", "lapsed")
    return d
data, train, test = pd.concat([rows(250), rows(250)]), rows(500), rows(300)
data.iloc[3, 0] = np.nan
`;

for (const [heading, apt, module, theirs, route] of [
  ["statsmodels", "python3-statsmodels", "statsmodels", "fit.llf", "predictions"],
  [
    "scikit-learn",
    "python3-sklearn",
    "sklearn",
    '-__import__("sklearn.metrics").metrics.log_loss(test.outcome, model.predict_proba(test[columns]), normalize=False)',
    "held-out",
  ],
]) {
  test(`the manual's recipe for ${heading} gives its log-likelihood`, async ({ project }) => {
    ensurePackages([pythonPackage(apt, module), pythonPackage("python3-pandas", "pandas")]);
    const section = readFileSync(inProject("docs/other-tools.md"), "utf8").split(`\n## ${heading}\n`)[1];
    const [, recipe] = /```python\n(.*?)```/s.exec(section);
    project.write({ "recipe.py": `${SIMULATED}\n${recipe}\nprint(${theirs})` });
    const printed = await project.run(SYSTEM_PYTHON, ["recipe.py"]);
    expectSame(heading, await ours(project, "fit-qerdf"), route, printed.trim().split("\n").at(-1));
  });
}

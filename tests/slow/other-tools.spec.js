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
const TOLERANCE = { predictions: 1e-6, "held-out": 1e-6, formula: 1e-3 };

async function ours(project, name) {
  const analysis = JSON.parse(readFileSync(project.path(`${name}.json`), "utf8"));
  const table = await readTable(readFileSync(project.path(`${name}.csv`)), analysis.read);
  const [model] = analysis.models;
  const logLik = await assess(table, analysis).then(({ models }) => models[0].fit.logLik, String);
  return { route: model.formula ? "formula" : model.heldOut ? "held-out" : "predictions", logLik };
}

function expectSame(name, found, wanted, theirs) {
  expect.soft(found.route, name).toBe(wanted);
  const gap = Math.abs(found.logLik - Number(theirs));
  expect.soft(gap, `${name}: ${found.logLik} against ${theirs}`).toBeLessThan(TOLERANCE[wanted]);
}

test("qerdf.R carries each class of fit over, or refuses it", async ({ project }) => {
  ensurePackages(["MASS", "pscl", "ordinal", "mgcv", "lme4", "glmmTMB"].map(rPackage));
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
  const { models } = JSON.parse(readFileSync(project.path("glm-functions-qerdf.json"), "utf8"));
  expect(models[0].formula).toBe("y ~ ns(z, 3) + poly(x, 2) + cut(years, 3) + factor(w) + scale(size)");
});

const SIMULATED = `
import numpy as np, pandas as pd
random = np.random.default_rng(3)
def rows(n):
    d = pd.DataFrame({"age": random.uniform(20, 70, n), "area": random.choice(list("abc"), n), "years": random.uniform(0.5, 3, n)})
    d["claims"] = random.poisson(d.years * np.exp(d.age / 50 - 1) * random.gamma(2, 0.5, n))
    d["claimed"] = (d.claims > 0).astype(int)
    return d
data, train, test = rows(500), rows(500), rows(300)
`;

for (const [heading, apt, module, theirs, route] of [
  ["statsmodels", "python3-statsmodels", "statsmodels", "fit.llf", "predictions"],
  [
    "scikit-learn",
    "python3-sklearn",
    "sklearn",
    '-__import__("sklearn.metrics").metrics.log_loss(test.claimed, model.predict_proba(test[columns]), normalize=False)',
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

import { expect, test } from "vitest";
import { families } from "../../../web/index.js";
import { assessed, expectNear, fitsInR, outcomes, titleOf } from "./assessed.js";

/**
 * How far R's own answer can be trusted, as a share of a standard error. Newton and scoring steps converge to the
 * digits kept; the others stop a quasi-Newton search, and take their Hessian from differences.
 */
const TOLERANCES = {
  glm: 1e-5,
  negbin: 1e-5,
  clm: 1e-5,
  zeroinfl: 1e-3,
  hurdle: 1e-3,
  glmmTMB: 1e-3,
  optim: 1e-3,
};

test("the fixtures cover every family and link", () => {
  for (const { name, links } of families) {
    const covered = fitsInR
      .filter(({ model }) => model.family === name)
      .map(({ model }) => model.link ?? links[0]);
    expect(new Set(covered)).toEqual(new Set(links));
  }
});

test.each(fitsInR.map((want) => [titleOf(want.model), want]))("%s", async (_, want) => {
  const { fit, residuals, notes } = await assessed(outcomes, want.model, { views: ["residuals"] });
  expect(fit).toMatchObject({ status: "converged", n: want.n, df: want.df });
  // These are about the fixtures' data and not the fit: their frequencies are drawn at random, as weights are.
  const aboutData = ["no-continuous-covariate", "saturated", want.model.frequency && "sampling-weights"];
  expect(notes.filter(({ code }) => !aboutData.includes(code))).toEqual([]);
  expectNear([fit.logLik, fit.aic, fit.bic], [want.logLik, want.aic, want.bic], 1e-8, "likelihood");

  const tolerance = TOLERANCES[want.by];
  expect(fit.coefficients).toHaveLength(want.coefficients.length);
  for (const { part, term, estimate, se } of want.coefficients) {
    const got = fit.coefficients.find((other) => other.part === part && other.term === term);
    expect(Math.abs(got.estimate - estimate) / se, `${part} ${term}`).toBeLessThan(tolerance);
    expect(Math.abs(got.se - se) / se, `se of ${part} ${term}`).toBeLessThan(tolerance);
  }
  for (const kind of ["pearson", "deviance"].filter((kind) => want[kind])) {
    expectNear(residuals[kind].slice(0, want[kind].length), want[kind], tolerance, kind);
  }
});

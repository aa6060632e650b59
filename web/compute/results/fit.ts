import { listed } from "../../base/wording.js";
import { type Family, familyNamed, type PartName, partOf } from "../../contract/families.js";
import type { Coefficient, Fit, TermVariable } from "../../contract/result/types.js";
import type { Ingredient, PreparedModel } from "../design/types.js";
import type { CoreFit } from "../engine/core-types.js";
import { boundaryWords, describeRandom } from "./random.js";
import { withRatios } from "./ratios.js";
import { orNull } from "./series.js";

function edgeWords(family: Family, edge: CoreFit["edge"]): string | undefined {
  if (edge === "none") return undefined;
  return edge === "zero-mean"
    ? "The best fit has a mean of 0 in some rows, at the edge of what this link allows. The log link has no such edge."
    : partOf(family, "dispersion")?.limits[edge];
}

function describeVariable({ variable, suffix, reference }: Ingredient): TermVariable {
  const { expression, label } = variable;
  const name = expression.kind === "name" ? expression.name : label;
  return { name, level: suffix || null, reference: reference ?? null };
}

/** What each of a part's coefficients stands for. */
function meaningsOf(model: PreparedModel, part: PartName): Pick<Coefficient, "variables" | "threshold">[] {
  const [columns = [], names = []] = [model.columns[part], model.terms[part]];
  const thresholds = names.slice(0, names.length / columns.length);
  return columns.flatMap((column) =>
    thresholds.map((threshold) =>
      column.length === 0
        ? {}
        : { variables: column.map(describeVariable), ...(part === "threshold" && { threshold }) },
    ),
  );
}

function coefficientsOf(model: PreparedModel, fit: CoreFit): Coefficient[] {
  const { problem, terms } = model;
  if (problem.source === "supplied") return [];
  const found = [...fit.coefficients];
  return familyNamed(problem.family).parts.flatMap((part) => {
    const names = terms[part] ?? [];
    const meanings = meaningsOf(model, part);
    const coefficients = found.splice(0, names.length).map(({ estimate, se, pValue, withheld }, column) => ({
      part,
      term: names[column],
      ...meanings[column],
      estimate: orNull(estimate),
      se: orNull(se),
      z: orNull(estimate / se),
      pValue: orNull(pValue),
      ...(withheld && { withheld }),
    }));
    return withRatios(coefficients, part, model);
  });
}

/** The terms whose figures are withheld for this cause, for a sentence. */
export function termsWithheld(coefficients: Coefficient[], cause: Coefficient["withheld"]): string[] {
  return coefficients
    .filter(({ withheld }) => withheld === cause)
    .map(({ part, term }) => (part === "mean" ? term : `${term} (${part} part)`));
}

function separationCause(coefficients: Coefficient[]): string {
  const parts = coefficients.filter(({ withheld }) => withheld === "separation").map(({ part }) => part);
  return parts.every((part) => part === "zero" || part === "one")
    ? `for some rows the ${parts[0] ?? "zero"} part's probability runs to 0 or to 1`
    : "some rows are predicted perfectly, as when a group has only zeros";
}

function reasonFor(family: Family, fit: CoreFit, coefficients: Coefficient[], singular: string[]): string {
  const absent = listed(
    fit.vanishedParts.map((part) => partOf(family, part)?.limits.vanished || `no ${part} part`),
  );
  const reduced = absent && `The data show ${absent}, so the fit reduces to the simpler model.`;
  switch (fit.status) {
    case "converged":
      return `Converged in ${fit.iterations} Newton ${fit.iterations === 1 ? "step" : "steps"}.`;
    case "boundary":
      return [reduced, edgeWords(family, fit.edge), ...singular].filter(Boolean).join(" ");
    case "separation": {
      const terms = termsWithheld(coefficients, "separation");
      const [has, its] = terms.length === 1 ? ["has", "its"] : ["have", "their"];
      const cause = `Separation: ${separationCause(coefficients)}, so ${listed(terms)} ${has} no regular estimate and ${its} Wald figures are withheld. The curve is still valid.`;
      return [cause, reduced, ...singular].filter(Boolean).join(" ");
    }
    case "not-converged":
      return `The fit did not reach a maximum in ${fit.iterations} Newton steps, so its figures are not to be relied on. Try fewer terms, or give starting values.`;
    case "given":
      return "The coefficients were given, not fitted.";
    case "supplied":
      return "The predictions were made elsewhere.";
  }
}

function inPlaces(coefficients: Coefficient[], places: number[] | undefined): Coefficient[] {
  const ordered = [...coefficients];
  for (const [index, place] of places?.entries() ?? []) ordered[place] = coefficients[index];
  return ordered;
}

export function describeFit(model: PreparedModel, fit: CoreFit, n: number): Fit {
  const coefficients = coefficientsOf(model, fit);
  const df = model.problem.source === "fitted" ? fit.df : Number.NaN;
  return {
    status: fit.status,
    reason: reasonFor(
      familyNamed(model.problem.family),
      fit,
      coefficients,
      boundaryWords(model.random, fit.random),
    ),
    iterations: fit.iterations,
    n,
    df: orNull(df),
    logLik: orNull(fit.logLik),
    aic: orNull(2 * df - 2 * fit.logLik),
    bic: orNull(Math.log(n) * df - 2 * fit.logLik),
    coefficients: inPlaces(coefficients, model.places),
    ...(model.random && { random: describeRandom(model.random, fit.random) }),
  };
}

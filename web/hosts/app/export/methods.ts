import { version } from "../../../../package.json";
import { digits } from "../../../base/numbers.js";
import { grouped, inList } from "../../../base/wording.js";
import type { Analysis } from "../../../contract/analysis/types.js";
import type { ModelResult, NoteCode, Replicated, Result } from "../../../contract/result/types.js";
import { isMixed, succeeded } from "../../../present/charts/models.js";
import { errorsInWords } from "../../../present/words/effects.js";

export const CITATION =
  "Yang, L. (2021). Assessment of regression models with discrete outcomes using quasi-empirical residual distribution functions. Journal of Computational and Graphical Statistics, 30(4).";

/** One figure where the models agree on it, and each model's where they do not. */
function perModel(models: ModelResult[], figure: (model: ModelResult) => string): string {
  const figures = models.map(figure);
  if (new Set(figures).size === 1) return figures[0];
  return inList(models.map(({ label }, index) => `${figures[index]} for ${label}`));
}

function replicates(models: ModelResult[], key: "test" | "bootstrap"): string {
  return perModel(models, (model) => {
    const { replicates, failed } = model[key] as Replicated;
    return `${grouped(replicates)}${failed > 0 ? `, of which ${grouped(failed)} failed` : ""}`;
  });
}

const BANDWIDTH_ORIGINS = {
  cv: "chosen by leave-one-out cross-validation",
  given: "set by the analyst",
  default: "the default, as there was nothing to cross-validate",
};

/** What qualifies "estimated by maximum likelihood". */
const CAVEATS: [NoteCode, string][] = [
  ["floored-rows", "Each row's probability was floored in the likelihood, which set extreme rows aside"],
  ["separation", "Some coefficients had no finite estimate"],
  ["boundary", "The fit reduced to a simpler model"],
  ["not-converged", "The search did not converge"],
];

function heldOutSentence({ data, seed }: Result, { holdout, cluster }: Analysis): string | false {
  if (data.rowsHeldOut === null) return false;
  const which =
    typeof holdout === "number"
      ? `drawn at random${cluster ? ` in whole groups of ${cluster}` : ""}, with seed ${seed}`
      : `those with ${holdout}`;
  return `The check used ${grouped(data.rowsHeldOut)} held-out rows (${which}), which played no part in any fit made here.`;
}

/** A paragraph for a paper's methods section. It tells what was run, which after a cancel is less than was asked. */
export function methodsParagraph(result: Result, analysis: Analysis): string {
  const { cluster, order, coordinates = [], subset } = analysis;
  const models = result.models.filter(succeeded);
  const labelsOf = (some: ModelResult[]) => inList(some.map(({ label }) => label));
  const outside = models.filter(({ fit }) => fit.status === "given" || fit.status === "supplied");
  const fitted = models.filter((model) => !outside.includes(model));
  const tested = models.filter(({ test }) => test?.replicates);
  const bootstrapped = models.filter(({ bootstrap }) => bootstrap?.replicates);
  const mixed = fitted.filter(isMixed);
  const checked = models.filter(({ checks }) => checks?.tried);
  const { rows, rowsUsed } = result.data;
  const kernel = models[0].bandwidth.kernel === "quartic" ? "a quartic" : "an Epanechnikov";
  const bandwidths = perModel(models, ({ bandwidth }) => digits(bandwidth.value));
  const origin = perModel(models, ({ bandwidth }) => BANDWIDTH_ORIGINS[bandwidth.method]);
  return [
    `Goodness of fit was assessed with the quasi-empirical residual distribution function (QERDF; Yang, 2021), which lies near the diagonal under a correctly specified model, as computed by qerdf ${version}.`,
    rowsUsed < rows
      ? `Of ${grouped(rows)} rows, ${grouped(rowsUsed)} were used${subset ? `, all with ${subset}` : ""}.`
      : `All ${grouped(rows)} rows were used.`,
    heldOutSentence(result, analysis),
    fitted.length > 0 && `Parameters were estimated by maximum likelihood (${labelsOf(fitted)}).`,
    mixed.length > 0 &&
      `Normal random effects were integrated out by the Laplace approximation, and each row's distribution was taken given the other rows (${labelsOf(mixed)}).`,
    ...CAVEATS.map(([code, caveat]) => {
      const concerned = fitted.filter(({ notes }) => notes.some((note) => note.code === code));
      return concerned.length > 0 && `${caveat} (${labelsOf(concerned)}).`;
    }),
    outside.length > 0 &&
      `Predictions or coefficients from elsewhere were taken as given, and never refitted (${labelsOf(outside)}).`,
    models.some(({ scores }) => scores) &&
      "The calibration intercept and slope come from refits with the linear predictor as an offset, and as the one covariate.",
    `The curve was smoothed with ${kernel} kernel whose standard deviation, the bandwidth, was ${bandwidths}, ${origin}.`,
    bootstrapped.length > 0 &&
      `Pointwise 95% bands come from resampling ${cluster || mixed.length > 0 ? "the data, with groups kept whole," : "rows"} at a fixed bandwidth (replicates: ${replicates(bootstrapped, "bootstrap")}).`,
    tested.length > 0 &&
      `The curve's p-value and the 95% null envelope come from data simulated under the model${tested.some(({ test }) => test?.refitted) ? " and refitted" : ""} (replicates: ${replicates(tested, "test")}). The test combines the curve at three bandwidths, the mean probability integral transform and the dispersion ratio by their ranks; it is an addition of qerdf, and not part of the cited paper.`,
    checked.length > 0 &&
      `Natural extensions of the model, such as splines, interactions and neighbouring families, were tried one at a time by score and likelihood-ratio tests (extensions: ${perModel(checked, ({ checks }) => grouped(checks?.tried ?? 0))}). The verdict's p-value allows for all that was tried, by Bonferroni's inequality.`,
    ...(
      [
        ["cluster", `within groups of ${cluster}`],
        ["serial", `along ${order}`],
        ["spatial", `between neighbours in ${inList(coordinates)}`],
      ] as const
    ).map(([kind, way]) => {
      const concerned = models.filter(({ checks }) => checks?.kindsTested.includes(kind));
      return concerned.length > 0 && `Dependence between rows was tested ${way} (${labelsOf(concerned)}).`;
    }),
    models.some(({ effects }) => effects?.length) &&
      "Effects compare the expected outcome, averaged over the rows, with a column set to one value or another. Their intervals come from the delta method.",
    ...new Set(models.map(errorsInWords)),
    tested.length + bootstrapped.length > 0 && `The random seed was ${result.seed}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

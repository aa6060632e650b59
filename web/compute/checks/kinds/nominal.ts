// An ordinal model's variable that does not move all thresholds alike.
import { formatNumber } from "../../../input/formula/format.js";
import type { Measure } from "../../engine/directed-types.js";
import { type Covariate, covariateAxis, quantiles } from "../covariates.js";
import type { Subject } from "../subject.js";
import { byTerms } from "../term-trial.js";
import type { CheckKind, Remedy } from "../types.js";
import { describeWorstBin } from "../words.js";

/** Of more categories than this, only the outer ones are looked at for the chart. */
const MOST_SHOWN = 8;

/** Thresholds that each have a slope must cross somewhere, often within the data. Those of three bands need not. */
function inBands(subject: Subject, { label, name, values }: Covariate): Remedy | undefined {
  if (values.length !== 1) return undefined;
  const cuts = new Set(quantiles(values[0], [1 / 3, 2 / 3]).map((cut) => Number(cut.toPrecision(4))));
  const bands = `cut(${label}, c(-Inf, ${[...cuts].map(formatNumber).join(", ")}, Inf))`;
  return subject.remedy([{ kind: "add", part: "nominal", term: bands }], {
    action: `Give bands of ${name} their own thresholds`,
    noun: "A set of thresholds per band",
  });
}

export const nominal: CheckKind = {
  name: "nominal",
  group: "model",
  aspect: "terms",
  cause: (column) => `The effect of ${column} differs between thresholds`,
  trials(subject) {
    const { frame, plan, prepared, covariates } = subject;
    const categories = prepared.problem.categories ?? 0;
    if (!plan.parts.has("threshold") || categories < 3) return [];
    const outcomes = categories > MOST_SHOWN ? [0, categories - 1] : [...Array(categories).keys()];
    const measures = outcomes.map((outcome): Measure => ({ kind: "share", outcome }));
    return covariates
      .filter((covariate) => !subject.hasTerm("threshold", covariate))
      .map((covariate) => {
        const { term, name, columns } = covariate;
        const moved = subject.remedy(
          [
            { kind: "remove", part: "mean", term },
            { kind: "add", part: "nominal", term },
          ],
          { action: `Make ${name} a nominal term`, noun: "An effect per threshold" },
        );
        return {
          kind: "nominal",
          columns,
          name: `${name} as a nominal term`,
          ...byTerms(subject, moved),
          fallback: () => inBands(subject, covariate),
          evidence: () => ({ axis: covariateAxis(frame, covariate), measures }),
          describe: (_, evidence) =>
            `The effect of ${name} differs from one threshold of ${prepared.outcome} to the next. ${describeWorstBin(evidence)}`,
        };
      });
  },
};

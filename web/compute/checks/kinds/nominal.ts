// An ordinal model's variable that does not move all thresholds alike.
import type { Measure } from "../../engine/directed-types.js";
import { covariateAxis } from "../covariates.js";
import { ModelText } from "../edits.js";
import { byTerms } from "../term-trial.js";
import type { CheckKind } from "../types.js";
import { describeWorstBin } from "../words.js";

/** Of more categories than this, only the outer ones are looked at for the chart. */
const MOST_SHOWN = 8;

export const nominal: CheckKind = {
  name: "nominal",
  group: "model",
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
        const model = ModelText.of(plan).withoutTerm(term).withKeyTerm("nominal", term).model();
        return {
          kind: "nominal",
          columns,
          name: `${name} as a nominal term`,
          ...byTerms(subject, {
            model,
            action: `Make ${name} a nominal term`,
            noun: "An effect per threshold",
          }),
          evidence: () => ({ axis: covariateAxis(frame, covariate), measures }),
          describe: (_, evidence) =>
            `The effect of ${name} differs from one threshold of ${prepared.outcome} to the next. ${describeWorstBin(evidence)}`,
        };
      });
  },
};

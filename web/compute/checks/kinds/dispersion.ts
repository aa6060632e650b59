// A variable along which the spread changes, where the model has one dispersion for all of it.
import { figure } from "../../../base/numbers.js";
import { covariateAxis } from "../covariates.js";
import { byTerms } from "../term-trial.js";
import type { CheckKind } from "../types.js";
import { extremeBins, whereIn } from "../words.js";

export const dispersion: CheckKind = {
  name: "dispersion",
  group: "model",
  aspect: "distribution",
  cause: (column) => `The spread changes with ${column}`,
  trials: (subject) =>
    subject.lackedBy("dispersion").map((covariate) => {
      const { term, name, columns } = covariate;
      const remedy = subject.remedy([{ kind: "add", part: "dispersion", term }], {
        action: `Let the spread vary with ${name}`,
        noun: "A dispersion term",
      });
      return {
        kind: "dispersion",
        columns,
        name: `${name} in the dispersion`,
        ...byTerms(subject, remedy),
        shiftOf: "sd",
        evidence: () => ({
          axis: covariateAxis(subject.frame, covariate, { bands: 6 }),
          measures: [{ kind: "spread" }],
        }),
        describe(_, evidence) {
          const [below, above] = extremeBins(evidence);
          return `The spread changes with ${name}: the variance is ${figure(above.observed)} times the model's ${whereIn(evidence, above)}, and ${figure(below.observed)} times ${whereIn(evidence, below)}.`;
        },
      };
    }),
};

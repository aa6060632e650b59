// A variable of the mean that the zero part lacks.
import { covariateAxis } from "../covariates.js";
import { byTerms } from "../term-trial.js";
import type { CheckKind } from "../types.js";
import { describeWorstBin } from "../words.js";

export const zero: CheckKind = {
  name: "zero",
  group: "model",
  aspect: "distribution",
  cause: (column) => `The share of zeros changes with ${column}`,
  trials: (subject) =>
    subject.lackedBy("zero").map((covariate) => {
      const { term, name, columns } = covariate;
      const remedy = subject.remedy([{ kind: "add", part: "zero", term }], {
        action: `Add ${name} to the zero part`,
        noun: "A term for it",
      });
      return {
        kind: "zero",
        columns,
        name: `${name} in the zero part`,
        ...byTerms(subject, remedy),
        shiftOf: "chance",
        evidence: () => ({
          axis: covariateAxis(subject.frame, covariate),
          measures: [{ kind: "share", outcome: 0 }],
        }),
        describe: (_, evidence) =>
          `Zeros depend on ${name} in a way that the model does not allow. ${describeWorstBin(evidence)}`,
      };
    }),
};

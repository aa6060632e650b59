// Given coefficients against those that the same formula gets on these rows.
import { figure, Z_95 } from "../../../base/numbers.js";
import type { Coefficient } from "../../../contract/result/types.js";
import { bandAxis } from "../../results/axes.js";
import { covariateAxis } from "../covariates.js";
import type { CheckKind } from "../types.js";

export const givenCoefficients: CheckKind = {
  name: "term",
  group: "model",
  aspect: "terms",
  cause: () => "The given coefficients do not suit these rows",
  trials({ checked, fit, plan, frame, covariates }) {
    const given = checked.fit;
    if (given.status !== "given" || given.logLik === null) return [];
    const gaps = fit.coefficients.flatMap((own) => {
      const stated = given.coefficients.find(
        ({ part, term }) => part === own.part && term === own.term,
      )?.estimate;
      if (own.se === null || typeof stated !== "number") return [];
      return {
        own: own as Coefficient & Record<"estimate" | "se", number>,
        stated,
        z: Math.abs((own.estimate as number) - stated) / own.se,
      };
    });
    const [worst] = gaps.sort((a, b) => b.z - a.z);
    if (!worst) return [];
    const { own, stated } = worst;
    const covariate = covariates
      .filter(({ label }) => own.term.startsWith(label))
      .sort((a, b) => b.label.length - a.label.length)[0];
    const term = own.part === "mean" ? own.term : `${own.term} (${own.part} part)`;
    return [
      {
        kind: "term",
        columns: covariate?.columns ?? [],
        name: "the given coefficients",
        screen: (probe) =>
          probe.ratioTest(2 * ((fit.logLik as number) - (given.logLik as number)), fit.df as number),
        remedies: () => [
          { edits: [], model: plan.model, action: "Fit the coefficients to these rows", noun: "Refitting" },
        ],
        evidence: async (probe) => ({
          axis: covariate ? covariateAxis(frame, covariate) : bandAxis(null, await probe.fittedMeans()),
        }),
        describe: () =>
          `The coefficient furthest off is ${term}: it is given as ${figure(stated, 3)}, and these rows put it at ${figure(own.estimate, 3)} ± ${figure(Z_95 * own.se)}.`,
      },
    ];
  },
};

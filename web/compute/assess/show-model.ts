// What a model shows: its effects, its terms' tests and its kind of errors.

import type { Analysis } from "../../contract/analysis/types.js";
import type { TermTest } from "../../contract/result/effects.js";
import type { PreparedModel } from "../design/types.js";
import { uncomparedNotes } from "../effects/compared.js";
import { answersOf } from "../effects/effects.js";
import { withInfluence } from "../effects/influence.js";
import { termTestsOf } from "../effects/term-tests.js";
import { describeErrors, influenceUnits, robustUnits, unnamed } from "../effects/units.js";
import { serviceOn } from "../engine/core-worker.js";
import type { Estimates, EstimatesRequest } from "../engine/estimates.js";
import { withWorker } from "../engine/pool.js";
import type { UnreadModel } from "../results/model.js";
import type { Keeping } from "./kept-pieces.js";

export interface Showing {
  /** What the fit must leave behind, beyond its coefficients. */
  request?: EstimatesRequest;
  addTo(figures: UnreadModel, estimates: Estimates, keeping: Keeping): Promise<UnreadModel>;
}

/** `prepared` has the rows that are fitted. */
export function planShowing(prepared: PreparedModel, analysis: Analysis): Showing {
  const { source } = prepared.problem;
  const { views = [], compare } = analysis;
  const wantsEffects = views.includes("effects") && source !== "supplied";
  const wantsTests = views.includes("term-tests") && source === "fitted";
  const robust = robustUnits(prepared, analysis);
  const kinds = wantsEffects && source === "fitted" ? influenceUnits(prepared, analysis) : [];
  // Mending compares the effects of its first model and its last.
  const covariance = wantsEffects || wantsTests || !!analysis.mend;
  const request = covariance || robust ? { covariance, robust, influence: kinds.map(unnamed) } : undefined;
  return {
    request,
    async addTo(figures, estimates, { kept, ...scheduling }) {
      const { errors, notes } = describeErrors(prepared, analysis, robust);
      const shown = {
        ...figures,
        fit: { ...figures.fit, ...(errors && { errors }) },
        notes: [...figures.notes, ...notes],
      };
      if (!wantsEffects && !wantsTests) return shown;
      const fitted = { prepared, estimates };
      return withWorker({ ...scheduling, urgent: true }, async (worker) => {
        const core = serviceOn(worker);
        const answers = wantsEffects && (await answersOf(fitted, core, { compare, curves: true }));
        const effects = answers && (await withInfluence(answers, fitted, kinds, core));
        const slot = kept?.slot<TermTest[]>(["term tests", prepared.problem, prepared.terms, robust]);
        const termTests = wantsTests && (slot?.get() ?? (await termTestsOf(fitted, core)));
        if (termTests) slot?.set(termTests);
        if (effects) shown.notes.push(...uncomparedNotes(effects, compare));
        return { ...shown, ...(effects && { effects }), ...(termTests && { termTests }) };
      });
    },
  };
}

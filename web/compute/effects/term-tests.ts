// Tests of whole terms, of type II: each term is tested in the model that lacks the terms which contain it.

import { chiSquareTail } from "../../base/chi-square.js";
import { MISSED_MAXIMUM } from "../../base/thresholds/effects.js";
import { familyNamed } from "../../contract/families.js";
import type { TermTest } from "../../contract/result/effects.js";
import type { CoreFailure } from "../engine/core.js";
import { type Covariance, coefficientValues } from "../engine/estimates.js";
import type { Problem } from "../engine/problem.js";
import type { Fitted } from "./averages.js";
import { collinearityOf } from "./collinearity.js";
import { Conditioning, constraintsOn } from "./conditioning.js";
import { isIrregular, whyNoErrors } from "./irregular.js";
import { contains, type Term, termsOf, withoutTerms } from "./terms.js";

export interface Maximiser {
  maximumLikelihood(problem: Problem): Promise<{ logLik: number; df: number }>;
}

/** A statistic, or why there is none. */
type Outcome = number | string;

class Tests {
  private readonly values: Float64Array;
  private readonly logLiks = new Map<string, number>();

  constructor(
    private readonly fitted: Fitted,
    private readonly covariance: Covariance,
    private readonly core: Maximiser,
  ) {
    this.values = coefficientValues(fitted.estimates.fit);
    this.logLiks.set("", fitted.estimates.fit.logLik);
  }

  constraints(terms: Term[]): Float64Array[] {
    const coefficients = terms.flatMap((term) => term.coefficients).sort((a, b) => a - b);
    return constraintsOn(coefficients, this.values.length, this.covariance.aliases);
  }

  /** As car::Anova has it: what the term adds to the statistic of the terms that contain it. */
  wald(term: Term, containing: Term[]): Outcome {
    const { estimates } = this.fitted;
    const coefficients = [term, ...containing].flatMap((each) =>
      each.coefficients.map((j) => estimates.fit.coefficients[j]),
    );
    if (coefficients.some(isIrregular))
      return "A coefficient runs to infinity, as under separation, so Wald's test is not valid.";
    const [outer, both] = [containing, [...containing, term]].map((terms) =>
      new Conditioning(this.covariance.sandwich ?? [], this.values, true).add(this.constraints(terms)),
    );
    if (both.isSingular || coefficients.some(({ withheld }) => withheld === "clusters"))
      return "There are too few clusters to test so many coefficients together.";
    return whyNoErrors(estimates) ?? Math.max(0, both.chiSquare - outer.chiSquare);
  }

  async likelihoodRatio(term: Term, containing: Term[]): Promise<Outcome> {
    const gain = (await this.logLikWithout(containing)) - (await this.logLikWithout([...containing, term]));
    if (Number.isNaN(gain)) return "The model could not be fitted without this term.";
    if (gain < -MISSED_MAXIMUM)
      return "The model does better without this term, so its fit has not found the highest maximum.";
    return 2 * Math.max(0, gain);
  }

  private async logLikWithout(terms: Term[]): Promise<number> {
    const key = terms
      .map(({ coefficients }) => coefficients[0])
      .sort()
      .join();
    if (!this.logLiks.has(key)) {
      const warm = this.warmStart(terms);
      const first = warm ? await this.maximise(warm) : NaN;
      const cold = () => this.maximise(withoutTerms(this.fitted.prepared.problem, terms));
      this.logLiks.set(key, Number.isNaN(first) ? await cold() : first);
    }
    return this.logLiks.get(key) as number;
  }

  /** None where there may be several maxima, or one at a limit: such a fit needs its own choice of starts. */
  private warmStart(terms: Term[]): Problem | undefined {
    const { prepared, estimates } = this.fitted;
    const { problem } = prepared;
    const { parts, isHurdle } = familyNamed(problem.family);
    const { status, random } = estimates.fit;
    if (status !== "converged" || (parts.includes("zero") && !isHurdle)) return undefined;
    // Under aliasing, another column would take over what a dropped one did.
    const start =
      this.covariance.aliases.length === 0
        ? new Conditioning(this.covariance.root, this.values).add(this.constraints(terms)).constrained()
        : this.values.map(() => NaN);
    const warm = withoutTerms(problem, terms, start);
    return {
      ...warm,
      random: problem.random?.map((term, t) => ({ ...term, covariance: random[t].covariance })),
    };
  }

  private maximise(problem: Problem): Promise<number> {
    return this.core.maximumLikelihood(problem).then(
      ({ logLik }) => logLik,
      (failure: CoreFailure) => (failure.code === "cannot-fit" ? NaN : Promise.reject(failure)),
    );
  }
}

function whyUntestable(
  { prepared, estimates: { fit } }: Fitted,
  { part }: Term,
  df: number,
): string | undefined {
  if (fit.status === "not-converged") return "The fit did not converge.";
  if (prepared.problem.likelihoodFloor) return "A floored likelihood has no valid tests.";
  if (fit.vanishedParts.includes(part))
    return `The ${part} part has vanished from the fit, so its terms have no say.`;
  return df === 0 ? "The other terms already span this one, so it adds nothing to test." : undefined;
}

/** None for a model that was not fitted here. */
export async function termTestsOf(fitted: Fitted, core: Maximiser): Promise<TermTest[] | undefined> {
  const { prepared, estimates } = fitted;
  const { covariance } = estimates;
  if (!covariance) return undefined;
  const tests = new Tests(fitted, covariance, core);
  const terms = termsOf(prepared);
  const results: TermTest[] = [];
  for (const term of terms) {
    const containing = terms.filter((other) => contains(other, term));
    const df = tests.constraints([...containing, term]).length - tests.constraints(containing).length;
    const outcome =
      whyUntestable(fitted, term, df) ??
      (covariance.sandwich ? tests.wald(term, containing) : await tests.likelihoodRatio(term, containing));
    const others = terms.filter((other) => other !== term && other.part === term.part);
    results.push({
      part: term.part,
      term: term.label,
      test: covariance.sandwich ? "wald" : "likelihood-ratio",
      df,
      ...(typeof outcome === "number"
        ? { chiSquare: outcome, pValue: chiSquareTail(outcome, df) }
        : { chiSquare: null, pValue: null, withheld: outcome }),
      ...(whyNoErrors(estimates) ? { gvif: null } : collinearityOf(term, others, estimates)),
    });
  }
  return results;
}

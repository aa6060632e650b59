// Generalised variance inflation factors (Fox and Monette, JASA 87, 1992).
import { figure } from "../../base/numbers.js";
import { HIGH_INFLATION } from "../../base/thresholds/effects.js";
import type { TermTest } from "../../contract/result/effects.js";
import { namesIn } from "../../input/formula/syntax.js";
import { coefficientValues, type Estimates } from "../engine/estimates.js";
import { Conditioning, unitVector } from "./conditioning.js";
import { isIrregular } from "./irregular.js";
import type { Term } from "./terms.js";

/** `others` are the other terms of its part. */
export function collinearityOf(
  term: Term,
  others: Term[],
  { fit, covariance }: Estimates,
): Pick<TermTest, "gvif" | "caution"> {
  const estimated = (terms: Term[]) =>
    terms
      .flatMap(({ coefficients }) => coefficients)
      .filter((j) => !Number.isNaN(fit.coefficients[j].estimate));
  const df = estimated([term]).length;
  if (!covariance || df === 0 || estimated([term, ...others]).some((j) => isIrregular(fit.coefficients[j])))
    return { gvif: null };
  const values = coefficientValues(fit);
  const functionsOf = (terms: Term[]) => estimated(terms).map((j) => unitVector(values.length, j));
  const logDeterminantGiven = (known: Term[]) => {
    const given = new Conditioning(covariance.root, values).add(functionsOf(known));
    const before = given.logDeterminant;
    return given.add(functionsOf([term])).logDeterminant - before;
  };
  const alone = logDeterminantGiven(others);
  const gvif = Math.exp(logDeterminantGiven([]) - alone);
  if (!Number.isFinite(gvif)) return { gvif: null };
  if (term.variables.length > 1 || gvif ** (1 / df) <= HIGH_INFLATION) return { gvif };

  // A column is collinear with its own square and products by construction, and that harms no effect.
  const own = namesIn(term.variables);
  const related = others.filter(
    (other) => other.variables.length > 1 || namesIn(other.variables).some((name) => own.includes(name)),
  );
  const inflation = Math.exp((logDeterminantGiven(related) - alone) / df);
  if (inflation <= HIGH_INFLATION) return { gvif };
  const caution = `${term.label} is nearly determined by the other terms, which makes its errors ${figure(Math.sqrt(inflation))} times as wide. Its own effect is hard to tell from theirs.`;
  return { gvif, caution };
}

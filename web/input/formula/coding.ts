import type { Terms, Variable } from "./terms.js";

/**
 * For each term, the factors that keep a column for their reference level. As in R, a factor loses that
 * column when the rest of its term lies within an earlier term; and with no intercept, the first factor keeps it.
 */
export function fullyCodedFactors(
  { intercept, terms }: Terms,
  isFactor: (variable: Variable) => boolean,
): Set<Variable>[] {
  const members = terms.map((term) => new Set(term));
  const coding = terms.map((term, index) => {
    const full = new Set(term.length > 1 ? term.filter(isFactor) : []);
    for (let earlier = 0; earlier < index && full.size > 0; earlier++) {
      const outside = term.filter((variable) => !members[earlier].has(variable));
      if (outside.length === 1) full.delete(outside[0]);
    }
    return full;
  });
  const first = intercept ? -1 : terms.findIndex((term) => term.some(isFactor));
  if (first >= 0) coding[first].add(terms[first].find(isFactor) as Variable);
  return coding;
}

// A model's terms, as sets of its coefficients.

import type { PartName } from "../../contract/families.js";
import { formatExpression } from "../../input/formula/format.js";
import { curvedIn } from "../../input/formula/functions.js";
import { unwrapped, type Variable } from "../../input/formula/syntax.js";
import type { PreparedModel } from "../design/types.js";
import { coefficientRanges } from "../engine/estimates.js";
import type { Problem } from "../engine/problem.js";

export interface Term {
  part: PartName;
  label: string;
  variables: Variable[];
  /** Places among all the model's coefficients. */
  coefficients: number[];
}

export function termsOf({ problem, columns }: PreparedModel): Term[] {
  return coefficientRanges(problem).flatMap(({ part, first, copies }) => {
    const terms = new Map<string, Term>();
    for (const [column, ingredients] of columns[part]?.entries() ?? []) {
      if (ingredients.length === 0) continue;
      const variables = ingredients.map(({ variable }) => variable);
      const label = variables.map((variable) => variable.label).join(":");
      const term = terms.get(label) ?? { part, label, variables, coefficients: [] };
      terms.set(label, term);
      for (let copy = 0; copy < copies; copy++) term.coefficients.push(first + column * copies + copy);
    }
    return [...terms.values()];
  });
}

/** A spline or a polynomial spans its own variable, and so stands for it: `a:x` contains `ns(x, 3)`. */
const spannedBy = ({ expression }: Variable): string =>
  formatExpression(unwrapped(curvedIn(expression) ?? expression));

export function contains(outer: Term, inner: Term): boolean {
  if (outer.part !== inner.part || outer.variables.length <= inner.variables.length) return false;
  const spanned = outer.variables.map(spannedBy);
  return inner.variables.every((variable) => spanned.includes(spannedBy(variable)));
}

/** The problem without these terms, and with no starting values but `start`, which has all coefficients. */
export function withoutTerms(problem: Problem, terms: Term[], start?: Float64Array): Problem {
  const dropped = new Set(terms.flatMap(({ coefficients }) => coefficients));
  const parts = coefficientRanges(problem).map(({ part, first, end, copies }) => {
    let next = first;
    const blocks = problem.parts?.[part]?.blocks.filter(({ width }) => {
      next += width * copies;
      return !dropped.has(next - 1);
    });
    const coefficients = start?.slice(first, end).filter((_, j) => !dropped.has(first + j));
    return [part, { blocks, offset: problem.parts?.[part]?.offset, coefficients }];
  });
  return { ...problem, parts: Object.fromEntries(parts) };
}

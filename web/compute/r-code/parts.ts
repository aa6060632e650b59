// A model's formulas, written out in full.
import type { Model } from "../../contract/analysis/types.js";
import { fixedOf, summandsOf, sumText } from "../../contract/edits/summands.js";
import type { TermPart } from "../../contract/edits/types.js";
import { barredParts, familyNamed } from "../../contract/families.js";
import { parseFormula, parseTerms } from "../../input/formula/parse.js";
import type { Expression } from "../../input/formula/syntax.js";

export interface Parts {
  outcome: Expression;
  terms: Partial<Record<TermPart, Expression>> & { mean: Expression };
}

/** With the parts that the formula only implies, and with `dot` in place of a dot. */
export function partsOf(model: Model, field: string, dot?: readonly string[]): Parts {
  const { outcome, parts } = parseFormula(model.formula as string, `${field}.formula`);
  const sides = parts.map((part) => summandsOf(part, dot));
  const terms: Parts["terms"] = { mean: parseTerms(sumText(sides[0])) };
  for (const [k, part] of barredParts(familyNamed(model.family)).entries()) {
    sides[k + 1] ??= fixedOf(sides[k], { offsets: false });
    terms[part] = parseTerms(sumText(sides[k + 1]));
  }
  for (const key of ["dispersion", "nominal"] as const) {
    const text = model[key] && sumText(summandsOf(parseTerms(model[key], `${field}.${key}`), dot));
    if (text && text !== "1") terms[key] = parseTerms(text);
  }
  return { outcome, terms };
}

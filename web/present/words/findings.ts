import type { Model } from "../../contract/analysis/types.js";
import { familyNamed } from "../../contract/families.js";
import type { ModelResult, Result } from "../../contract/result/types.js";
import { succeeded } from "../charts/models.js";

export const LEFT_OUT = "Columns that the model leaves out";
export const LEFT_OUT_CAUTION =
  "These are no part of the verdict. A model can be right without them, and a column may be a consequence of the outcome.";

/** A model on one line: "Negative binomial: y ~ x, dispersion ~ z". */
export function modelInWords({ family, formula, outcome, link, dispersion, nominal }: Model): string {
  const { label, links } = familyNamed(family);
  const parts = [
    formula ?? outcome,
    dispersion && `dispersion ${dispersion}`,
    nominal && `nominal ${nominal}`,
  ];
  return `${label}${link && link !== links[0] ? `, ${link} link` : ""}: ${parts.filter(Boolean).join(", ")}`;
}

/** The model to tell of in full: the best of a comparison, or else the first. */
export function leadingModel({ models, comparison: { best } }: Result): ModelResult {
  return (best ? models[best.model] : models.find(succeeded)) as ModelResult;
}

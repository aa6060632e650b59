import type { Analysis, Model } from "../../contract/analysis/types.js";
import { editModel } from "../../contract/edits/edit-model.js";
import type { Edit } from "../../contract/edits/types.js";
import type { PartName } from "../../contract/families.js";
import type { Fit } from "../../contract/result/types.js";
import type { Variable } from "../../input/formula/index.js";
import { bindModel } from "../design/bind.js";
import { Binding } from "../design/binding.js";
import { designOf } from "../design/design.js";
import type { Frame } from "../design/frame.js";
import { type Plan, planModel } from "../design/plan.js";
import type { PreparedModel } from "../design/types.js";
import type { CoreFit } from "../engine/core-types.js";
import type { AddedColumns } from "../engine/directed-types.js";
import { type Covariate, covariatesOf, plainOf } from "./covariates.js";
import type { Remedy } from "./remedy.js";

/** A model as its user stated it, on its rows. */
export interface Checked {
  prepared: PreparedModel;
  fit: Fit;
  /** The same as the core has them, where they are known. */
  estimates?: CoreFit;
  analysis: Analysis;
}

const keyOf = (term: Variable[]): string => JSON.stringify(term.map(({ label }) => label).sort());

/** What the checks extend: the checked model, or a fit that stands in for one that was not fitted here. */
export class Subject {
  readonly frame: Frame;
  readonly plan: Plan;
  /** The variables of the mean. */
  readonly covariates: Covariate[];
  /** The same, each once, with a curve's plain variable in its place. Products and other parts take these, and stay small. */
  readonly variables: Covariate[];

  constructor(
    readonly checked: Checked,
    readonly prepared: PreparedModel,
    readonly fit: Fit,
    readonly estimates: CoreFit,
  ) {
    this.frame = prepared.frame.afresh();
    this.plan = prepared.plan;
    this.covariates = covariatesOf(this.frame, this.plan);
    const plain = new Map(this.covariates.map(plainOf).map((variable) => [variable.label, variable]));
    this.variables = [...plain.values()].map(
      (variable) =>
        this.covariates.find(({ label }) => label === variable.label) ??
        covariatesOf(this.frame, this.plan, [variable])[0],
    );
  }

  /** Whether the part has a term with all these variables, plain or curved. */
  hasTerm(part: PartName, ...variables: Covariate[]): boolean {
    const terms = this.plan.parts.get(part)?.terms ?? [];
    const labels = variables.map((variable) => plainOf(variable).label);
    return terms.some((term) => labels.every((label) => term.some((own) => plainOf(own).label === label)));
  }

  /** The variables of the mean that another part could take, and has not. */
  lackedBy(part: PartName): Covariate[] {
    // The data say nothing about the terms of a part that has vanished.
    if (!this.plan.parts.has(part) || this.estimates.vanishedParts.includes(part)) return [];
    return this.variables.filter((covariate) => !this.hasTerm(part, covariate));
  }

  /** The model with these edits. `action` is for a button, and `noun` is the subject of a sentence. */
  remedy(edits: Edit[], words: Pick<Remedy, "action" | "noun">): Remedy {
    return { edits, model: editModel(this.plan.model, edits, this.plan.dot), ...words };
  }

  /** Throws a QerdfError for a model that these rows cannot take. */
  bind(model: Model): PreparedModel {
    return bindModel(this.frame, planModel(this.frame.table, model, this.plan.field));
  }

  /** The columns of the terms that a larger model has beyond this one's. */
  addedBy(model: Model): AddedColumns {
    const plan = planModel(this.frame.table, model, this.plan.field);
    // Most trials end at their screen, so their columns are not worth remembering.
    const binding = new Binding(this.frame.scratch(), plan, false);
    const added: AddedColumns = {};
    for (const [name, part] of plan.parts) {
      const known = new Set(this.plan.parts.get(name)?.terms.map(keyOf));
      const terms = part.terms.filter((term) => !known.has(keyOf(term)));
      if (terms.length > 0) added[name] = designOf(binding, { ...part, terms }).blocks;
    }
    return added;
  }
}

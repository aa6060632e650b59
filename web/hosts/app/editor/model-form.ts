import { html, nothing, type TemplateResult } from "lit";

import { familiarName } from "../../../compute/design/labels.js";
import type { Model } from "../../../contract/analysis/types.js";
import { isCall } from "../../../contract/calls/index.js";
import { type Family, families, familyNamed } from "../../../contract/families.js";

import { asCall } from "../draft/calls.js";
import { draftOf, isCount, outcomeColumn, outcomeKinds, termColumns } from "../draft/columns.js";
import { type Draft, exposureOf } from "../draft/draft.js";
import { isEditable, withRole } from "../draft/edits.js";
import { exposing, inPart } from "../draft/picks.js";
import { fromR } from "../start/from-r.js";
import { withNewFamily, withOtherSource } from "../state/model-list.js";
import { withNewOutcome } from "../state/outcomes.js";
import type { Session } from "../state/session.js";
import {
  checkbox,
  choicesOf,
  numberField,
  optionalColumn,
  radio,
  selectField,
  textField,
} from "../ui/fields.js";
import { notice } from "../ui/notice.js";
import { LABELS } from "../ui/page-words.js";
import { formulaField } from "./formula-field.js";

import { outcomeLevels, referenceLevels } from "./levels.js";
import { furtherParts } from "./parts.js";
import { suppliedFields } from "./supplied.js";
import { termPicker } from "./term-picker.js";

const KINDS = {
  count: "Counts",
  binomial: "Yes or no, or successes in trials",
  ordinal: "Ordered categories",
};

function sourceSwitch(session: Session): TemplateResult {
  const { model, list, table } = session;
  const swap = () => session.setList(withOtherSource(list, table));
  return html`<div class="row choices" role="radiogroup" aria-label="Where the model is fitted">
    ${radio("source", "Fit it here", !model.predictions, swap)} ${radio("source", "Fitted elsewhere", !!model.predictions, swap)}
  </div>`;
}

function outcomeField(session: Session, draft: Draft | null): TemplateResult {
  const { model, table } = session;
  const choices = table.columns.map((column) => ({
    value: column.name,
    label: column.name,
    group: outcomeKinds(column).length > 0 ? "Counts and categories" : "Other columns",
  }));
  return selectField({
    id: "outcome",
    label: "Outcome",
    error: session.modelError("outcome"),
    value: outcomeColumn(model, table)?.name ?? model.outcome ?? draft?.outcome.text ?? "(see the formula)",
    choices: choices.sort((a, b) => a.group.localeCompare(b.group)),
    set: (name) => {
      const { list, remark } = withNewOutcome(session.list, name, table);
      session.setList(list, remark);
    },
  });
}

function familyField(session: Session): TemplateResult {
  const { model, table } = session;
  const known = ({ name, label }: Family) => {
    const familiar = familiarName({ family: name, link: name === model.family ? model.link : undefined });
    return familiar.startsWith(label) ? label : `${familiar} (${label.toLowerCase()})`;
  };
  return selectField({
    id: "family",
    label: LABELS.family,
    error: session.modelError("family"),
    value: model.family,
    choices: families.map((family) => ({
      value: family.name,
      label: known(family),
      group: KINDS[family.outcome],
    })),
    set: (name) => session.setList(withNewFamily(session.list, name, table)),
  });
}

function linkField(session: Session): unknown {
  const { model } = session;
  const { links } = familyNamed(model.family);
  if (links.length < 2) return nothing;
  return selectField({
    id: "link",
    label: LABELS.link,
    error: session.modelError("link"),
    value: model.link ?? links[0],
    choices: choicesOf(links),
    set: (to) => session.edit({ ...model, link: to === links[0] ? undefined : to }),
  });
}

function roleField(session: Session, role: "trials" | "frequency", about: string): TemplateResult {
  const { model, table } = session;
  return selectField({
    id: role,
    label: LABELS[role],
    about,
    error: session.modelError(role),
    value: model[role],
    choices: optionalColumn(
      table.columns.filter(isCount).filter((column) => column !== outcomeColumn(model, table)),
    ),
    set: (column) => session.edit(withRole(model, role, column, table)),
  });
}

/** An outcome of two values is seldom out of several trials, so for it the field is `rare`. */
function trialsField(session: Session, { rare }: { rare: boolean }): unknown {
  const { model, table } = session;
  const outcome = model.trials === undefined ? outcomeColumn(model, table) : undefined;
  const takes =
    familyNamed(model.family).outcome === "binomial" &&
    !draftOf(model, table)?.paired &&
    outcome?.type !== "text";
  if (!takes || (outcome?.values?.length === 2) !== rare) return nothing;
  return roleField(session, "trials", "For an outcome that counts successes, or is their share.");
}

function meanFields(session: Session, draft: Draft): TemplateResult {
  const { model, table } = session;
  const [mean] = draft.parts;

  const exposure = exposureOf(mean);
  const exposureField = selectField({
    id: "exposure",
    label: "Exposure",
    about: "Time or size at risk. Its logarithm becomes the offset.",
    value: exposure,
    choices: optionalColumn(
      termColumns(model, table).filter(
        (column) => column.type === "number" && (column.range?.min ?? -1) >= 0,
      ),
    ),
    set: (column) => session.pick(inPart("mean", exposing(mean, column))),
  });
  const { outcome, links } = familyNamed(model.family);
  const takesExposure = (model.link ?? links[0]) === (outcome === "count" ? "log" : "cloglog");
  return html`${termPicker(session, "mean", mean)} ${takesExposure || exposure !== undefined ? exposureField : nothing}`;
}

/** Values that only a saved analysis can bring. */
function savedValues(session: Session, key: keyof Model, what: string): unknown {
  if (!session.model[key]) return nothing;
  const error = session.modelError(key);
  const remove = () =>
    session.edit({
      ...session.model,
      [key]: undefined,
      ...(key === "coefficients" && { heldOut: undefined }),
    });
  return notice(
    error ? "warn" : "info",
    html`This model has ${what} from a saved analysis${error ? ", which do not match it" : ""}.
      <button class="link" @click=${remove}>Remove them</button>`,
  );
}

/** What few models need. */
export function rareFields(session: Session): TemplateResult {
  const { model, list } = session;
  const floor = numberField({
    id: "floor",
    label: "Likelihood floor",
    about: "The least probability that a row adds to the likelihood. The paper uses 1e-10 for one model.",
    placeholder: "None",
    error: session.modelError("likelihoodFloor"),
    value: model.likelihoodFloor,
    set: (likelihoodFloor) => session.edit({ ...model, likelihoodFloor }),
  });
  const name = textField({
    id: "label",
    label: "Name",
    placeholder: session.labels[list.selected],
    value: model.label,
    set: (label) => session.edit({ ...model, label }),
  });
  return html`${sourceSwitch(session)} ${name} ${model.predictions ? nothing : linkField(session)}
  ${roleField(session, "frequency", "How many times each row counts.")} ${outcomeLevels(session, { rare: true })} ${trialsField(session, { rare: true })} ${referenceLevels(session)}
  ${model.predictions ? nothing : floor}`;
}

/** What of those fields changes the fit, and so must show though they are folded. */
export function rareState({ link, frequency, likelihoodFloor }: Model): unknown[] {
  return [link && `${link} link`, frequency && `rows counted by ${frequency}`, likelihoodFloor && "floored"];
}

export function wantsRareFields(session: Session): boolean {
  return (
    ["link", "frequency", "likelihoodFloor"].some((key) => session.modelError(key)) ||
    /levels\./.test(session.modelError("levels")?.field ?? "")
  );
}

/** The folds of the selected model's parts other than the mean. */
export function modelParts(session: Session): unknown {
  const { model, table } = session;
  return model.predictions ? fromR() : furtherParts(session, draftOf(model, table));
}

/** The selected model, by pickers and by formula. */
export function modelForm(session: Session): TemplateResult {
  const { model, table } = session;
  const draft = draftOf(model, table);

  const formula = formulaField({
    id: "formula",
    label: "Formula",
    about: "Or paste a whole call from R or Python, such as glm(…).",
    error: asCall(model.formula).error ?? session.modelError("formula"),
    text: model.formula ?? "",
    placeholder: "y ~ log(x) + group",
    type: (text) => {
      const { call } = asCall(text);
      if (call) session.takeCall(call.analysis, call.remarks.join(" "));
      else if (text !== model.formula) session.type({ ...model, formula: text });
    },
    replacesAll: isCall,
    submit: () => session.run(),
  });
  const heldOut = checkbox(LABELS.heldOut, !!model.heldOut, (on) =>
    session.edit({ ...model, heldOut: on || undefined }),
  );
  const unread = html`<p class="hint">The terms can be picked again once the formula is whole.</p>`;
  return html`
    ${model.predictions ? nothing : formula} ${outcomeField(session, draft)}
    ${familyField(session)} ${outcomeLevels(session, { rare: false })}
    ${trialsField(session, { rare: false })}
    ${model.predictions ? suppliedFields(session, model.predictions) : draft && isEditable(model, table) ? meanFields(session, draft) : unread}
    ${savedValues(session, "coefficients", "given coefficients")} ${savedValues(session, "start", "starting values")}
    ${model.predictions || model.coefficients ? heldOut : nothing}
  `;
}

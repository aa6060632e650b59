import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { LIMITS } from "../../../base/limits.js";
import { familyNamed } from "../../../contract/families.js";
import { rivals } from "../draft/rivals.js";
import { type ModelList, withOnly, withRivals, withTogether, withVariant } from "../state/model-list.js";
import type { Session } from "../state/session.js";
import { disclosure, foldTitle } from "../ui/disclosure.js";
import { checkbox, select } from "../ui/fields.js";
import { icon } from "../ui/icons.js";
import { notice } from "../ui/notice.js";
import { inPageWords } from "../ui/page-words.js";
import { reveal } from "../ui/reveal.js";
import { independenceFields } from "./independence.js";
import { modelForm, modelParts, rareFields, rareState, wantsRareFields } from "./model-form.js";
import { rowFields, rowState } from "./rows.js";
import { testFields } from "./settings.js";

/** For a button that is gone once it has done its work. */
function setAndRefocus(session: Session, list: ModelList): void {
  session.setList(list);
  document.getElementById("models-heading")?.focus();
}

function modelChooser(session: Session): TemplateResult {
  const { list, labels, table } = session;
  const choices = labels.map((label, value) => ({ value, label }));
  const keep = (keeps: (index: number) => boolean) => () => setAndRefocus(session, withOnly(list, keeps));
  const join = (together: boolean) => session.setList(withTogether(list, together, table));
  const hasRivals = list.asides.filter(({ superseded }) => !superseded).length > 1;
  const remove = `Remove ${labels[list.selected]}`;
  return html`<div class="model-chooser">
    ${select({ value: list.selected, choices, set: (index) => session.select(index) }, { name: "Model to edit" })}
    <button class="quiet" aria-label=${remove} title=${remove} @click=${keep((index) => index !== list.selected)}>
      ${icon("close")}
    </button>
    <div class="row spread hint">
      ${session.model.predictions || !hasRivals ? nothing : checkbox("Same outcome and terms in all", list.together, join)}
      ${labels.length > 2 ? html`<button class="link" @click=${keep((index) => index === list.selected)}>Keep only this</button>` : nothing}
    </div>
  </div>`;
}

function compareButton(session: Session): unknown {
  const { list, model, table } = session;
  const compared = withRivals(list, model.predictions ? [] : rivals(model, table), table);
  if (compared.models.length === list.models.length) return nothing;
  const compare = () => {
    session.setList(compared);
    reveal("fit-heading");
  };
  const families = new Set(compared.models.slice(list.models.length).map(({ family }) => family));
  const onlyLinks =
    familyNamed(model.family).outcome !== "count" && families.size === 1 && families.has(model.family);
  return html`<button @click=${compare}>Compare all ${onlyLinks ? "links" : "families"}</button>`;
}

function stepButton(session: Session, way: "undo" | "redo"): TemplateResult {
  const [label, possible] =
    way === "undo" ? ["Undo", session.history.canUndo] : ["Redo", session.history.canRedo];
  // A disabled button would drop the keyboard's focus at the last step.
  return html`<button class="quiet" aria-label=${label} title=${label} aria-disabled=${!possible} @click=${() => session.step(way)}>
    ${icon(way)}
  </button>`;
}

function moreFold(session: Session): TemplateResult {
  const { list, model, settings } = session;
  const state = [...rowState(settings), ...rareState(model)].filter(Boolean).join("; ");
  return disclosure(
    foldTitle("More", state || "rows, hold-out, link, levels"),
    html`<div class="row">
        <button
          aria-label="Add a copy of this model"
          ?disabled=${list.models.length >= LIMITS.models}
          @click=${() => session.setList(withVariant(list, model))}
        >${icon("plus")} Add a copy</button>
        ${compareButton(session)}
      </div>
      ${rowFields(session)} ${keyed(list.selected, rareFields(session))} ${testFields(session)}`,
    wantsRareFields(session) ||
      (["subset", "holdout", "test", "seed"] as const).some((key) => session.settingError(key)),
  );
}

export function modelPanel(session: Session): TemplateResult {
  const { list, remark, history } = session;
  const several = list.models.length > 1;
  const undo = html`<button class="link" @click=${() => session.step("undo")}>Undo that</button>`;
  return html`<section class="card stack model-panel" aria-labelledby="models-heading">
    <div class="row panel-head">
      <h2 id="models-heading" tabindex="-1">${several ? "Models" : "Model"}</h2>
      ${history.canUndo || history.canRedo ? [stepButton(session, "undo"), stepButton(session, "redo")] : nothing}
    </div>
    <div class="remark" aria-live="polite">${remark ? notice("info", html`${inPageWords(remark)} ${undo}`) : nothing}</div>
    ${several ? modelChooser(session) : nothing}
    ${keyed(list.selected, modelForm(session))}
    <div class="folds">
      ${keyed(list.selected, modelParts(session))} ${independenceFields(session)} ${moreFold(session)}
    </div>
  </section>`;
}

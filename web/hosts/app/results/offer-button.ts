import { html, type TemplateResult } from "lit";
import { LIMITS } from "../../../base/limits.js";
import type { Model } from "../../../contract/analysis/types.js";
import { isSameModel } from "../../../contract/edits/edit-model.js";
import type { Offer } from "../../../present/answer/types.js";
import { withRemedy } from "../state/model-list.js";
import type { Session } from "../state/session.js";
import { reveal } from "../ui/reveal.js";

const ADDED = "Added beside the original. It was chosen on these rows, so its p-values are optimistic.";

/** Adds a model beside the others and turns to it; once it is there, only turns to it. */
function modelButton(session: Session, remedy: Model, label: string, isFirst: boolean): TemplateResult {
  const { list } = session;
  const index = list.models.findIndex((model) => isSameModel(model, remedy));
  const act = () => {
    if (index < 0) session.setList(withRemedy(list, remedy), ADDED);
    else session.select(index);
    reveal("fit-heading");
  };
  if (index >= 0) return html`<button class="link" @click=${act}>Show ${session.labels[index]}</button>`;
  if (list.models.length >= LIMITS.models) {
    return html`<p class="hint">${label}: remove a model first, since ${LIMITS.models} are the most.</p>`;
  }
  return html`<button class=${isFirst ? "primary" : ""} @click=${act}>${label}</button>`;
}

export function offerButton(session: Session, offer: Offer, isFirst: boolean): TemplateResult {
  if ("model" in offer) return modelButton(session, offer.model, offer.label, isFirst);
  const { mend, ...settings } = offer.settings;
  const act = () => {
    if (!mend) return session.configure(settings);
    session.mend(settings);
    reveal("mend-heading");
  };
  return html`<button class=${isFirst ? "primary" : ""} @click=${act}>${offer.label}</button>`;
}

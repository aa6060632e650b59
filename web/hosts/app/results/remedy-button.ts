import { html, type TemplateResult } from "lit";
import { LIMITS } from "../../../base/limits.js";
import type { Model } from "../../../contract/analysis/types.js";
import { identity } from "../draft/edits.js";
import { withVariant } from "../state/model-list.js";
import type { Session } from "../state/session.js";
import { icon } from "../ui/icons.js";
import { reveal } from "../ui/reveal.js";

const ADDED = "Added beside the original. It was chosen on these rows, so its p-values are optimistic.";

/** Adds a mended model beside the others and turns to it; once it is there, only turns to it. */
export function remedyButton(
  session: Session,
  remedy: Model,
  action: string,
  isFirst = false,
): TemplateResult {
  const { list } = session;
  const index = list.models.map(identity).indexOf(identity(remedy));
  const act = () => {
    if (index < 0) session.setList(withVariant(list, remedy), ADDED);
    else session.select(index);
    reveal("curves-heading");
  };
  if (index >= 0) return html`<button class="link" @click=${act}>Show ${session.labels[index]}</button>`;
  if (list.models.length >= LIMITS.models) {
    return html`<p class="hint">${action}: remove a model first, since ${LIMITS.models} are the most.</p>`;
  }
  return html`<button class=${isFirst ? "primary" : ""} @click=${act}>${icon("plus")} ${action}</button>`;
}

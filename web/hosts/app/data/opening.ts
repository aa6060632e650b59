import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import { columnNamed, draftOf } from "../draft/columns.js";
import type { Data, Session } from "../state/session.js";
import { disclosure } from "../ui/disclosure.js";
import { notice } from "../ui/notice.js";
import { errorText } from "../ui/page-words.js";
import { readOptionsForm } from "./read-options.js";

function focus(button?: Element): void {
  if (button) requestAnimationFrame(() => (button as HTMLElement).focus());
}

function question(session: Session, { source, table }: Data): TemplateResult {
  const lacksOutcome = !columnNamed(table.summary, draftOf(session.model, session.table)?.outcome.columns[0]);
  return html`<section class="card stack opening" aria-labelledby="opening-heading">
    <h2 id="opening-heading">What is ${source.name} for?</h2>
    <div class="row">
      <button class=${lacksOutcome ? "primary" : ""} ${ref(focus)} @click=${() => session.decide("predict")}>Predict for its rows</button>
      <button @click=${() => session.decide("analyse")}>Analyse it instead</button>
      <button class="quiet" @click=${() => session.stopOpening()}>Cancel</button>
    </div>
  </section>`;
}

/** A new file while it is read, and why it could not be, with the options that may settle that. */
export function openingCard(session: Session): unknown {
  const { opening, undecided } = session;
  if (undecided) return question(session, undecided);
  if (!opening || opening.source === session.data?.source) return nothing;
  const { source, error } = opening;
  const options = disclosure(
    "Read it another way",
    readOptionsForm(session, opening, null, "retry"),
    !!(error?.field ?? error?.line) || error?.code === "ambiguous-file",
  );
  return html`<section class="card stack opening" aria-labelledby="opening-heading">
    <div class="row spread">
      <h2 id="opening-heading" aria-live="polite">${error ? `${source.name} could not be read` : `Reading ${source.name}…`}</h2>
      <button @click=${() => session.stopOpening()}>${error ? "Dismiss" : "Cancel"}</button>
    </div>
    ${error ? notice("bad", errorText(error)) : html`<div class="pulse" aria-hidden="true"></div>`}
    ${error || Object.keys(opening.read).length > 0 ? options : nothing}
  </section>`;
}

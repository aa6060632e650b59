import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { Item, Part } from "../../../present/answer/types.js";
import { columnsUsed, dotOf } from "../draft/columns.js";
import { firstOf } from "../state/model-list.js";
import type { Session } from "../state/session.js";
import { disclosure, foldTitle } from "../ui/disclosure.js";
import { checkbox } from "../ui/fields.js";
import { notice } from "../ui/notice.js";
import { errorText, LABELS } from "../ui/page-words.js";
import { reveal } from "../ui/reveal.js";
import { buttons, CHART_HEIGHT, chart, fold, item, type Layout, sentence } from "./item.js";

/** The steps that were declined, in the words that they had. A saved analysis has only their ids. */
const stepWords = new Map<string, string>();

const toggled = (list: string[] = [], member: string, isIn: boolean) => {
  const changed = isIn ? [...list, member] : list.filter((other) => other !== member);
  return changed.length > 0 ? changed : undefined;
};

const isStep = ({ step }: Item) => !!step;

/** The search as it runs. */
export function searchCard(session: Session): TemplateResult {
  const { steps, progress } = session.runner;
  const cancel = () => {
    session.cancel();
    reveal("mend-heading");
  };
  const searching = html`<p class="sentence">Trying one remedy after another…</p>
    <div class="pulse" role="progressbar" aria-label="Mending"></div>`;
  const testing = html`<p class="sentence">Testing the mended model…</p>
    <progress aria-label="Mending" value=${progress.done}></progress>`;
  return html`${progress.done > 0 ? testing : searching}
    <ol class="steps-so-far" aria-live="polite">${steps.map((step) => html`<li>${step}</li>`)}</ol>
    <div><button @click=${cancel}>Cancel</button></div>`;
}

/** A tick for each step that was taken, and an empty box for each that was declined. */
function stepList(session: Session, taken: Item[]): unknown {
  const { decline = [] } = session.settings;
  for (const { finding, text } of taken) if (finding && text) stepWords.set(finding.id, text);
  const ids = [...new Set([...taken.flatMap(({ finding }) => finding?.id ?? []), ...decline])];
  const box = (id: string) =>
    checkbox(stepWords.get(id) ?? id, !decline.includes(id), (on) => {
      session.mend({ decline: toggled(decline, id, !on) });
      reveal("mend-heading");
    });
  if (ids.length === 0) return nothing;
  return html`<fieldset class="steps"><legend class="visually-hidden">Steps</legend>${repeat(ids, String, box)}</fieldset>`;
}

function leaveFold(session: Session): TemplateResult {
  const { list, table, settings } = session;
  const { leave = [], cluster, order } = settings;
  const searched = list.models[firstOf(list, list.selected)];
  const first = searched ?? session.model;
  const open = [...columnsUsed(first, table), cluster, order, ...leave];
  const columns = dotOf(first, table).filter((name) => open.includes(name));
  const box = (name: string) =>
    checkbox(`Leave ${name}`, leave.includes(name), (on) => {
      session.configure({ leave: toggled(leave, name, on) });
      if (searched) reveal("mend-heading");
    });
  return disclosure(
    foldTitle(LABELS.leave, leave.join(", ")),
    html`<fieldset>
      <legend>No remedy may add or reshape these columns</legend>
      <div class="row choices">${columns.map(box)}</div>
    </fieldset>`,
  );
}

/** What is wrong and the button that mends it; and after that, the steps and the recommendation. */
export function mendCard(session: Session, { main, shown, folds }: Part, layout: Layout): TemplateResult {
  const { list, runner } = session;
  const isMending = firstOf(list, list.selected) >= 0;
  const { offers = [], charts: [leading, ...charts] = [] } = main;
  const others = offers.filter((offer, at) => at > 0 && "model" in offer);
  // Beside the search, a finding's own remedy would be a second next step. It waits among the findings.
  const own: Item[] = others.length > 0 ? [{ text: "Or take the first remedy alone:", offers: others }] : [];
  if (charts.length > 0) own.unshift({ charts });
  const isFinding = ({ id }: Part["folds"][number]) => !isMending && (id === "findings" || id === "left-out");
  const further = folds
    .filter(isFinding)
    .flatMap(({ id, title, items }) => (id === "left-out" ? [{ lead: title }, ...items] : items));
  const canMend = offers.some((offer) => "settings" in offer && offer.settings.mend);
  const all = [
    [...own, ...further].map((one) => item(one, layout)),
    canMend && !isMending ? leaveFold(session) : [],
  ].flat();
  return html`${sentence(main)}
    ${isMending && runner.searchError ? notice("bad", `The model could not be mended. ${errorText(runner.searchError)}`) : nothing}
    ${buttons(
      offers.filter((offer) => !others.includes(offer)),
      layout,
      true,
    )}
    ${isMending ? stepList(session, shown.filter(isStep)) : nothing}
    ${shown.filter((one) => !isStep(one)).map((one) => item(one, layout))}
    ${leading ? chart(leading, layout, CHART_HEIGHT.main) : nothing}
    <div class="folds">
      ${all.length > 0 ? disclosure("All findings", all) : nothing}
      ${folds.filter((one) => !isFinding(one)).map((one) => fold(one, layout))} ${isMending ? leaveFold(session) : nothing}
    </div>`;
}

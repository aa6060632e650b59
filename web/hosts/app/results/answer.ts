import { html, nothing, type TemplateResult } from "lit";
import type { ErrorReport } from "../../../base/errors.js";
import type { FailedModel, ModelResult } from "../../../contract/result/types.js";
import { answerOf } from "../../../present/answer/answer.js";
import { showPart } from "../../../present/answer/show.js";
import type { Answered, Part } from "../../../present/answer/types.js";
import { succeeded } from "../../../present/charts/models.js";
import { effectSets, leadingSet } from "../../../present/words/effect-sets.js";
import { datesFields } from "../data/dates.js";
import { asCall } from "../draft/calls.js";
import { isUnfinished } from "../draft/predictions.js";
import type { Assessed } from "../state/runner.js";
import type { Session } from "../state/session.js";
import { notice } from "../ui/notice.js";
import { errorText, LABELS } from "../ui/page-words.js";
import { reveal } from "../ui/reveal.js";
import { comparison, type Folding } from "./comparison.js";
import type { Showing } from "./curve-controls.js";
import { fitCard } from "./fit-card.js";
import type { Layout } from "./item.js";
import { mendCard, searchCard } from "./mend-card.js";
import { offerButton } from "./offer-button.js";
import { showCard, type Telling } from "./show-card.js";
import { runStatus } from "./status.js";
import { suggestions } from "./suggestions.js";

const toModel = (label: string) =>
  html`<button class="link" @click=${() => reveal("models-heading")}>${label}</button>`;

const UNFINISHED = html`<p class="placeholder">
  <span>Choose the predictions in the model, and the check starts. ${toModel("Go to the model")}</span>
</p>`;

export function layoutOf(session: Session, shown: Assessed): Layout {
  return { of: shown.analysis, button: (offer, isFirst) => offerButton(session, offer, isFirst) };
}

/** These settings have their controls within the answer, which their own errors would take away. */
const WITHIN_ANSWER = ["bandwidth", "bootstrap", "compare", "decline", "errors", "leave"] as const;

/** An error, with the way out of it where the model's form has none. */
function fault(session: Session, error: ErrorReport, rest: unknown): TemplateResult {
  const [key] = error.field?.split(".") ?? [];
  const reset = WITHIN_ANSWER.filter((one) => one === key).map(
    (one) =>
      html`<button class="link" @click=${() => session.configure({ [one]: undefined })}>Reset “${LABELS[one]}”</button>`,
  );
  return html`${errorText(error)} ${rest} ${reset} ${key === "dates" ? datesFields(session, error.column) : nothing}`;
}

/** Why what is drawn is not what the user last asked for, if it is not. */
function staleNotice(session: Session): unknown {
  const { runner, namedModels } = session;
  const kept = runner.shown ? " The plot shows the last analysis that ran." : "";
  const error = asCall(session.model.formula).error ?? runner.error;
  if (error) return notice("bad", fault(session, error, kept));
  const stopped = runner.phase === "cancelled" && runner.shown?.analysis.models !== namedModels;
  return stopped ? notice("warn", `Stopped before the fit was done.${kept}`) : nothing;
}

function withoutResult(session: Session): unknown {
  const { shown, phase } = session.runner;
  if (!shown) {
    if (session.list.models.every(isUnfinished)) return UNFINISHED;
    return phase === "fitting" || phase === "mending"
      ? html`<p class="placeholder">Fitting the model…</p>`
      : nothing;
  }
  if (isUnfinished(shown.analysis.models[session.shownIndex])) return UNFINISHED;
  const { label, error } = shown.result.models[session.shownIndex] as FailedModel;
  return notice("warn", html`${label} gave no result. ${fault(session, error, toModel("Edit it"))}`);
}

/** They stand above the answer, beside the way to read the file otherwise. */
function withoutFileNotes({ analysis, result }: Assessed): Answered {
  return { analysis, result: { ...result, data: { ...result.data, notes: [] } } };
}

function card(
  { id, question }: Pick<Part, "id" | "question">,
  content: unknown,
  aside: unknown = nothing,
): unknown {
  if (content === undefined) return nothing;
  return html`<section class="card stack question ${id}" aria-labelledby="${id}-heading">
    <div class="row spread head"><h2 id="${id}-heading" tabindex="-1">${question}</h2>${aside}</div>
    ${content}
  </section>`;
}

/** The three questions, for the selected model; and above them, of several models, the comparison. */
export function answer(session: Session, view: Showing & Telling & Folding): TemplateResult {
  const { shown, error, phase } = session.runner;
  const index = session.shownIndex;
  const model = shown?.result.models[index];
  const parts =
    shown && model && succeeded(model) ? answerOf(withoutFileNotes(shown), index).parts : undefined;
  const cards = () => {
    if (!shown || !parts) return { fit: withoutResult(session) };
    const layout = layoutOf(session, shown);
    // The answer turns to the mended model's effects. One who has turned back to the first wants to see its own.
    const effect = leadingSet(effectSets(model as ModelResult), view.effect)?.key;
    const show = showPart(shown, index, { effect });
    return {
      fit: fitCard(session, shown, parts[0], layout, view),
      mend: mendCard(session, parts[1], layout),
      show: showCard(session, shown, show, layout, view),
    };
  };
  const { fit, mend, show } = cards();
  const isStale = !!error || shown?.analysis.models !== session.namedModels;
  const isBrief = phase === "idle" && !!parts && !parts[1].main.charts?.length && parts[1].shown.length === 0;
  return html`<div class="stack answer" aria-busy=${phase === "fitting"}>
    ${suggestions(session)} ${staleNotice(session)}
    ${shown && shown.result.models.length > 1 ? comparison(session, shown, view) : nothing}
    <article class="stack questions ${isStale ? "stale" : ""} ${isBrief ? "brief" : ""}" aria-label=${model?.label ?? "Answer"}>
      ${card({ id: "fit", question: "Does it fit?" }, fit, runStatus(session))}
      ${card({ id: "mend", question: "What mends it?" }, phase === "mending" ? searchCard(session) : mend)}
      ${card({ id: "show", question: "What does it show?" }, show)}
    </article>
  </div>`;
}

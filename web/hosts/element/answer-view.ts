import { html, nothing, type TemplateResult } from "lit/html.js";
import { counted } from "../../base/wording.js";
import type { Result } from "../../contract/result/types.js";
import { answerOf } from "../../present/answer/answer.js";
import { answeredIndices } from "../../present/answer/mended.js";
import type { Answered, Fold, Part } from "../../present/answer/types.js";
import { succeeded } from "../../present/charts/models.js";
import {
  folded,
  foldTemplate,
  type Host,
  itemTemplate,
  openItems,
} from "../../present/render/answer-template.js";
import { isOn } from "../../present/settings-from-text.js";
import { notesOf } from "../../present/words/notes.js";
import { verdictInBrief } from "../../present/words/verdict.js";
import type { Attributes } from "./attributes.js";

/** The parts that the attributes ask for. */
function partsAsked({ reading, checks, mend, effects, "term-tests": termTests }: Attributes): Part["id"][] {
  return [
    ...([reading, checks, mend].some(isOn) ? (["fit", "mend"] as const) : []),
    ...([effects, termTests].some(isOn) ? ["show" as const] : []),
  ];
}

function partTemplate(part: Part, attributes: Attributes, host: Host): TemplateResult {
  const { chart = "curve" } = attributes;
  const isAsked = ({ id }: Fold) => id === "term-tests" && isOn(attributes[id]);
  // The element's own chart stands above, and the notes of all models below.
  const charts = part.main.charts?.filter(({ name }) => name !== chart && name !== "curve");
  const shown = { ...part, main: { ...part.main, charts } };
  return html`<div class="reading ${part.id}" role="group" aria-label=${part.question}>
    <p class="question">${part.question}</p>
    ${openItems(shown).map((item) => itemTemplate(item, host))}
    ${part.folds.filter(({ id }) => id !== "notes").map((fold) => foldTemplate(fold, host, isAsked(fold)))}
  </div>`;
}

/** The leading model's answer, and each other's in a fold. */
export function answers(answered: Answered, attributes: Attributes, host: Host): unknown {
  const asked = partsAsked(attributes);
  if (asked.length === 0) return nothing;
  // As a mere switch it picks no effect.
  const effect = /^(|on|off|true|false)$/.test(attributes.effects ?? "") ? undefined : attributes.effects;
  const { models, comparison } = answered.result;
  const indices = answeredIndices(answered).filter((index) => succeeded(models[index]));
  const [leading, ...others] = indices.map((index) => {
    const { model, parts } = answerOf(answered, index, { effect });
    // Without the checks, there may be nothing to say of mending.
    const isTold = ({ id, main }: Part) =>
      asked.includes(id) && (id !== "mend" || model.checks || main.tone !== "quiet");
    return { model, content: parts.filter(isTold).map((part) => partTemplate(part, attributes, host)) };
  });
  if (others.length === 0) return leading.content;
  return html`<p class="reading">${comparison.best && host.spell(comparison.best.reason)}</p>
    <p class="reading"><b>${leading.model.label}</b></p>
    ${leading.content}
    ${others.map(({ model, content }) => folded(html`<b>${model.label}:</b> ${verdictInBrief(model.reading).toLowerCase()}`, content))}`;
}

export function notes(result: Result, { spell }: Host): unknown {
  const messages = notesOf(result);
  if (messages.length === 0) return nothing;
  return folded(
    `${counted(messages.length, "note")} on the data and the fit`,
    html`<ul>${messages.map((message) => html`<li>${spell(message)}</li>`)}</ul>`,
  );
}

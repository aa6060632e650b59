import { html, nothing, type TemplateResult } from "lit";
import { figure } from "../../../base/numbers.js";
import { grouped } from "../../../base/wording.js";
import type { Aspect, Hint, Reading } from "../../../contract/result/reading.js";
import type { ModelResult, Note, NoteCode } from "../../../contract/result/types.js";
import { type IconName, icon } from "../ui/icons.js";
import { notice } from "../ui/notice.js";
import { inPageWords } from "../ui/page-words.js";

type Look = [tone: string, IconName];

const VERDICTS: Record<Reading["verdict"], Look> = {
  misfit: ["bad", "alert"],
  "no-misfit-found": ["good", "check"],
  "too-thin": ["warn", "info"],
  unreliable: ["warn", "alert"],
  untested: ["", "info"],
};

const STATUSES: Record<Aspect["status"], [...Look, words: string]> = {
  passed: ["good", "check", "passed"],
  failed: ["bad", "close", "failed"],
  "not-checked": ["", "dash", "not checked"],
};

/** Notes that tell how the model was taken, and warn of nothing. */
const INFORMATIVE: NoteCode[] = ["event-level", "not-refitted", "unused-levels"];

/** A sentence of the result, as the page prints it. */
export const prose = (text: string) => inPageWords(text).replaceAll(" = ", "\u00a0=\u00a0");

export function lookOf({ verdict, size }: Reading): Look {
  const [tone, mark] = VERDICTS[verdict];
  return [verdict === "misfit" && (size === "negligible" || size === "small") ? "warn" : tone, mark];
}

export function verdict(reading: Reading): TemplateResult {
  const [tone, mark] = lookOf(reading);
  return html`<p class="verdict ${tone}">${icon(mark)}<span>${prose(reading.headline)}</span></p>`;
}

/** What was checked and what was not, in one line that unfolds to the reasons. */
export function aspects({ reading, checks }: ModelResult): unknown {
  if (!reading.aspects?.length) return nothing;
  const brief = ({ name, status }: Aspect) => {
    const [tone, mark, words] = STATUSES[status];
    return html`<span class="aspect ${tone}">${icon(mark)}${name[0].toUpperCase()}${name.slice(1)} ${words}</span> `;
  };
  const reasons = [...reading.aspects, ...(checks?.skipped ?? [])];
  return html`<details class="aspects">
    <summary>${reading.aspects.map(brief)}</summary>
    <ul>${reasons.map(({ message }) => html`<li>${prose(message)}</li>`)}</ul>
  </details>`;
}

export function isProvisional({ test }: ModelResult, asked = 0): boolean {
  return !!test && test.replicates < asked;
}

/** How much of the test a verdict rests on. */
export function basis(model: ModelResult, asked = 0): unknown {
  const { test } = model;
  if (!test?.replicates || test.pValue === null) return nothing;
  const done = grouped(test.replicates);
  return isProvisional(model, asked)
    ? html`<p class="hint">Provisional: ${done} of ${grouped(asked)} replicates.</p>`
    : html`<p class="hint">The curve's test has ${done} replicates, which resolve its p to ${figure(test.resolution)}.</p>`;
}

export function details({ details }: Reading): TemplateResult[] {
  return details.map((sentence) => html`<p class="detail">${prose(sentence)}</p>`);
}

export function hints({ hints }: Reading, action: (hint: Hint) => unknown = () => nothing): unknown {
  if (hints.length === 0) return nothing;
  return html`<ul class="hints">${hints.map((hint) => html`<li><p>${prose(hint.message)}</p>${action(hint)}</li>`)}</ul>`;
}

export function notes({ notes }: { notes: Note[] }): TemplateResult[] {
  return notes.map(({ code, message }) =>
    notice(INFORMATIVE.includes(code) ? "info" : "warn", prose(message)),
  );
}

import { html, nothing, type TemplateResult } from "lit";
import { grouped } from "../../../base/wording.js";
import type { Hint, Reading } from "../../../contract/result/reading.js";
import type { ModelResult, NoteCode } from "../../../contract/result/types.js";
import { type IconName, icon } from "../ui/icons.js";
import { notice } from "../ui/notice.js";

const VERDICTS: Record<Reading["verdict"], [tone: string, IconName]> = {
  misfit: ["bad", "alert"],
  "no-misfit-found": ["good", "check"],
  "too-thin": ["warn", "info"],
  unreliable: ["warn", "alert"],
  untested: ["", "info"],
};

/** Notes that tell how the model was taken, and warn of nothing. */
const INFORMATIVE: NoteCode[] = ["event-level", "not-refitted", "unused-levels"];

const unbroken = (text: string) => text.replaceAll(" = ", "\u00a0=\u00a0");

export function verdict({ verdict, size, headline }: Reading): TemplateResult {
  const [tone, mark] = VERDICTS[verdict];
  const slight = verdict === "misfit" && (size === "negligible" || size === "small");
  return html`<p class="verdict ${slight ? "warn" : tone}">${icon(mark)}<span>${unbroken(headline)}</span></p>`;
}

/** How much of the test a verdict rests on. */
export function basis({ test }: ModelResult, asked = 0): unknown {
  if (!test?.replicates || test.pValue === null) return nothing;
  if (test.replicates < asked) {
    return html`<p class="hint">Provisional: ${grouped(test.replicates)} of ${grouped(asked)} replicates.</p>`;
  }
  return html`<p class="hint">From ${grouped(test.replicates)} replicates, which resolve p to ${Number(test.resolution.toPrecision(2))}.</p>`;
}

export function details({ details }: Reading): TemplateResult[] {
  return details.map((sentence) => html`<p class="detail">${unbroken(sentence)}</p>`);
}

export function hints({ hints }: Reading, action: (hint: Hint) => unknown = () => nothing): unknown {
  if (hints.length === 0) return nothing;
  return html`<ul class="hints">${hints.map((hint) => html`<li><p>${hint.message}</p>${action(hint)}</li>`)}</ul>`;
}

export function notes({ notes }: ModelResult): TemplateResult[] {
  return notes.map(({ code, message }) => notice(INFORMATIVE.includes(code) ? "info" : "warn", message));
}

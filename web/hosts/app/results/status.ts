import { html, nothing, type TemplateResult } from "lit";
import type { Session } from "../state/session.js";
import { timeInWords } from "../state/time-left.js";

/** What the engine is doing, with the one button that fits: stop it, or start it. */
export function runStatus(session: Session): TemplateResult {
  const { phase, progress, error, shown } = session.runner;
  const counts = phase === "checking" || phase === "resampling";
  const busy = counts || phase === "fitting";
  const words = {
    mending: "Mending…",
    fitting: "Fitting…",
    checking: "Trying remedies…",
    resampling: "Testing…",
    cancelled: "Stopped.",
    idle: error || !shown ? "" : "Done.",
  }[phase];
  const [label, act] = busy
    ? ["Cancel", () => session.cancel()]
    : phase === "cancelled"
      ? ["Continue", () => session.run()]
      : [];
  return html`<div class="row run-status hint">
    <span role="status" class=${words === "Done." ? "visually-hidden" : ""}>${words}</span>
    ${
      counts
        ? html`<progress aria-label=${phase === "checking" ? "Remedies" : "Replicates"} max=${progress.total} value=${progress.done}></progress>
            <span class="count">${progress.secondsLeft === undefined ? nothing : timeInWords(progress.secondsLeft)}</span>`
        : nothing
    }
    ${label ? html`<button @click=${act}>${label}</button>` : nothing}
  </div>`;
}

import { html, nothing } from "lit/html.js";
import type { Result } from "../../contract/result/types.js";
import { succeeded } from "../../present/charts/models.js";

export function readings(result: Result) {
  return result.models
    .filter(succeeded)
    .map(
      ({ label, reading }) =>
        html`<p class="reading"><b>${label}.</b> ${[
          reading.headline,
          ...reading.details,
          ...reading.hints.map(({ message }) => message),
        ].join(" ")}</p>`,
    );
}

/** What happened to the file and the fits, such as dropped rows. A note that all models share stands once. */
export function notes(result: Result) {
  const models = result.models.filter(succeeded);
  const shared = (message: string) =>
    models.every((model) => model.notes.some((note) => note.message === message));
  const messages = new Set([
    ...result.data.notes.map(({ message }) => message),
    ...models.flatMap(({ label, notes }) =>
      notes.map(({ message }) => (shared(message) ? message : `${label}: ${message}`)),
    ),
  ]);
  if (messages.size === 0) return nothing;
  return html`
    <details>
      <summary>${messages.size === 1 ? "1 note" : `${messages.size} notes`} on the data and the fit</summary>
      <ul>${[...messages].map((message) => html`<li>${message}</li>`)}</ul>
    </details>`;
}

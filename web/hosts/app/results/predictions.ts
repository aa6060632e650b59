import { html, type TemplateResult } from "lit";
import type { Assessed } from "../state/runner.js";
import type { Session } from "../state/session.js";
import { inputOf } from "../ui/fields.js";
import { icon } from "../ui/icons.js";

function chooser(session: Session): TemplateResult {
  const chosen = (event: Event) => {
    const input = inputOf(event);
    const [file] = input.files ?? [];
    if (file) void session.open({ name: file.name, content: file }, {}, "predict");
    input.value = "";
  };
  return html`<button @click=${() => document.getElementById("new-rows")?.click()}>
      ${icon("table")} Choose ${session.newRows ? "another" : "a"} file
    </button>
    <input type="file" id="new-rows" hidden @change=${chosen} />`;
}

export function predictionsView(session: Session, _shown: Assessed): TemplateResult {
  return html`<div class="row">${chooser(session)}</div>`;
}

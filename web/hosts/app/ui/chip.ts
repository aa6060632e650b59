import { html, type TemplateResult } from "lit";
import { icon } from "./icons.js";

/** A piece of a formula, with a button that removes it. */
export function chip(text: string, remove: () => void): TemplateResult {
  return html`<span class="chip">
    <code>${text}</code>
    <button class="quiet" aria-label="Remove ${text}" @click=${remove}>${icon("close")}</button>
  </span>`;
}

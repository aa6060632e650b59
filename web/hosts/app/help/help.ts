import guide from "virtual:guide";
import { html, type TemplateResult } from "lit";
import { unsafeHTML } from "lit/directives/unsafe-html.js";

/** The manual's guide. It is the project's own text, made into HTML by the build. */
export function help(): TemplateResult {
  return html`<article class="card help">${unsafeHTML(guide)}</article>`;
}

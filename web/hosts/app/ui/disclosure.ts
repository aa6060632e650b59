import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";

function open(details?: Element): void {
  if (details) (details as HTMLDetailsElement).open = true;
}

/**
 * A section that folds away. It opens itself when it comes to be `wanted`, as for an error inside it, and only the
 * user closes it.
 */
export function disclosure(title: unknown, content: unknown, wanted = false): TemplateResult {
  return html`<details ${wanted ? ref(open) : nothing}>
    <summary>${title}</summary>
    <div class="stack">${content}</div>
  </details>`;
}

/** A fold's title, with what is set inside it. */
export function foldTitle(title: string, state: string): TemplateResult {
  return html`${title} ${state ? html`<span class="state">${state}</span>` : nothing}`;
}

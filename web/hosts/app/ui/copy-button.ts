import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { icon } from "./icons.js";
import { PageElement } from "./page-element.js";

/** Copies a text, and then shows it: to be read over, or copied by hand where the browser refuses. */
export class CopyButton extends PageElement {
  static override properties = { label: {}, text: { attribute: false }, outcome: { state: true } };

  label = "";
  text = "";
  private outcome?: string;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("text")) this.outcome = undefined;
  }

  async #copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.text);
      this.outcome = "Copied:";
    } catch {
      this.outcome = "This browser does not let the page copy. Select it here:";
    }
  }

  protected override render(): TemplateResult {
    return html`<button class="quiet" @click=${this.#copy}>${icon("copy")} ${this.label}</button>
      <div aria-live="polite">
        ${this.outcome ? html`<p class="hint">${this.outcome}</p><blockquote>${this.text}</blockquote>` : nothing}
      </div>`;
  }
}

customElements.define("qerdf-copy", CopyButton);

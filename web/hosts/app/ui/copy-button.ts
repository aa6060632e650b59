import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { icon } from "./icons.js";
import { PageElement } from "./page-element.js";

/** Copies a text, and then shows it: to be read over, or copied by hand where the browser refuses. A table has `html` too. */
export class CopyButton extends PageElement {
  static override properties = {
    label: {},
    name: {},
    brief: { type: Boolean },
    text: { attribute: false },
    html: { attribute: false },
    outcome: { state: true },
  };

  label = "";
  /** For screen readers, where several buttons have one label. */
  name?: string;
  /** What is copied stands on the page already. */
  brief = false;
  text = "";
  html?: string;
  private outcome?: "copied" | "refused";

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("text")) this.outcome = undefined;
  }

  async #copy(): Promise<void> {
    try {
      await (this.html === undefined ? navigator.clipboard.writeText(this.text) : this.#copyBoth(this.html));
      this.outcome = "copied";
    } catch {
      this.outcome = "refused";
    }
  }

  #copyBoth(rich: string): Promise<void> {
    const entries = Object.entries({ "text/plain": this.text, "text/html": rich });
    const blobs = entries.map(([type, content]) => [type, new Blob([content], { type })]);
    return navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
  }

  #said(): unknown {
    if (!this.outcome) return nothing;
    const quote = html`<blockquote>${this.text}</blockquote>`;
    if (this.outcome === "refused")
      return html`<p class="hint">This browser does not let the page copy. Select it here:</p>${quote}`;
    return this.brief ? html`<p class="hint">Copied</p>` : html`<p class="hint">Copied:</p>${quote}`;
  }

  protected override render(): TemplateResult {
    return html`<button class="quiet" aria-label=${this.name ?? nothing} @click=${this.#copy}>${icon("copy")} ${this.label}</button>
      <div aria-live="polite">${this.#said()}</div>`;
  }
}

customElements.define("qerdf-copy", CopyButton);

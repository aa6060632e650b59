import { html, nothing, type TemplateResult } from "lit";
import { until } from "lit/directives/until.js";
import logo from "../logo.svg?inline";
import { icon } from "../ui/icons.js";
import { notice } from "../ui/notice.js";
import { PageElement } from "../ui/page-element.js";
import "../workbench.js";
import { ThemeController } from "./theme.js";

/** `#lab`, and any fragment below it, is the lab. Every other fragment belongs to the workbench. */
const inLab = () => /^#lab\b/.test(location.hash);

async function loadLab(): Promise<TemplateResult> {
  try {
    await import("../lab/index.js");
    return html`<qerdf-lab></qerdf-lab>`;
  } catch {
    return html`<div class="page-message">
      ${notice("bad", "The lab did not load. Check the connection, and reload the page.")}
    </div>`;
  }
}

/** The masthead and the two views. The hidden view keeps its state. */
export class App extends PageElement {
  readonly #theme = new ThemeController(this);
  #lab: Promise<TemplateResult> | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("hashchange", () => this.requestUpdate());
  }

  protected override render(): TemplateResult {
    const lab = inLab();
    if (lab) this.#lab ??= loadLab();
    const dark = this.#theme.value === "dark";
    const switchTheme = `Switch to the ${dark ? "light" : "dark"} theme`;
    return html`
      <header class="masthead">
        <span class="wordmark"><img src=${logo} alt="" width="26" height="26" />qerdf</span>
        <nav aria-label="Views">
          <a href="#workbench" aria-current=${lab ? nothing : "page"}>Workbench</a>
          <a href="#lab" aria-current=${lab ? "page" : nothing}>Lab</a>
        </nav>
        <span class="private row hint">${icon("lock")} Your data stay on this machine</span>
        <button class="quiet" aria-label=${switchTheme} title=${switchTheme} @click=${() => this.#theme.toggle()}>
          ${icon(dark ? "sun" : "moon")}
        </button>
      </header>
      <main>
        <qerdf-workbench ?hidden=${lab}></qerdf-workbench>
        <div ?hidden=${!lab}>${until(this.#lab)}</div>
      </main>
    `;
  }
}

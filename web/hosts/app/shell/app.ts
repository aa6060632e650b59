import { html, nothing, type TemplateResult } from "lit";
import { until } from "lit/directives/until.js";
import logo from "../logo.svg?inline";
import { icon } from "../ui/icons.js";
import { notice } from "../ui/notice.js";
import { PageElement } from "../ui/page-element.js";
import "../workbench.js";
import { ThemeController } from "./theme.js";

const VIEWS = { workbench: "Workbench", lab: "Lab", help: "Help" };

/** `#lab` and `#help`, and any fragment below them, are those views. Every other fragment belongs to the workbench. */
const viewInAddress = () => location.hash.match(/^#(lab|help)\b/)?.[1] ?? "workbench";

function loaded(view: Promise<TemplateResult>, name: string): Promise<TemplateResult> {
  return view.catch(
    () => html`<div class="page-message">
      ${notice("bad", `The ${name} did not load. Check the connection, and reload the page.`)}
    </div>`,
  );
}

/** The masthead and the views. A hidden view keeps its state. */
export class App extends PageElement {
  readonly #theme = new ThemeController(this);
  #lab: Promise<TemplateResult> | undefined;
  /** Fetched beside the first chart, so that it is there when the network is not. */
  readonly #guide = import("../help/help.js");
  #help: Promise<TemplateResult> | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("hashchange", () => this.requestUpdate());
  }

  protected override render(): TemplateResult {
    const view = viewInAddress();
    if (view === "lab")
      this.#lab ??= loaded(
        import("../lab/lab.js").then(() => html`<qerdf-lab></qerdf-lab>`),
        "lab",
      );
    if (view === "help")
      this.#help ??= loaded(
        this.#guide.then(({ help }) => help()),
        "guide",
      );
    const dark = this.#theme.value === "dark";
    const switchTheme = `Switch to the ${dark ? "light" : "dark"} theme`;
    return html`
      <header class="masthead">
        <span class="wordmark"><img src=${logo} alt="" width="26" height="26" />qerdf</span>
        <nav aria-label="Views">
          ${Object.entries(VIEWS).map(([name, label]) => html`<a href="#${name}" aria-current=${name === view ? "page" : nothing}>${label}</a>`)}
        </nav>
        <button class="quiet" aria-label=${switchTheme} title=${switchTheme} @click=${() => this.#theme.toggle()}>
          ${icon(dark ? "sun" : "moon")}
        </button>
      </header>
      <main>
        <qerdf-workbench ?hidden=${view !== "workbench"}></qerdf-workbench>
        <div ?hidden=${view !== "lab"}>${until(this.#lab)}</div>
        <div ?hidden=${view !== "help"}>${until(this.#help)}</div>
      </main>
    `;
  }
}

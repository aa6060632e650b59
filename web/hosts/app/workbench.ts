import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import { fileBar } from "./data/file-bar.js";
import { openingCard } from "./data/opening.js";
import { modelPanel } from "./editor/model-panel.js";
import "./export/dialog.js";
import type { ExportDialog } from "./export/dialog.js";
import { curveOptions, FIRST_DISPLAY } from "./results/curve-controls.js";
import { comparisonTable } from "./results/tables.js";
import { verdictCard } from "./results/verdict-card.js";
import { type ViewChoice, views } from "./results/views.js";
import { tableWorker } from "./shell/table-worker.js";
import { startScreen } from "./start/start.js";
import { Intake } from "./state/intake.js";
import { type Data, Session } from "./state/session.js";
import type { Source } from "./state/source.js";
import { icon } from "./ui/icons.js";
import { notice } from "./ui/notice.js";
import { PageElement } from "./ui/page-element.js";

/** With more models than this the curves fill several screens, and the table that ranks them comes first. */
const TABLE_FIRST_ABOVE = 3;
const MOST_NOTES_UNFOLDED = 3;

/** The first screen and, once there are data, the bench. */
export class Workbench extends PageElement {
  static override properties = {
    display: { state: true },
    view: { state: true },
    width: { state: true },
    leaving: { state: true },
    dragging: { state: true },
  };

  private display = FIRST_DISPLAY;
  private view: ViewChoice = { tab: "data" };
  /** Of the column that holds the curves. */
  private width = 0;
  /** What is open behind the first screen, while the user looks for something else. */
  private leaving?: Data;
  private dragging = false;
  readonly #session = new Session(tableWorker, () => this.requestUpdate());
  readonly #intake = new Intake(this.#session);
  #focused?: Source;

  readonly #sizes = new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width > 0) this.width = contentRect.width;
  });

  readonly #measure = (column?: Element) => (column ? this.#sizes.observe(column) : this.#sizes.disconnect());

  override connectedCallback(): void {
    super.connectedCallback();
    this.#followLink();
    // Going back to a link already followed must not undo the edits made since.
    addEventListener("hashchange", () => history.state?.followed || this.#followLink());
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, (event) => this.#drag(event));
    addEventListener("paste", (event) => this.#paste(event));
  }

  get #onBench(): boolean {
    return !!this.#session.data && this.#session.data !== this.leaving;
  }

  #followLink(): void {
    history.replaceState({ followed: true }, "");
    this.#intake.fragment(location.hash);
  }

  #drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    // Left to the browser, a dropped file would replace the page and all that was entered.
    event.preventDefault();
    this.dragging = event.type === "dragover";
    if (event.type !== "drop") return;
    if (this.hidden) location.hash = "workbench";
    void this.#intake.files([...event.dataTransfer.files]);
  }

  #paste({ target, clipboardData }: ClipboardEvent): void {
    if (this.hidden || this.#onBench || (target as Element).closest("input, textarea")) return;
    const text = clipboardData?.getData("text/plain");
    if (text) this.#intake.text(text);
  }

  /** A new screen starts at its top, and so do the keyboard and a screen reader. */
  protected override updated(): void {
    const source = this.#onBench ? this.#session.data?.source : undefined;
    if (source === this.#focused) return;
    this.#focused = source;
    this.view = { tab: "data" };
    scrollTo(0, 0);
    this.querySelector<HTMLElement>(source ? "#file-heading" : "#choose")?.focus({ preventScroll: true });
  }

  #fileNotes(): unknown {
    const { notes } = this.#session.table;
    if (notes.length === 0) return nothing;
    const showOptions = async () => {
      this.view = { tab: "data" };
      await this.updateComplete;
      this.querySelector<HTMLElement>("#reading-heading")?.focus();
    };
    const items = notes.map(({ message }) => html`<p>${message}</p>`);
    const rest = items.slice(MOST_NOTES_UNFOLDED);
    return notice(
      "warn",
      html`${items.slice(0, MOST_NOTES_UNFOLDED)}
        ${rest.length > 0 ? html`<details><summary>${rest.length} more</summary>${rest}</details>` : nothing}
        <button class="link" @click=${showOptions}>Change how the data are read</button>`,
    );
  }

  #bench(): TemplateResult {
    const session = this.#session;
    const result = session.runner.shown?.result;
    const comparison =
      result && result.comparison.rows.length > 1
        ? html`<section class="card stack" aria-labelledby="comparison-heading">
            <h2 id="comparison-heading">Comparison</h2>
            ${comparisonTable(result)}
          </section>`
        : nothing;
    const tableFirst = (result?.models.length ?? 0) > TABLE_FIRST_ABOVE;
    const actions = html`
      <button @click=${() => Object.assign(this, { leaving: session.data })}>${icon("table")} Open…</button>
      <button class="primary" @click=${() => this.querySelector<ExportDialog>("qerdf-export")?.show()}>
        ${icon("download")} Export
      </button>
    `;
    return html`<div class="bench">
        <div class="stack top">
          ${fileBar(session, actions)} ${openingCard(session)}
          ${this.#intake.failure ? notice("bad", this.#intake.failure) : nothing} ${this.#fileNotes()}
        </div>
        <div class="stack results" ${ref(this.#measure)}>
          ${tableFirst ? comparison : nothing}
          ${verdictCard(session, this.display, (display) => Object.assign(this, { display }), this.width)}
          ${tableFirst ? nothing : comparison}
        </div>
        ${modelPanel(session)}
        <div class="further">${views(session, this.view, (view) => Object.assign(this, { view }))}</div>
      </div>
      <qerdf-export .session=${session} .options=${curveOptions(this.display)}></qerdf-export>`;
  }

  protected override render(): TemplateResult {
    const back = () => Object.assign(this, { leaving: undefined });
    return html`${this.#onBench ? this.#bench() : startScreen(this.#session, this.#intake, back)}
    ${this.dragging ? html`<div class="drop-veil" aria-hidden="true">Drop to open it, on this machine only</div>` : nothing}`;
  }
}

customElements.define("qerdf-workbench", Workbench);

import { html, nothing, type TemplateResult } from "lit";
import { fileBar } from "./data/file-bar.js";
import { openingCard } from "./data/opening.js";
import { modelPanel } from "./editor/model-panel.js";
import "./export/dialog.js";
import type { ExportDialog } from "./export/dialog.js";
import type { FigureChoice } from "./export/figure-choice.js";
import { answer } from "./results/answer.js";
import { curveOptions, type Display, FIRST_DISPLAY } from "./results/curve-controls.js";
import { TABLES_TAB, type ViewChoice, views } from "./results/views.js";
import type { Data, Session } from "./state/session.js";
import { icon } from "./ui/icons.js";
import { notice } from "./ui/notice.js";
import { PageElement } from "./ui/page-element.js";
import { inPageWords } from "./ui/page-words.js";
import { reveal } from "./ui/reveal.js";

const MOST_NOTES_UNFOLDED = 2;

/** On a narrow screen the parts stand one below the other, and each is one tap away. */
const PARTS = {
  "fit-heading": "Fit",
  "mend-heading": "Mend",
  "show-heading": "Effects",
  "models-heading": "Model",
  "views-heading": "Tables",
};

/** The screen of an open table: the answer, the models, and the further views. */
export class Bench extends PageElement {
  static override properties = {
    // The session changes in place.
    session: { attribute: false, hasChanged: () => true },
    failure: { attribute: false },
    leave: { attribute: false },
    display: { state: true },
    view: { state: true },
    effect: { state: true },
    unfolded: { state: true },
  };

  session!: Session;
  /** Why the last file brought was refused. */
  failure?: string;
  leave = () => {};
  private display: Display = FIRST_DISPLAY;
  private view: ViewChoice = {};
  private effect?: string;
  private unfolded = false;
  #newRows?: Data;

  /** Rows that have just come to be predicted for are shown at once. */
  protected override willUpdate(): void {
    const { newRows } = this.session;
    if (newRows && newRows.source !== this.#newRows?.source) {
      this.view = { tab: TABLES_TAB };
      void this.updateComplete.then(() => reveal("views-heading"));
    }
    this.#newRows = newRows;
  }

  /** A new screen starts at its top, and so do the keyboard and a screen reader. */
  protected override firstUpdated(): void {
    scrollTo(0, 0);
    this.querySelector<HTMLElement>("#file-heading")?.focus({ preventScroll: true });
  }

  #fileNotes(): unknown {
    const { notes } = this.session.table;
    if (notes.length === 0) return nothing;
    const showOptions = async () => {
      this.view = { tab: "data" };
      await this.updateComplete;
      reveal("reading-heading");
    };
    const items = notes.map(({ message }) => html`<p>${inPageWords(message)}</p>`);
    const rest = items.slice(MOST_NOTES_UNFOLDED);
    return notice(
      "warn",
      html`${items.slice(0, MOST_NOTES_UNFOLDED)}
        ${rest.length > 0 ? html`<details><summary>${rest.length} more</summary>${rest}</details>` : nothing}
        <button class="link" @click=${showOptions}>Change how the data are read</button>`,
    );
  }

  protected override render(): TemplateResult {
    const { session, display, effect, unfolded } = this;
    const saveFigure = (figure?: Partial<FigureChoice>) =>
      this.querySelector<ExportDialog>("qerdf-export")?.show(figure);
    const actions = html`
      <button @click=${this.leave}>${icon("table")} Open…</button>
      <button @click=${() => saveFigure()}>${icon("download")} Export</button>
    `;
    const show = (display: Display) => Object.assign(this, { display });
    const tell = (effect: string) => Object.assign(this, { effect });
    const toggle = () => Object.assign(this, { unfolded: !unfolded });
    return html`<div class="bench">
        <div class="stack top">
          ${fileBar(session, actions)} ${openingCard(session)}
          ${this.failure ? notice("bad", this.failure) : nothing} ${this.#fileNotes()}
        </div>
        ${answer(session, { display, show, effect, tell, saveFigure, unfolded, toggle })} ${modelPanel(session)}
        ${views(session, this.view, (view) => Object.assign(this, { view }))}
      </div>
      <nav class="jump-bar" aria-label="Parts of the workbench">
        ${Object.entries(PARTS).map(([id, name]) => html`<button @click=${() => reveal(id)}>${name}</button>`)}
      </nav>
      <qerdf-export .session=${session} .effect=${effect} .options=${curveOptions(display, session.model)}></qerdf-export>`;
  }
}

customElements.define("qerdf-bench", Bench);

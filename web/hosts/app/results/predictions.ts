import { html, nothing, type TemplateResult } from "lit";
import { type ErrorReport, toReport } from "../../../base/errors.js";
import { listed } from "../../../base/wording.js";
import type { PredictedFile } from "../../table-worker/store.js";
import { columnsUsed, partsOf } from "../draft/columns.js";
import { columnsOf } from "../draft/draft.js";
import { download } from "../export/download.js";
import { type Assessed, fitAlone } from "../state/runner.js";
import type { Data, Session } from "../state/session.js";
import { fileStem } from "../state/source.js";
import { fileInput } from "../ui/fields.js";
import { icon } from "../ui/icons.js";
import { notice } from "../ui/notice.js";
import { PageElement } from "../ui/page-element.js";
import { errorText } from "../ui/page-words.js";
import { table } from "./item.js";

/** One model's predictions for the rows of a second file. They are made in the worker, again for each new model. */
export class Predictions extends PageElement {
  static override properties = {
    shown: { attribute: false },
    index: { attribute: false },
    rows: { attribute: false },
    outcome: { state: true },
  };

  shown!: Assessed;
  index = 0;
  rows!: Data;
  private outcome?: PredictedFile | { error: ErrorReport };
  #asked?: { rows: Data; key: string; controller: AbortController };

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#asked?.controller.abort();
  }

  protected override willUpdate(): void {
    const { shown, index, rows } = this;
    const analysis = fitAlone(shown.analysis);
    const key = JSON.stringify([analysis, index]);
    if (rows === this.#asked?.rows && key === this.#asked.key) return;
    this.#asked?.controller.abort();
    this.#asked = { rows, key, controller: new AbortController() };
    const { signal } = this.#asked.controller;
    this.outcome = undefined;
    // The first column is mostly the one that names the rows.
    const columns = [
      rows.table.summary.columns[0].name,
      ...columnsUsed(analysis.models[index], shown.table.summary),
    ];
    void shown.table
      .predict({ analysis, index, shown: columns }, rows.table, signal)
      .catch((error: unknown) => ({ error: toReport(error) }))
      .then((outcome) => signal.aborted || Object.assign(this, { outcome }));
  }

  protected override render(): TemplateResult {
    const { outcome } = this;
    const { source } = this.rows;
    if (!outcome) return html`<p class="hint" aria-busy="true">Predicting…</p>`;
    if ("error" in outcome) return notice("bad", `${source.name}: ${errorText(outcome.error)}`);
    const save = () => download(`${fileStem(source)}-predicted.csv`, outcome.csv);
    return html`<div class="stack">
      <div><button class="primary" @click=${save}>${icon("download")} Save all as CSV</button></div>
      ${table(outcome.first)}
    </div>`;
  }
}

customElements.define("qerdf-predictions", Predictions);

export function predictionsView(session: Session, shown: Assessed): TemplateResult {
  const { newRows } = session;
  const take = ([file]: File[]) => session.open({ name: file.name, content: file }, {}, "predict");
  const needed = new Set(partsOf(session.model, session.table).flatMap(columnsOf));
  const needs = needed.size > 0 ? `It needs ${listed([...needed])}, and no outcome.` : nothing;
  return html`<div class="row">
      <button @click=${() => document.getElementById("new-rows")?.click()}>
        ${icon("table")} Predict for ${newRows ? "another" : "a new"} file
      </button>
      ${fileInput("new-rows", take)}
      <span class="hint">${newRows?.source.name ?? needs}</span>
    </div>
    ${newRows ? html`<qerdf-predictions .shown=${shown} .index=${session.shownIndex} .rows=${newRows}></qerdf-predictions>` : nothing}`;
}

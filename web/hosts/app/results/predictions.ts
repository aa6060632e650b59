import { html, nothing, type TemplateResult } from "lit";

import { listed } from "../../../base/wording.js";

import { columnsUsed, partsOf } from "../draft/columns.js";
import { columnsOf } from "../draft/draft.js";
import { download } from "../export/download.js";
import { type Assessed, fitAlone } from "../state/runner.js";
import type { Data, Session } from "../state/session.js";
import { fileStem } from "../state/source.js";
import { computed } from "../ui/computed.js";
import { fileInput } from "../ui/fields.js";
import { icon } from "../ui/icons.js";

import { table } from "./item.js";

/** One model's predictions for the rows of a second file. They are made in the worker, again for each new model. */
function predictions(shown: Assessed, index: number, rows: Data): unknown {
  const analysis = fitAlone(shown.analysis);
  const predicted = async (signal: AbortSignal) => {
    // The first column is mostly the one that names the rows.
    const columns = [
      rows.table.summary.columns[0].name,
      ...columnsUsed(analysis.models[index], shown.table.summary),
    ];
    const { first, csv } = await shown.table.predict({ analysis, index, shown: columns }, rows.table, signal);
    const save = () => download(`${fileStem(rows.source)}-predicted.csv`, csv);
    return html`<div><button class="primary" @click=${save}>${icon("download")} Save all as CSV</button></div>
      ${table(first)}`;
  };
  return computed([rows, JSON.stringify(analysis), index], predicted, html`<p class="hint">Predicting…</p>`);
}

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
    ${newRows ? predictions(shown, session.shownIndex, newRows) : nothing}`;
}

import { html, nothing, type TemplateResult } from "lit";
import { counted } from "../../../base/wording.js";
import type { Session } from "../state/session.js";
import { choicesOf, selectField } from "../ui/fields.js";

/** The open table in a line, with its sheet, and the `actions` on it. */
export function fileBar(session: Session, actions: TemplateResult): TemplateResult {
  const { source } = session;
  const { rowCount, columns, format } = session.table;
  const missing = columns.reduce((sum, column) => sum + column.missing, 0);
  const facts = [counted(rowCount, "row"), ...(missing > 0 ? [counted(missing, "missing cell")] : [])];
  const rereading = session.opening?.source === source && !session.opening.error;
  const sheets = format?.sheets ?? [];
  const sheetField = selectField({
    id: "sheet",
    label: "Sheet",
    inline: true,
    value: (rereading ? session.opening?.read.sheet : undefined) ?? format?.sheet,
    choices: choicesOf(sheets),
    // The other options were chosen for the sheet before.
    set: (sheet) => void session.open(source, { sheet }),
  });
  return html`<div class="row spread file-bar">
    <div class="row">
      <h1 id="file-heading" tabindex="-1">${source.name}</h1>
      ${"example" in source ? html`<span class="badge info">Simulated data</span>` : nothing}
      <p class="hint">${rereading ? "Reading again…" : facts.join(" · ")}</p>
    </div>
    <div class="row">${sheets.length > 1 ? sheetField : nothing} ${actions}</div>
  </div>`;
}

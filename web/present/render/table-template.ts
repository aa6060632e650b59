import { html, nothing, type TemplateResult } from "lit/html.js";
import { filledCells, type ShownRow, type ShownTable } from "../tables/table.js";

export function scrolling(label: string, table: TemplateResult): TemplateResult {
  return html`<div class="table-scroll" tabindex="0" role="group" aria-label=${label}>${table}</div>`;
}

function tableRow(row: ShownRow, { columns }: ShownTable) {
  const [name, ...cells] = filledCells(row);
  const empty = columns.length - 1 - cells.length;
  return html`<tr class=${row.marked ? "best" : nothing}>
    <th scope="row">${row.marked ? html`<strong>${name}</strong> (best)` : name}</th>
    ${cells.map((cell, at) => html`<td class=${columns[at + 1].words ? "words" : nothing}>${cell}</td>`)}
    ${empty > 0 ? html`<td colspan=${empty} class="absent">${row.remark}</td>` : nothing}
  </tr>`;
}

function tableElement(table: ShownTable): TemplateResult {
  const { name, columns, groups } = table;
  return html`<table class=${name}>
    <thead>
      <tr>${columns.map(({ heading, words }) => html`<th scope="col" class=${words ? "words" : nothing}>${heading}</th>`)}</tr>
    </thead>
    ${groups.map(
      ({ title, rows }) => html`<tbody>
        ${title ? html`<tr class="part"><th scope="rowgroup" colspan=${columns.length}>${title}</th></tr>` : nothing}
        ${rows.map((row) => tableRow(row, table))}
      </tbody>`,
    )}
  </table>`;
}

/** Any table of web/present/tables, with its notes. `spell` gives them the host's names of settings. */
export function describedTable(table: ShownTable, spell = (note: string) => note): TemplateResult {
  return html`${table.groups.length > 0 ? scrolling(table.title, tableElement(table)) : nothing}
    ${table.notes.length > 0 ? html`<p class="hint">${table.notes.map((note, at) => [at > 0 ? html`<br />` : nothing, spell(note)])}</p>` : nothing}`;
}

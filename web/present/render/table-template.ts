import { html, nothing, type TemplateResult } from "lit/html.js";
import { filledCells, type ShownRow, type ShownTable } from "../tables/table.js";

export function scrolling(label: string, table: TemplateResult): TemplateResult {
  return html`<div class="table-scroll" tabindex="0" role="group" aria-label=${label}>${table}</div>`;
}

/** On a phone a row wraps onto lines of five places, each for so many letters. A word may run into the gap beside it. */
const PLACES = { count: 5, letters: 7, gap: 3 };

/** For each column, the places that its longest word needs. Words get two at least. */
function spansOf({ columns, groups }: ShownTable): number[] {
  return columns.map(({ heading, words }, at) => {
    const texts = [heading, ...groups.flatMap(({ rows }) => rows.map(({ cells }) => cells[at]))];
    const longest = texts
      .flatMap((text) => text.split(" "))
      .reduce((most, { length }) => Math.max(most, length), 0);
    return Math.min(
      PLACES.count,
      Math.max(words ? 2 : 1, Math.ceil((longest - PLACES.gap) / PLACES.letters)),
    );
  });
}

function tableRow(row: ShownRow, { columns }: ShownTable, spans: number[]) {
  const [name, ...cells] = filledCells(row);
  const empty = columns.length - 1 - cells.length;
  return html`<tr class=${row.marked ? "best" : nothing}>
    <th scope="row">${row.marked ? html`<strong>${name}</strong> (best)` : name}</th>
    ${cells.map((cell, at) => html`<td class=${columns[at + 1].words ? "words" : nothing} data-span=${spans[at + 1]}>${cell}</td>`)}
    ${empty > 0 ? html`<td colspan=${empty} class="absent">${row.remark}</td>` : nothing}
  </tr>`;
}

function tableElement(table: ShownTable): TemplateResult {
  const { name, columns, groups } = table;
  const spans = spansOf(table);
  return html`<table class=${name}>
    <thead>
      <tr>${columns.map(({ heading, words }, at) => html`<th scope="col" class=${words ? "words" : nothing} data-span=${spans[at]}>${heading}</th>`)}</tr>
    </thead>
    ${groups.map(
      ({ title, rows }) => html`<tbody>
        ${title ? html`<tr class="part"><th scope="rowgroup" colspan=${columns.length}>${title}</th></tr>` : nothing}
        ${rows.map((row) => tableRow(row, table, spans))}
      </tbody>`,
    )}
  </table>`;
}

/** Any table of web/present/tables, with its notes. `spell` gives them the host's names of settings. */
export function describedTable(table: ShownTable, spell = (note: string) => note): TemplateResult {
  return html`${table.groups.length > 0 ? scrolling(table.title, tableElement(table)) : nothing}
    ${table.notes.length > 0 ? html`<p class="hint">${table.notes.map((note, at) => [at > 0 ? html`<br />` : nothing, spell(note)])}</p>` : nothing}`;
}

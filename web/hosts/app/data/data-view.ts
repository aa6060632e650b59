import { html, nothing, svg, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { digits } from "../../../base/numbers.js";
import { counted, grouped } from "../../../base/wording.js";
import { type Column, hasLines } from "../../../input/table/types.js";
import type { ColumnSummary } from "../../table-worker/summary.js";
import type { Data, Opening, Session } from "../state/session.js";
import { choicesOf, select } from "../ui/fields.js";
import { notice } from "../ui/notice.js";
import { errorText } from "../ui/page-words.js";
import { datesFields } from "./dates.js";
import { formatFacts, readOptionsForm } from "./read-options.js";

const MOST_COLUMNS = 200;

function thumbnail({ bars }: ColumnSummary): TemplateResult {
  // On a square-root scale, so that a long tail does not vanish beside its mode.
  const top = Math.sqrt(Math.max(...bars, 1));
  const step = Math.min(12, 72 / bars.length);
  const bar = (count: number, index: number) => {
    const height = count > 0 ? Math.max(1, (20 * Math.sqrt(count)) / top) : 0;
    return svg`<rect x=${72 - (bars.length - index) * step + 1} y=${20 - height} width=${step - 1} height=${height}></rect>`;
  };
  return html`<svg class="thumbnail" viewBox="0 0 72 20" aria-hidden="true">${bars.map(bar)}</svg>`;
}

function valuesOf(column: ColumnSummary): string {
  if (column.type === "text") return counted(column.levelCount, "level");
  if (!column.range) return "none";
  const show = (value: number) => (Number.isInteger(value) ? String(value) : digits(value));
  return `${show(column.range.min)} to ${show(column.range.max)}`;
}

function cell(value: string | number | null): TemplateResult {
  if (value === null) return html`<td class="absent">missing</td>`;
  const shown = typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(8)) : value;
  return html`<td title=${shown === value && String(value).length < 24 ? nothing : value}>${shown}</td>`;
}

function preview(session: Session, { source, read }: Opening): TemplateResult {
  const { table } = session;
  const columns = table.columns.slice(0, MOST_COLUMNS);
  const typeCell = ({ name, type }: ColumnSummary) => {
    if ("example" in source) return type;
    const set = (to: Column["type"]) =>
      void session.open(source, { ...read, types: { ...read.types, [name]: to } });

    return select({ value: type, choices: choicesOf(["number", "text"]), set }, { name: `Type of ${name}` });
  };
  const aboutRow = (heading: string, of: (column: ColumnSummary) => unknown) =>
    html`<tr><th scope="row">${heading}</th>${columns.map((column) => html`<td>${of(column)}</td>`)}</tr>`;
  const facts = [counted(table.columns.length, "column"), ...(table.format ? formatFacts(table.format) : [])];
  const shown = table.columns.length > columns.length ? `, and the first ${columns.length} columns` : "";
  return html`<div class="table-scroll" tabindex="0" role="group" aria-label="Preview of the data">
    <table class="preview">
      <caption>The first ${table.preview.length} of ${counted(table.rowCount, "row")}${shown}${facts.map((fact) => ` · ${fact}`)}</caption>
      <thead>
        <tr><th scope="col">Column</th>${columns.map(({ name }) => html`<th scope="col" title=${name}>${name}</th>`)}</tr>
      </thead>
      <tbody class="about">
        ${aboutRow("Type", typeCell)}
        ${aboutRow("Values", (column) => html`${thumbnail(column)}${valuesOf(column)}`)}
        ${aboutRow("Missing", ({ missing }) => (missing > 0 ? html`<span class="badge warn">${grouped(missing)}</span>` : "0"))}
      </tbody>
      <tbody>
        ${table.preview.map(
          ({ line, cells }) =>
            html`<tr><th scope="row">${hasLines(table.format) ? "Line" : "Row"} ${line}</th>${cells.slice(0, MOST_COLUMNS).map(cell)}</tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/** The first rows under each column's type and missing cells, and how the file was read. */
export function dataView(session: Session): unknown {
  const data = session.data as Data;
  const rereading = session.opening?.source === data.source ? session.opening : undefined;
  const wanted: Opening = rereading ?? data;
  const failure = rereading?.error && `${errorText(rereading.error)} The table stays as it was read before.`;
  return guard(
    [data, rereading, session.settings, session.settingError("dates")],
    () => html`
      ${preview(session, wanted)}
      ${
        "example" in data.source
          ? nothing
          : html`<h3 id="reading-heading" tabindex="-1">How the data were read</h3>
              ${readOptionsForm(session, wanted, session.table.format, "read")} ${failure ? notice("bad", failure) : nothing}`
      }
      ${datesFields(session)}
    `,
  );
}

// Lays out the pieces of an answer. What they say is web/present's.
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { AnswerChart, Fold, Item, Offer, Tone } from "../../../present/answer/types.js";
import { describedTable } from "../../../present/render/table-template.js";
import { forClipboard } from "../../../present/tables/clipboard.js";
import type { ShownTable } from "../../../present/tables/table.js";
import type { ChartBuilder } from "../ui/chart.js";
import "../ui/chart.js";
import "../ui/copy-button.js";
import { disclosure } from "../ui/disclosure.js";
import { type IconName, icon } from "../ui/icons.js";
import { prose } from "../ui/page-words.js";

export interface Layout {
  /** What the charts were computed from. While it stays, a chart with the same key is not drawn again. */
  of: unknown;
  /** The button of a next step. Without it, there are none. */
  button?(offer: Offer, isFirst: boolean): unknown;
}

export const MARKS: Record<Tone, IconName> = { good: "check", warn: "alert", bad: "alert", quiet: "info" };

/** Pixels: a question's own chart, and one in a fold. */
export const CHART_HEIGHT = { main: 440, folded: 280 };

export function chart(
  { name, key, build }: AnswerChart,
  { of }: Layout,
  height: number,
  saveAs?: string,
): TemplateResult {
  const sized = (): ChartBuilder => (options) => build({ ...options, ...(options.width && { height }) });
  return html`<qerdf-chart class=${name} save-as=${saveAs ?? nothing} .build=${guard([of, key], sized)}></qerdf-chart>`;
}

export function table(shown: ShownTable): TemplateResult {
  const { text, html: rich } = forClipboard(shown);
  return html`<div class="stack titled-table">
    <div class="row spread">
      <h3>${shown.title}</h3>
      <qerdf-copy label="Copy" name="Copy the table: ${shown.title}" .text=${text} .html=${rich} brief></qerdf-copy>
    </div>
    ${describedTable(shown, prose)}
  </div>`;
}

function words({ lead, text }: Item): TemplateResult {
  return html`${lead ? html`<strong>${lead}</strong> ` : nothing}${prose(text ?? "")}`;
}

/** The one sentence that answers a question. With a tone, it is a verdict. */
export function sentence(item: Item): TemplateResult {
  return item.tone
    ? html`<p class="verdict ${item.tone} ${item.lead ? "led" : ""}">${icon(MARKS[item.tone])}<span>${words(item)}</span></p>`
    : html`<p class="sentence">${words(item)}</p>`;
}

export function buttons(offers: Offer[] = [], { button }: Layout, leads = false): unknown {
  if (!button || offers.length === 0) return nothing;
  return html`<div class="row">${offers.map((offer, at) => button(offer, leads && at === 0))}</div>`;
}

export function item(shown: Item, layout: Layout): TemplateResult {
  return html`<div class="stack item ${shown.tone ?? ""}">
    ${shown.lead || shown.text ? html`<p>${words(shown)}</p>` : nothing}
    ${buttons(shown.offers, layout, shown.tone === "warn")}
    ${shown.charts?.map((one) => chart(one, layout, CHART_HEIGHT.folded))} ${shown.table ? table(shown.table) : nothing}
  </div>`;
}

export function fold({ title, items }: Pick<Fold, "title" | "items">, layout: Layout): unknown {
  if (items.length === 0) return nothing;
  return disclosure(
    title,
    items.map((one) => item(one, layout)),
  );
}

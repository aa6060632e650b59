// An answer as HTML, for the element and the report.
import { html, nothing, type TemplateResult } from "lit/html.js";
import type { AnswerChart, Fold, Item, Offer, Part } from "../answer/types.js";
import { describedTable } from "./table-template.js";

/** What hosts do in their own ways. */
export interface Host {
  /** Gives a text the host's names of settings. */
  spell(text: string): string;
  chart(chart: AnswerChart): unknown;
  offer?(offer: Offer): unknown;
}

export function itemTemplate(item: Item, host: Host): TemplateResult {
  const { lead, text, tone = "", code, charts = [], table, offers = [], step } = item;
  const words = html`<p>${lead ? html`<strong>${host.spell(lead)}</strong> ` : nothing}${text && host.spell(text)}</p>`;
  return html`<div class="item ${tone} ${step ? "step" : ""}">
    ${lead || text ? words : nothing}
    ${code ? html`<code>${code}</code>` : nothing}
    ${charts.map((chart) => host.chart(chart))}
    ${table ? describedTable(table, host.spell) : nothing}
    ${offers.map((offer) => host.offer?.(offer))}
  </div>`;
}

export function folded(title: unknown, content: unknown, isOpen = false): TemplateResult {
  return html`<details ?open=${isOpen}><summary>${title}</summary>${content}</details>`;
}

export function foldTemplate({ title, items }: Fold, host: Host, isOpen = false): TemplateResult {
  return folded(
    title,
    items.map((item) => itemTemplate(item, host)),
    isOpen,
  );
}

/** What a part shows without a click. Steps come before the chart of what they changed. */
export function openItems({ main, shown }: Part): Item[] {
  const steps = shown.filter(({ step }) => step);
  if (steps.length === 0) return [main, ...shown];
  const { charts, offers, code, ...words } = main;
  return [words, ...steps, { code, charts, offers }, ...shown.filter(({ step }) => !step)];
}

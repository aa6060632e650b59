import { html, nothing, type TemplateResult } from "lit/html.js";
import { counted } from "../../base/wording.js";
import type { Model } from "../../contract/analysis/types.js";
import type { Finding } from "../../contract/result/checks.js";
import type { ModelResult, Result } from "../../contract/result/types.js";
import { succeeded } from "../../present/charts/models.js";
import { scoresInWords } from "../../present/tables/scores.js";
import { LEFT_OUT, LEFT_OUT_CAUTION, modelInWords } from "../../present/words/findings.js";
import { notesOf } from "../../present/words/notes.js";
import { aspectsInWords, asSentence } from "../../present/words/verdict.js";
import type { EvidenceCharts } from "./evidence.js";

export interface FindingsState {
  charts: EvidenceCharts;
  /** Adds a remedy beside the models, if the reader may do so and it is not there yet. */
  adder(remedy: Model): (() => void) | undefined;
}

const items = (contents: unknown[]) => contents.map((content) => html`<li>${content}</li>`);

function finding({ message, remedy, action, evidence }: Finding, { charts, adder }: FindingsState) {
  const add = remedy && adder(remedy);
  return html`${message}
    ${remedy ? html`<code>${modelInWords(remedy)}</code>` : nothing}
    ${add ? html`<button type="button" @click=${add}>${action ?? "Try this model"}</button>` : nothing}
    ${evidence ? charts.fold(evidence) : nothing}`;
}

function fold(summary: string, content: unknown): TemplateResult {
  return html`<details><summary>${summary}</summary>${content}</details>`;
}

function reading(model: ModelResult, state: FindingsState): TemplateResult {
  const { label, reading, checks } = model;
  const scores = scoresInWords(model);
  const { findings = [], leftOut = [], skipped = [] } = checks ?? {};
  const sentences = [
    asSentence(reading.headline),
    ...reading.details,
    ...reading.hints.map(({ message }) => message),
  ];
  const aspects = aspectsInWords(reading);
  const basis = [
    ...aspects.map(({ name, status, message }) => html`<b>${name}: ${status}.</b> ${message}`),
    ...skipped.map(({ message }) => html`<b>Skipped.</b> ${message}`),
  ];
  const statuses = aspects.map(({ name, status }) => `${name}: ${status}`);
  const summary = [...statuses, ...(skipped.length > 0 ? ["Some checks skipped"] : [])].join(" · ");
  const listed = (some: Finding[]) => items(some.map((one) => finding(one, state)));
  return html`<div class="reading">
    <p><b>${label}.</b> ${sentences.join(" ")}</p>
    ${scores ? html`<p>${scores}</p>` : nothing}
    ${basis.length > 0 ? fold(summary, html`<ul>${items(basis)}</ul>`) : nothing}
    ${findings.length > 0 ? html`<ol class="findings">${listed(findings)}</ol>` : nothing}
    ${
      leftOut.length > 0
        ? fold(
            `${LEFT_OUT} (${leftOut.length})`,
            html`<p>${LEFT_OUT_CAUTION}</p><ul class="findings">${listed(leftOut)}</ul>`,
          )
        : nothing
    }
  </div>`;
}

export function readings({ models, comparison: { best } }: Result, state: FindingsState): TemplateResult {
  const all = models.filter(succeeded);
  return html`${best ? html`<p class="reading">${best.reason}</p>` : nothing}
    ${all.map((model) => reading(model, state))}`;
}

export function notes(result: Result): TemplateResult | typeof nothing {
  const messages = notesOf(result);
  if (messages.length === 0) return nothing;
  return fold(
    `${counted(messages.length, "note")} on the data and the fit`,
    html`<ul>${items(messages)}</ul>`,
  );
}

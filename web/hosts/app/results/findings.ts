import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { counted } from "../../../base/wording.js";
import type { Checks, Finding } from "../../../contract/result/checks.js";
import { evidenceChart } from "../../../present/charts/actual-expected-chart.js";
import { LEFT_OUT_CAUTION } from "../../../present/words/findings.js";
import type { ChartBuilder } from "../ui/chart.js";
import "../ui/chart.js";
import { disclosure } from "../ui/disclosure.js";
import { prose } from "./reading.js";

/** The button of a finding that has a remedy. `isFirst`: it is the one to press. */
export type Offer = (finding: Finding, isFirst: boolean) => unknown;

/** In a narrow chart the key and the titles wrap, and need more room. */
const evidenceHeight = (width = Infinity) => (width < 400 ? 290 : 230);
const MOST_UNFOLDED = 2;

function evidenceOf({ evidence }: Finding): unknown {
  if (!evidence) return undefined;
  const build = (): ChartBuilder => (options) =>
    evidenceChart(evidence, { ...options, height: evidenceHeight(options.width) });
  // Every report of progress brings a new copy of the same evidence.
  return html`<qerdf-chart class="evidence" .build=${guard([JSON.stringify(evidence)], build)}></qerdf-chart>`;
}

function item(finding: Finding, offer: Offer, isFirst: boolean): TemplateResult {
  const evidence = evidenceOf(finding);
  return html`<li class="finding">
    <p>${prose(finding.message)}</p>
    ${offer(finding, isFirst)} ${isFirst ? evidence : evidence && disclosure("Evidence", evidence)}
  </li>`;
}

function listOf(all: Finding[], offer: Offer, leads: boolean, noun: string): TemplateResult {
  const items = all.map((finding, index) => item(finding, offer, leads && index === 0));
  const rest = items.slice(MOST_UNFOLDED);
  return html`<ul class="findings">${items.slice(0, MOST_UNFOLDED)}</ul>
    ${rest.length > 0 ? disclosure(counted(rest.length, `more ${noun}`), html`<ul class="findings">${rest}</ul>`) : nothing}`;
}

/** What the directed checks found, in the order to mend it. */
export function findings(checks: Checks | null, offer: Offer = () => nothing): unknown {
  if (!checks?.findings.length) return nothing;
  return html`<div class="stack" role="group" aria-label="Findings">${listOf(checks.findings, offer, true, "finding")}</div>`;
}

export function leftOutColumns(checks: Checks | null, offer: Offer = () => nothing): unknown {
  if (!checks?.leftOut.length) return nothing;
  return html`<div class="stack left-out" role="group" aria-label="Columns left out">
    <p><strong>Columns left out.</strong> <span class="muted">${LEFT_OUT_CAUTION}</span></p>
    ${listOf(checks.leftOut, offer, false, "column")}
  </div>`;
}

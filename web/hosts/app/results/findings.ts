import { html, nothing, type TemplateResult } from "lit";
import { counted } from "../../../base/wording.js";
import type { Checks, Finding } from "../../../contract/result/checks.js";
import "../ui/chart.js";
import { disclosure } from "../ui/disclosure.js";
import { prose } from "./reading.js";

/** The button of a finding that has a remedy. `isFirst`: it is the one to press. */
export type Offer = (finding: Finding, isFirst: boolean) => unknown;

const MOST_UNFOLDED = 2;

function item(finding: Finding, offer: Offer, isFirst: boolean): TemplateResult {
  return html`<li class="finding">
    <p>${prose(finding.message)}</p>
    ${offer(finding, isFirst)}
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
    <p><strong>Columns left out.</strong> <span class="muted">They do not count in the verdict.</span></p>
    ${listOf(checks.leftOut, offer, false, "column")}
  </div>`;
}

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { curveChart, ppChart } from "../../charts/index.js";
import type { ResidualKind } from "../../charts/pp-chart.js";
import type { FailedModel, ModelResult } from "../../result/types.js";
import { details, hints, verdict } from "../results/reading.js";
import type { ChartBuilder } from "../ui/chart.js";
import "../ui/chart.js";
import { icon } from "../ui/icons.js";
import { notice } from "../ui/notice.js";
import type { Findings } from "./runner.js";
import type { Settings } from "./settings.js";

type Model = ModelResult | FailedModel;

const KINDS: ResidualKind[] = ["coxSnell", "pearson", "deviance", "randomizedQuantile"];

function chart(inputs: unknown[], build: ChartBuilder): TemplateResult {
  return html`<qerdf-chart .build=${guard(inputs, () => build)}></qerdf-chart>`;
}

const ppPanel = (model: Model, kind: ResidualKind) =>
  chart([model, kind], (options) => ppChart(model, { ...options, residuals: [kind], title: false }));

function modelHeading({ label }: Model, index: number): TemplateResult {
  const [role, name] = label.split(": ");
  return html`<h3 class="row">
    <span class="badge ${index === 0 ? "info" : ""}">${icon(index === 0 ? "check" : "close")}${role} model</span>
    ${name.replace(/^(?![xz]\b)./, (initial) => initial.toUpperCase())}
  </h3>`;
}

function modelCard(findings: Findings, settings: Settings, index: number): TemplateResult {
  const model = (findings.tested ?? findings.plain).models[index];
  if ("error" in model) {
    return html`<article class="card stack">${modelHeading(model, index)}${notice("warn", model.error.message)}</article>`;
  }
  const { sensitivity } = settings;
  const replications = settings.replications ? findings.replications?.[index] : undefined;
  // Each overlay brings lines of its own, and more would hide them.
  const alone = !sensitivity && !replications;
  const curve = chart([model, sensitivity, replications], (options) =>
    curveChart(model, {
      ...options,
      title: false,
      zoom: false,
      sensitivity,
      replications: [replications],
      band: !replications,
      envelope: alone,
    }),
  );
  const { reading } = model;
  return html`<article class="card stack lab-model">
    ${modelHeading(model, index)}
    <div class="lab-model-body">
      ${curve}
      <div class="stack lab-reading">
        ${findings.tested ? [verdict(reading), hints(reading), details(reading)] : html`<p class="verdict">Testing…</p>`}
      </div>
    </div>
  </article>`;
}

function twoSeeds({ noise }: Findings, redraw: () => void): unknown {
  if (!noise) return nothing;
  return html`<section class="card stack" aria-labelledby="lab-noise">
    <div class="row spread">
      <div class="stack lab-heading">
        <h2 id="lab-noise">Randomized residuals under two seeds</h2>
        <p class="hint">The data and the fit are the same in both panels. Only the added noise differs.</p>
      </div>
      <button @click=${redraw}>Two other seeds</button>
    </div>
    ${noise.results[0].models.map((model, index) =>
      "error" in model
        ? nothing
        : html`${modelHeading(model, index)}
            <div class="lab-panels pair">
              ${noise.results.map(({ models }) => ppPanel(models[index], "randomizedQuantile"))}
            </div>`,
    )}
  </section>`;
}

function classicalResiduals({ plain }: Findings): TemplateResult {
  const row = (model: Model, index: number) =>
    "error" in model
      ? nothing
      : html`${modelHeading(model, index)}
          <div class="lab-panels">
            ${KINDS.filter((kind) => model.pp?.[kind]).map((kind) => ppPanel(model, kind))}
          </div>`;
  return html`<section class="card stack" aria-labelledby="lab-classical">
    <div class="stack lab-heading">
      <h2 id="lab-classical">The classical residuals, on the same data</h2>
      <p class="hint">A useful check follows the diagonal under the right model, and leaves it under a wrong one.</p>
    </div>
    ${plain.models.map(row)}
  </section>`;
}

/** The models side by side, and under them the residuals that the curve competes with. */
export function findingsView(
  findings: Findings,
  settings: Settings,
  redrawNoise: () => void,
): TemplateResult {
  return html`
    <div class="lab-models">${findings.plain.models.map((_, index) => modelCard(findings, settings, index))}</div>
    ${settings.twoSeeds ? twoSeeds(findings, redrawNoise) : nothing} ${classicalResiduals(findings)}
  `;
}

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { FailedModel, ModelResult } from "../../../contract/result/types.js";
import { adviceOf } from "../../../present/answer/advice.js";
import { fitPart } from "../../../present/answer/fit.js";
import type { ResidualKind } from "../../../present/charts/pp-chart.js";
import { curveChart, ppChart } from "../../../present/index.js";
import { fold, item, sentence } from "../results/item.js";
import type { ChartBuilder } from "../ui/chart.js";
import "../ui/chart.js";
import { icon } from "../ui/icons.js";
import { notice } from "../ui/notice.js";
import type { LabResults } from "./runner.js";
import type { Settings } from "./settings.js";

type Model = ModelResult | FailedModel;

const FOUR_COLUMNS_FROM = 720;
/** A narrower panel would cut its title short, so it is drawn this wide and shrunk. */
const LEAST_PANEL_WIDTH = 235;

function chart(inputs: unknown[], build: ChartBuilder): TemplateResult {
  return html`<qerdf-chart .build=${guard(inputs, () => build)}></qerdf-chart>`;
}

function panels(models: Model[], residuals: ResidualKind[]): TemplateResult {
  return chart(models, ({ theme, width = 0 }) => {
    const columns = residuals.length === 4 && width >= FOUR_COLUMNS_FROM ? 4 : 2;
    const laidOut = Math.max(width, columns * LEAST_PANEL_WIDTH);
    return ppChart({ models }, { theme, residuals, title: false, width: laidOut, columns });
  });
}

function modelHeading({ label }: Model, index: number): TemplateResult {
  const [role, name] = label.split(": ");
  return html`<h3 class="row">
    <span class="badge ${index === 0 ? "info" : ""}">${icon(index === 0 ? "check" : "close")}${role} model</span>
    ${name.replace(/^(?![xz]\b)./, (initial) => initial.toUpperCase())}
  </h3>`;
}

function modelCard(results: LabResults, settings: Settings, index: number): TemplateResult {
  const model = (results.tested ?? results.plain).models[index];
  if ("error" in model) {
    return html`<article class="card stack">${modelHeading(model, index)}${notice("warn", model.error.message)}</article>`;
  }
  const { sensitivity } = settings;
  const replications = settings.replications ? results.replications?.[index] : undefined;
  // Each overlay brings lines of its own, and more would hide them.
  const alone = !sensitivity && !replications;
  // The verdict gives the p-value. In the heading it would push the plot down as it arrives.
  const drawn = { ...model, test: model.test && { ...model.test, pValue: null } };
  const curve = chart([model, sensitivity, replications], (options) =>
    curveChart(drawn, {
      ...options,
      title: false,
      zoom: false,
      paper: true,
      event: false,
      sensitivity,
      replications: [replications],
      ...(replications && { band: false }),
      ...(!alone && { envelope: false }),
    }),
  );
  const falseAlarm = index === 0 && model.reading.verdict === "misfit";
  const layout = { of: model };
  const { main, folds } = fitPart(
    { analysis: { models: [] }, result: results.tested ?? results.plain },
    index,
  );
  const [first, ...others] = adviceOf(model, { family: model.family });
  const words = [
    sentence(main),
    falseAlarm
      ? notice(
          "info",
          "This model is right, so this is a false alarm. Up to one data set in twenty gives one.",
        )
      : first && html`<div role="group" aria-label="Findings">${item(first, layout)}</div>`,
    html`<div class="folds">
      ${falseAlarm ? nothing : fold({ title: "Further findings", items: others }, layout)}
      ${folds.map((one) => fold(one, layout))}
    </div>`,
  ];
  return html`<article class="card stack lab-model">
    ${modelHeading(model, index)}
    <div class="stack lab-model-body">
      ${curve}
      <div class="stack lab-reading ${alone && !results.tested ? "waiting" : ""}">
        ${results.tested ? words : html`<p class="verdict">Testing…</p>`}
      </div>
    </div>
  </article>`;
}

function twoSeeds({ noise }: LabResults, redraw: () => void): unknown {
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
            <div class="lab-pair">
              ${panels(
                noise.results.map(({ models }) => models[index]),
                ["randomizedQuantile"],
              )}
            </div>`,
    )}
  </section>`;
}

function classicalResiduals({ plain }: LabResults): TemplateResult {
  const row = (model: Model, index: number) =>
    "error" in model
      ? nothing
      : html`${modelHeading(model, index)}
${panels([model], ["coxSnell", "pearson", "deviance", "randomizedQuantile"])}`;
  return html`<section class="card stack" aria-labelledby="lab-classical">
    <div class="stack lab-heading">
      <h2 id="lab-classical">The classical residuals, on the same data</h2>
      <p class="hint">A useful check follows the diagonal under the right model, and leaves it under a wrong one.</p>
    </div>
    ${plain.models.map(row)}
  </section>`;
}

/** The models side by side, and under them the residuals that the curve competes with. */
export function resultsView(
  results: LabResults,
  settings: Settings,
  redrawNoise: () => void,
): TemplateResult {
  return html`
    <div class="lab-models">${results.plain.models.map((_, index) => modelCard(results, settings, index))}</div>
    ${settings.twoSeeds ? twoSeeds(results, redrawNoise) : nothing} ${classicalResiduals(results)}
  `;
}

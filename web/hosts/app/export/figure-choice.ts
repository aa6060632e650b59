import { html, nothing, type TemplateResult } from "lit";

import type { ModelResult } from "../../../contract/result/types.js";
import { answeredIndices, chosenFor } from "../../../present/answer/mended.js";
import { chartCaption } from "../../../present/charts/caption.js";
import type { CurveOptions } from "../../../present/charts/curve-chart.js";
import { type ChartRequest, chartKind, chartKinds, suitsAny } from "../../../present/charts/kinds.js";
import type { ChartSpec } from "../../../present/charts/types.js";
import { effectSets } from "../../../present/words/effect-sets.js";
import { columnsToLookAlong } from "../draft/columns.js";
import type { Assessed } from "../state/runner.js";
import "../ui/chart.js";
import "../ui/copy-button.js";
import { checkbox, choicesOf, numberField, selectField } from "../ui/fields.js";

/** Which figure to save, and in what form. */
export interface FigureChoice {
  chart: string;
  column?: string;
  /** Default: all models, or for a chart of what a model shows, the leading one. */
  model?: number;
  widthMm?: number;
  greyscale?: boolean;
  letters?: boolean;
  caption?: boolean;
}

function kindsFor({ result }: Assessed) {
  return chartKinds.filter((kind) => kind.title && suitsAny(kind, result.models));
}

/** What a chart can be drawn along. An effect need not be picked, since the chart can show them all. */
function columnsFor({ table, analysis, result }: Assessed, name: string, model = 0) {
  const { ofColumn, ofEffect } = chartKind(name);
  if (ofEffect) {
    const sets = effectSets(result.models[model] as ModelResult);
    return [
      { value: undefined, label: "All columns" },
      ...sets.map(({ key, label }) => ({ value: key, label })),
    ];
  }
  const columns = ofColumn ? columnsToLookAlong(analysis.models[0], table.summary) : [];
  return choicesOf(columns.map(({ name }) => name));
}

/** What was chosen, as far as it still exists: the models and the data change between exports. */
export function figureRequest(shown: Assessed, choice: FigureChoice, curve: CurveOptions): ChartRequest {
  const { widthMm, greyscale, letters, caption } = choice;
  const name = kindsFor(shown).some(({ name }) => name === choice.chart) ? choice.chart : "curve";
  const usual = chartKind(name).ofChosen && chosenFor(shown, answeredIndices(shown)[0]);
  const model =
    choice.model !== undefined && choice.model < shown.result.models.length ? choice.model : usual;
  const columns = columnsFor(shown, name, model);
  return {
    name,
    model,
    options: {
      ...curve,
      column: (columns.find(({ value }) => value === choice.column) ?? columns[0])?.value,
      theme: greyscale ? "greyscale" : "light",
      widthMm,
      letters,
      caption,
    },
  };
}

export function figureFields(
  shown: Assessed,
  choice: FigureChoice,
  choose: (change: Partial<FigureChoice>) => void,
): TemplateResult {
  const { name, model, options } = figureRequest(shown, choice, {});
  const kinds = kindsFor(shown);
  const { models } = shown.result;
  const chartField = selectField({
    id: "figure-chart",
    label: "Chart",
    value: name,
    choices: kinds.map(({ name, title = name }) => ({ value: name, label: title })),
    set: (chart) => choose({ chart }),
  });
  const columns = columnsFor(shown, name, model);
  const columnField = selectField({
    id: "figure-column",
    label: "Along",
    value: options?.column,
    choices: columns,
    set: (column) => choose({ column }),
  });
  const modelField = selectField({
    id: "figure-model",
    label: "Of",
    value: model,
    choices: [
      ...(chartKind(name).ofChosen ? [] : [{ value: undefined, label: "All models" }]),
      ...models.map(({ label }, value) => ({ value, label })),
    ],
    set: (model) => choose({ model }),
  });
  const widthField = numberField({
    id: "figure-width",
    label: "Width in mm",
    hint: "One column is about 89, and two 183.",
    placeholder: "auto",
    value: choice.widthMm,
    set: (widthMm) => choose({ widthMm }),
  });
  return html`<div class="fields">
      ${chartField} ${columns.length > 0 ? columnField : nothing}
      ${models.length > 1 ? modelField : nothing} ${widthField}
    </div>
    <div class="row choices">
      ${checkbox("Greyscale", !!choice.greyscale, (greyscale) => choose({ greyscale }))}
      ${checkbox("Panel letters", !!choice.letters, (letters) => choose({ letters }))}
      ${checkbox("Caption in the figure", !!choice.caption, (caption) => choose({ caption }))}
    </div>`;
}

export function figurePreview(spec: ChartSpec): TemplateResult {
  return html`<qerdf-chart class="preview" .build=${() => spec}></qerdf-chart>
    <qerdf-copy label="Copy the caption" .text=${chartCaption(spec)}></qerdf-copy>`;
}

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { styleMap } from "lit/directives/style-map.js";
import { labelInSentence } from "../../../contract/families.js";
import type { Hint } from "../../../contract/result/reading.js";
import type { FailedModel, ModelResult } from "../../../contract/result/types.js";
import { curveChart } from "../../../present/charts/curve-chart.js";
import { curveDomains, curvePoints } from "../../../present/charts/curve-points.js";
import { succeeded } from "../../../present/charts/models.js";
import { sharedCore, withFamily } from "../draft/edits.js";
import { withRivals } from "../state/model-list.js";
import type { Outcome } from "../state/runner.js";
import type { Session } from "../state/session.js";
import type { ChartBuilder } from "../ui/chart.js";
import "../ui/chart.js";
import { disclosure } from "../ui/disclosure.js";
import { icon } from "../ui/icons.js";
import { notice } from "../ui/notice.js";
import { curveOptions, type Display } from "./curve-controls.js";
import { basis, details, hints, notes, verdict } from "./reading.js";
import { checksTable } from "./tables.js";

const LEAST_PANEL_WIDTH = 290;

/** As few rows as the width allows, filled evenly. */
function columnsFor(count: number, width: number): number {
  const fitting = Math.max(1, Math.floor(width / LEAST_PANEL_WIDTH));
  return Math.ceil(count / Math.ceil(count / fitting));
}

function tryButton(session: Session, { analysis }: Outcome, index: number, { tryFamily }: Hint): unknown {
  const model = analysis.models[index];
  if (!tryFamily || model.predictions) return nothing;
  const rival = withFamily({ ...model, label: undefined }, tryFamily, session.table);
  const list = withRivals(session.list, [rival], session.table);
  const isThere = session.list.models.some(
    (other) =>
      other.family === tryFamily && sharedCore(other, session.table) === sharedCore(rival, session.table),
  );
  if (isThere || list.models.length === session.list.models.length) return nothing;
  const add = () => {
    session.setList(list);
    document.getElementById("curves-heading")?.focus();
  };
  return html`<button @click=${add}>${icon("plus")} Try ${labelInSentence(tryFamily)}</button>`;
}

function readingOf(session: Session, shown: Outcome, model: ModelResult | FailedModel, index: number) {
  if (!succeeded(model)) {
    const edit = () => {
      session.select(index);
      document.getElementById("models-heading")?.focus();
    };
    return notice(
      "warn",
      html`This model gave no result. <button class="link" @click=${edit}>Edit it</button>`,
    );
  }
  const { reading } = model;
  const awaited =
    reading.verdict === "untested" && session.runner.phase === "resampling" && shown.analysis.test;
  const alone = shown.result.models.length === 1;
  const sentences = awaited ? nothing : details(reading);
  // Beside other models, hints take the room. With none, the limits of the verdict must not hide in a fold.
  const folded = !alone && reading.hints.length > 0;
  const formulasDiffer = new Set(shown.analysis.models.map(({ formula }) => formula)).size > 1;
  return html`
    ${verdict(awaited ? { ...reading, headline: "Waiting for the test…" } : reading)}
    ${formulasDiffer && model.formula ? html`<code class="muted">${model.formula}</code>` : nothing}
    ${awaited ? nothing : basis(model, shown.analysis.test)} ${notes(model)}
    ${hints(reading, (hint) => tryButton(session, shown, index, hint))}
    ${folded ? nothing : sentences}
    ${alone ? checksTable(model) : disclosure("Details", [folded ? sentences : nothing, checksTable(model)])}
  `;
}

/** The curves in rows that fit `width`, on the same axes, each above its reading. */
export function curves(session: Session, shown: Outcome, display: Display, width: number): TemplateResult[] {
  const { models } = shown.result;
  const columns = columnsFor(models.length, width);
  const rows = Math.ceil(models.length / columns);
  return Array.from({ length: rows }, (_, row) => {
    const first = row * columns;
    const inRow = models.slice(first, first + columns);
    const build = (): ChartBuilder => (size) => {
      const zoom =
        rows > 1 ? curveDomains(models.filter(succeeded).map(curvePoints), undefined).x : undefined;
      return curveChart(
        { models: inRow },
        { zoom, ...curveOptions(display), ...size, columns: inRow.length },
      );
    };
    // A row whose models are all as they were need not be drawn again for another row's replicates.
    const drawn = JSON.stringify(
      inRow.map((model) => succeeded(model) && [model.test?.replicates, model.bootstrap?.replicates]),
    );
    return html`<div
      class="curve-row ${models.length === 1 ? "alone" : ""}"
      style=${styleMap({ "--columns": columns, "--filled": inRow.length })}
    >
      <qerdf-chart .build=${guard([shown.analysis, drawn, display, columns], build)}></qerdf-chart>
      ${inRow.map(
        (model, offset) => html`<article class="stack reading" aria-label=${model.label}>
          <h3 class="visually-hidden">${model.label}</h3>
          ${readingOf(session, shown, model, first + offset)}
        </article>`,
      )}
    </div>`;
  });
}

import { html, nothing, type TemplateResult } from "lit";
import { counted } from "../../../base/wording.js";
import type { FailedModel, ModelResult } from "../../../contract/result/types.js";
import { toneOf } from "../../../present/answer/fit.js";
import { succeeded } from "../../../present/charts/models.js";
import { scrolling } from "../../../present/render/table-template.js";
import { comparisonTable } from "../../../present/tables/comparison.js";
import { isUnfinished } from "../draft/predictions.js";
import type { Assessed } from "../state/runner.js";
import type { Session } from "../state/session.js";
import { radio } from "../ui/fields.js";
import { icon } from "../ui/icons.js";
import { errorText, prose } from "../ui/page-words.js";
import { isAwaited, isProvisional } from "./awaited.js";
import { MARKS } from "./item.js";
import { leadingRows } from "./leading-rows.js";
import { smallCurves } from "./small-curve.js";

const UNRANKED = "These models cannot be ranked against each other. Go by the verdict on each.";
const SMALL_CURVES = "Each small curve is the QERDF less the diagonal, in its band, and all have one scale.";

/** More rows would push the curve out of the window. */
const LEADING_ROWS = 3;

/** Until all are asked for, the table shows the leading models, and none that a remedy has superseded. */
export interface Folding {
  unfolded: boolean;
  toggle(): void;
}

/** The conclusion, and one row for each model. A row's name chooses the model whose details follow. */
export function comparison(
  session: Session,
  { analysis, result }: Assessed,
  folding: Folding,
): TemplateResult {
  const { best, rows } = result.comparison;
  const { columns, groups, title, notes } = comparisonTable(result);
  const shownRows = groups.flatMap((group) => group.rows);
  const smallCurve = smallCurves(result.models.filter(succeeded));
  const [first, verdict, ...figures] = columns;
  const selected = session.shownIndex;
  const leading = leadingRows(result.comparison, LEADING_ROWS, selected);
  const isLong = result.models.length > LEADING_ROWS + 1;
  const folded = [...result.models.keys()].filter(
    (index) =>
      index !== selected && (session.list.asides[index]?.superseded || (isLong && !leading.has(index))),
  );
  const isHidden = (index: number) => !folding.unfolded && folded.includes(index);
  const isAlone = folded.length === result.models.length - 1;

  const cellsOf = (model: ModelResult, cells: string[]) => {
    const tone = toneOf(model.reading);
    const waits = isAwaited(model, analysis) && session.runner.phase !== "cancelled";
    const words = waits
      ? "Checking…"
      : `${cells[1]}${isProvisional(model, analysis.test) ? " (so far)" : ""}`;
    return html`<td class="words"><span class="aspect ${tone}">${icon(MARKS[tone])}${words}</span></td>
      <td class="words">${smallCurve(model)}</td>
      ${cells.slice(2).map((cell) => html`<td>${cell}</td>`)}`;
  };
  const fault = ({ error }: FailedModel, index: number) =>
    html`<td colspan=${columns.length} class="words fault">
      ${isUnfinished(analysis.models[index]) ? "Waiting for its predictions" : `No result. ${errorText(error)}`}
    </td>`;
  const row = (model: ModelResult | FailedModel, index: number) => {
    const { cells, marked } = shownRows[rows.findIndex((row) => row.model === index)] ?? {};
    const name = html`${model.label} ${marked ? html`<strong class="badge info">best</strong>` : nothing}`;
    return html`<tr class=${marked ? "best" : nothing} ?hidden=${isHidden(index)}>
      <th scope="row">${radio("model", name, index === session.list.selected, () => session.select(index))}</th>
      ${succeeded(model) ? cellsOf(model, cells) : fault(model, index)}
    </tr>`;
  };
  const table = html`<table class="comparison">
    <thead>
      <tr>
        <th scope="col">${first.heading}</th>
        <th scope="col" class="words">${verdict.heading}</th>
        <th scope="col" class="words" title=${SMALL_CURVES}>Curve − diagonal</th>
        ${figures.map(({ heading }) => html`<th scope="col">${heading}</th>`)}
      </tr>
    </thead>
    <tbody>${result.models.map(row)}</tbody>
  </table>`;
  const more = isAlone
    ? `Compare with ${counted(folded.length, "earlier model")}`
    : `Show all ${result.models.length} models`;
  const foldButton = html`<button class="link" aria-expanded=${folding.unfolded} @click=${folding.toggle}>
    ${folding.unfolded ? "Show fewer models" : more}
  </button>`;
  const isOpen = folding.unfolded || !isAlone;
  const conclusion = !isOpen
    ? result.models[selected].label
    : best
      ? prose(best.reason)
      : rows.length > 1 && UNRANKED;
  return html`<section class="card stack compared" aria-label="Comparison">
    <div class="row spread">
      <p class="conclusion">${conclusion || nothing}</p>
      ${folded.length > 0 ? html`<span class="hint">${foldButton}</span>` : nothing}
    </div>
    ${isOpen ? scrolling(title, table) : nothing} ${isOpen && notes.length > 0 ? html`<p class="hint">${notes.join(" ")}</p>` : nothing}
  </section>`;
}

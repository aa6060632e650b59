import { html, nothing, type TemplateResult } from "lit";
import type { ModelResult } from "../../../contract/result/types.js";
import type { Part } from "../../../present/answer/types.js";
import { curveFiguresTable } from "../../../present/tables/curve-figures.js";
import { type Assessed, fitAlone } from "../state/runner.js";
import type { Session } from "../state/session.js";
import { fileStem } from "../state/source.js";
import { disclosure } from "../ui/disclosure.js";
import { isAwaited } from "./awaited.js";
import "./companion.js";
import {
  bandwidthControl,
  curveOptions,
  estimatorFields,
  layerControls,
  type Showing,
} from "./curve-controls.js";
import { buttons, CHART_HEIGHT, chart, fold, item, type Layout, sentence, table } from "./item.js";

/** The bandwidth, the bands and the figures of Yang's paper. It stands under the curve, which its controls change. */
function paperFold(session: Session, shown: Assessed, showing: Showing, title: string): TemplateResult {
  const index = session.shownIndex;
  const request = {
    analysis: fitAlone(shown.analysis),
    names: ["bandwidth"],
    model: index,
    stem: fileStem(session.source),
  };
  return disclosure(
    title,
    html`${bandwidthControl(session)} ${layerControls(session, showing, shown.analysis.models[index])}
      ${estimatorFields(session)} ${table(curveFiguresTable(shown.result))}
      ${disclosure("How the bandwidth was chosen", html`<qerdf-companion .table=${shown.table} .request=${request}></qerdf-companion>`)}
      <p class="hint"><a href="#lab">The lab</a> shows how the curve is made, and how to read it.</p>`,
    (["bandwidth", "bootstrap"] as const).some((key) => session.settingError(key)),
  );
}

/** The verdict and the curve. */
export function fitCard(
  session: Session,
  shown: Assessed,
  { main, folds, shown: more }: Part,
  layout: Layout,
  showing: Showing,
) {
  const index = session.shownIndex;
  const awaited = isAwaited(shown.result.models[index] as ModelResult, shown.analysis);
  const waiting = session.runner.phase === "cancelled" ? "Stopped before a verdict." : "Checking…";
  const options = curveOptions(showing.display, shown.analysis.models[index]);
  const curves = main.charts?.map(({ name, key, build }) =>
    chart(
      { name, key: key + JSON.stringify(options), build: (size) => build({ ...options, ...size }) },
      layout,
      CHART_HEIGHT.main,
    ),
  );
  const paper = folds.find(({ id }) => id === "paper");
  return html`${sentence(awaited ? { text: waiting, tone: "quiet" } : main)} ${curves} ${buttons(main.offers, layout)}
    ${more.map((one) => item(one, layout))}
    <div class="folds">
      ${folds.filter((one) => one !== paper).map((one) => fold(one, layout))}
      ${paper ? paperFold(session, shown, showing, paper.title) : nothing}
    </div>`;
}

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { showPart } from "../../../present/answer/show.js";
import { chartKinds, suitsAny } from "../../../present/charts/kinds.js";
import { succeeded } from "../../../present/charts/models.js";
import type { ChartKind, ChartOptions } from "../../../present/charts/types.js";
import { dataView } from "../data/data-view.js";
import { columnsToLookAlong, draftOf } from "../draft/columns.js";
import { type Assessed, fitAlone } from "../state/runner.js";
import type { Session } from "../state/session.js";
import { fileStem } from "../state/source.js";
import { choicesOf, selectField } from "../ui/fields.js";
import { layoutOf } from "./answer.js";
import "./companion.js";
import { item } from "./item.js";
import { predictionsView } from "./predictions.js";
import { rCode } from "./r-code.js";

/** A tab's label, in lower case with hyphens. */
type Tab = string;

export interface ViewChoice {
  /** None is open until it is asked for. */
  tab?: Tab;
  /** The column of the charts that are drawn for one. */
  column?: string;
}

interface Context {
  session: Session;
  shown: Assessed;
  choice: ViewChoice;
  choose(choice: ViewChoice): void;
}

const TABLES = "Tables and predictions";

const about = (text: string) => html`<p class="hint lead">${text}</p>`;
const idOf = (label: string): Tab => label.toLowerCase().replaceAll(" ", "-");

export const TABLES_TAB = idOf(TABLES);

/** For charts that do not depend on the bandwidth. Fixing it spares the search, and keeps the slider from recomputing them. */
const ANY_BANDWIDTH = 0.1;

/** With more models than this, a view shows the selected one alone. */
const MOST_SIDE_BY_SIDE = 3;
const isCrowded = ({ result }: Assessed) => result.models.length > MOST_SIDE_BY_SIDE;

function columnChoice({ session, shown, choice, choose }: Context) {
  const model = shown.analysis.models[session.shownIndex];
  const columns = columnsToLookAlong(model, session.table);
  if (columns.length === 0) return undefined;
  const inModel = draftOf(model, session.table)?.parts[0].terms.flatMap((term) => term.columns) ?? [];
  const continuous = columns.find(
    ({ name, values }) => inModel.includes(name) && (values?.length ?? Infinity) > 20,
  );
  const { name: value } = columns.find(({ name }) => name === choice.column) ?? continuous ?? columns[0];
  const field = selectField({
    id: "against",
    label: "Column",
    hint: "In the model or not.",
    value,
    choices: choicesOf(columns.map(({ name }) => name)),
    set: (to) => choose({ ...choice, column: to }),
  });
  return { value, field: html`<div class="fields">${field}</div>` };
}

function modelChoice({ session, shown }: Context) {
  const { models } = shown.result;
  const value = session.shownIndex;
  const field = selectField({
    id: "view-model",
    label: "Model",
    inline: true,
    value,
    choices: models.map(({ label }, value) => ({ value, label })),
    set: (to) => session.select(to),
  });
  return { value, field: models.length > 1 ? field : nothing };
}

/** The charts of one tab. Those that need more than the result on show are made in the worker. */
function chartPanel(kinds: ChartKind[], context: Context): TemplateResult {
  const { session, shown } = context;
  const stem = fileStem(session.source);
  const ofColumn = kinds.some((kind) => kind.ofColumn);
  const column = ofColumn ? columnChoice(context) : undefined;
  if (ofColumn && !column) return about("The table has no other column to look along.");
  const model = isCrowded(shown) || kinds.some(({ oneModel }) => oneModel) ? modelChoice(context) : undefined;
  const source = model ? shown.result.models[model.value] : shown.result;
  const computed = kinds.filter(({ view, ofColumn }) => view || ofColumn);
  const bandwidth = computed.some((kind) => kind.usesBandwidth) ? shown.analysis.bandwidth : ANY_BANDWIDTH;
  const request = {
    analysis: { ...fitAlone(shown.analysis), bandwidth },
    names: computed.map(({ name }) => name),
    column: column?.value,
    model: model?.value,
    stem,
  };
  const ready = ({ name, build }: ChartKind) => html`<qerdf-chart
    save-as="${stem}-${name}"
    .build=${guard([shown.analysis, model?.value], () => (options: ChartOptions) => build(source, options))}
  ></qerdf-chart>`;
  return html`
    ${about(kinds.flatMap((kind) => kind.about ?? []).join(" "))} ${column?.field} ${model?.field}
    ${kinds.filter((kind) => !computed.includes(kind)).map(ready)}
    ${computed.length > 0 ? html`<qerdf-companion .table=${shown.table} .request=${request}></qerdf-companion>` : nothing}
  `;
}

/** What the third question keeps one click away: predictions, all effects, the tests of terms and the coefficients. */
function tables(session: Session, shown: Assessed): unknown {
  const index = session.shownIndex;
  if (!succeeded(shown.result.models[index])) return about("This model gave no result.");
  const items = showPart(shown, index, {}).folds.flatMap(({ items }) => items.filter(({ text }) => !text));
  if (items.length === 0) return about("Predictions from elsewhere have no effects or coefficients.");
  return html`<div class="stack tables">
    <div class="stack">${predictionsView(session, shown)}</div>
    ${items.map((one) => item(one, layoutOf(session, shown)))} ${rCode(session, shown)}
  </div>`;
}

function tabList(labels: string[], choice: ViewChoice, choose: (choice: ViewChoice) => void): TemplateResult {
  const tabs = labels.map(idOf);
  const open = (tab: Tab) => {
    choose({ ...choice, tab });
    requestAnimationFrame(() => document.getElementById("view")?.scrollIntoView({ block: "nearest" }));
  };
  const onKey = (event: KeyboardEvent) => {
    const at = tabs.findIndex((tab) => `tab-${tab}` === (event.target as Element).id);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const tab = tabs.at(to) as Tab;
    choose({ ...choice, tab });
    document.getElementById(`tab-${tab}`)?.focus();
  };
  return html`<div class="tabs" role="tablist" aria-label="Tables, charts and data" @keydown=${onKey}>
    ${tabs.map(
      (tab, index) => html`<button
        role="tab"
        id="tab-${tab}"
        aria-controls="view"
        aria-selected=${tab === choice.tab}
        tabindex=${tab === (choice.tab ?? tabs[0]) ? 0 : -1}
        @click=${() => open(tab)}
      >${labels[index]}</button>`,
    )}
  </div>`;
}

export function views(
  session: Session,
  wanted: ViewChoice,
  choose: (choice: ViewChoice) => void,
): TemplateResult {
  const { shown } = session.runner;
  const kinds = chartKinds.filter((kind) => kind.tab && suitsAny(kind, shown?.result.models ?? []));
  const labels = [TABLES, ...new Set(kinds.flatMap(({ tab }) => tab ?? [])), "Data"];
  const tab = labels.map(idOf).find((id) => id === wanted.tab);
  const choice = { ...wanted, tab };
  const panel = () => {
    if (tab === "data") return dataView(session);
    if (!shown) return about("This view appears once a model has a result.");
    if (tab === TABLES_TAB) return tables(session, shown);
    const inTab = kinds.filter((kind) => idOf(kind.tab ?? "") === tab);
    return chartPanel(inTab, { session, shown, choice, choose });
  };
  return html`<section class="card stack" aria-labelledby="views-heading">
    <h2 id="views-heading" tabindex="-1" class="visually-hidden">Tables, charts and data</h2>
    ${tabList(labels, choice, choose)}
    <div id="view" class="stack view" role="tabpanel" aria-labelledby=${tab ? `tab-${tab}` : nothing} ?hidden=${!tab}>
      ${tab ? keyed(tab, panel()) : nothing}
    </div>
  </section>`;
}

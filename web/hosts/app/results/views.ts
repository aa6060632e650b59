import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import type { Analysis } from "../../../contract/analysis/types.js";
import { succeeded } from "../../../present/charts/models.js";
import { rootogramChart } from "../../../present/charts/rootogram-chart.js";
import type { ChartOptions } from "../../../present/charts/types.js";
import type { CompanionName } from "../../table-worker/companions.js";
import { dataView } from "../data/data-view.js";
import { draftOf, outcomeColumn } from "../draft/columns.js";
import type { Outcome } from "../state/runner.js";
import type { Data, Session } from "../state/session.js";
import { fileStem } from "../state/source.js";
import { selectField } from "../ui/fields.js";
import "./companion.js";
import { coefficientTable } from "./tables.js";

const TABS = {
  data: "Data",
  coefficients: "Coefficients",
  counts: "Rootogram",
  dpit: "DPIT residuals",
  column: "By column",
  classical: "Classical residuals",
  bandwidth: "Bandwidth",
};

type Tab = keyof typeof TABS;

export interface ViewChoice {
  tab: Tab;
  /** The column that "By column" orders the rows by. */
  column?: string;
}

interface Context {
  session: Session;
  shown: Outcome;
  choice: ViewChoice;
  choose(choice: ViewChoice): void;
}

const about = (text: string) => html`<p class="hint lead">${text}</p>`;
const stemOf = (session: Session) => fileStem((session.data as Data).source);

/** Residuals do not depend on the bandwidth. Fixing it spares the search, and keeps the slider from recomputing them. */
const ANY_BANDWIDTH = 0.1;

function companion(
  { session, shown }: Context,
  asked: Partial<Analysis>,
  names: CompanionName[],
  model?: number,
) {
  const { models, kernel, seed } = shown.analysis;
  const analysis = { models, kernel, seed, bandwidth: ANY_BANDWIDTH, ...asked };
  const request = { analysis, names, model, stem: stemOf(session) };
  return html`<qerdf-companion .table=${shown.table} .request=${request}></qerdf-companion>`;
}

function byColumn(context: Context): TemplateResult {
  const { session, shown, choice, choose } = context;
  const [model] = shown.analysis.models;
  const outcome = outcomeColumn(model, session.table);
  const columns = session.table.columns.filter(
    (column) => column !== outcome && (column.type === "number" || (column.values && !column.fault)),
  );
  if (columns.length === 0) return about("The table has no other column to look along.");
  const inModel = draftOf(model, session.table)?.parts[0].terms.flatMap((term) => term.columns) ?? [];
  const continuous = columns.find(
    ({ name, values }) => inModel.includes(name) && (values?.length ?? Infinity) > 20,
  );
  const { name: column } = columns.find(({ name }) => name === choice.column) ?? continuous ?? columns[0];
  return html`
    ${about("The QERDF cannot name a missing covariate, but the ordered curve can. Choose any column, in the model or not.")}
    <div class="fields">
      ${selectField({
        id: "against",
        label: "Column",
        value: column,
        choices: columns.map(({ name }) => ({ value: name, label: name })),
        set: (to) => choose({ ...choice, column: to }),
      })}
    </div>
    ${companion(context, { views: ["residuals"], against: [column] }, ["ordered", "dpit-by-column"])}
  `;
}

function classical(context: Context): TemplateResult {
  const { models } = context.shown.result;
  const index = Math.min(context.session.list.selected, models.length - 1);
  const chooser = selectField({
    id: "classical-model",
    label: "Model",
    value: index,
    choices: models.map(({ label }, value) => ({ value, label })),
    set: (to) => context.session.select(Math.min(to, context.session.list.models.length - 1)),
  });
  return html`
    ${about("The residuals that the paper compares with. On discrete outcomes the first three leave the diagonal even when the model is right, and the last depends on the seed.")}
    ${models.length > 1 ? html`<div class="fields wide">${chooser}</div>` : nothing}
    ${companion(context, { views: ["pp"] }, ["pp"], index)}
  `;
}

const PANELS: Record<Exclude<Tab, "data">, (context: Context) => unknown> = {
  coefficients: ({ shown }) =>
    guard(
      [shown.analysis],
      () => html`<div class="coefficient-tables">
        ${shown.result.models
          .filter(succeeded)
          .map((model) => html`<div class="stack"><h3>${model.label}</h3>${coefficientTable(model)}</div>`)}
      </div>`,
    ),
  counts: ({ session, shown }) => html`
    ${about("How often each outcome occurs, hung from how often the model expects it.")}
    <qerdf-chart
      save-as="${stemOf(session)}-rootogram"
      .build=${guard([shown.analysis.models], () => (options: ChartOptions) => rootogramChart(shown.result, options))}
    ></qerdf-chart>
  `,
  dpit: (context) => html`
    ${about("One residual for each row, with no randomizing (Yang, 2024). Under a right model they follow the diagonal. Point at one to see its line in the file.")}
    ${companion(context, { views: ["residuals"] }, ["dpit"])}
  `,
  column: byColumn,
  classical,
  bandwidth: (context) => html`
    ${about("The leave-one-out score against the bandwidth. Cross-validation takes the lowest point; where the score is flat, the choice hardly matters.")}
    ${companion(context, { views: ["bandwidth-scores"], bandwidth: context.shown.analysis.bandwidth }, ["bandwidth"])}
  `,
};

function tabList(choice: ViewChoice, choose: (choice: ViewChoice) => void): TemplateResult {
  const tabs = Object.keys(TABS) as Tab[];
  const onKey = (event: KeyboardEvent) => {
    const at = tabs.indexOf(choice.tab);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const tab = tabs.at(to) as Tab;
    choose({ ...choice, tab });
    document.getElementById(`tab-${tab}`)?.focus();
  };
  return html`<div class="tabs" role="tablist" aria-label="Data and further views" @keydown=${onKey}>
    ${tabs.map(
      (tab) => html`<button
        role="tab"
        id="tab-${tab}"
        aria-controls="view"
        aria-selected=${tab === choice.tab}
        tabindex=${tab === choice.tab ? 0 : -1}
        @click=${() => choose({ ...choice, tab })}
      >${TABS[tab]}</button>`,
    )}
  </div>`;
}

export function views(
  session: Session,
  choice: ViewChoice,
  choose: (choice: ViewChoice) => void,
): TemplateResult {
  const { shown } = session.runner;
  const { tab } = choice;
  const panel = () => {
    if (tab === "data") return dataView(session);
    return shown
      ? PANELS[tab]({ session, shown, choice, choose })
      : about("This view appears once a model has a result.");
  };
  return html`<section class="card stack" aria-labelledby="views-heading">
    <h2 id="views-heading" class="visually-hidden">Data and further views</h2>
    ${tabList(choice, choose)}
    <div id="view" class="stack view" role="tabpanel" aria-labelledby="tab-${tab}">${keyed(tab, panel())}</div>
  </section>`;
}

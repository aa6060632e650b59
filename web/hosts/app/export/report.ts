import { html, nothing, render, type TemplateResult } from "lit";
import { counted } from "../../../base/wording.js";
import { saveAnalysis } from "../../../contract/analysis/saved.js";
import type { Model } from "../../../contract/analysis/types.js";
import { familyNamed } from "../../../contract/families.js";
import type { FailedModel, ModelResult } from "../../../contract/result/types.js";
import { type CurveOptions, curveChart } from "../../../present/charts/curve-chart.js";
import { succeeded } from "../../../present/charts/models.js";
import { rootogramChart } from "../../../present/charts/rootogram-chart.js";
import type { ChartSpec } from "../../../present/charts/types.js";
import { chartToSvg } from "../../../present/render/export-chart.js";
import { formatFacts } from "../data/read-options.js";
import { basis, details, hints, notes, verdict } from "../results/reading.js";
import { checksTable, coefficientTable, comparisonTable } from "../results/tables.js";
import type { Outcome } from "../state/runner.js";
import type { Source } from "../state/source.js";
import { errorText } from "../ui/fields.js";
import { notice } from "../ui/notice.js";
import { CITATION, methodsParagraph } from "./methods.js";
import styles from "./report.css?inline";

const FIGURE_WIDTH = 800;

async function figure(spec: ChartSpec): Promise<TemplateResult> {
  const svg = new DOMParser().parseFromString(await chartToSvg(spec), "image/svg+xml").documentElement;
  return html`<figure>${svg}</figure>`;
}

/** Vega numbers its clip paths from the same start in every chart, and one page may hold each id once. */
function separateIds(page: Document): void {
  for (const [index, svg] of page.querySelectorAll("figure > svg").entries()) {
    for (const named of svg.querySelectorAll("[id]")) named.id = `figure${index}-${named.id}`;
    for (const clipped of svg.querySelectorAll("[clip-path]")) {
      clipped.setAttribute(
        "clip-path",
        `${clipped.getAttribute("clip-path")?.replace("#", `#figure${index}-`)}`,
      );
    }
  }
}

function specification(model: Model): TemplateResult {
  const { label, links } = familyNamed(model.family);
  const keys = [
    "formula",
    "outcome",
    "dispersion",
    "nominal",
    "trials",
    "frequency",
    "likelihoodFloor",
  ] as const;
  const entries = [...keys.map((key) => [key, model[key]]), ...Object.entries(model.predictions ?? {})];
  return html`<p>
    ${label}, ${model.predictions ? "fitted elsewhere" : `${model.link ?? links[0]} link`}
    ${entries.map(([key, value]) => (value === undefined ? nothing : html`<br /><code>${key}: ${String(value)}</code>`))}
  </p>`;
}

function modelSection(model: ModelResult | FailedModel, asked: Model, replicates?: number): TemplateResult {
  const body = succeeded(model)
    ? [
        verdict(model.reading),
        basis(model, replicates),
        details(model.reading),
        hints(model.reading),
        notes(model),
        checksTable(model),
        coefficientTable(model),
      ]
    : notice("warn", `This model gave no result. ${errorText(model.error)}`);
  return html`<section><h2>${model.label}</h2>${specification(asked)}${body}</section>`;
}

/** One page with no script and no link to anything else. It holds results, and no rows. */
export async function reportHtml(
  source: Source,
  { analysis, result }: Outcome,
  options: CurveOptions,
): Promise<string> {
  const width = result.models.length > 1 ? FIGURE_WIDTH : undefined;
  const { rows, format, notes: fileNotes } = result.data;
  const title = `Model check: ${source.name}`;
  const facts = [
    ...("example" in source ? ["Simulated data"] : []),
    counted(rows, "row"),
    ...(format ? formatFacts(format) : []),
    new Date().toLocaleDateString("en-GB", { dateStyle: "long" }),
  ];
  const content = html`<main>
    <h1>${title}</h1>
    <p class="hint">${facts.join(" · ")}</p>
    ${fileNotes.map(({ message }) => notice("warn", message))}
    ${await figure(curveChart(result, { ...options, width }))}
    ${result.comparison.rows.length > 1 ? comparisonTable(result) : nothing}
    ${result.models.map((model, index) => modelSection(model, analysis.models[index], analysis.test))}
    <h2>Observed and expected counts</h2>
    ${await figure(rootogramChart(result, { width }))}
    <h2>Methods</h2>
    <p>${methodsParagraph(result)}</p>
    <p>${CITATION}</p>
    <h2>Analysis</h2>
    <p class="hint">Saved as a .json file, this opens in the workbench, and runs with <code>qerdf data.csv --analysis file.json</code>.</p>
    <pre>${saveAnalysis(analysis)}</pre>
  </main>`;

  const page = new DOMParser().parseFromString(
    `<html lang="en"><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1"><style>${styles}</style>`,
    "text/html",
  );
  page.title = title;
  // Built as nodes and then serialised, so that the user's names can only ever be text.
  render(content, page.body);
  separateIds(page);
  return `<!doctype html>\n${page.documentElement.outerHTML.replace(/<!--(\?lit\$\d+\$|\?)?-->/g, "")}\n`;
}

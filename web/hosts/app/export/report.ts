import { html, nothing, render, type TemplateResult } from "lit";
import { counted } from "../../../base/wording.js";
import { saveAnalysis } from "../../../contract/analysis/saved.js";
import type { ModelResult } from "../../../contract/result/types.js";
import { answerOf } from "../../../present/answer/answer.js";
import { answeredIndices, chosenFor, originOf } from "../../../present/answer/mended.js";
import type { Fold, Item, Part } from "../../../present/answer/types.js";
import { type CurveOptions, curveChart } from "../../../present/charts/curve-chart.js";
import { succeeded } from "../../../present/charts/models.js";
import {
  folded,
  foldTemplate,
  type Host,
  itemTemplate,
  openItems,
} from "../../../present/render/answer-template.js";
import { describedTable } from "../../../present/render/table-template.js";
import { comparisonTable } from "../../../present/tables/comparison.js";
import { effectSets, leadingSet } from "../../../present/words/effect-sets.js";
import { labelledModel } from "../../../present/words/findings.js";
import { chosenSentence } from "../../../present/words/sentence.js";
import { verdictInBrief } from "../../../present/words/verdict.js";
import type { Assessed } from "../state/runner.js";
import type { Source } from "../state/source.js";
import { errorText, inPageWords } from "../ui/page-words.js";
import { withViews } from "./chart-of.js";
import { CITATION, methodsParagraph } from "./methods.js";
import styles from "./report.css?inline";
import { atBothWidths, FIGURE_WIDTH, Figures, furtherFigures, separateIds } from "./report-figures.js";

const ANSWER_FIGURE = { width: 560, height: 400 };

/** What a reader of the report must see without a click: the notes, the mended model and its choice, and the effects. */
function opened({ id, items }: Fold): Item[] {
  if (id === "notes") return items.map((item) => ({ ...item, tone: "quiet" }));
  if (id === "left") return items[0].charts?.some(({ name }) => name === "curve") ? items.slice(0, 1) : [];
  return id === "chosen" || id === "effects" ? items.slice(0, 1) : [];
}

function partSection(part: Part, host: Host): TemplateResult {
  const folds = part.folds
    .map((fold) => {
      const { length } = opened(fold);
      return length > 0
        ? { ...fold, title: `${fold.title}, in detail`, items: fold.items.slice(length) }
        : fold;
    })
    .filter(({ items }) => items.some(({ text, table }) => text || table));
  return html`<section class=${part.id}>
    <h2>${part.question}</h2>
    ${[...openItems(part), ...part.folds.flatMap(opened)].map((item) => itemTemplate(item, host))}
    ${folds.map((fold) => foldTemplate(fold, host))}
  </section>`;
}

function otherModel(shown: Assessed, index: number, host: Host): TemplateResult {
  const model = shown.result.models[index];
  const written = html`<code>${labelledModel(shown.analysis.models[index], model.label)}</code>`;
  if (!succeeded(model))
    return folded(`${model.label}: no result`, html`${written}<p>${errorText(model.error)}</p>`);
  const sections = answerOf(shown, index).parts.map((part) =>
    partSection(part, { ...host, chart: () => nothing }),
  );
  return folded(`${model.label}: ${verdictInBrief(model.reading).toLowerCase()}`, [written, sections]);
}

function comparison(shown: Assessed, figures: Figures, options: CurveOptions): unknown {
  const { result } = shown;
  if (result.comparison.rows.length < 2) return nothing;
  const { best } = result.comparison;
  return folded(
    "Comparison of the models",
    html`${best ? html`<p>${inPageWords(best.reason)}</p>` : nothing} ${describedTable(comparisonTable(result))}
      ${figures.add(atBothWidths({ ...options, width: FIGURE_WIDTH }).map((sized) => curveChart(result, sized)))}`,
  );
}

function standalone(title: string, content: TemplateResult): string {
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

export interface ReportOptions {
  /** The index of the model to tell of, which has a result. Of a mended pair, either gives the whole way. */
  index: number;
  curve: CurveOptions;
  /** The effect to lead with, if the model has it. */
  effect?: string;
}

/** A model's three answers, with all else folded. The page has no script and no link, and holds results but no rows. */
export async function reportHtml(
  source: Source,
  assessed: Assessed,
  options: ReportOptions,
): Promise<string> {
  const shown = await withViews(assessed, ["effects", "term-tests"]);
  const { analysis, result } = shown;
  const leading = originOf(shown, options.index);
  const { theme, event } = options.curve;
  const figures = new Figures();
  const host: Host = {
    spell: inPageWords,
    chart: ({ name, build }) =>
      figures.add(
        atBothWidths({ ...(name === "curve" ? options.curve : { theme }), ...ANSWER_FIGURE }).map(build),
      ),
  };
  const title = `Model check: ${source.name}`;
  const facts = [
    ...("example" in source ? ["Simulated data"] : []),
    counted(result.data.rows, "row"),
    new Date().toLocaleDateString("en-GB", { dateStyle: "long" }),
  ];
  const chosen = chosenFor(shown, leading);
  const effect = leadingSet(effectSets(result.models[chosen] as ModelResult), options.effect)?.key;
  const { model, parts } = answerOf(shown, leading, { effect });
  const further = await furtherFigures(shown, chosen, { theme, event });
  const content = html`<main>
    <h1>${title}</h1>
    <p class="hint">${facts.join(" · ")}</p>
    <code>${labelledModel(analysis.models[leading], model.label)}</code>
    ${parts.map((part) => partSection(part, host))}
    <h2>Appendix</h2>
    ${folded(
      "Results and methods, for a paper",
      [chosenSentence(shown, leading), methodsParagraph(result, analysis), CITATION].map(
        (text) => html`<p>${inPageWords(text)}</p>`,
      ),
    )}
    ${comparison(shown, figures, options.curve)}
    ${answeredIndices(shown).flatMap((index) => (index === leading ? [] : otherModel(shown, index, host)))}
    ${further.map(({ title, drawings }) =>
      folded(
        title,
        drawings.map((specs) => figures.add(specs)),
      ),
    )}
    ${folded(
      "The analysis",
      html`<p class="hint">Saved as a .json file, this opens in the workbench, and runs with <code>qerdf data.csv --analysis file.json</code>.</p>
        <pre>${saveAnalysis(analysis)}</pre>`,
    )}
  </main>`;
  await figures.drawn();
  return standalone(title, content);
}

import type { ModelResult } from "../../../contract/result/types.js";
import { chartCaption } from "../../../present/charts/caption.js";
import { type AnyOptions, chartKinds, suitsAny } from "../../../present/charts/kinds.js";
import type { ChartSpec } from "../../../present/charts/types.js";
import { chartToSvg } from "../../../present/render/export-chart.js";
import { columnsToLookAlong, draftOf } from "../draft/columns.js";
import type { Assessed } from "../state/runner.js";
import { chartsOf } from "./chart-of.js";

export const FIGURE_WIDTH = 800;
const PHONE_WIDTH = 350;
const MOST_COLUMNS = 3;

/** A report has no script to lay a figure out anew, so each is drawn as asked and for a phone, and a style shows one. */
export function atBothWidths(options: AnyOptions): AnyOptions[] {
  return [options, { ...options, width: PHONE_WIDTH }];
}

/** The figures of a report. Each has its place at once, and is drawn into it later. */
export class Figures {
  readonly #waiting = new Map<HTMLElement, ChartSpec[]>();

  add(specs: ChartSpec[]): HTMLElement {
    const figure = document.createElement("figure");
    const caption = document.createElement("figcaption");
    const fold = caption.appendChild(document.createElement("details"));
    fold.appendChild(document.createElement("summary")).textContent = "Caption";
    fold.append(chartCaption(specs[0]));
    figure.append(caption);
    this.#waiting.set(figure, specs);
    return figure;
  }

  async drawn(): Promise<void> {
    for (const [figure, specs] of this.#waiting) {
      for (const spec of specs.toReversed())
        figure.prepend(
          new DOMParser().parseFromString(await chartToSvg(spec), "image/svg+xml").documentElement,
        );
    }
  }
}

/** Vega numbers its clip paths from the same start in every chart, and one page may hold each id once. */
export function separateIds(page: Document): void {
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

/** The columns of the model's findings, and then those of its terms. */
function tellingColumns({ table, analysis, result }: Assessed, model: ModelResult): string[] {
  const asked = analysis.models[result.models.indexOf(model)];
  const terms = draftOf(asked, table.summary)?.parts[0].terms ?? [];
  const findings = model.checks?.findings.filter(({ evidence }) => evidence) ?? [];
  const names = new Set([...findings, ...terms].flatMap(({ columns }) => columns));
  const usable = columnsToLookAlong(asked, table.summary);
  return [...names].filter((name) => usable.some((column) => column.name === name)).slice(0, MOST_COLUMNS);
}

/** The chosen model's charts of each kind that belongs in a report. */
export async function furtherFigures(
  shown: Assessed,
  model: number,
  options: AnyOptions,
): Promise<{ title?: string; drawings: ChartSpec[][] }[]> {
  const chosen = shown.result.models[model] as ModelResult;
  const columns = tellingColumns(shown, chosen);
  const kinds = chartKinds.filter((kind) => kind.inReport && suitsAny(kind, [chosen]));
  const wanted = kinds.map(({ name, ofColumn, oneModel }) =>
    (ofColumn ? columns : [undefined]).map((column) =>
      atBothWidths({ ...options, column, width: oneModel ? FIGURE_WIDTH : undefined }).map((options) => ({
        name,
        model,
        options,
      })),
    ),
  );
  const specs = await chartsOf(shown, wanted.flat(2));
  return kinds
    .map(({ title }, at) => ({ title, drawings: wanted[at].map(({ length }) => specs.splice(0, length)) }))
    .filter(({ drawings }) => drawings.length > 0);
}

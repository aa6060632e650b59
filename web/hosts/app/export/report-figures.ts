import type { ModelResult } from "../../../contract/result/types.js";
import { chartCaption } from "../../../present/charts/caption.js";
import { type AnyOptions, chartKinds, suitsAny } from "../../../present/charts/kinds.js";
import type { ChartSpec } from "../../../present/charts/types.js";
import { chartToSvg } from "../../../present/render/export-chart.js";
import { columnsToLookAlong, draftOf } from "../draft/columns.js";
import type { Assessed } from "../state/runner.js";
import { chartsOf } from "./chart-of.js";

export const FIGURE_WIDTH = 800;
const MOST_COLUMNS = 3;

/** The figures of a report. Each has its place at once, and is drawn into it later. */
export class Figures {
  readonly #waiting = new Map<HTMLElement, ChartSpec>();

  add(spec: ChartSpec): HTMLElement {
    const figure = document.createElement("figure");
    const caption = document.createElement("figcaption");
    const fold = caption.appendChild(document.createElement("details"));
    fold.appendChild(document.createElement("summary")).textContent = "Caption";
    fold.append(chartCaption(spec));
    figure.append(caption);
    this.#waiting.set(figure, spec);
    return figure;
  }

  async drawn(): Promise<void> {
    for (const [figure, spec] of this.#waiting) {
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
): Promise<{ title?: string; specs: ChartSpec[] }[]> {
  const chosen = shown.result.models[model] as ModelResult;
  const columns = tellingColumns(shown, chosen);
  const kinds = chartKinds.filter((kind) => kind.inReport && suitsAny(kind, [chosen]));
  const requests = kinds.flatMap(({ name, ofColumn, oneModel }) =>
    (ofColumn ? columns : [undefined]).map((column) => ({
      name,
      model,
      options: { ...options, column, width: oneModel ? FIGURE_WIDTH : undefined },
    })),
  );
  const specs = await chartsOf(shown, requests);
  return kinds
    .map(({ name, title }) => ({ title, specs: specs.filter((_, at) => requests[at].name === name) }))
    .filter(({ specs }) => specs.length > 0);
}

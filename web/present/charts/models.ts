import { QerdfError } from "../../base/errors.js";
import type { View } from "../../contract/analysis/types.js";
import type { FailedModel, ModelResult, NoteCode } from "../../contract/result/types.js";
import type { Layout } from "./layout.js";
import { notesView } from "./legend.js";
import type { Panel } from "./panel.js";
import type { ChartOptions, ChartSource } from "./types.js";

type AnyModel = ModelResult | FailedModel;

/** The notes that change what a figure means, short enough to travel with it. */
const WARNINGS: Partial<Record<NoteCode, string>> = {
  "not-converged": "The fit did not converge.",
  separation: "Separation: some coefficients have no finite estimate.",
  "impossible-outcomes": "Some outcomes are impossible under this model.",
  "small-sample": "Under 50 rows: too few to judge by.",
  "no-continuous-covariate": "No continuous covariate: the curve is informative at only a few points.",
};

export function modelsOf(source: ChartSource): readonly AnyModel[] {
  const models = "models" in source ? source.models : [source];
  if (models.length === 0) throw new QerdfError("bad-analysis", "There is no model to draw.");
  return models;
}

export function succeeded(model: AnyModel): model is ModelResult {
  return !("error" in model);
}

export function isMixed({ fit }: ModelResult): boolean {
  return !!fit.random?.length;
}

export function isFittedHere({ fit }: ModelResult): boolean {
  return fit.status !== "given" && fit.status !== "supplied";
}

/** Predictions from elsewhere cannot be asked what another value of a column would give. */
export function hasEffects({ fit }: ModelResult): boolean {
  return fit.status !== "supplied";
}

/** With a holdout, `fit.n` counts the other rows. */
export function rowsChecked({ chiSquare }: ModelResult): number {
  return chiSquare.cells.reduce((sum, { observed }) => sum + observed, 0);
}

export function warningsOf({ notes }: ModelResult): string[] {
  return [...new Set(notes.flatMap(({ code }) => WARNINGS[code] ?? []))];
}

/** The warnings about the fit alone, for the views that do not draw the curve. */
export function fitWarnings(model: ModelResult): string[] {
  return warningsOf(model).filter((warning) => warning !== WARNINGS["no-continuous-covariate"]);
}

/** Stands in for a plot, and says why. */
export function emptyPanel(title: string, reason: string, { width, theme }: Layout): Panel {
  return { title, plots: [notesView([reason], [], width, theme)], description: reason };
}

/** One panel for each model. A model that failed keeps its place, and shows its error. */
export function modelPanels(
  models: readonly AnyModel[],
  options: ChartOptions,
  layout: Layout,
  panelOf: (model: ModelResult, index: number) => Omit<Panel, "title">,
): Panel[] {
  return models.map((model, index) => {
    const panel = succeeded(model) ? panelOf(model, index) : emptyPanel("", model.error.message, layout);
    const title = options.title === false ? "" : model.label;
    return { subject: model.label, ...panel, title, description: `${model.label}: ${panel.description}` };
  });
}

export function requireView<T>(value: T | undefined, view: View): T {
  if (value !== undefined) return value;
  const message = `This chart needs the view "${view}": add it to "views" in the analysis.`;
  throw new QerdfError("bad-analysis", message, { field: "views" });
}

/** The entry for a column of the analysis's `against`, or the first. */
export function requireColumn<T extends { column: string | null }>(entries: T[] = [], column?: string): T {
  const entry = entries.find((candidate) => column === undefined || candidate.column === column);
  if (entry) return entry;
  const wanted = column === undefined ? "a column" : `the column "${column}"`;
  throw new QerdfError("bad-analysis", `This chart needs ${wanted} in the analysis's "against".`, {
    field: "against",
  });
}

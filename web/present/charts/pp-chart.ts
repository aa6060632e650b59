import type { ModelResult } from "../../contract/result/types.js";
import { composed } from "./figure.js";
import { type Layout, layoutFor } from "./layout.js";
import { emptyPanel, fitWarnings, modelsOf, requireView, succeeded } from "./models.js";
import type { Panel } from "./panel.js";
import { describeShares, sharePlot } from "./share-plot.js";
import type { ChartKind, ChartOptions, ChartSource, ChartSpec } from "./types.js";

const NAMES = {
  coxSnell: "Cox-Snell",
  pearson: "Pearson",
  deviance: "Deviance",
  randomizedQuantile: "Randomized quantile",
};

export type ResidualKind = keyof typeof NAMES;

export interface PpOptions extends ChartOptions {
  /** Default: all four, or three for a family with no deviance residuals. */
  residuals?: readonly ResidualKind[];
}

function kindsOf(model: ModelResult, options: PpOptions): readonly ResidualKind[] {
  const pp = requireView(model.pp, "pp");
  return options.residuals ?? (Object.keys(NAMES) as ResidualKind[]).filter((kind) => pp[kind] !== null);
}

function ppPanel(model: ModelResult, kind: ResidualKind, options: PpOptions, layout: Layout): Panel {
  const pp = requireView(model.pp, "pp");
  const shares = pp[kind];
  const title = NAMES[kind];
  if (shares === null) return emptyPanel(title, "This family has no deviance residuals.", layout);
  const randomized = kind === "randomizedQuantile";
  return {
    title,
    subject: `${model.label}, ${title}`,
    facts: [...(options.title === false ? [] : [model.label]), ...(randomized ? [`Seed ${pp.seed}`] : [])],
    plots: [sharePlot(pp.p, shares, "Probability", "Share of rows", layout)],
    warnings: fitWarnings(model),
    remarks: [randomized ? "Changes with the seed." : "Can leave the diagonal even under a right model."],
    description: `${model.label}, ${title} residuals: ${describeShares(pp.p, shares)}`,
  };
}

/** P-P plots of the classical residuals, from the view `pp`. */
export function ppChart(source: ChartSource, options: PpOptions = {}): ChartSpec {
  const cells = modelsOf(source).flatMap((model): ((layout: Layout) => Panel)[] =>
    succeeded(model)
      ? kindsOf(model, options).map((kind) => (layout) => ppPanel(model, kind, options, layout))
      : [(layout) => emptyPanel(model.label, model.error.message, layout)],
  );
  // Rows of four or of two keep each model's panels together.
  const { columns } = layoutFor(
    Math.min(cells.length, options.residuals?.length === 1 ? cells.length : 4),
    options,
  );
  const layout = layoutFor(cells.length, { columns, ...options });
  const caption = [
    "Each line is the share of rows whose residual lies at or below a probability of its reference distribution. The dashed line is the diagonal.",
  ];
  return composed(
    { name: "P-P plots of residuals", panels: cells.map((cell) => cell(layout)), caption },
    layout,
  );
}

export const ppKind: ChartKind = {
  name: "pp",
  title: "Classical residuals",
  help: "P-P plots of the classical residuals.",
  about:
    "The residuals that the paper compares with. On discrete outcomes the first three leave the diagonal even when the model is right, and the last depends on the seed.",
  tab: "Residuals",
  view: "pp",
  oneModel: true,
  build: ppChart,
};

import { figure } from "../../base/numbers.js";
import { grouped } from "../../base/wording.js";
import type { CountCell, ModelResult } from "../../contract/result/types.js";
import { composed } from "./figure.js";
import { axis, categoryAxis, level, quantity, TOOLTIP } from "./layers.js";
import { type Layout, layoutFor } from "./layout.js";
import { fitWarnings, modelPanels, modelsOf, succeeded } from "./models.js";
import type { Plot } from "./panel.js";
import { farthest, padded, rangeOf } from "./summaries.js";
import { printable } from "./text.js";
import type { ChartKind, ChartOptions, ChartSource, ChartSpec, Range } from "./types.js";

/** The root of a count has a standard deviation near 1/2, so a bar seldom ends farther than this from zero. */
const TUKEY_LIMIT = 1;

const foot = ({ expected, observed }: CountCell) => Math.sqrt(expected) - Math.sqrt(observed);
const expectedRows = ({ expected }: CountCell) => (expected < 100 ? figure(expected, 3) : grouped(expected));

function rootogram(model: ModelResult, domain: Range, { theme, width, height }: Layout): Plot {
  const { cells } = model.chiSquare;
  const fill = { color: theme.accent, opacity: 0.4 };
  const [stroke, dot] = [
    { color: theme.contrast, strokeWidth: 1.6 },
    { color: theme.contrast, opacity: 1 },
  ];
  const limit = { color: theme.muted, strokeWidth: 1, strokeDash: [2, 3] };
  const values = cells.map((cell) => ({
    label: printable(cell.label),
    top: Math.sqrt(cell.expected),
    foot: foot(cell),
    tip: { Outcome: cell.label, Observed: grouped(cell.observed), Expected: expectedRows(cell) },
  }));
  const labels = values.map(({ label }) => label);
  const x = categoryAxis("label", labels, model.outcome, width);
  const tall = Math.round(height * 0.75);
  return {
    height: tall,
    data: { values },
    encoding: { y: axis("top", "Square root of rows", domain, tall) },
    layer: [
      {
        name: "observed",
        mark: { type: "bar", ...fill },
        encoding: { x, y2: { field: "foot" }, ...TOOLTIP },
      },
      level("zero", "y", 0, { color: theme.ink, strokeWidth: 1 }),
      level("upperLimit", "y", TUKEY_LIMIT, limit),
      level("lowerLimit", "y", -TUKEY_LIMIT, limit),
      { name: "expected", mark: { type: "line", ...stroke }, encoding: { x, y: quantity("top") } },
      { mark: { type: "circle", size: 30, ...dot }, encoding: { x, ...TOOLTIP } },
    ],
    key: [
      {
        label: "Observed",
        meaning: "Each bar is as long as the square root of the rows observed with that outcome.",
        fill,
      },
      {
        label: "Expected",
        meaning: "It hangs from the square root of the rows expected, which the line joins.",
        stroke,
        dot,
      },
      {
        label: "Limits of ±1",
        meaning: "Under a right model, about 95% of the bars end between the dotted limits.",
        stroke: limit,
      },
    ],
  };
}

function describe(cells: CountCell[]): string {
  if (cells.length === 0) return "no cells.";
  const worst = farthest(cells, foot);
  const beyond = cells.filter((cell) => Math.abs(foot(cell)) > TUKEY_LIMIT).length;
  return (
    `${beyond} of ${cells.length} bars end beyond the limits. The widest gap is at outcome ${worst.label}, ` +
    `with ${grouped(worst.observed)} rows observed and ${expectedRows(worst)} expected.`
  );
}

/** Observed counts hanging from the expected ones, on a square-root scale. */
export function rootogramChart(source: ChartSource, options: ChartOptions = {}): ChartSpec {
  const models = modelsOf(source);
  const layout = layoutFor(models.length, options);
  const cells = models.filter(succeeded).flatMap((model) => model.chiSquare.cells);
  const ends = cells.flatMap((cell) => [Math.sqrt(cell.expected), foot(cell)]);
  const domain = padded(rangeOf([-TUKEY_LIMIT, TUKEY_LIMIT, ...ends]), 0.05);
  const panels = modelPanels(models, options, layout, (model) => ({
    facts: model.chiSquare.value === null ? [] : [`Chi-square = ${figure(model.chiSquare.value, 4)}`],
    plots: [rootogram(model, domain, layout)],
    warnings: fitWarnings(model),
    description: describe(model.chiSquare.cells),
  }));
  const remarks = ["A bar that ends below zero has more rows than the model expects."];
  return composed({ name: "Hanging rootogram", panels, remarks }, layout);
}

export const rootogramKind: ChartKind = {
  name: "rootogram",
  title: "Observed and expected counts",
  help: "Observed against expected counts.",
  about: "How often each outcome occurs, hung from how often the model expects it.",
  tab: "Residuals",
  inReport: true,
  build: rootogramChart,
};

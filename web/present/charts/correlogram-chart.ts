import { figure } from "../../base/numbers.js";
import { grouped } from "../../base/wording.js";
import type { Correlogram } from "../../contract/result/checks.js";
import { composed } from "./figure.js";
import { axis, band, dots, level, line, numberAxis } from "./layers.js";
import { type Layout, layoutFor } from "./layout.js";
import type { Figure, Plot } from "./panel.js";
import { padded, rangeOf } from "./summaries.js";
import type { ChartOptions, ChartSpec } from "./types.js";

const NAME = "Correlation of residuals";

function describe({ along, bins }: Correlogram): string {
  const outside = bins.filter(({ correlation, lower, upper }) => correlation < lower || correlation > upper);
  const [{ gap, correlation }] = bins;
  return `${along}: at ${figure(gap)}, residuals have a correlation of ${figure(correlation)}. ${outside.length} of ${bins.length} correlations lie outside the band.`;
}

/** It needs a bin or more. */
export function correlogramFigure(correlogram: Correlogram, { theme, width, height: side }: Layout): Figure {
  const { along, bins } = correlogram;
  const height = Math.max(140, Math.round(0.6 * side));
  const [dot, fill] = [
    { color: theme.accent, opacity: 1 },
    { color: theme.contrast, opacity: 0.18 },
  ];
  const values = bins.map((bin) => ({
    ...bin,
    tip: {
      Apart: figure(bin.gap, 3),
      Pairs: grouped(bin.pairs),
      Correlation: figure(bin.correlation),
      "By chance": `${figure(bin.lower)} to ${figure(bin.upper)}`,
    },
  }));
  const last = bins[bins.length - 1].gap;
  const heights = rangeOf([
    0,
    ...bins.flatMap(({ correlation, lower, upper }) => [correlation, lower, upper]),
  ]);
  // The band runs to both edges, so that it shows around the first and last dots too.
  const across = [{ ...bins[0], gap: 0 }, ...bins, { ...bins[bins.length - 1], gap: 1.04 * last }];
  const plot: Plot = {
    height,
    data: { values },
    encoding: {
      x: numberAxis("gap", along, [0, 1.04 * last], width),
      y: axis("correlation", NAME, padded(heights, 0.06), height),
    },
    layer: [
      { ...band("band", "lower", "upper", fill), data: { values: across } },
      level("zero", "y", 0, { color: theme.frame, strokeWidth: 1 }),
      line("course", "correlation", { color: theme.accent, strokeWidth: 1.2 }),
      dots("observed", 42, dot),
    ],
    key: [
      {
        label: "Correlation",
        meaning: "Dots are the correlation of pairs of residuals that lie so far apart.",
        dot,
      },
      {
        label: "By chance, 95%",
        meaning: "The band is where each would lie 95% of the time, if the model were right.",
        fill,
      },
    ],
  };
  return { name: NAME, panels: [{ title: "", plots: [plot], description: describe(correlogram) }] };
}

/** `Finding.correlogram`. It has no title, since it stands under the finding's message. */
export function correlogramChart(correlogram: Correlogram, options: ChartOptions = {}): ChartSpec {
  const layout = layoutFor(1, options);
  return composed(correlogramFigure(correlogram, layout), layout);
}

import { figure } from "../../base/numbers.js";
import type { Bandwidth } from "../../contract/result/types.js";
import { composed } from "./figure.js";
import { axis, hoverSlices, level, line, logAxis } from "./layers.js";
import { type Layout, layoutFor } from "./layout.js";
import { emptyPanel, modelPanels, modelsOf, requireView } from "./models.js";
import type { Panel } from "./panel.js";
import { padded, rangeOf } from "./summaries.js";
import type { ChartKind, ChartOptions, ChartSource, ChartSpec } from "./types.js";

function scorePanel(bandwidth: Bandwidth, layout: Layout): Omit<Panel, "title"> {
  if (bandwidth.method === "default" || bandwidth.scores?.h.length === 0) {
    return emptyPanel("", "The grid points do not vary, so there is nothing to cross-validate.", layout);
  }
  const { h, score } = requireView(bandwidth.scores, "bandwidth-scores");
  const { theme } = layout;
  const height = Math.round(layout.height * 0.65);
  const [best] = rangeOf(score);
  // Scores differ in their third or fourth digit, so the axis shows the excess over the least.
  const values = h.map((at, i) => ({ h: at, excess: best > 0 ? 100 * (score[i] / best - 1) : 0 }));
  const heights = padded(rangeOf(values.map(({ excess }) => excess)), 0.06);
  const x = logAxis("h", "Bandwidth h", rangeOf([...h, bandwidth.value]), layout.width);
  const solid = { color: theme.accent, strokeWidth: 2 };
  const dashed = { color: theme.contrast, strokeWidth: 1.4, strokeDash: [5, 3] };
  const used = `h = ${figure(bandwidth.value, 3)}`;
  const origin = bandwidth.method === "cv" ? "cross-validated" : "given";
  return {
    facts: [`${used}, ${origin}`],
    plots: [
      {
        height,
        data: { values },
        encoding: { x, y: axis("excess", "Score, % above its least", heights, height) },
        layer: [
          line("score", "excess", solid),
          level("used", "x", bandwidth.value, dashed),
          hoverSlices(h, (i) => ({ h: figure(h[i], 3), Score: figure(score[i], 6) }), theme.ink),
        ],
        key: [
          {
            label: "Leave-one-out score",
            meaning: "The solid line is the leave-one-out score, as a percentage above its least.",
            stroke: solid,
          },
          {
            label: "Bandwidth used",
            meaning: "The dashed line marks the bandwidth of the curve.",
            stroke: dashed,
          },
        ],
      },
    ],
    description: `the least score drawn is at h = ${figure(h[score.indexOf(best)], 3)}; the curve uses ${used}, ${origin}.`,
  };
}

/** The cross-validation score against the bandwidth, from the view `bandwidth-scores`. */
export function bandwidthChart(source: ChartSource, options: ChartOptions = {}): ChartSpec {
  const models = modelsOf(source);
  const layout = layoutFor(models.length, options);
  const panels = modelPanels(models, options, layout, (model) => scorePanel(model.bandwidth, layout));
  return composed({ name: "Cross-validation score against the bandwidth", panels }, layout);
}

export const bandwidthKind: ChartKind = {
  name: "bandwidth",
  title: "Bandwidth",
  help: "The cross-validation score against the bandwidth.",
  about:
    "The leave-one-out score against the bandwidth. Cross-validation takes the lowest point; where the score is flat, the choice hardly matters.",
  view: "bandwidth-scores",
  usesBandwidth: true,
  build: bandwidthChart,
};

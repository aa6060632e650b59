import { QerdfError } from "../../base/errors.js";
import { figure, Z_95 } from "../../base/numbers.js";
import { counted, grouped } from "../../base/wording.js";
import type { GroupEffects } from "../../contract/result/random.js";
import type { ModelResult } from "../../contract/result/types.js";
import { composed } from "./figure.js";
import { axis, diagonalStroke, extent, type Layer, padded, quantity, TOOLTIP } from "./layers.js";
import { type Layout, layoutFor } from "./layout.js";
import { emptyPanel, fitWarnings, isMixed, modelsOf, requireView, succeeded } from "./models.js";
import type { Panel } from "./panel.js";
import type { Theme } from "./theme.js";
import { spreadRanks } from "./thinning.js";
import type { ChartKind, ChartOptions, ChartSource, ChartSpec, Range } from "./types.js";

/** More intervals than this would merge into a smear. */
const MOST_INTERVALS = 300;

const styles = ({ accent, muted }: Theme) => ({
  dot: { color: accent, opacity: 0.9 },
  interval: { color: accent, strokeWidth: 1, opacity: 0.4 },
  normal: diagonalStroke(muted),
});

function ranked({ levels, effect, sd }: GroupEffects) {
  const order = [...effect.keys()].sort((a, b) => effect[a] - effect[b]);
  return spreadRanks(order.length).map((rank) => {
    const at = order[rank - 1];
    const [lower, upper] = [-Z_95, Z_95].map((z) => effect[at] + z * sd[at]);
    const tip = {
      Group: levels[at],
      Effect: figure(effect[at], 3),
      "95% interval": `${figure(lower, 3)} to ${figure(upper, 3)}`,
    };
    return { p: (rank - 0.5) / order.length, effect: effect[at], lower, upper, tip };
  });
}

/** The effects are shrunk towards 0, so the line has their own mean and spread, and not the fitted sd. */
function normalLine(effects: number[], reach: number) {
  const mean = effects.reduce((sum, effect) => sum + effect, 0) / effects.length;
  const squares = effects.reduce((sum, effect) => sum + (effect - mean) ** 2, 0);
  const spread = Math.sqrt(squares / Math.max(1, effects.length - 1));
  return [-reach, reach].map((normal) => ({ normal, effect: mean + normal * spread }));
}

function effectsPanel(model: ModelResult, effects: GroupEffects, layout: Layout): Panel {
  const { group, term, effect } = effects;
  const { theme, width, height, options } = layout;
  const name = `${term} by ${group}`;
  const title = options.title === false ? "" : model.label;
  const subject = `${model.label}, ${name}`;
  if (effect.every((value) => value === 0)) {
    return {
      ...emptyPanel(title, "The fitted standard deviation is 0, so every effect is 0.", layout),
      subject,
      facts: [name],
    };
  }
  const points = ranked(effects);
  const withIntervals = effect.length <= MOST_INTERVALS;
  const reach = Math.sqrt(2 * Math.log(Math.max(3, effect.length)));
  const heights = points.flatMap((point) => (withIntervals ? [point.lower, point.upper] : [point.effect]));
  const style = styles(theme);
  const ofPoints = {
    data: { values: points },
    transform: [{ calculate: "quantileNormal(datum.p)", as: "normal" }],
  };
  const intervals: Layer = {
    name: "interval",
    ...ofPoints,
    mark: { type: "rule", ...style.interval },
    encoding: { y: quantity("lower"), y2: { field: "upper" } },
  };
  const fitted = model.fit.random?.find((random) => random.group === group && random.term === term);
  const end = ({ tip }: (typeof points)[number]) => `${tip.Effect} (${tip.Group})`;
  return {
    title,
    subject,
    facts: [name, counted(effect.length, "group"), ...(fitted ? [`sd = ${figure(fitted.sd, 3)}`] : [])],
    plots: [
      {
        height: Math.round(0.8 * height),
        encoding: {
          x: axis("normal", "Normal quantile", [-reach, reach], width),
          y: axis("effect", "Effect on the linear predictor", padded(extent(heights) as Range, 0.04), height),
        },
        layer: [
          {
            name: "normal",
            data: { values: normalLine(effect, reach) },
            mark: { type: "line", clip: true, ...style.normal },
          },
          ...(withIntervals ? [intervals] : []),
          {
            name: "effects",
            ...ofPoints,
            mark: { type: "circle", size: 24, ...style.dot },
            encoding: TOOLTIP,
          },
        ],
      },
    ],
    warnings: fitWarnings(model),
    remarks:
      points.length < effect.length
        ? [`${grouped(points.length)} groups are drawn, with all of both tails.`]
        : [],
    description: `${subject}: ${counted(effect.length, "effect")} run from ${end(points[0])} to ${end(points[points.length - 1])}.`,
  };
}

/** Each group's effect against normal quantiles, from the view `group-effects`. Models without groups are left out. */
export function groupEffectsChart(source: ChartSource, options: ChartOptions = {}): ChartSpec {
  const cells = modelsOf(source)
    .filter(succeeded)
    .filter(isMixed)
    .flatMap((model) =>
      requireView(model.groupEffects, "group-effects").map((effects) => ({ model, effects })),
    );
  if (cells.length === 0) {
    const message = "This chart needs a model with a random term, such as (1 | site).";
    throw new QerdfError("bad-analysis", message, { field: "chart" });
  }
  const layout = layoutFor(cells.length, options);
  const { dot, interval, normal } = styles(layout.theme);
  const withIntervals = cells.some(({ effects }) => effects.effect.length <= MOST_INTERVALS);
  const key = [
    {
      label: withIntervals ? "Effect, 95%" : "Effect",
      meaning: `Each dot is a group's most likely effect, given the data${withIntervals ? ", with 1.96 conditional standard deviations on each side" : ""}.`,
      dot,
      ...(withIntervals && { whisker: interval }),
    },
    {
      label: "Normal",
      meaning: "The dashed line is a normal distribution with the dots' mean and spread.",
      stroke: normal,
    },
  ];
  const remarks = [
    "Look for groups far from the line. Effects are shrunk towards 0, most in small groups, which can bend it.",
  ];
  const panels = cells.map(({ model, effects }) => effectsPanel(model, effects, layout));
  return composed({ name: "QQ plot of group effects", panels, key, remarks }, layout);
}

export const groupEffectsKind: ChartKind = {
  name: "group-effects",
  title: "Group effects",
  help: "A QQ plot of a mixed model's group effects.",
  about: "The model takes the groups' effects to be normal. Point at a dot to see its group.",
  tab: "Group effects",
  inReport: true,
  view: "group-effects",
  ofChosen: true,
  suits: isMixed,
  build: groupEffectsChart,
};

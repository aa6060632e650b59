import { QerdfError } from "../../base/errors.js";
import { figure, Z_95 } from "../../base/numbers.js";
import { counted } from "../../base/wording.js";
import type { GroupEffects } from "../../contract/result/random.js";
import type { ModelResult } from "../../contract/result/types.js";
import { composed } from "./figure.js";
import { axis, diagonalStroke, dots, line, whiskers } from "./layers.js";
import { type Layout, layoutFor } from "./layout.js";
import { emptyPanel, fitWarnings, isMixed, modelsOf, requireView, succeeded } from "./models.js";
import type { Panel, Plot } from "./panel.js";
import { atQuantiles, quantileAxis, quantileRange, thinningRemarks } from "./qq.js";
import { padded, rangeOf } from "./summaries.js";
import { spreadRanks } from "./thinning.js";
import type { ChartKind, ChartOptions, ChartSource, ChartSpec, Range } from "./types.js";

/** More intervals than this would merge into a smear. */
const MOST_INTERVALS = 300;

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
function normalLine(effects: number[], quantiles: Range) {
  const mean = effects.reduce((sum, effect) => sum + effect, 0) / effects.length;
  const squares = effects.reduce((sum, effect) => sum + (effect - mean) ** 2, 0);
  const spread = Math.sqrt(squares / Math.max(1, effects.length - 1));
  return quantiles.map((normal) => ({ normal, effect: mean + normal * spread }));
}

function effectsPlot(effects: GroupEffects, points: ReturnType<typeof ranked>, layout: Layout): Plot {
  const { theme, width, height } = layout;
  const count = effects.effect.length;
  const withIntervals = count <= MOST_INTERVALS;
  const quantiles = quantileRange(count);
  const heights = points.flatMap(({ effect, lower, upper }) => (withIntervals ? [lower, upper] : [effect]));
  const dot = { color: theme.accent, opacity: 0.9 };
  const whisker = { color: theme.accent, strokeWidth: 1, opacity: 0.4 };
  const stroke = diagonalStroke(theme.muted);
  const marks = [...(withIntervals ? [whiskers("interval", "y", whisker)] : []), dots("effects", 24, dot)];
  const likeliest = "Each dot is a group's most likely effect, given the data";
  const meaning = `${likeliest}, with 1.96 conditional standard deviations on each side.`;
  return {
    height: Math.round(0.8 * height),
    encoding: {
      x: quantileAxis(quantiles, width),
      y: axis("effect", "Effect on the linear predictor", padded(rangeOf(heights), 0.04), height),
    },
    layer: [
      { ...line("normal", "effect", stroke), data: { values: normalLine(effects.effect, quantiles) } },
      ...marks.map((layer) => ({ ...layer, ...atQuantiles(points) })),
    ],
    key: [
      withIntervals
        ? { label: "Effect, 95%", meaning, dot, whisker }
        : { label: "Effect", meaning: `${likeliest}.`, dot },
      {
        label: "Normal",
        meaning: "The dashed line is a normal distribution with the dots' mean and spread.",
        stroke,
      },
    ],
  };
}

function effectsPanel(model: ModelResult, effects: GroupEffects, layout: Layout): Panel {
  const { group, term, effect } = effects;
  const name = `${term} by ${group}`;
  const title = layout.options.title === false ? "" : model.label;
  const subject = `${model.label}, ${name}`;
  if (effect.every((value) => value === 0)) {
    const reason = "The fitted standard deviation is 0, so every effect is 0.";
    return { ...emptyPanel(title, reason, layout), subject, facts: [name] };
  }
  const points = ranked(effects);
  const fitted = model.fit.random?.find((random) => random.group === group && random.term === term);
  const end = ({ tip }: (typeof points)[number]) => `${tip.Effect} (${tip.Group})`;
  return {
    title,
    subject,
    facts: [name, counted(effect.length, "group"), ...(fitted ? [`sd = ${figure(fitted.sd, 3)}`] : [])],
    plots: [effectsPlot(effects, points, layout)],
    warnings: fitWarnings(model),
    remarks: thinningRemarks(points.length, effect.length, "groups"),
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
  const remarks = [
    "Look for groups far from the line. Effects are shrunk towards 0, most in small groups, which can bend it.",
  ];
  const panels = cells.map(({ model, effects }) => effectsPanel(model, effects, layout));
  return composed({ name: "QQ plot of group effects", panels, remarks }, layout);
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

import { figure } from "../../base/numbers.js";
import { grouped } from "../../base/wording.js";
import { type ActualExpected, type ActualExpectedBin, SPREAD_MEASURE } from "../../contract/result/checks.js";
import { axis, categoryAxis, dots, type Layer, logAxis, numberAxis, quantity, whiskers } from "./layers.js";
import type { Layout } from "./layout.js";
import type { Panel, Plot } from "./panel.js";
import { extent, farthest, median, padded, rangeOf } from "./summaries.js";
import { printable } from "./text.js";
import type { Range } from "./types.js";

/** An interval this many times as long as the usual one runs off the plot, so that it does not flatten the rest. */
const LONGEST_INTERVAL = 5;
/** Points are crowded when half of them lie within this share of the axis. */
const CROWDED = 0.15;

export function heightsOf(tables: ActualExpected[]): Range {
  const bins = tables.flatMap((table) => table.bins);
  const longest = LONGEST_INTERVAL * median(bins.map(({ lower, upper }) => upper - lower));
  const heights = bins.flatMap(({ observed, expected, remedy, lower, upper }) => [
    ...[observed, expected, remedy],
    ...(upper - lower <= longest ? [lower, upper] : []),
  ]);
  const range = extent(heights) ?? [0, 1];
  return padded(range, 0.06, 0.1 * Math.abs(range[0]) || 0.5);
}

function isCrowded(xs: number[]): boolean {
  const half = xs.length >> 1;
  const span = xs[xs.length - 1] - xs[0];
  return xs.length > 3 && xs.some((x, i) => xs[i + half] - x < CROWDED * span);
}

/** The column's own scale, or its log where it is skewed. Levels, and bands that neither spreads out, stand evenly. */
function horizontal({ column, bins }: ActualExpected, width: number) {
  const title =
    column ?? (bins.some(({ x }) => (x ?? 0) < 0) ? "Model's linear predictor" : "Model's prediction");
  const once = [...new Map(bins.map((bin) => [bin.label, bin])).values()];
  const numeric = bins.every(({ x }) => x !== null);
  // Two values, such as 0 and 1, are levels in all but name.
  const joined = numeric && once.length > 2;
  if (joined) {
    const xs = once.map(({ x }) => x as number).sort((a, b) => a - b);
    const range = rangeOf(bins.map(({ x }) => x));
    if (!isCrowded(xs)) return { x: numberAxis("x", title, padded(range, 0.05), width), joined };
    if (range[0] > 0 && !isCrowded(xs.map(Math.log))) {
      return { x: logAxis("x", `${title} (log scale)`, range, width), joined };
    }
  }
  if (numeric) once.sort((a, b) => (a.x as number) - (b.x as number));
  const labels = once.map(({ label }) => printable(label));
  return {
    x: categoryAxis("label", labels, title, width),
    joined,
    step: width / labels.length,
  };
}

function row(bin: ActualExpectedBin) {
  const { label, x, rows, observed, lower, upper, expected, remedy } = bin;
  const tip = {
    Bin: label,
    Rows: grouped(rows),
    Observed: figure(observed, 3),
    "95% interval": `${figure(lower, 3)} to ${figure(upper, 3)}`,
    Model: figure(expected, 3),
    ...(remedy !== null && { Remedy: figure(remedy, 3) }),
    ...(expected > 0 && { "Observed / model": figure(observed / expected, 3) }),
  };
  return { label: printable(label), x, observed, lower, upper, expected, remedy, tip };
}

function plotOf(table: ActualExpected, bins: ActualExpectedBin[], heights: Range, layout: Layout): Plot {
  const { theme, width, small } = layout;
  const height = Math.max(140, Math.round(layout.height * (small ? 0.95 : 0.65)));
  const { x, joined, step = 0 } = horizontal(table, width);
  const [dot, whisker] = [
    { color: theme.accent, opacity: 1 },
    { color: theme.accent, strokeWidth: 1.2 },
  ];
  const strokes = {
    expected: { color: theme.contrast, strokeWidth: 2.2 },
    remedy: { color: theme.variant, strokeWidth: 1.8, strokeDash: [4, 2.5] },
  };
  // Nothing lies between two levels, so each has a short line of its own.
  const reach = Math.min(18, 0.4 * step);
  const fitted = (name: keyof typeof strokes): Layer => ({
    name,
    mark: joined
      ? { type: "line", clip: true, strokeJoin: "round", ...strokes[name] }
      : { type: "rule", clip: true, xOffset: -reach, x2Offset: reach, ...strokes[name] },
    encoding: { y: quantity(name), ...(!joined && { x2: { field: "label" } }) },
  });
  const isMended = bins.some(({ remedy }) => remedy !== null);
  const ofSpread = table.measure === SPREAD_MEASURE ? " or, for a variance, from the rows' own" : "";
  const observed = `Dots are what was observed in each level or band, with 95% intervals from the variance that the model gives${ofSpread}.`;
  const expected = "Solid lines are what the model expects of the same rows.";
  const remedy = "Dashed lines are what the remedy expects.";
  return {
    height,
    data: { values: bins.map(row) },
    encoding: { x, y: axis("observed", table.measure, heights, height) },
    layer: [
      fitted("expected"),
      ...(isMended ? [fitted("remedy")] : []),
      whiskers("interval", "y", whisker),
      dots("observed", small ? 30 : 42, dot),
    ],
    key: [
      { label: "Observed, 95%", meaning: observed, dot, whisker },
      { label: "Model", meaning: expected, stroke: strokes.expected },
      ...(isMended ? [{ label: "Remedy", meaning: remedy, stroke: strokes.remedy }] : []),
    ],
  };
}

function describe(bins: ActualExpectedBin[], { column }: ActualExpected): string {
  const along = `along ${column ?? "the predictions"}`;
  if (bins.length === 0) return `${along}, there are no rows.`;
  const worst = farthest(
    bins,
    ({ observed, expected, lower, upper }) => (observed - expected) / (upper - lower) || 0,
  );
  const missed = bins.filter(({ expected, lower, upper }) => expected < lower || expected > upper).length;
  return (
    `${along}, the model is outside the interval in ${missed} of ${bins.length} bins. The clearest gap is at ` +
    `${worst.label}, with ${figure(worst.observed, 3)} observed and ${figure(worst.expected, 3)} expected.`
  );
}

/** The levels or bands of the second column; `null` alone where there is none. */
export function groupsOf({ bins }: ActualExpected): (string | null)[] {
  return bins.length > 0 ? [...new Set(bins.map(({ group }) => group))] : [null];
}

/** One panel, or one for each level or band of the second column, which is then its title. */
export function actualExpectedPanels(table: ActualExpected, heights: Range, layout: Layout): Panel[] {
  return groupsOf(table).map((group) => {
    const bins = table.bins.filter((bin) => bin.group === group);
    const title = group === null ? "" : `${table.by}: ${group}`;
    return {
      title,
      plots: [plotOf(table, bins, heights, layout)],
      description: `${title && `${title}, `}${describe(bins, table)}`,
    };
  });
}

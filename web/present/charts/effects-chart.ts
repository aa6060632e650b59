import { QerdfError } from "../../base/errors.js";
import { intervalText } from "../../base/numbers.js";
import { quotedName, suggestion } from "../../base/suggest.js";
import { counted } from "../../base/wording.js";
import { modelInWords } from "../../compute/design/labels.js";
import type { ColumnValue, Effect, EffectMean, Estimate } from "../../contract/result/effects.js";
import type { ModelResult } from "../../contract/result/types.js";
import { type EffectSet, effectSets, formatsOf, oneSided, valueFormat } from "../words/effect-sets.js";
import { effectCautions, effectSentence, errorsInWords } from "../words/effects.js";
import { spoken } from "../words/names.js";
import { composed } from "./figure.js";
import { axis, type Layer, numberAxis } from "./layers.js";
import { type Layout, layoutFor } from "./layout.js";
import { fitWarnings, hasEffects, modelsOf, requireView, succeeded } from "./models.js";
import type { Panel, Plot } from "./panel.js";
import { curveMarks, lookApart, lookOf, pointMarks, rowsPlot, type Series } from "./series.js";
import { extent, median, padded, rangeOf } from "./summaries.js";
import { printable } from "./text.js";
import { textWidth } from "./text-width.js";
import { LABEL_SIZE } from "./theme.js";
import type { ChartKind, ChartSource, ChartSpec, ColumnOptions, Range } from "./types.js";

/** With more values of the second column than this, each has a panel. */
const MOST_SERIES = 4;
const MOST_PANELS = 24;
const MOST_LEVELS_DRAWN = 60;
/** Between the points of one level, in pixels. */
const DODGE = { least: 8, most: 16 };
/** An interval this many times as long as the usual one runs off the plot, so that it does not flatten the rest. */
const LONGEST_INTERVAL = 6;

/** A panel shares its scale unless it spans this many times as much as the usual one. */
const WIDEST_SHARED = 4;

/** One line of a panel. */
interface Line {
  label?: string;
  estimates: (Estimate & { at: ColumnValue })[];
}

/** What one panel draws. */
interface Cell {
  model: ModelResult;
  set: EffectSet;
  effect: Effect;
  /** The value of the second column, where that has a panel of its own. */
  where?: string;
  lines: Line[];
  range: Range;
}

function rangeOfLines(lines: Line[], { unit }: Effect): Range {
  const estimates = lines.flatMap((line) => line.estimates);
  const length = ({ lower, upper }: Estimate) => (upper ?? 0) - (lower ?? 0);
  const longest = LONGEST_INTERVAL * median(estimates.map(length));
  const ends = estimates.flatMap((one) => [one.value, one.lower, length(one) <= longest ? one.upper : null]);
  const whole = extent(ends) ?? [0, 1];
  const [low, high] = padded(whole, 0.08, 0.1 * whole[0] || 0.5);
  return [Math.max(0, low), unit === "count" ? high : Math.min(1, high)];
}

function sharesOf(means: EffectMean[], { outcome }: ModelResult): Line[] {
  return (means[0].shares ?? []).map(({ category }, index) => ({
    label: `${spoken(outcome)} = ${category}`,
    estimates: means.map(({ at, shares = [] }) => ({ ...shares[index], at })),
  }));
}

function cellsOf(model: ModelResult, set: EffectSet): Cell[] {
  const format = formatsOf(set).by;
  const effects = set.effects.filter(({ means }) => means.length > 0);
  if (effects.length === 0) return [];
  const whereOf = ({ by }: Effect) => (by ? `${spoken(by.column)} = ${format(by.at)}` : undefined);
  const isOrdinal = effects[0].unit === "category";
  const cells =
    isOrdinal || effects.length > MOST_SERIES
      ? effects.map((effect) => ({
          effect,
          where: whereOf(effect),
          lines: isOrdinal ? sharesOf(effect.means, model) : [{ estimates: effect.means }],
        }))
      : [
          {
            effect: effects[0],
            lines: effects.map((effect) => ({ label: whereOf(effect), estimates: effect.means })),
          },
        ];
  const range = rangeOfLines(
    cells.flatMap(({ lines }) => lines),
    effects[0],
  );
  return cells.map((cell) => ({ ...cell, model, set, range }));
}

/** On a scale of its own, no effect looks small. One that dwarfs the others keeps its own all the same. */
function onOneScale(cells: Cell[]): Cell[] {
  const span = ({ range }: Cell) => range[1] - range[0];
  const widest = WIDEST_SHARED * median(cells.map(span));
  return cells.map((cell) => {
    const alike = cells.filter(
      (other) => other.effect.measure === cell.effect.measure && span(other) <= widest,
    );
    return alike.includes(cell) ? { ...cell, range: rangeOf(alike.flatMap(({ range }) => range)) } : cell;
  });
}

/** A date is ISO text, and its time of day is drawn as it is written. */
const positionOf = (at: ColumnValue) =>
  typeof at === "number"
    ? at
    : Date.parse(at.includes(":") ? `${at.replace(" ", "T").replace(/Z$/, "")}Z` : at);

/** Two values, such as 0 and 1, are levels in all but name. */
const isCurve = ({ scale, means }: Effect) =>
  scale !== "level" && means.length > 2 && !Number.isNaN(positionOf(means[0].at));

function alongAxis({ column, scale, means }: Effect, width: number) {
  const range = rangeOf(means.map(({ at }) => positionOf(at)));
  const linear = numberAxis("at", spoken(column), range, width);
  if (scale !== "date") return linear;
  const { title, tickCount } = linear.axis;
  // The data set the domain, since Vega's interpreter misreads one that is given in milliseconds.
  const time = { field: "at", type: "temporal", scale: { type: "utc" } } as const;
  return { ...time, axis: { title, tickCount, labelFlush: true } };
}

function levelAxis(labels: string[], title: string, width: number) {
  const x = numberAxis("at", title, [-0.5, labels.length - 0.5], width);
  return {
    ...x,
    axis: { title: x.axis.title, values: [...labels.keys()], labels: false, grid: false, titlePadding: 22 },
  };
}

function plotOf({ effect, lines, range }: Cell, layout: Layout, hasKey: boolean): Plot {
  const { theme, width } = layout;
  const height = Math.max(150, Math.round(0.62 * layout.height));
  const measure = effect.unit === "category" ? "Share of rows" : spoken(effect.measure);
  const means = effect.means.slice(0, isCurve(effect) ? undefined : MOST_LEVELS_DRAWN);
  const format = valueFormat(means.map(({ at }) => at));
  const series = lines.map(
    ({ label, estimates }, index): Series => ({
      ...(hasKey && !label ? lookApart(theme) : lookOf(index, lines.length, theme)),
      label,
      points: estimates.slice(0, means.length).map(({ at, value, lower, upper }, place) => {
        const shown = intervalText({ value, lower, upper });
        const tip = {
          At: format(at),
          ...(label && { For: label }),
          Estimate: shown.value,
          "95% interval": shown.interval,
        };
        return { at: isCurve(effect) ? positionOf(at) : place, value, lower, upper, tip };
      }),
    }),
  );
  const y = axis("value", measure, range, 1.5 * height);
  if (isCurve(effect)) {
    const compared = effect.contrasts.flatMap(({ from, to }) => [from, to].map(positionOf));
    return { height, encoding: { x: alongAxis(effect, width), y }, ...curveMarks(series, compared) };
  }
  const labels = means.map(({ at }) => printable(format(at)));
  const step = width / labels.length;
  const needed = Math.max(
    DODGE.least * lines.length,
    ...labels.map((label) => textWidth(label, { size: LABEL_SIZE })),
  );
  if (needed > 0.85 * step) {
    const x = (pixels: number) => axis("value", measure, range, pixels);
    return rowsPlot(
      labels.map((label) => ({ texts: [label] })),
      series,
      x,
      layout,
    );
  }
  const names: Layer = {
    data: { values: labels.map((text, at) => ({ text, at })) },
    mark: { type: "text", align: "center", dy: 14, fontSize: LABEL_SIZE, color: theme.ink },
    encoding: { y: { value: "height" }, text: { field: "text" } },
  };
  return {
    height,
    encoding: { x: levelAxis(labels, spoken(effect.column), width), y },
    ...pointMarks(series, "y", DODGE.most / step, [names]),
  };
}

function panelOf(
  cell: Cell,
  layout: Layout,
  named: { model: boolean; column: boolean; lines: boolean },
): Panel {
  const { model, set, effect, where } = cell;
  const plot = plotOf(cell, layout, named.lines);
  const hidden = isCurve(effect) ? 0 : effect.means.length - MOST_LEVELS_DRAWN;
  return {
    // Rows have no axis to name their column.
    title: named.column || plot.labelRoom ? spoken(set.label) : "",
    subject: [set.label, where, named.model && `in ${model.label}`].filter(Boolean).join(", "),
    facts: [named.model ? model.label : "", where ?? ""].filter(Boolean),
    plots: [plot],
    warnings: [...fitWarnings(model), ...effectCautions(set)],
    remarks: hidden > 0 ? [`The table has ${counted(hidden, "more level")} of ${set.column}.`] : [],
    description: effectSentence(model, set),
  };
}

function setsToDraw(model: ModelResult, column: string | undefined): EffectSet[] {
  const sets = effectSets({ effects: requireView(model.effects, "effects") });
  return column === undefined ? oneSided(sets) : sets.filter(({ key }) => key === column);
}

function refusal(models: ModelResult[], column: string | undefined): QerdfError {
  const known = [...new Set(models.flatMap(effectSets).map(({ key }) => key))];
  const message =
    column !== undefined && known.length > 0 && !known.includes(column)
      ? `There is no effect of ${quotedName(column)}.${suggestion(column, known)}`
      : [
          "There is no effect to draw.",
          ...models.flatMap(effectSets).flatMap(effectCautions).slice(0, 1),
        ].join(" ");
  return new QerdfError("bad-analysis", message, { field: "column" });
}

/**
 * The expected outcome along each column, from the view `effects`. `column` picks one effect, as `food` or, within
 * an interaction, `food:sex`.
 */
export function effectsChart(source: ChartSource, options: ColumnOptions = {}): ChartSpec {
  const models = modelsOf(source).filter(succeeded).filter(hasEffects);
  const all = models.flatMap((model) =>
    setsToDraw(model, options.column).flatMap((set) => cellsOf(model, set)),
  );
  if (all.length === 0) throw refusal(models, options.column);
  const cells = onOneScale(all.slice(0, MOST_PANELS));
  const layout = layoutFor(cells.length, options);
  const named = {
    model: models.length > 1 && options.title !== false,
    column: cells.some(({ set }) => set.key !== cells[0].set.key),
    lines: cells.some(({ lines }) => lines[0].label),
  };
  const hasCurve = cells.some(({ effect }) => isCurve(effect));
  const hasPoints = cells.some(({ effect }) => !isCurve(effect));
  const intervals = [hasPoints && "bars", hasCurve && "bands"].filter(Boolean).join(" and ");
  return composed(
    {
      name:
        models.length === 1 ? `Effects in the ${modelInWords(models[0])} of ${models[0].outcome}` : "Effects",
      panels: cells.map((cell) => panelOf(cell, layout, named)),
      remarks:
        all.length > cells.length ? [`${counted(all.length - cells.length, "more panel")} left out.`] : [],
      caption: [
        "The column is set to each value in every row, and the model's expectations are averaged.",
        `The ${intervals} are 95% intervals.`,
        ...(hasCurve ? ["Dots on a curve mark the values compared."] : []),
        ...new Set(models.flatMap((model) => errorsInWords(model) ?? [])),
      ],
    },
    layout,
  );
}

export const effectsKind: ChartKind = {
  name: "effects",
  title: "Effects",
  help: "The expected outcome along each column, or along one: effects:COLUMN, or effects:COLUMN:BY.",
  view: "effects",
  ofEffect: true,
  ofChosen: true,
  suits: hasEffects,
  build: effectsChart,
};

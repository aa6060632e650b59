import { QerdfError } from "../../base/errors.js";
import { intervalText } from "../../base/numbers.js";
import { setting } from "../../base/settings.js";
import { counted } from "../../base/wording.js";
import type { ModelResult } from "../../contract/result/types.js";
import { type ShownChange, shownChanges } from "../words/changes.js";
import { composed } from "./figure.js";
import { axis, diagonalStroke, level, logAxis } from "./layers.js";
import { type Layout, layoutFor } from "./layout.js";
import { emptyPanel, modelsOf, succeeded } from "./models.js";
import type { Panel } from "./panel.js";
import { rowsPlot } from "./series.js";
import { padded, rangeOf } from "./summaries.js";
import type { ChartKind, ChartOptions, ChartSource, ChartSpec } from "./types.js";

const MOST_ROWS = 8;

function inWords(estimate: ShownChange["after"]): string {
  const { value, interval } = intervalText(estimate);
  return estimate.lower === null ? value : `${value} (${interval})`;
}

function panelOf({ label, mending }: ModelResult, layout: Layout, titled: boolean): Panel {
  const { rows: all, isRatio, measure } = shownChanges(mending?.changes ?? []);
  // A change within an interaction is drawn where the column's own does not tell of it.
  const isTold = ({ column }: ShownChange) =>
    all.some((row) => row.column === column && !row.where && row.matters);
  const kept = all
    .filter((row) => !row.where || (row.matters && !isTold(row)))
    .sort((a, b) => Number(b.matters) - Number(a.matters))
    .slice(0, MOST_ROWS);
  const rows = all.filter((row) => kept.includes(row));
  const none = isRatio ? 1 : 0;
  const ends = rows
    .flatMap(({ before, after }) => [before, after])
    .flatMap(({ value, lower, upper }) => [value, lower, upper]);
  const range = rangeOf([none, ...ends.filter((end) => !isRatio || (end ?? 0) > 0)]);
  const { muted, accent } = layout.theme;
  const stage = (field: "before" | "after", name: string, color: string, shape: string) => ({
    color,
    shape,
    label: name,
    points: rows.map(({ [field]: estimate }, at) => {
      const { value, lower, upper } = estimate;
      return { at, value, lower, upper, tip: { Model: name, "Estimate (95% interval)": inWords(estimate) } };
    }),
  });
  const series = [
    stage("before", "First model", muted, "square"),
    stage("after", "Mended model", accent, "circle"),
  ];
  const x = (pixels: number) =>
    isRatio ? logAxis("value", measure, range, pixels) : axis("value", measure, padded(range, 0.05), pixels);
  const labels = rows.map(({ column, comparison, where, matters }) => ({
    texts: [column, comparison, where ?? []].flat(),
    bold: matters,
  }));
  const plot = rowsPlot(labels, series, x, layout);
  const noEffect = level("noEffect", "x", none, diagonalStroke(muted));
  return {
    title: titled ? label : "",
    plots: [{ ...plot, layer: [noEffect, ...plot.layer] }],
    remarks: [
      ...(rows.some(({ matters }) => matters) ? ["Bold: the change matters."] : []),
      ...(all.length > rows.length
        ? [`The table has ${counted(all.length - rows.length, "more comparison")}.`]
        : []),
    ],
    description: rows
      .map(
        ({ column, comparison, before, after }) =>
          `${column}, ${comparison}: ${inWords(after)}, was ${inWords(before)}.`,
      )
      .join(" "),
  };
}

const hasChanges = ({ mending }: ModelResult) => !!mending?.changes.length;

/** Each effect before and after mending, for the models that have `mending`. */
export function changesChart(source: ChartSource, options: ChartOptions = {}): ChartSpec {
  const searched = modelsOf(source)
    .filter(succeeded)
    .filter(({ mending }) => mending);
  if (searched.length === 0) {
    throw new QerdfError("bad-analysis", `This chart needs ${setting("mend")}.`, { field: "chart" });
  }
  const changed = searched.filter(hasChanges);
  const models = changed.length > 0 ? changed : searched;
  const layout = layoutFor(models.length, { columns: 1, ...options });
  return composed(
    {
      name: "Effects before and after mending",
      panels: models.map((model) =>
        hasChanges(model)
          ? panelOf(model, layout, models.length > 1)
          : emptyPanel(
              model.label,
              model.mending?.steps.length ? "The model has no effect to compare." : "Mending took no step.",
              layout,
            ),
      ),
      caption: changed.length > 0 ? ["Bars are 95% intervals, and the dashed line is no effect."] : [],
    },
    layout,
  );
}

export const changesKind: ChartKind = {
  name: "changes",
  title: "Effects before and after mending",
  help: "Each effect in the first model and in the mended one.",
  needsMending: true,
  suits: hasChanges,
  build: changesChart,
};

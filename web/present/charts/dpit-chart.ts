import { figure } from "../../base/numbers.js";
import { grouped } from "../../base/wording.js";
import type { ModelResult, Residuals } from "../../contract/result/types.js";
import { composed } from "./figure.js";
import { axis, diagonal, dots, type Tooltip } from "./layers.js";
import { type Layout, layoutFor } from "./layout.js";
import { fitWarnings, modelPanels, modelsOf, requireView, succeeded } from "./models.js";
import { atQuantiles, quantileAxis, quantileRange, thinningRemarks } from "./qq.js";
import { padded, rangeOf } from "./summaries.js";
import { spreadRanks } from "./thinning.js";
import type { ChartKind, ChartOptions, ChartSource, ChartSpec, Range } from "./types.js";

export const DPIT_TITLE = "DPIT residual, normal scale";
export const DPIT_MEANING =
  "Each dot is a row's double probability integral transform (DPIT) residual (Yang, 2024).";

export function rowTooltip({ line, y, fitted, dpitNormal }: Residuals, row: number): Tooltip {
  return {
    Line: String(line[row]),
    Outcome: grouped(y[row]),
    "Fitted mean": figure(fitted[row], 3),
    Residual: figure(dpitNormal[row] as number, 3),
  };
}

/** The warnings of a plot that cannot show the rows whose residual is infinite. */
export function dpitWarnings(model: ModelResult, { dpitNormal, line }: Residuals): string[] {
  const lost = dpitNormal.reduce((count: number, value) => count + Number(value === null), 0);
  if (lost === 0) return fitWarnings(model);
  const first = `line ${line[dpitNormal.indexOf(null)]}`;
  const rows = lost === 1 ? `The row on ${first} is` : `${grouped(lost)} rows, the first on ${first}, are`;
  return [...fitWarnings(model), `${rows} not drawn: the residual is infinite on this scale.`];
}

/** The residuals at the ranks worth drawing. A row with a frequency holds that many ranks. */
function quantiles(residuals: Residuals) {
  const { dpit, dpitNormal, frequency } = residuals;
  // An infinite residual keeps its rank, at its own end.
  const sortKey = new Float64Array(dpit.length).map(
    (_, row) => dpitNormal[row] ?? (dpit[row] < 0.5 ? -1e300 : 1e300),
  );
  const order = new Uint32Array(dpit.length).map((_, row) => row).sort((a, b) => sortKey[a] - sortKey[b]);
  const n = frequency?.reduce((sum, count) => sum + count, 0) ?? order.length;
  let [next, passed] = [0, 0];
  const points = spreadRanks(n).flatMap((rank) => {
    for (; passed < rank; next++) passed += frequency?.[order[next]] ?? 1;
    const row = order[next - 1];
    const residual = dpitNormal[row];
    return residual === null ? [] : [{ p: (rank - 0.5) / n, residual, tip: rowTooltip(residuals, row) }];
  });
  return { n, points };
}

type Quantiles = ReturnType<typeof quantiles>;

function qqPanel(model: ModelResult, { n, points }: Quantiles, x: Range, y: Range, layout: Layout) {
  const { theme, width, height } = layout;
  const [low, high] = rangeOf(points.map(({ residual }) => residual));
  return {
    facts: [`n = ${grouped(n)}`],
    plots: [
      {
        height,
        encoding: { x: quantileAxis(x, width), y: axis("residual", DPIT_TITLE, y, height) },
        layer: [
          diagonal(x, theme.muted),
          { ...dots("residuals", 20, { color: theme.accent, opacity: 0.7 }), ...atQuantiles(points) },
        ],
      },
    ],
    warnings: dpitWarnings(model, model.residuals as Residuals),
    remarks: thinningRemarks(points.length, n, "points"),
    description: `${grouped(n)} residuals run from ${figure(low, 3)} to ${figure(high, 3)}.`,
  };
}

/** DPIT residuals against normal quantiles, from the view `residuals`. */
export function dpitChart(source: ChartSource, options: ChartOptions = {}): ChartSpec {
  const models = modelsOf(source);
  const layout = layoutFor(models.length, options);
  const sets = models.map((model) =>
    succeeded(model) ? quantiles(requireView(model.residuals, "residuals")) : { n: 0, points: [] },
  );
  const x = quantileRange(Math.max(...sets.map(({ n }) => n)));
  const drawn = sets.flatMap(({ points }) => points.map(({ residual }) => residual));
  const y = rangeOf([...x, ...padded(rangeOf(drawn), 0.03)]);
  const panels = modelPanels(models, options, layout, (model, at) => qqPanel(model, sets[at], x, y, layout));
  const caption = [DPIT_MEANING, "Under a right model the dots follow the dashed diagonal."];
  return composed({ name: "QQ plot of DPIT residuals", panels, caption }, layout);
}

export const dpitKind: ChartKind = {
  name: "dpit",
  title: "DPIT residuals",
  help: "A QQ plot of the DPIT residuals.",
  about:
    "One residual for each row, with no randomizing (Yang, 2024). Under a right model they follow the diagonal. Point at one to see its line in the file.",
  tab: "Residuals",
  view: "residuals",
  build: dpitChart,
};

import { QerdfError } from "../../base/errors.js";
import type { ModelResult, Series } from "../../contract/result/types.js";
import type { KeyEntry } from "./captions.js";
import { type CurvePoint, curveDomains, curvePoints, type Domains, FIRM_ROWS } from "./curve-points.js";
import { curveDescription, curveFacts, curveTooltip, curveWarnings, zoomRemarks } from "./curve-words.js";
import { composed, type Layout, layoutFor, type Plot } from "./figure.js";
import {
  axis,
  band,
  diagonal,
  diagonalStroke,
  extent,
  hoverSlices,
  type Layer,
  level,
  line,
  quantity,
  type Stroke,
} from "./layers.js";
import { modelPanels, modelsOf, requireView, succeeded } from "./models.js";
import type { Theme } from "./theme.js";
import type { ChartKind, ChartOptions, ChartSource, ChartSpec, Range } from "./types.js";

/** Curves from further data sets, with their pointwise 95% band. */
export interface Replications {
  s: number[];
  curves: Series[];
  lower: Series;
  upper: Series;
}

export interface CurveOptions extends ChartOptions {
  /** The stretch of s to show. Default: zoom when the curve rests on a short stretch. */
  zoom?: boolean | Range;
  /** Each of these is drawn when the result has it, unless it is `false`. */
  band?: boolean;
  envelope?: boolean;
  bootstrap?: boolean;
  support?: boolean;
  monotone?: boolean;
  /** The under- and oversmoothed curves, from the view `sensitivity`. */
  sensitivity?: boolean;
  /** To draw behind the curves: one entry for each model. */
  replications?: readonly (Replications | undefined)[];
}

/** Something drawn, with its entry in the key. */
interface Feature {
  key: KeyEntry;
  layers: Layer[];
}

const X_TITLE = "Probability s";
const STRIP_HEIGHT = 30;

function lines(label: string, fields: (keyof CurvePoint)[], stroke: Stroke): Feature {
  return { key: { label, stroke }, layers: fields.map((field) => line(field, field, stroke)) };
}

function bands(model: ModelResult, options: CurveOptions, theme: Theme): Feature[] {
  const features: Feature[] = [];
  if (options.band !== false) {
    const layers = [
      band("band", "lower", "upper", { color: theme.muted, opacity: 0.08 }),
      band("firmBand", "firmLower", "firmUpper", { color: theme.muted, opacity: 0.15 }),
    ];
    const fill = { color: theme.muted, opacity: 0.22 };
    features.push({ key: { label: "95% band of a right model", fill }, layers });
  }
  if (options.bootstrap !== false && model.bootstrap?.replicates) {
    const fill = { color: theme.accent, opacity: 0.16 };
    const outline = { color: theme.accent, strokeWidth: 0.5 };
    const layers = [
      band("bootstrap", "bootstrapLower", "bootstrapUpper", fill),
      ...lines("", ["bootstrapLower", "bootstrapUpper"], outline).layers,
    ];
    features.push({ key: { label: "95% bootstrap band", fill, outline }, layers });
  }
  if (options.envelope !== false && model.test?.replicates) {
    const stroke = { color: theme.contrast, strokeWidth: 1.4, strokeDash: [1.5, 2] };
    features.push(lines("95% null envelope", ["envelopeLower", "envelopeUpper"], stroke));
  }
  return features;
}

function replicated({ s, curves, lower, upper }: Replications, theme: Theme): Feature[] {
  const stroke = { color: theme.muted, strokeWidth: 0.6, opacity: 0.3 };
  const values = curves.flatMap((curve, replication) =>
    s.map((at, i) => ({ s: at, u: curve[i], replication })),
  );
  const overlay: Layer = {
    name: "replications",
    data: { values },
    mark: { type: "line", clip: true, ...stroke },
    encoding: { y: quantity("u"), detail: { field: "replication" } },
  };
  const edge = { color: theme.ink, strokeWidth: 1.2, strokeDash: [7, 2, 1.5, 2] };
  const data = { values: s.map((at, i) => ({ s: at, lower: lower[i], upper: upper[i] })) };
  const edges = ["lower", "upper"].map((field) => ({ ...line(`replications_${field}`, field, edge), data }));
  return [
    { key: { label: "Replications", stroke: { ...stroke, opacity: 0.8 } }, layers: [overlay] },
    { key: { label: "95% of replications", stroke: edge }, layers: edges },
  ];
}

function variants(model: ModelResult, options: CurveOptions, theme: Theme): Feature[] {
  const features: Feature[] = [];
  if (options.sensitivity) {
    requireView(model.sensitivity, "sensitivity");
    const color = theme.variant;
    features.push(
      lines("Undersmoothed, h / 3", ["undersmoothed"], { color, strokeWidth: 0.9 }),
      lines("Oversmoothed, 3 h", ["oversmoothed"], { color, strokeWidth: 1.8, strokeDash: [9, 3] }),
    );
  }
  if (options.monotone) {
    const stroke = { color: theme.ink, strokeWidth: 1.6, strokeDash: [6, 2, 1.5, 2] };
    features.push(lines("Monotone curve", ["monotone"], stroke));
  }
  return features;
}

function curveItself(points: CurvePoint[], { x }: Domains, theme: Theme): Feature[] {
  const faint = { color: theme.accent, strokeWidth: 2, opacity: 0.45 };
  const firm = { color: theme.accent, strokeWidth: 2.4 };
  const curve = { key: { label: "QERDF", stroke: firm }, layers: [line("curve", "firm", firm)] };
  if (!points.some(({ s, u, firm }) => u !== null && firm === null && s >= x[0] && s <= x[1])) return [curve];
  return [
    { key: { label: `Under ${FIRM_ROWS} rows`, stroke: faint }, layers: [line("faint", "u", faint)] },
    curve,
  ];
}

function supportStrip(points: CurvePoint[], domains: Domains, mostRows: number, layout: Layout): Plot {
  const { theme, width } = layout;
  const top = Math.max(mostRows, 2 * FIRM_ROWS);
  const x = axis("s", X_TITLE, domains.x, width);
  return {
    height: STRIP_HEIGHT,
    data: { values: points.map(({ s, rows }) => ({ s, rows })) },
    encoding: {
      x: { ...x, axis: { ...x.axis, grid: false } },
      y: {
        ...quantity("rows"),
        scale: { type: "symlog", domain: [0, top], nice: false },
        axis: { title: "Rows", values: [FIRM_ROWS], grid: false },
      },
    },
    layer: [
      {
        name: "support",
        mark: { type: "area", clip: true, color: theme.accent, opacity: 0.28 },
        encoding: {},
      },
      level("firmRows", FIRM_ROWS, { color: theme.muted, strokeWidth: 0.6, strokeDash: [2, 2] }),
    ],
  };
}

function checkZoom(zoom: CurveOptions["zoom"]): void {
  if (typeof zoom !== "object" || (zoom[0] >= 0 && zoom[0] < zoom[1] && zoom[1] <= 1)) return;
  throw new QerdfError("bad-value", `"zoom" must be two rising numbers between 0 and 1, not [${zoom}].`);
}

/** The QERDF against the diagonal, with its bands and its support. */
export function curveChart(source: ChartSource, options: CurveOptions = {}): ChartSpec {
  checkZoom(options.zoom);
  const models = modelsOf(source);
  const layout = layoutFor(models.length, options);
  const { theme, width, height } = layout;
  const curves = models.map((model) => (succeeded(model) ? curvePoints(model) : []));
  const domains = curveDomains(curves, options.zoom);
  const mostRows = extent(curves.flat().map(({ rows }) => rows))?.[1] ?? 0;
  const key = new Map<string, KeyEntry>();

  const panels = modelPanels(models, options, layout, (model, index) => {
    const points = curves[index];
    const replications = options.replications?.[index];
    const reference = {
      key: { label: "Diagonal", stroke: diagonalStroke(theme.muted) },
      layers: [diagonal(domains.x, theme.muted)],
    };
    const behind = [
      ...bands(model, options, theme),
      ...(replications ? replicated(replications, theme) : []),
    ];
    const curve = curveItself(points, domains, theme);
    const above = variants(model, options, theme);
    for (const feature of [...curve.toReversed(), reference, ...behind, ...above]) {
      key.set(feature.key.label, feature.key);
    }

    const strip = options.support === false ? [] : [supportStrip(points, domains, mostRows, layout)];
    const x = axis("s", X_TITLE, domains.x, width);
    const xs = points.map(({ s }) => s);
    const plot: Plot = {
      height,
      data: { values: points },
      encoding: {
        x: strip.length > 0 ? { ...x, axis: { ...x.axis, title: null, labels: false, ticks: false } } : x,
        y: axis("u", "QERDF Û(s)", domains.y, height),
      },
      layer: [
        ...[...behind, reference, ...curve, ...above].flatMap(({ layers }) => layers),
        hoverSlices(xs, (i) => curveTooltip(points[i], domains), theme.ink),
      ],
    };
    return {
      facts: curveFacts(model),
      plots: [plot, ...strip],
      warnings: curveWarnings(model, points),
      description: curveDescription(model, points, domains),
    };
  });

  const remarks = zoomRemarks(curves.flat(), domains);
  const name = "Quasi-empirical residual distribution function against the diagonal";
  return composed({ name, panels, key: [...key.values()], remarks }, layout);
}

export const curveKind: ChartKind = {
  name: "curve",
  help: "The QERDF against the diagonal, with its band.",
  usesBandwidth: true,
  build: curveChart,
};

export const monotoneKind: ChartKind = {
  ...curveKind,
  name: "monotone",
  help: "The curve with its monotone version.",
  build: (source, options) => curveChart(source, { ...options, monotone: true }),
};

export const sensitivityKind: ChartKind = {
  ...curveKind,
  name: "sensitivity",
  help: "The curve with its under- and oversmoothed versions.",
  view: "sensitivity",
  build: (source, options) => curveChart(source, { ...options, sensitivity: true }),
};

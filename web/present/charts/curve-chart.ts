import { QerdfError } from "../../base/errors.js";
import type { ModelResult } from "../../contract/result/types.js";
import { verdictInBrief } from "../words/verdict.js";
import { isBinary } from "./binary.js";
import {
  type BandOptions,
  bandsShown,
  monotone,
  type Replications,
  replicated,
  smoothings,
} from "./curve-marks.js";
import { curvePlots } from "./curve-plot.js";
import { curveDomains, curvePoints, FIRM_ROWS, opposite } from "./curve-points.js";
import { curveDescription, curveFacts, curveWarnings, paperFacts, zoomRemarks } from "./curve-words.js";
import { composed } from "./figure.js";
import { layoutFor } from "./layout.js";
import { modelPanels, modelsOf, succeeded } from "./models.js";
import { rangeOf } from "./summaries.js";
import type { ChartKind, ChartOptions, ChartSource, ChartSpec, Range } from "./types.js";

export type { Replications };

export interface CurveOptions extends ChartOptions, BandOptions {
  /** The stretch of the x axis to show. Default: zoom when the rows lie on a short stretch. */
  zoom?: boolean | Range;
  /**
   * Turns the curve of a binary outcome to the risk of its event, as a calibration plot is read. Default: turned,
   * unless `zoom` names a stretch, which is then one of s.
   */
  event?: boolean;
  /** Heads the curve with the paper's figures: the bandwidth, L2 and the curve's own p-value. */
  paper?: boolean;
  /** Small curves, each under its verdict. Default: for more than four models. */
  compact?: boolean;
  /** The strip of effective rows. Default: drawn, unless compact. */
  support?: boolean;
  monotone?: boolean;
  /** The under- and oversmoothed curves, from the view `sensitivity`. */
  sensitivity?: boolean;
  /** To draw behind the curves: one entry for each model. */
  replications?: readonly (Replications | undefined)[];
}

const MOST_FULL_PANELS = 4;

export function checkZoom(zoom: CurveOptions["zoom"]): void {
  if (typeof zoom !== "object" || (zoom[0] >= 0 && zoom[0] < zoom[1] && zoom[1] <= 1)) return;
  throw new QerdfError("bad-value", `"zoom" must be two rising numbers between 0 and 1, not [${zoom}].`);
}

export function isTurned(
  model: ModelResult,
  { zoom, event = typeof zoom !== "object" }: CurveOptions,
): boolean {
  return event && isBinary(model);
}

function turnedReplications({ s, curves, lower, upper }: Replications): Replications {
  const turn = (series: (number | null)[]) => series.map(opposite);
  return { s: s.map((at) => 1 - at), curves: curves.map(turn), lower: turn(upper), upper: turn(lower) };
}

function captionFor(strip: boolean, paper: boolean, event: boolean): string[] {
  return [
    "Bands are pointwise, so the curve of a right model leaves them here and there.",
    event && "The curve is turned to the event: above the diagonal, the predicted risks are too low.",
    strip && `The strip below shows the effective rows on a log scale, with a rule at ${FIRM_ROWS}.`,
    paper && "n: rows; h: bandwidth; L2: distance from the diagonal over the stretch given.",
  ].filter((sentence) => sentence !== false);
}

/** The QERDF against the diagonal, with its band and its support. */
export function curveChart(source: ChartSource, options: CurveOptions = {}): ChartSpec {
  checkZoom(options.zoom);
  const models = modelsOf(source);
  const { compact = models.length > MOST_FULL_PANELS, support = !compact } = options;
  const layout = layoutFor(models.length, options, compact);
  const { theme } = layout;
  const paper = !!options.paper && !compact;
  const curves = models.map((model) =>
    succeeded(model) ? curvePoints(model, isTurned(model, options)) : [],
  );
  const domains = curveDomains(curves, options.zoom);
  const mostRows = support ? rangeOf(curves.flat().map(({ rows }) => rows))[1] : undefined;

  const panels = modelPanels(models, options, layout, (model, index) => {
    const [points, event] = [curves[index], isTurned(model, options)];
    const further = options.replications?.[index];
    const drawing = {
      model,
      points,
      domains,
      event,
      mostRows,
      bands: bandsShown(model, options),
      behind: further && replicated(event ? turnedReplications(further) : further, theme),
      above: [
        ...(options.sensitivity ? smoothings(model, theme) : []),
        ...(options.monotone ? [monotone(theme)] : []),
      ],
    };
    const facts = paperFacts(model, event);
    return {
      facts: compact ? [verdictInBrief(model.reading)] : paper ? facts : curveFacts(model),
      plots: curvePlots(drawing, layout),
      warnings: curveWarnings(drawing),
      description: `${facts.join(", ")}. ${curveDescription(drawing)}`.trim(),
    };
  });

  const event = models.filter(succeeded).some((model) => isTurned(model, options));
  return composed(
    {
      name: "Quasi-empirical residual distribution function against the diagonal",
      panels,
      remarks: zoomRemarks(curves.flat(), domains, paper),
      caption: captionFor(support, paper, event),
    },
    layout,
  );
}

export const curveKind: ChartKind = {
  name: "curve",
  title: "QERDF",
  help: "The QERDF against the diagonal, with its band.",
  usesBandwidth: true,
  build: curveChart,
};

export const monotoneKind: ChartKind = {
  usesBandwidth: true,
  name: "monotone",
  help: "The curve with its monotone version.",
  build: (source, options) => curveChart(source, { ...options, monotone: true }),
};

export const sensitivityKind: ChartKind = {
  usesBandwidth: true,
  name: "sensitivity",
  help: "The curve with its under- and oversmoothed versions.",
  view: "sensitivity",
  build: (source, options) => curveChart(source, { ...options, sensitivity: true }),
};

export const calibrationKind: ChartKind = {
  usesBandwidth: true,
  name: "calibration",
  help: "The curve of a binary outcome, turned to the risk of its event.",
  suits: isBinary,
  build(source, options) {
    const other = modelsOf(source).find((model) => succeeded(model) && !isBinary(model));
    if (!other) return curveChart(source, { ...options, event: true });
    const message = `The chart calibration is for a binary outcome, and that of ${other.label} is not one. Draw curve.`;
    throw new QerdfError("bad-analysis", message, { field: "chart" });
  },
};

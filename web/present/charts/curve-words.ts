import { figure, hundredfold, pValueText, verdictPText } from "../../base/numbers.js";
import { grouped } from "../../base/wording.js";
import type { ModelResult } from "../../contract/result/types.js";
import { verdictP } from "../words/verdict.js";
import type { CurveDrawing } from "./curve-drawing.js";
import { type CurvePoint, type Domains, FIRM_ROWS, tellingPoints } from "./curve-points.js";
import type { Tooltip } from "./layers.js";
import { isMixed, rowsChecked, warningsOf } from "./models.js";
import { farthest } from "./summaries.js";

/** Writes probabilities with enough decimals to tell them apart on these axes. */
function probabilityFormat({ x }: Domains): (value: number) => string {
  const decimals = Math.min(8, 3 + Math.max(0, Math.floor(-Math.log10(x[1] - x[0]))));
  return (value) => value.toFixed(decimals);
}

/** The rows, and the one p-value: the verdict's. */
export function curveFacts(model: ModelResult): string[] {
  const p = model.test ? verdictP(model) : null;
  return [`n = ${grouped(rowsChecked(model))}`, ...(p === null ? [] : [verdictPText(p)])];
}

/** The figures of Yang's paper, and the curve's own p-value. */
export function paperFacts(model: ModelResult, event: boolean): string[] {
  const { l2, bandwidth, test } = model;
  const facts = [`n = ${grouped(rowsChecked(model))}`, `h = ${figure(bandwidth.value, 3)}`];
  if (l2.value !== null && l2.from !== null && l2.to !== null) {
    const ends = event ? [1 - l2.to, 1 - l2.from] : [l2.from, l2.to];
    facts.push(`100 × L2 = ${hundredfold(l2.value)} on [${ends.map((end) => figure(end, 3)).join(", ")}]`);
  }
  if (test && test.pValue !== null) {
    // The verdict's p also allows for the directed checks.
    const whose = verdictP(model) === test.pValue ? "" : "curve's ";
    facts.push(`${whose}${pValueText(test.pValue)} (${grouped(test.replicates - test.failed)} replicates)`);
  }
  return facts;
}

/** L2 and the test count all of the curve, so a reader must know when some of it is out of sight. */
export function zoomRemarks(points: CurvePoint[], { x, zoomed }: Domains, withL2: boolean): string[] {
  if (!zoomed) return [];
  const hidden = points.filter(({ s, u }) => u !== null && (s < x[0] || s > x[1]));
  if (hidden.length === 0) return ["The axes are zoomed to where the rows are."];
  const thin = hidden.every(({ firm }) => firm === null) ? `, on under ${FIRM_ROWS} rows` : "";
  return [`The axes are zoomed; ${withL2 ? "curve and L2 reach" : "the curve reaches"} further${thin}.`];
}

export function bandWarnings(model: ModelResult, bands: CurveDrawing["bands"]): string[] {
  return isMixed(model) && bands.includes("band")
    ? ["Rows of a group are dependent, so this band is only a guide."]
    : [];
}

export function curveWarnings({ model, points, bands }: CurveDrawing): string[] {
  const warnings = [...warningsOf(model), ...bandWarnings(model, bands)];
  if (points.every(({ u }) => u === null)) {
    warnings.push("The curve exists at none of these s: no row lies within the bandwidth.");
  } else if (points.every(({ firm }) => firm === null)) {
    warnings.push(`The curve nowhere rests on ${FIRM_ROWS} rows.`);
  }
  for (const [name, run] of [["test", model.test] as const, ["bootstrap", model.bootstrap] as const]) {
    if (run?.failed)
      warnings.push(`${grouped(run.failed)} of ${grouped(run.replicates)} ${name} refits failed.`);
  }
  return warnings;
}

const BANDS = {
  band: { name: "95% band", lower: "lower", upper: "upper" },
  envelope: { name: "Null envelope", lower: "envelopeLower", upper: "envelopeUpper" },
  bootstrap: { name: "Bootstrap", lower: "bootstrapLower", upper: "bootstrapUpper" },
} as const;

export function curveDescription({ points, domains, event, bands }: CurveDrawing): string {
  const format = probabilityFormat(domains);
  const telling = tellingPoints(points.filter(({ s }) => s >= domains.x[0] && s <= domains.x[1]));
  if (telling.length === 0) return "";
  const gap = ({ u, s }: CurvePoint) => (u ?? s) - s;
  const worst = farthest(telling, gap);
  const { name, lower, upper } = BANDS[bands.includes("envelope") ? "envelope" : "band"];
  const outside = telling.filter(
    ({ u, ...ends }) => (u ?? 0) < (ends[lower] ?? 0) || (u ?? 0) > (ends[upper] ?? 1),
  );
  const x = event ? "risk" : "s";
  return (
    `Between ${x} = ${format(telling[0].s)} and ${format(telling[telling.length - 1].s)}, ` +
    `the curve is farthest from the diagonal at ${x} = ${format(worst.s)}, ` +
    `${format(Math.abs(gap(worst)))} ${gap(worst) < 0 ? "below" : "above"} it, ` +
    `and is outside its ${name.toLowerCase()} at ${outside.length} of ${telling.length} points.`
  );
}

export function curveTooltip(point: CurvePoint, { domains, event, bands }: CurveDrawing): Tooltip {
  const format = probabilityFormat(domains);
  const tip: Tooltip = {
    [event ? "Risk" : "s"]: format(point.s),
    Curve: point.u === null ? "no rows here" : format(point.u),
  };
  if (point.expected !== null) tip.Expected = format(point.expected);
  for (const band of bands.map((name) => BANDS[name])) {
    const [lower, upper] = [point[band.lower], point[band.upper]];
    if (lower !== null && upper !== null) tip[band.name] = `${format(lower)} to ${format(upper)}`;
  }
  // Rounded down, so that a faint point never claims 20 rows.
  if (point.u !== null) tip["Effective rows"] = grouped(Math.floor(point.rows + 1e-9));
  return tip;
}

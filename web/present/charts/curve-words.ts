import { figure, hundredfold, pValueText } from "../../base/numbers.js";
import { grouped } from "../../base/wording.js";
import type { ModelResult } from "../../contract/result/types.js";
import { type CurvePoint, type Domains, FIRM_ROWS, tellingPoints } from "./curve-points.js";
import type { Tooltip } from "./layers.js";
import { warningsOf } from "./models.js";

const L2_FROM = 0.1;

/** Writes probabilities with enough decimals to tell them apart on these axes. */
function probabilityFormat({ x }: Domains): (value: number) => string {
  const decimals = Math.min(8, 3 + Math.max(0, Math.floor(-Math.log10(x[1] - x[0]))));
  return (value) => value.toFixed(decimals);
}

export function curveFacts({ l2, bandwidth, test, fit }: ModelResult): string[] {
  const facts = [`n = ${grouped(fit.n)}`, `h = ${figure(bandwidth.value, 3)}`];
  if (l2.value !== null) {
    const stretch = [l2.from, l2.to].map((end) => figure(end as number, 3)).join(", ");
    facts.push(`100 × L2 = ${hundredfold(l2.value)} on [${stretch}]`);
  }
  if (test && test.pValue !== null) {
    facts.push(`${pValueText(test.pValue)} (${grouped(test.replicates - test.failed)} replicates)`);
  }
  return facts;
}

/** L2 counts all of the curve, so a reader must know when some of it is out of sight. */
export function zoomRemarks(points: CurvePoint[], { x, zoomed }: Domains): string[] {
  if (!zoomed) return [];
  const hidden = points.filter(({ s, u }) => u !== null && (s < x[0] || s > x[1]));
  if (hidden.length === 0) return ["The axes are zoomed to where the curve exists."];
  const thin = hidden.every(({ firm }) => firm === null) ? `, on under ${FIRM_ROWS} rows` : "";
  const counted = hidden.some(({ s }) => s >= L2_FROM) ? ", and L2 counts that part too" : "";
  return [`The axes are zoomed. The curve goes on beyond them${thin}${counted}.`];
}

export function curveWarnings(model: ModelResult, points: CurvePoint[]): string[] {
  const warnings = warningsOf(model);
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

export function curveDescription(model: ModelResult, points: CurvePoint[], domains: Domains): string {
  const format = probabilityFormat(domains);
  const telling = tellingPoints(points);
  const facts = `${curveFacts(model).join(", ")}.`;
  if (telling.length === 0) return facts;
  const gap = ({ u, s }: CurvePoint) => (u ?? s) - s;
  const farthest = telling.reduce((a, b) => (Math.abs(gap(b)) > Math.abs(gap(a)) ? b : a));
  const outside = telling.filter(({ u, lower, upper }) => (u ?? 0) < (lower ?? 0) || (u ?? 0) > (upper ?? 1));
  return (
    `${facts} Between s = ${format(telling[0].s)} and ${format(telling[telling.length - 1].s)}, ` +
    `the curve is farthest from the diagonal at s = ${format(farthest.s)}, ` +
    `${format(Math.abs(gap(farthest)))} ${gap(farthest) < 0 ? "below" : "above"} it, ` +
    `and is outside its 95% band at ${outside.length} of ${telling.length} points.`
  );
}

export function curveTooltip(point: CurvePoint, domains: Domains): Tooltip {
  const format = probabilityFormat(domains);
  const tip: Tooltip = { s: format(point.s), Curve: point.u === null ? "no rows here" : format(point.u) };
  if (point.expected !== null) tip.Expected = format(point.expected);
  for (const [name, lower, upper] of [
    ["95% band", point.lower, point.upper],
    ["Null envelope", point.envelopeLower, point.envelopeUpper],
    ["Bootstrap", point.bootstrapLower, point.bootstrapUpper],
  ] as const) {
    if (lower !== null && upper !== null) tip[name] = `${format(lower)} to ${format(upper)}`;
  }
  // Rounded down, so that a faint point never claims 20 rows.
  if (point.u !== null) tip["Effective rows"] = grouped(Math.floor(point.rows + 1e-9));
  return tip;
}

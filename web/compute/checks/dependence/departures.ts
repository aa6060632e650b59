// How far the effect of each group, time or place lies from what the model gives it, by one scoring step.
import { Z_95 } from "../../../base/numbers.js";
import type { ActualExpected, ActualExpectedBin } from "../../../contract/result/checks.js";
import type { Units } from "../../engine/directed-types.js";
import type { Axis } from "../../results/axes.js";
import type { RemoteProbe } from "../types.js";
import { type Grouping, nameOf } from "./groupings.js";

const MOST_GROUPS_SHOWN = 30;
/** Beside the largest, a variance under this share is rounding: the unit's rows say nothing. */
const SILENT = 1e-9;

export interface Departure {
  unit: number;
  /** On the scale of the linear predictor, and not shrunk. */
  effect: number;
  se: number;
}

export type Pairs = Record<"first" | "second", number[]>;

/** Those of the units that say anything, and the correlation that the fit itself gives each pair's. */
export async function departuresOf(
  probe: RemoteProbe,
  units: Units,
  pairs: Pairs = { first: [], second: [] },
) {
  const { count } = units;
  const withOwn = (side: number[]) =>
    Int32Array.from({ length: count + side.length }, (_, i) => (i < count ? i : side[i - count]));
  const { scores, covariances } = await probe.unitScores(units, withOwn(pairs.first), withOwn(pairs.second));
  const least =
    SILENT * covariances.subarray(0, count).reduce((most, variance) => Math.max(most, variance), 0);
  const departures: Departure[] = [];
  for (let unit = 0; unit < count; unit++) {
    const variance = covariances[unit];
    if (variance > least) departures.push({ unit, effect: scores[unit] / variance, se: variance ** -0.5 });
  }
  const correlations = pairs.first.map(
    (first, pair) =>
      covariances[count + pair] / Math.sqrt(covariances[first] * covariances[pairs.second[pair]]),
  );
  return { departures, correlations };
}

function binsOf(
  { ofRow, count }: Units,
  labels: string[],
  departures: Departure[],
  centres?: number[] | null,
) {
  const rows = new Float64Array(count);
  for (const unit of ofRow) if (unit >= 0) rows[unit] += 1;
  return departures.map(
    ({ unit, effect, se }): ActualExpectedBin => ({
      label: labels[unit],
      x: centres?.[unit] ?? null,
      group: null,
      rows: rows[unit],
      observed: effect,
      lower: effect - Z_95 * se,
      upper: effect + Z_95 * se,
      expected: 0,
      remedy: null,
    }),
  );
}

export async function departuresAlong(
  probe: RemoteProbe,
  axis: Axis,
  measure: string,
): Promise<ActualExpected> {
  const { departures } = await departuresOf(probe, { ofRow: axis.ofRow, count: axis.count });
  return {
    column: axis.column,
    by: null,
    measure,
    bins: binsOf(axis, axis.labels, departures, axis.centres),
  };
}

/** From the lowest to the highest. Of many groups, an even sample by how clearly they depart, with both extremes. */
export async function departuresOfGroups(
  probe: RemoteProbe,
  grouping: Grouping,
  units: Units,
  measure: string,
): Promise<ActualExpected> {
  const { departures } = await departuresOf(probe, units);
  departures.sort((a, b) => a.effect / a.se - b.effect / b.se);
  const length = Math.min(MOST_GROUPS_SHOWN, departures.length);
  const shown = Array.from(
    { length },
    (_, i) => departures[Math.round((i * (departures.length - 1)) / (length - 1 || 1))],
  );
  const sample = length < departures.length ? ` (${length} of ${departures.length})` : "";
  const bins = binsOf(
    units,
    grouping.levels,
    shown.sort((a, b) => a.effect - b.effect),
  );
  return { column: `${nameOf(grouping)}${sample}`, by: null, measure, bins };
}

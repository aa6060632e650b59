// Whether places that are near each other resemble each other. Where each has a random intercept, its score is its
// effect over the variance, so the same screen sees a field that the effects have taken up.
import { QerdfError } from "../../../base/errors.js";
import { LIMITS } from "../../../base/limits.js";
import { figure } from "../../../base/numbers.js";
import { setting } from "../../../base/settings.js";
import {
  FEWEST_NEIGHBOURS,
  MOST_REFITTED_PLACES,
  SPATIAL_NEIGHBOURS,
} from "../../../base/thresholds/dependence.js";
import { grouped } from "../../../base/wording.js";
import type { ResidualMap } from "../../../contract/result/checks.js";
import { quoteName } from "../../../input/formula/index.js";
import type { Column } from "../../../input/table/types.js";
import { finiteValues } from "../../design/evaluate.js";
import { Frame, findColumn } from "../../design/frame.js";
import { placesOf } from "../../design/places.js";
import { keyed } from "../../design/plan.js";
import { combined, groupsOfColumn } from "../../design/values/groups.js";
import type { Units } from "../../engine/directed-types.js";
import { columnAxis } from "../../results/axes.js";
import type { Subject } from "../subject.js";
import type { CheckKind, FittedRemedy } from "../types.js";
import { hasCorrelatedTerm } from "./correlated-terms.js";
import { type BinnedPairs, correlate, MOST_CORRELOGRAM_PAIRS } from "./correlogram.js";
import { ownCodes, unitsOf } from "./groupings.js";
import { distanceBetween, nearestOthers } from "./nearest.js";

const DISTANCE_BINS = 14;
const ENOUGH_PAIRS = 200;
/** More dots than this would hide each other. */
const MOST_MAPPED = 2500;

/** The distinct places of the rows that have both coordinates. */
interface Sites {
  units: Units;
  /** By place. Distances between these are the true ones. */
  axes: Float64Array[];
  isOnGlobe: boolean;
  /** By place: the values of the two columns. */
  coordinates: Float64Array[];
}

function sitesOf({ frame }: Subject, columns: Column[]): Sites {
  const units = unitsOf(columns.map((column) => groupsOfColumn(frame, column)).reduce(combined));
  const located = new Frame(
    frame.table,
    frame.rows.filter((_, row) => units.ofRow[row] >= 0),
  );
  const written = columns.map(({ name }) => keyed(name, "coordinates"));
  const { axes, isOnGlobe } = placesOf(located, written);
  const places = units.ofRow.filter((place) => place >= 0);
  const byPlace = (values: Float64Array) => {
    const gathered = new Float64Array(units.count);
    for (let row = 0; row < places.length; row++) gathered[places[row]] = values[row];
    return gathered;
  };
  const coordinates = written.map((each) => byPlace(finiteValues(located, each)));
  return { units, axes: axes.map(byPlace), isOnGlobe, coordinates };
}

/** All pairs up to half of the greatest distance; or of many places, some with all others and some with their nearest. */
function pairsOf({ axes, units: { count } }: Sites, nearest: Int32Array): BinnedPairs {
  const candidates: [first: number, second: number][] = [];
  const stride = Math.max(1, (count * count) / 2 / MOST_CORRELOGRAM_PAIRS);
  // The golden ratio spreads the sample evenly over the pairs.
  const skip = (turn: number) => (stride === 1 ? 1 : 2 * stride * ((turn * 0.618034) % 1));
  for (let first = 1, at = 0; first < count; at -= first, first++) {
    for (; at < first; at += skip(candidates.length)) candidates.push([first, Math.floor(at)]);
  }
  for (
    let at = 0;
    stride > 1 && at < nearest.length;
    at += Math.max(1, nearest.length / MOST_CORRELOGRAM_PAIRS)
  ) {
    const first = Math.floor(at / SPATIAL_NEIGHBOURS.count);
    if (nearest[Math.floor(at)] < first) candidates.push([first, nearest[Math.floor(at)]]);
  }
  const distances = candidates.map(([first, second]) => distanceBetween(axes, first, second));
  const reach = distances.reduce((most, distance) => Math.max(most, distance)) / 2;
  const kept = [...distances.keys()].filter((pair) => distances[pair] <= reach);
  return {
    first: kept.map((pair) => candidates[pair][0]),
    second: kept.map((pair) => candidates[pair][1]),
    gaps: kept.map((pair) => distances[pair]),
    // Narrow bins for short distances, where the correlation changes fastest.
    bins: kept.map((pair) => Math.ceil(DISTANCE_BINS * Math.sqrt(distances[pair] / reach))),
    fewest: Math.min(count / 2, ENOUGH_PAIRS),
  };
}

function mapOf({ coordinates, isOnGlobe }: Sites, columns: Column[], residuals: Float64Array): ResidualMap {
  const isTurned = isOnGlobe && /lat/i.test(columns[0].name) && !/lat/i.test(columns[1].name);
  const [east, north] = isTurned ? columns.toReversed() : columns;
  const [xs, ys] = isTurned ? coordinates.toReversed() : coordinates;
  const known = [...residuals.keys()].filter((place) => !Number.isNaN(residuals[place]));
  const shown = known.filter((_, i) => (i * 0.618034) % 1 < MOST_MAPPED / known.length);
  return {
    columns: [east.name, north.name],
    isOnGlobe,
    count: known.length,
    places: shown.map((place) => ({ east: xs[place], north: ys[place], residual: residuals[place] })),
  };
}

function describeReach(remedy?: FittedRemedy): string {
  const structure = remedy?.fit.random?.at(-1)?.structure;
  if (structure?.kind !== "spatial" || structure.range === null || structure.boundary) return "";
  const unit = structure.unit ?? "in the coordinates' units";
  return ` What they share falls by half over a distance of ${figure(Math.LN2 * structure.range)} ${unit}.`;
}

/** Why the term is not fitted here, as a last sentence; empty if it is. */
function obstacleTo(term: string, { ofRow, count }: Units): string {
  if (count > LIMITS.places)
    return ` ${term} would allow for that, but takes ${grouped(LIMITS.places)} places at most: round the coordinates to a coarser grid.`;
  if (count > MOST_REFITTED_PLACES)
    return ` Add ${term} to allow for that. On so many places its fit is slow.`;
  // Its model would have fewer rows, and could not be compared.
  return ofRow.includes(-1)
    ? ` Add ${term} to allow for that. It leaves out the rows that have no place.`
    : "";
}

export const spatial: CheckKind = {
  name: "spatial",
  group: "dependence",
  aspect: "independence",
  cause: () => "Nearby places resemble each other",
  trials(subject, skip) {
    const { frame, checked } = subject;
    const columns = checked.analysis.coordinates?.map((name) =>
      findColumn(frame.table, name, { field: "coordinates" }),
    );
    const names = columns?.map(({ name }) => name) ?? [];
    if (!columns || hasCorrelatedTerm(subject, names)) return [];
    if (columns[0] === columns[1]) {
      const message = `${setting("coordinates")} names ${quoteName(names[0])} twice. A place needs two columns: east and north.`;
      throw new QerdfError("bad-analysis", message, { field: "coordinates" });
    }
    const sites = sitesOf(subject, columns);
    const { units, axes, isOnGlobe } = sites;
    if (units.count < FEWEST_NEIGHBOURS) {
      skip({
        count: 1,
        message: `Not tried: resemblance between nearby places, which needs ${FEWEST_NEIGHBOURS} places or more.`,
      });
      return [];
    }
    const neighbours = nearestOthers(axes, SPATIAL_NEIGHBOURS.count);
    const term = `spatial(${names.map(quoteName).join(", ")})`;
    const remedy = subject.remedy([{ kind: "add", part: "mean", term }], {
      action: "Allow for correlation between nearby places",
      noun: "A term for that correlation",
    });
    const obstacle = obstacleTo(term, units);
    return [
      {
        kind: "spatial",
        columns: names,
        name: "resemblance between nearby places",
        screen: (probe) =>
          probe.varianceTest(units, ownCodes(subject), { neighbours, decay: SPATIAL_NEIGHBOURS.decay }),
        remedies: () => (obstacle ? [] : [remedy]),
        ranksByScreen: true,
        evidence: () => ({ axis: columnAxis(frame, columns[0]) }),
        async pattern(probe) {
          const { bins, residuals } = await correlate(probe, units, pairsOf(sites, neighbours));
          const along = `Distance${isOnGlobe ? " (km)" : ""}`;
          return {
            ...(bins.length > 0 && { correlogram: { along, bins } }),
            map: mapOf(sites, columns, residuals),
          };
        },
        describe: (fitted) =>
          `Places that are near each other resemble each other, so standard errors are too small.${describeReach(fitted)}${obstacle}`,
      },
    ];
  },
};

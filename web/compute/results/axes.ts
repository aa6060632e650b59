// Rows sorted into the levels or bands of a column, for figures that are shown along it.

import { fewValues } from "../../base/few-values.js";
import { figure, valueText } from "../../base/numbers.js";
import { counted } from "../../base/wording.js";
import type { Column } from "../../input/table/types.js";
import { allFinite } from "../design/evaluate.js";
import type { Frame } from "../design/frame.js";
import { plainDatesOf } from "../design/times.js";
import { dayText } from "../design/values/dates.js";
import { byName } from "../design/values/groups.js";
import { compareLevels } from "../design/values/levels.js";
import type { Bins } from "../engine/directed-types.js";

export interface Axis extends Bins {
  /** `null`: the model's own predictions. */
  column: string | null;
  labels: string[];
  /** The mean of a numeric column in each bin; `null` for levels. */
  centres: number[] | null;
}

const MOST_BANDS = 12;
const MOST_LEVELS_SHOWN = 30;
const ROWS_PER_BAND = 50;
const FEWEST_BANDS = 3;

/** The least values of about `bands` equally full bands. Equal values share a band. */
function bandStarts(sorted: Float64Array, bands: number): number[] {
  const starts = [sorted[0]];
  for (let first = 0, left = bands; left > 1; left--) {
    first += Math.ceil((sorted.length - first) / left);
    while (sorted[first] === sorted[first - 1] && first < sorted.length) first++;
    if (first >= sorted.length) break;
    starts.push(sorted[first]);
  }
  return starts;
}

/** "20–35", with the fewest digits that keep all the ends apart. */
function bandLabels(starts: readonly number[], ends: number[], show?: (value: number) => string): string[] {
  const lows = (count: number) => new Set(starts.map((value) => figure(value, count))).size;
  let count = 3;
  while (count < 12 && lows(count) < starts.length) count++;
  const text = show ?? ((value: number) => valueText(value, count));
  return starts.map((start, band) => {
    const [from, to] = [text(start), text(ends[band])];
    return from === to ? from : `${from}${start < 0 || show ? " to " : "–"}${to}`;
  });
}

export function bandAxis(
  column: string | null,
  values: Float64Array,
  most = MOST_BANDS,
  show?: (value: number) => string,
): Axis {
  const sorted = (allFinite(values) ? values.slice() : values.filter(Number.isFinite)).sort();
  const bands = Math.min(most, Math.max(FEWEST_BANDS, Math.floor(sorted.length / ROWS_PER_BAND)));
  const starts = fewValues(sorted, most) ?? bandStarts(sorted, bands);
  const ends = [...starts];
  const [sums, sizes] = [new Float64Array(starts.length), new Float64Array(starts.length)];
  for (let i = 0, band = 0; i < sorted.length; i++) {
    if (sorted[i] === starts[band + 1]) band++;
    ends[band] = sorted[i];
    sums[band] += sorted[i];
    sizes[band] += 1;
  }
  const ofRow = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    let band = Number.isFinite(values[row]) ? starts.length - 1 : -1;
    while (band > 0 && values[row] < starts[band]) band--;
    ofRow[row] = band;
  }
  const centres = starts.map((start, band) => (start === ends[band] ? start : sums[band] / sizes[band]));
  return { column, ofRow, count: starts.length, labels: bandLabels(starts, ends, show), centres };
}

/** `levels` are in the order to show them. Past `most`, the rarest are pooled. */
export function levelAxis(
  column: string,
  codes: Int32Array,
  levels: string[],
  most = MOST_LEVELS_SHOWN,
): Axis {
  const sizes = new Float64Array(levels.length);
  for (const code of codes) if (code >= 0) sizes[code] += 1;
  let shown = [...levels.keys()].filter((code) => sizes[code] > 0);
  const pooled = shown.length > most ? shown.length - most + 1 : 0;
  if (pooled > 0) {
    shown = shown.sort((a, b) => sizes[b] - sizes[a]).slice(0, most - 1);
    shown.sort((a, b) => a - b);
  }
  const bins = new Int32Array(levels.length).fill(shown.length);
  for (const [bin, code] of shown.entries()) bins[code] = bin;
  const labels = [...shown.map((code) => levels[code]), ...(pooled > 0 ? [counted(pooled, "other")] : [])];
  const ofRow = codes.map((code) => (code < 0 ? -1 : bins[code]));
  return { column, ofRow, count: labels.length, labels, centres: null };
}

export interface MostBins {
  bands?: number;
  levels?: number;
}

export function columnAxis(frame: Frame, column: Column, most: MostBins = {}): Axis {
  return frame.once(`axis ${JSON.stringify([column.name, most])}`, () => axisOf(frame, column, most));
}

function axisOf(frame: Frame, column: Column, most: MostBins): Axis {
  if (column.type === "number") return bandAxis(column.name, frame.values(column), most.bands);
  const days = plainDatesOf(frame, column);
  // A count of days would mean nothing on an axis, so the bands stand as levels.
  if (days) return { ...bandAxis(column.name, days, most.bands, dayText), centres: null };
  const { codes, levels } = byName(frame.codes(column), column.levels, compareLevels);
  return levelAxis(column.name, codes, levels, most.levels);
}

/** The bins of `axis` within each of `by`, the first running fastest. */
export function crossed(axis: Bins, by: Bins): Bins {
  const ofRow = axis.ofRow.map((bin, row) =>
    bin < 0 || by.ofRow[row] < 0 ? -1 : by.ofRow[row] * axis.count + bin,
  );
  return { ofRow, count: axis.count * by.count };
}

// Rows as series in time. The rows of one series at one time are a step, so the order of the file has no say.
import { SERIAL_NEIGHBOURS } from "../../../base/thresholds/dependence.js";
import { combined, type Groups, ranked } from "../../design/values/groups.js";
import type { Nearness, Units } from "../../engine/directed-types.js";
import { quantiles } from "../covariates.js";
import { type BinnedPairs, MOST_CORRELOGRAM_PAIRS } from "./correlogram.js";
import { unitsOf } from "./groupings.js";

const MOST_LAGS = 24;

/** The steps run series by series, and within each by time. */
export class Series {
  readonly units: Units;
  private readonly times: Float64Array;
  /** How many steps of its series come before each. */
  private readonly earlier: Int32Array;

  /** Without `groups`, all rows are one series. */
  constructor(times: Float64Array, groups?: Groups) {
    const ranks = ranked(times, () => "");
    this.units = unitsOf(groups ? combined(groups, ranks) : ranks);
    const { ofRow, count } = this.units;
    const series = new Int32Array(count);
    this.times = new Float64Array(count);
    for (let row = 0; row < ofRow.length; row++) {
      if (ofRow[row] < 0) continue;
      this.times[ofRow[row]] = times[row];
      series[ofRow[row]] = groups?.codes[row] ?? 0;
    }
    this.earlier = new Int32Array(count);
    for (let step = 1; step < count; step++) {
      if (series[step] === series[step - 1]) this.earlier[step] = this.earlier[step - 1] + 1;
    }
  }

  /** The steps that have another in their series. */
  get linked(): number {
    return this.earlier.reduce((sum, before) => sum + (before === 1 ? 2 : Math.min(before, 1)), 0);
  }

  /** The median time from one step to the next. */
  get usualGap(): number {
    const gaps = this.times
      .map((time, step) => time - this.times[step - 1])
      .filter((_, step) => this.earlier[step] > 0);
    return gaps.length > 0 ? quantiles(gaps, [0.5])[0] : Number.NaN;
  }

  get span(): number {
    return this.times.reduce(
      (most, time, step) => Math.max(most, time - this.times[step - this.earlier[step]]),
      0,
    );
  }

  nearness(): Nearness {
    const { count, decay } = SERIAL_NEIGHBOURS;
    const neighbours = new Int32Array(this.units.count * count).fill(-1);
    for (let step = 0; step < this.units.count; step++) {
      for (let lag = 1; lag <= Math.min(count, this.earlier[step]); lag++)
        neighbours[step * count + lag - 1] = step - lag;
    }
    return { neighbours, decay };
  }

  /** Binned by the usual gap, up to two thirds of the longest series, beyond which pairs are few. */
  pairs(): BinnedPairs {
    const { times, earlier, usualGap } = this;
    const lags = Math.min(MOST_LAGS, Math.ceil(((2 / 3) * this.span) / usualGap));
    const stride = Math.max(1, (lags * times.length) / MOST_CORRELOGRAM_PAIRS);
    const pairs: BinnedPairs = {
      first: [],
      second: [],
      gaps: [],
      bins: [],
      fewest: Math.min(times.length, MOST_CORRELOGRAM_PAIRS / lags) / 5,
    };
    for (let at = 0; at < times.length; at += stride) {
      const step = Math.floor(at);
      for (let other = step - 1; other >= step - Math.min(earlier[step], 3 * lags); other--) {
        const gap = times[step] - times[other];
        const lag = Math.round(gap / usualGap);
        if (lag > lags) break;
        pairs.first.push(step);
        pairs.second.push(other);
        pairs.gaps.push(gap);
        pairs.bins.push(lag);
      }
    }
    return pairs;
  }
}

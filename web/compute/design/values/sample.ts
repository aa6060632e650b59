import { Reordered } from "./reordered.js";

/** The finite values of a variable, each with the number of times that it counts. */
export class Sample {
  readonly values: Float64Array;
  /** Absent: all 1. */
  readonly weights?: Float64Array;
  /** The sum of the weights. */
  readonly size: number;
  private reordered?: Reordered;
  private ascending?: { values: Float64Array; reached: Float64Array };

  constructor(values: Float64Array, weights?: Float64Array) {
    const counts = (i: number) =>
      Number.isFinite(values[i]) && (!weights || (weights[i] > 0 && weights[i] < Infinity));
    let complete = true;
    for (let i = 0; i < values.length; i++) complete &&= counts(i);
    this.values = complete ? values : values.filter((_, i) => counts(i));
    this.weights = complete ? weights : weights?.filter((_, i) => counts(i));
    this.size = this.weights?.reduce((sum, weight) => sum + weight, 0) ?? this.values.length;
  }

  range(): [number, number] {
    let [least, most] = [Infinity, -Infinity];
    const { values } = this;
    for (let i = 0; i < values.length; i++) {
      if (values[i] < least) least = values[i];
      if (values[i] > most) most = values[i];
    }
    return [least, most];
  }

  /** The sum of the values' distances from a centre, or of their squares. */
  sumAbout(centre: number, power: 1 | 2): number {
    const { values, weights } = this;
    let sum = 0;
    for (let i = 0; i < values.length; i++) {
      const distance = values[i] - centre;
      sum += (weights ? weights[i] : 1) * (power === 2 ? distance * distance : distance);
    }
    return sum;
  }

  /** The second pass takes back the rounding of the first. */
  mean(): number {
    const rough = this.sumAbout(0, 1) / this.size;
    return rough + this.sumAbout(rough, 1) / this.size;
  }

  sd(centre = this.mean()): number {
    return Math.sqrt(this.sumAbout(centre, 2) / (this.size - 1));
  }

  within(lowest: number, highest: number): Sample {
    const [least, most] = this.range();
    if (least >= lowest && most <= highest) return this;
    return new Sample(
      this.values.map((x) => (x >= lowest && x <= highest ? x : NaN)),
      this.weights,
    );
  }

  /** R's default, type 7: a straight line between the two nearest order statistics. */
  quantile(probability: number): number {
    const position = 1 + (this.size - 1) * probability;
    const [low, high] = [this.ranked(Math.floor(position)), this.ranked(Math.ceil(position))];
    const share = position - Math.floor(position);
    return low === high ? low : (1 - share) * low + share * high;
  }

  /** R's type 1, which is always one of the values. */
  observedQuantile(probability: number): number {
    return this.ranked(Math.max(1, Math.ceil(this.size * probability)));
  }

  /** The smallest value has rank 1. */
  private ranked(rank: number): number {
    const { values, weights } = this;
    if (!weights) {
      this.reordered ??= new Reordered(values);
      return this.reordered.at(rank - 1);
    }
    this.ascending ??= accumulated(values, weights);
    const { values: ascending, reached } = this.ascending;
    return ascending[Math.min(countBelow(reached, rank), values.length - 1)];
  }
}

/** The values in order, with the weight that is reached at each. */
function accumulated(values: Float64Array, weights: Float64Array) {
  const ascending = values.slice().sort();
  const reached = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) reached[countBelow(ascending, values[i])] += weights[i];
  for (let i = 1; i < values.length; i++) reached[i] += reached[i - 1];
  return { values: ascending, reached };
}

/** How many of the ascending values lie below `x`. */
export function countBelow(ascending: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

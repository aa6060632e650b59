/** In passes over all the values: about what one sort costs. */
const MOST_PASSES = 20;

/** Order statistics by Hoare's selection. A spline needs two or three, and a sort would be most of its cost. */
export class Reordered {
  private readonly values: Float64Array;
  /** How many more values may be visited before all are sorted instead, which bounds the worst case. */
  private allowance: number;
  private isSorted = false;

  constructor(values: Float64Array) {
    this.values = values.slice();
    this.allowance = MOST_PASSES * values.length;
  }

  /** The value that a sort would put at this index. */
  at(index: number): number {
    const { values } = this;
    let low = 0;
    let high = values.length - 1;
    while (low < high && !this.isSorted) {
      this.allowance -= high - low;
      if (this.allowance < 0) {
        values.sort();
        this.isSorted = true;
        break;
      }
      const pivot = values[index];
      let left = low;
      let right = high;
      while (left <= right) {
        while (values[left] < pivot) left++;
        while (values[right] > pivot) right--;
        if (left > right) break;
        const moved = values[left];
        values[left++] = values[right];
        values[right--] = moved;
      }
      if (right < index) low = left;
      if (index < left) high = right;
    }
    return values[index];
  }
}

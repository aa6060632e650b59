// Nearest neighbours by a k-d tree, which is an order of the points: the middle of each stretch splits the rest of it.

export function distanceBetween(axes: Float64Array[], a: number, b: number): number {
  let squares = 0;
  for (const axis of axes) squares += (axis[a] - axis[b]) ** 2;
  return Math.sqrt(squares);
}

/** For each point in turn, the `count` nearest others, the nearest first; -1 where there are too few. */
export function nearestOthers(axes: Float64Array[], count: number): Int32Array {
  const size = axes[0].length;
  const order = Int32Array.from({ length: size }, (_, point) => point);
  const splits: Float64Array[] = new Array(size);

  function build(from: number, to: number): void {
    if (to <= from) return;
    const points = order.subarray(from, to);
    const widthOf = (axis: Float64Array) =>
      points.reduce((most, point) => Math.max(most, Math.abs(axis[point] - axis[points[0]])), 0);
    const widths = axes.map(widthOf);
    const axis = axes[widths.indexOf(Math.max(...widths))];
    points.sort((a, b) => axis[a] - axis[b]);
    const middle = (from + to) >> 1;
    splits[middle] = axis;
    build(from, middle);
    build(middle + 1, to);
  }

  const nearest = new Int32Array(size * count).fill(-1);
  const distances = new Float64Array(count);
  function search(point: number, from: number, to: number): void {
    if (to <= from) return;
    const middle = (from + to) >> 1;
    const other = order[middle];
    const distance = distanceBetween(axes, point, other);
    if (other !== point && distance < distances[count - 1]) {
      let rank = count - 1;
      for (; rank > 0 && distances[rank - 1] > distance; rank--) {
        distances[rank] = distances[rank - 1];
        nearest[point * count + rank] = nearest[point * count + rank - 1];
      }
      distances[rank] = distance;
      nearest[point * count + rank] = other;
    }
    const beyond = splits[middle][point] - splits[middle][other];
    if (beyond < 0) search(point, from, middle);
    if (beyond >= 0 || -beyond < distances[count - 1]) search(point, middle + 1, to);
    if (beyond >= 0 && beyond < distances[count - 1]) search(point, from, middle);
  }

  build(0, size);
  for (let point = 0; point < size; point++) {
    distances.fill(Infinity);
    search(point, 0, size);
  }
  return nearest;
}

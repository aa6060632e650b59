/** Bins on a hump that a straight line misses. */
export function bins(labels, { xs = undefined, group = null, lift = 0 } = {}) {
  return labels.map((label, i) => {
    const remedy = lift + 0.3 - 0.01 * (i - labels.length / 2) ** 2;
    const observed = remedy + 0.01 * Math.cos(5 * i);
    const interval = { lower: observed - 0.02, upper: observed + 0.02 };
    return {
      label,
      x: xs?.[i] ?? null,
      group,
      rows: 100 + i,
      observed,
      ...interval,
      expected: 0.2 + i / 100,
      remedy,
    };
  });
}

export const alongNumbers = (xs, more = {}) =>
  bins(
    xs.map((x) => `${x}–${x + 1}`),
    { xs, ...more },
  );

export const tableOf = (bins, more = {}) => ({
  column: "value",
  by: null,
  measure: "Mean claims per unit of exposure",
  bins,
  ...more,
});

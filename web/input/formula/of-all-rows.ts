/** Whether a function's value in one row depends on the other rows, as a spline's does through its knots. */
export function isOfAllRows(name: string): boolean {
  return /^(ns|bs|poly|cut|scale|ave|mean|median|sd|min|max|range|quantile)$/.test(name);
}

import { logistic } from "../../../compute/scenarios/draws.js";

/** A model whose rows differ only in their linear predictor. */
export interface GridModel {
  label: string;
  /** The range of the linear predictor that the figure shows. */
  domain: [number, number];
  /** F(0), F(1), ... of a row, without the 1 at the top of a finite support. */
  grid(eta: number): number[];
}

/** Enough to pass 0.999 at the largest mean shown. */
const POISSON_POINTS = 40;

function poissonGrid(eta: number): number[] {
  const mean = Math.exp(eta);
  let probability = Math.exp(-mean);
  const grid = [probability];
  for (let k = 1; k < POISSON_POINTS; k++) {
    probability *= mean / k;
    grid.push(grid[k - 1] + probability);
  }
  return grid;
}

export const GRID_MODELS: GridModel[] = [
  { label: "Poisson", domain: [-2, 3], grid: poissonGrid },
  { label: "Binary", domain: [-4, 4], grid: (eta) => [logistic(-eta)] },
  { label: "Ordinal", domain: [-4, 4], grid: (eta) => [-1.5, 0, 1.5].map((cut) => logistic(cut - eta)) },
];

/** The k whose grid point is nearest to s; midway, the upper one. */
export function nearestPoint(grid: number[], s: number): number {
  let k = 0;
  while (k + 1 < grid.length && grid[k] + grid[k + 1] <= 2 * s) k++;
  return k;
}

/** How far the Epanechnikov kernel reaches, when the bandwidth is its standard deviation. */
export const reach = (bandwidth: number): number => Math.sqrt(5) * bandwidth;

/** A row's weight, as a share of the weight of a row whose grid point is s itself. */
export const kernelWeight = (distance: number, bandwidth: number): number =>
  Math.max(0, 1 - (distance / reach(bandwidth)) ** 2);

import type { Series } from "../../contract/result/types.js";
import { rangeOf } from "./summaries.js";

/** Up to this many points, a chart draws them all. */
const MOST_POINTS = 2000;
const TAIL_RANKS = 100;
const MIDDLE_RANKS = 600;
const GRID = { across: 64, up: 44 };

/** Ranks from 1 to n for a QQ plot: all of each tail, and between them steps that are even in log odds. */
export function spreadRanks(n: number): number[] {
  if (n <= MOST_POINTS) return Array.from({ length: n }, (_, i) => i + 1);
  const ranks = new Set<number>();
  for (let rank = 1; rank <= TAIL_RANKS; rank++) ranks.add(rank).add(n + 1 - rank);
  const reach = Math.log(n / TAIL_RANKS - 1);
  for (let step = 0; step <= MIDDLE_RANKS; step++) {
    ranks.add(Math.round(n / (1 + Math.exp(reach * (1 - (2 * step) / MIDDLE_RANKS)))));
  }
  return [...ranks].sort((a, b) => a - b);
}

export interface Representative {
  row: number;
  /** The rows that it stands for, with itself. */
  rows: number;
}

/**
 * The rows to draw in a scatter plot: all of a few, or one for each occupied cell of a grid,
 * so that every outlier stays. The extremes of both axes stand for themselves.
 */
export function representatives(xs: Series, ys: Series): Representative[] {
  const rows: number[] = [];
  for (let row = 0; row < xs.length; row++) if (xs[row] !== null && ys[row] !== null) rows.push(row);
  if (rows.length <= MOST_POINTS) return rows.map((row) => ({ row, rows: 1 }));

  const [across, up] = [cellsOf(xs, rows, GRID.across), cellsOf(ys, rows, GRID.up)];
  const extremes = new Set([...across.extremes, ...up.extremes]);
  const cells = new Map<number, Representative>();
  for (const row of rows) {
    const cell = extremes.has(row) ? -1 - row : across.cell(row) * (GRID.up + 1) + up.cell(row);
    const found = cells.get(cell);
    if (found) found.rows++;
    else cells.set(cell, { row, rows: 1 });
  }
  return [...cells.values()];
}

function cellsOf(series: Series, rows: number[], count: number) {
  const values = series as number[];
  const [low, high] = rangeOf(rows.map((row) => values[row]));
  return {
    extremes: [low, high].flatMap((end) => rows.find((row) => values[row] === end) ?? []),
    cell: (row: number) => Math.floor(((values[row] - low) / (high - low || 1)) * count),
  };
}

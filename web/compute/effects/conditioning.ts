// Linear functions of a fit's coefficients, each taken given those before it.
import type { Root } from "../engine/effects-types.js";
import { addScaled, dot, loadingsOf, norm, overlap } from "./vectors.js";

/** A function with less than this share of its error left is determined by those before it. */
const DETERMINED = 1e-6;

/** Gram and Schmidt's method on the functions' loadings. It gives Wald's statistic, and determinants. */
export class Conditioning {
  /** That all the functions so far are 0. */
  chiSquare = 0;
  /** Of their covariance. */
  logDeterminant = 0;
  /** Whether one of them had no error of its own left, as when there are fewer clusters than functions. */
  isSingular = false;
  private readonly axes: { direction: Float64Array; z: number }[] = [];

  constructor(
    private readonly root: Root,
    private readonly values: Float64Array,
    /** Ill-conditioned columns leave little, and yet are not determined: only a sandwich can be singular. */
    private readonly mayBeSingular = false,
  ) {}

  add(functions: Float64Array[]): this {
    for (const weights of functions) {
      const rest = loadingsOf(this.root, weights);
      const whole = norm(rest);
      let value = dot(weights, this.values);
      for (const { direction, z } of this.axes) {
        const shared = dot(rest, direction);
        addScaled(rest, -shared, direction);
        value -= shared * z;
      }
      const se = norm(rest);
      if (!(se > (this.mayBeSingular ? DETERMINED * whole : 0))) {
        this.isSingular = true;
        continue;
      }
      this.axes.push({ direction: rest.map((loading) => loading / se), z: value / se });
      this.chiSquare += (value / se) ** 2;
      this.logDeterminant += 2 * Math.log(se);
    }
    return this;
  }

  /** The coefficients that a normal approximation expects, were all the functions 0. */
  constrained(): Float64Array {
    const shift = new Float64Array(this.root.length);
    for (const { direction, z } of this.axes) addScaled(shift, -z, direction);
    const moved = new Float64Array(this.root[0].length);
    moved.set(this.values);
    return this.root.reduce((sum, column, j) => addScaled(sum, shift[j], column), moved);
  }
}

export function unitVector(size: number, at: number): Float64Array {
  const vector = new Float64Array(size);
  vector[at] = 1;
  return vector;
}

/** What must be 0 if these coefficients can be done without: their combinations that no alias moves. */
export function constraintsOn(coefficients: number[], size: number, aliases: Float64Array[]): Float64Array[] {
  const functions = coefficients.map((j) => unitVector(size, j));
  for (const alias of aliases) {
    const moves = functions.map((weights) => overlap(weights, alias));
    const pivot = moves.findLastIndex(Boolean);
    if (pivot < 0) continue;
    for (let k = 0; k < pivot; k++) addScaled(functions[k], -moves[k] / moves[pivot], functions[pivot]);
    functions.splice(pivot, 1);
  }
  return functions;
}

import type { FormulaFunction } from "../values/arguments.js";
import { deferredColumns } from "../values/value.js";
import { bSplinePieces, evaluatePieces, knotsOf, type Piece } from "./splines.js";

type Rotation = (vector: number[]) => number[];

/** The Householder reflection that clears a vector below `pivot`. Its sign is LINPACK's, which makes the columns R's. */
function reflectionOf(vector: number[], pivot: number): Rotation {
  const norm = Math.hypot(...vector.slice(pivot)) * (vector[pivot] < 0 ? -1 : 1);
  if (norm === 0) return (other) => other;
  const axis = vector.map((value, k) => (k < pivot ? 0 : value / norm + Number(k === pivot)));
  return (other) => {
    const along = other.reduce((sum, value, k) => sum + value * axis[k], 0) / axis[pivot];
    return other.map((value, k) => value - along * axis[k]);
  };
}

/** The combinations of the cubics, but for the first `dropped`, that have no curvature at either boundary. */
function natural(cubics: Piece[], dropped: number): Piece[] {
  const pieces = cubics.map((piece) => ({ ...piece, polynomials: piece.polynomials.slice(dropped) }));
  const atStart = pieces[0].polynomials.map((cubic) => 2 * cubic[2]);
  const last = cubics[cubics.length - 1].polynomials;
  // One cubic dies out at the end. Rounding must not give its curvature a sign, which would turn the reflection.
  const dying = last.findIndex((cubic) => cubic.some((value) => value !== 0));
  const atEnd = last.map((cubic, k) => (k === dying ? 0 : 2 * cubic[2] + 6 * cubic[3])).slice(dropped);
  const first = reflectionOf(atStart, 0);
  const second = reflectionOf(first(atEnd), 1);
  return pieces.map((piece) => {
    const byPower = [0, 1, 2, 3].map((power) =>
      second(first(piece.polynomials.map((cubic) => cubic[power]))).slice(2),
    );
    return { ...piece, polynomials: byPower[0].map((_, column) => byPower.map((values) => values[column])) };
  });
}

/** The tangents at one end of a piece, as a piece of the same width on its far side. */
function tangents({ from, width, polynomials }: Piece, end: 0 | 1): Piece {
  const lines = polynomials.map(([a, b, c, d]) =>
    end ? [a + b + c + d, b + 2 * c + 3 * d, 0, 0] : [a - b, b, 0, 0],
  );
  return { from: end ? from + width : from - width, width, polynomials: lines };
}

/** Natural cubic splines, which are straight beyond the boundary knots. */
export const ns: FormulaFunction = {
  parameters: ["x", "df", "knots", "intercept", "Boundary.knots"],
  apply(args) {
    const x = args.variable("x");
    const dropped = args.flag("intercept", false) ? 0 : 1;
    const knots = knotsOf(args, 2 - dropped);
    return deferredColumns(knots.inner.length + 2 - dropped, () => {
      const pieces = natural(bSplinePieces(knots, 3), dropped);
      return evaluatePieces([tangents(pieces[0], 0), ...pieces, tangents(pieces[pieces.length - 1], 1)], x);
    });
  },
};

import type { FormulaFunction } from "../values/arguments.js";
import { deferredColumns } from "../values/value.js";
import { bSplinePieces, evaluatePieces, knotsOf } from "./splines.js";

const HIGHEST_DEGREE = 10;

/** B-splines. Beyond a boundary knot, the last polynomial goes on. */
export const bs: FormulaFunction = {
  parameters: ["x", "df", "knots", "degree", "intercept", "Boundary.knots"],
  apply(args) {
    const x = args.variable("x");
    const degree = args.whole("degree", { least: 1, most: HIGHEST_DEGREE, fallback: 3 });
    const dropped = args.flag("intercept", false) ? 0 : 1;
    const knots = knotsOf(args, degree + 1 - dropped);
    return deferredColumns(knots.inner.length + degree + 1 - dropped, () => {
      const pieces = bSplinePieces(knots, degree);
      const kept = pieces.map((piece) => ({ ...piece, polynomials: piece.polynomials.slice(dropped) }));
      return evaluatePieces(kept, x);
    });
  },
};

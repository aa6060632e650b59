import type { FormulaFunction } from "../values/arguments.js";
import { termColumns } from "../values/value.js";
import { bSplinePieces, evaluatePieces, knotsOf } from "./splines.js";

const HIGHEST_DEGREE = 10;

/** B-splines. Beyond a boundary knot, the last polynomial goes on. */
export const bs: FormulaFunction = {
  parameters: ["x", "df", "knots", "degree", "intercept", "Boundary.knots"],
  apply(args) {
    const x = args.variable("x");
    const degree = args.whole("degree", { least: 1, most: HIGHEST_DEGREE, fallback: 3 });
    const dropped = args.flag("intercept", false) ? 0 : 1;
    const pieces = bSplinePieces(knotsOf(args, degree + 1 - dropped), degree);
    const kept = pieces.map((piece) => ({ ...piece, polynomials: piece.polynomials.slice(dropped) }));
    return termColumns(evaluatePieces(kept, x));
  },
};

import { LIMITS } from "../../../base/limits.js";
import type { Arguments } from "../values/arguments.js";
import { countBelow } from "../values/sample.js";
import { evenly } from "../values/sequence.js";

export interface Knots {
  inner: number[];
  boundary: [number, number];
}

/** Some functions on one stretch, each as its coefficients of 1, t, t², ..., where t = (x - from) / width. */
export interface Piece {
  from: number;
  width: number;
  polynomials: number[][];
}

function givenBoundary(args: Arguments): Knots["boundary"] | undefined {
  if (!args.has("Boundary.knots")) return undefined;
  const ends = args.list("Boundary.knots").sort((a, b) => a - b);
  if (ends.length === 2 && ends[0] < ends[1] && ends.every(Number.isFinite)) return [ends[0], ends[1]];
  throw args.refuse("Boundary.knots are two different numbers, as in c(0, 100).", "Boundary.knots");
}

/**
 * The knots as given; or else the range of x, and within it the quantiles that make `df` columns.
 * `fewest` is the number of columns with no inner knot.
 */
export function knotsOf(args: Arguments, fewest: number): Knots {
  const given = args.has("knots") ? args.list("knots").sort((a, b) => a - b) : undefined;
  const ends = givenBoundary(args);
  const count =
    given?.length ??
    args.whole("df", { least: fewest, most: LIMITS.designColumns, fallback: fewest }) - fewest;
  args.checkWidth(count + fewest);
  const learn = (pooled: Arguments): Knots => {
    const boundary = ends ?? pooled.sample("x").range();
    if (given) return { inner: given, boundary };
    const inside = pooled.sample("x").within(...boundary);
    if (inside.size === 0) throw args.unsuited("no value lies between the Boundary.knots.");
    return {
      inner: evenly(0, 1, count + 2)
        .slice(1, -1)
        .map((p) => inside.quantile(p)),
      boundary,
    };
  };
  const knots = ends && (given || count === 0) ? { inner: given ?? [], boundary: ends } : args.learned(learn);
  const [low, high] = knots.boundary;
  if (low === high) throw args.unsuited(`its variable is ${low} in every row, so there is no curve to fit.`);
  const outside = given?.find((knot) => knot < low || knot > high);
  if (outside !== undefined) {
    throw args.unsuited(
      `the knot at ${outside} lies outside the boundary, which runs from ${low} to ${high}.`,
    );
  }
  return knots;
}

/** All the B-splines of a degree, piece by piece, by the recurrence of Cox and de Boor. Tied knots add no piece. */
export function bSplinePieces({ inner, boundary: [low, high] }: Knots, degree: number): Piece[] {
  const repeated = (value: number) => new Array<number>(degree + 1).fill(value);
  const knots = [...repeated(low), ...inner, ...repeated(high)];
  const pieces: Piece[] = [];
  for (let span = degree; span <= degree + inner.length; span++) {
    const [from, width] = [knots[span], knots[span + 1] - knots[span]];
    if (width === 0) continue;
    const polynomials = Array.from({ length: inner.length + degree + 1 }, () => repeated(0));
    polynomials[span][0] = 1;
    for (let order = 1; order <= degree; order++) {
      // Each spline of the last order hands its rising share to itself, and the rest to the one before.
      for (let j = span - order + 1; j <= span; j++) {
        const [last, reach] = [polynomials[j], knots[j + order] - knots[j]];
        const rising = last.map(
          (value, power) => ((from - knots[j]) * value + width * (last[power - 1] ?? 0)) / reach,
        );
        polynomials[j - 1] = polynomials[j - 1].map((value, power) => value + last[power] - rising[power]);
        polynomials[j] = rising;
      }
    }
    pieces.push({ from, width, polynomials });
  }
  return pieces;
}

/** The functions at each x. A piece holds from its start; the first and the last reach on without end. */
export function evaluatePieces(pieces: Piece[], x: Float64Array): Float64Array[] {
  const starts = Float64Array.from(pieces, ({ from }) => from);
  const widths = Float64Array.from(pieces, ({ width }) => width);
  const pieceOf = new Int32Array(x.length);
  const t = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    const below = countBelow(starts, x[i]);
    const piece = below < starts.length && starts[below] === x[i] ? below : Math.max(below - 1, 0);
    pieceOf[i] = piece;
    t[i] = (x[i] - starts[piece]) / widths[piece];
  }
  return pieces[0].polynomials.map(({ length }, column) => {
    const coefficients = Float64Array.from(pieces.flatMap(({ polynomials }) => polynomials[column]));
    return horner(coefficients, length, pieceOf, t);
  });
}

function horner(
  coefficients: Float64Array,
  length: number,
  pieceOf: Int32Array,
  t: Float64Array,
): Float64Array {
  const out = new Float64Array(t.length);
  for (let i = 0; i < t.length; i++) {
    const first = pieceOf[i] * length;
    let value = 0;
    for (let k = first + length - 1; k >= first; k--) value = value * t[i] + coefficients[k];
    out[i] = value;
  }
  return out;
}

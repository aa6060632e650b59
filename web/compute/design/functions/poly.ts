import { counted } from "../../../base/wording.js";
import type { Arguments, FormulaFunction } from "../values/arguments.js";
import { termColumns } from "../values/value.js";

const HIGHEST_DEGREE = 20;

/** Orthonormal polynomials obey p[k + 1] = ((x - centre[k]) p[k] - norm[k] p[k - 1]) / norm[k + 1]. */
interface Recurrence {
  centres: number[];
  norms: number[];
}

function nextPolynomial(
  x: Float64Array,
  [before, last]: Float64Array[],
  centre: number,
  norm: number,
): Float64Array {
  const next = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) next[i] = (x[i] - centre) * last[i] - norm * before[i];
  return next;
}

function divide(values: Float64Array, divisor: number): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] /= divisor;
  return values;
}

function firstPolynomials(size: number, norm: number): Float64Array[] {
  return [new Float64Array(size), new Float64Array(size).fill(1 / norm)];
}

function checkDistinct(args: Arguments, values: Float64Array, degree: number): void {
  const distinct = new Set<number>();
  for (let i = 0; i < values.length && distinct.size <= degree; i++) distinct.add(values[i]);
  if (distinct.size > degree) return;
  throw args.unsuited(
    `there ${distinct.size === 1 ? "is" : "are"} only ${counted(distinct.size, "different value")}, and the degree must be less than that.`,
  );
}

/** Stieltjes's procedure, about the mean so that a year or a date loses no digits. */
function recurrenceOf(args: Arguments, degree: number): Recurrence {
  const sample = args.sample("x");
  const { values: x, weights } = sample;
  checkDistinct(args, x, degree);
  const mean = sample.mean();
  const norms = [Math.sqrt(sample.size)];
  const centres: number[] = [];
  let pair = firstPolynomials(x.length, norms[0]);
  for (let k = 0; k < degree; k++) {
    const last = pair[1];
    let [shift, squares] = [0, 0];
    for (let i = 0; i < x.length; i++)
      shift += (weights ? weights[i] : 1) * (x[i] - mean) * last[i] * last[i];
    centres.push(mean + shift);
    const next = nextPolynomial(x, pair, centres[k], norms[k]);
    for (let i = 0; i < x.length; i++) squares += (weights ? weights[i] : 1) * next[i] * next[i];
    norms.push(Math.sqrt(squares));
    pair = [last, divide(next, norms[k + 1])];
  }
  return { centres, norms };
}

export const poly: FormulaFunction = {
  parameters: ["x", "degree", "...", "raw"],
  surplus: "For two variables, write poly(x, 2) * poly(z, 2).",
  apply(args) {
    const degree = args.whole("degree", { least: 1, most: HIGHEST_DEGREE, fallback: 1 });
    const x = args.variable("x");
    args.checkWidth(degree);
    if (args.flag("raw", false)) {
      return termColumns(Array.from({ length: degree }, (_, k) => x.map((value) => value ** (k + 1))));
    }
    const { centres, norms } = args.learned((pooled) => recurrenceOf(pooled, degree));
    const all = firstPolynomials(x.length, norms[0]);
    for (let k = 0; k < degree; k++)
      all.push(divide(nextPolynomial(x, all.slice(k), centres[k], norms[k]), norms[k + 1]));
    return termColumns(all.slice(2));
  },
};

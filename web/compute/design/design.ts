import { QerdfError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { grouped } from "../../base/wording.js";
import { fullyCodedFactors } from "../../input/formula/coding.js";
import type { Variable } from "../../input/formula/terms.js";
import type { TermBlock } from "../engine/problem.js";
import type { Binding } from "./binding.js";
import { allFinite, columnSuffixes, finiteColumns, finiteValues } from "./evaluate.js";
import { type Factor, isCategorical, levelList } from "./factor.js";
import type { Frame } from "./frame.js";
import type { PartPlan } from "./plan.js";
import type { Ingredient } from "./types.js";
import { placeOf } from "./written.js";

export const INTERCEPT = "(Intercept)";

/** The columns of a part's terms, without its intercept. */
export interface Design {
  blocks: TermBlock[];
  /** In the order of the blocks. */
  names: string[];
  columns: Ingredient[][];
  /** Each column's place in R's order. It differs where a term such as `ns(x, 3)` comes before a factor. */
  places: number[];
}

/** A variable within one term. A factor has a column for each level from `firstLevel` on. */
type Coded = { variable: Variable } & (
  | { factor: Factor; firstLevel: number }
  | { factor?: undefined; suffixes: string[] }
);

/** What each of a variable's columns adds to its name. */
function suffixesOf(coded: Coded): string[] {
  return coded.factor ? coded.factor.levels.slice(coded.firstLevel) : coded.suffixes;
}

function widthOf(term: Coded[]): number {
  return term.reduce((width, coded) => width * suffixesOf(coded).length, 1);
}

/** Every pairing, with the left running fastest. */
function crossed<Item>(left: Item[], right: Item[], pair: (a: Item, b: Item) => Item): Item[] {
  return right.flatMap((b) => left.map((a) => pair(a, b)));
}

function ingredientsOf(coded: Coded): Ingredient[] {
  const { variable } = coded;
  const reference = coded.factor && coded.firstLevel > 0 ? coded.factor.levels[0] : undefined;
  return suffixesOf(coded).map((suffix) => ({ variable, suffix, reference }));
}

/** As in R, the first variable of an interaction runs fastest. */
function columnsOf(term: Coded[]): Ingredient[][] {
  return term
    .map((coded) => ingredientsOf(coded).map((ingredient) => [ingredient]))
    .reduce((left, right) => crossed(left, right, (first, last) => [...first, ...last]));
}

const nameOf = (column: Ingredient[]): string =>
  column.map(({ variable, suffix }) => variable.label + suffix).join(":");

/** The place in R's order of each column of a term's blocks, in which the factors run fastest. */
function placesOf(term: Coded[]): number[] {
  const steps = term.map((coded, k) => {
    const stride = widthOf(term.slice(0, k));
    return suffixesOf(coded).map((_, column) => column * stride);
  });
  return [...steps.filter((_, k) => term[k].factor), ...steps.filter((_, k) => !term[k].factor)].reduce(
    (left, right) => crossed(left, right, (a, b) => a + b),
  );
}

/** Moves each row's column on by its level's step, or to -1 where either has no column. */
function addSteps(columns: Int32Array, codes: Int32Array, steps: Int32Array): void {
  for (let i = 0; i < columns.length; i++) {
    const step = steps[codes[i]];
    columns[i] = (columns[i] + step) | ((columns[i] | step) >> 31);
  }
}

function times(a: Float64Array, b: Float64Array): Float64Array {
  const product = new Float64Array(a.length);
  for (let i = 0; i < product.length; i++) product[i] = a[i] * b[i];
  return product;
}

function checkFinite(frame: Frame, values: Float64Array, label: string, part: PartPlan): void {
  if (allFinite(values)) return;
  throw frame.badRows(
    (i) => !Number.isFinite(values[i]),
    (_, line) => `${label} has no finite value on ${line}.`,
    { field: part.source.field },
  );
}

/** One block for each product of the term's numeric columns. They share the codes of its factors. */
function blocksOf(frame: Frame, term: Coded[], part: PartPlan): TermBlock[] {
  const block: TermBlock = { width: 1 };
  const numeric: Float64Array[][] = [];
  for (const coded of term) {
    if (!coded.factor) {
      numeric.push(finiteColumns(frame, coded.variable));
      continue;
    }
    const { factor, firstLevel } = coded;
    const steps = factor.ranks.map((rank) => (rank < firstLevel ? -1 : (rank - firstLevel) * block.width));
    block.codes ??= new Int32Array(frame.size);
    addSteps(block.codes, factor.codes, steps);
    block.width *= factor.levels.length - firstLevel;
  }
  if (numeric.length === 0) return [block];
  const label = term.map(({ variable }) => variable.label).join(":");
  const products = numeric.reduce((left, right) => crossed(left, right, times));
  if (numeric.length > 1) for (const values of products) checkFinite(frame, values, label, part);
  return products.map((values) => ({ ...block, values }));
}

function codeTerms(binding: Binding, part: PartPlan): Coded[][] {
  const factors = new Map<Variable, Factor>();
  for (const variable of new Set(part.terms.flat())) {
    if (!isCategorical(binding.frame, variable)) continue;
    const factor = binding.factor(variable);
    if (factor.levels.length < 2) {
      const message = `${variable.label} is ${levelList(factor.levels)} in every row used, so it has no effect to estimate. Take it out of the model.`;
      throw new QerdfError("bad-value", message, placeOf(variable));
    }
    factors.set(variable, factor);
  }
  const full = fullyCodedFactors(part, (variable) => factors.has(variable));
  return part.terms.map((term, index) =>
    term.map((variable): Coded => {
      const factor = factors.get(variable);
      if (factor) return { variable, factor, firstLevel: full[index].has(variable) ? 0 : 1 };
      return { variable, suffixes: columnSuffixes(binding.frame, variable) };
    }),
  );
}

/** A factor stores one cell for each row, whatever its number of levels. */
export function checkCells(rows: number, terms: number, field: string | undefined): void {
  if (rows * terms <= LIMITS.designCells) return;
  const message = `${grouped(rows)} rows by ${grouped(terms)} terms make ${grouped(rows * terms)} design cells, and the limit is ${grouped(LIMITS.designCells)}. Use fewer terms or a sample of the rows.`;
  throw new QerdfError("limit", message, { field });
}

/** `copies` is how many coefficients each column has: one, or one per threshold. */
export function designOf(binding: Binding, part: PartPlan, copies = 1): Design {
  const terms = codeTerms(binding, part);
  const widths = terms.map(widthOf);
  const total = copies * widths.reduce((sum, width) => sum + width, 0);
  if (total > LIMITS.designColumns) {
    const widest = widths.indexOf(Math.max(...widths));
    const label = part.terms[widest].map((variable) => variable.label).join(":");
    const cause =
      widths[widest] > 1 ? ` The widest term is ${label}, with ${grouped(copies * widths[widest])}.` : "";
    const message = `The formula needs ${grouped(total)} design columns, and the limit is ${grouped(LIMITS.designColumns)}.${cause}`;
    throw new QerdfError("limit", message, { field: part.source.field });
  }
  const blockCount = terms.reduce((sum, term) => sum + widthOf(term.filter(({ factor }) => !factor)), 0);
  checkCells(binding.frame.size, blockCount, part.source.field);
  const design: Design = { blocks: [], names: [], columns: [], places: [] };
  for (const term of terms) {
    const [columns, places, first] = [columnsOf(term), placesOf(term), design.names.length];
    design.blocks.push(...blocksOf(binding.frame, term, part));
    design.columns.push(...places.map((place) => columns[place]));
    design.names.push(...places.map((place) => nameOf(columns[place])));
    design.places.push(...places.map((place) => first + place));
  }
  return design;
}

/** The sum of a part's offsets. */
export function offsetOf(frame: Frame, part: PartPlan): Float64Array | undefined {
  const [first, ...others] = part.offsets.map((offset) => finiteValues(frame, offset));
  if (others.length === 0) return first;
  const sum = first.slice();
  for (const values of others) for (let i = 0; i < sum.length; i++) sum[i] += values[i];
  checkFinite(frame, sum, "The sum of the offsets", part);
  return sum;
}

/** The same columns after an intercept. */
export function withIntercept({ blocks, names, columns, places }: Design): Design {
  return {
    blocks: [{ width: 1 }, ...blocks],
    names: [INTERCEPT, ...names],
    columns: [[], ...columns],
    places: [0, ...places.map((place) => place + 1)],
  };
}

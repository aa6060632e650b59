import { QerdfError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { grouped } from "../../base/wording.js";
import { fullyCodedFactors } from "../../input/formula/coding.js";
import type { Variable } from "../../input/formula/terms.js";
import type { TermBlock } from "../engine/problem.js";
import type { Binding } from "./binding.js";
import { allFinite, finiteValues, placeOf } from "./evaluate.js";
import { type Factor, isCategorical, levelList } from "./factor.js";
import type { Frame } from "./frame.js";
import type { PartPlan } from "./plan.js";

export const INTERCEPT = "(Intercept)";

/** The columns of a part's terms, without its intercept. */
export interface Design {
  blocks: TermBlock[];
  names: string[];
}

/** A variable within one term. A factor has a column for each level from `firstLevel` on. */
interface Coded {
  variable: Variable;
  factor?: Factor;
  firstLevel: number;
}

function widthOf(term: Coded[]): number {
  return term.reduce(
    (width, { factor, firstLevel }) => width * (factor ? factor.levels.length - firstLevel : 1),
    1,
  );
}

/** As in R, the first variable of an interaction runs fastest. */
function namesOf(term: Coded[]): string[] {
  return term
    .map(({ variable, factor, firstLevel }) =>
      (factor ? factor.levels.slice(firstLevel) : [""]).map((level) => variable.label + level),
    )
    .reduce((left, right) => right.flatMap((last) => left.map((first) => `${first}:${last}`)));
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

function blockOf(frame: Frame, term: Coded[], part: PartPlan): TermBlock {
  const block: TermBlock = { width: 1 };
  let multiplied = false;
  for (const { variable, factor, firstLevel } of term) {
    if (factor) {
      const steps = factor.ranks.map((rank) => (rank < firstLevel ? -1 : (rank - firstLevel) * block.width));
      block.codes ??= new Int32Array(frame.size);
      addSteps(block.codes, factor.codes, steps);
      block.width *= factor.levels.length - firstLevel;
    } else {
      const values = finiteValues(frame, { expression: variable.expression, source: part.source });
      multiplied ||= block.values !== undefined;
      block.values = block.values ? times(block.values, values) : values;
    }
  }
  if (multiplied && block.values) {
    checkFinite(frame, block.values, term.map(({ variable }) => variable.label).join(":"), part);
  }
  return block;
}

function codeTerms(binding: Binding, part: PartPlan): Coded[][] {
  const factors = new Map<Variable, Factor>();
  for (const variable of new Set(part.terms.flat())) {
    if (!isCategorical(binding.frame, variable.expression)) continue;
    const written = { expression: variable.expression, source: part.source };
    const factor = binding.factor(written);
    if (factor.levels.length < 2) {
      const message = `${variable.label} is ${levelList(factor.levels)} in every row used, so it has no effect to estimate. Take it out of the model.`;
      throw new QerdfError("bad-value", message, placeOf(written));
    }
    factors.set(variable, factor);
  }
  const full = fullyCodedFactors(part, (variable) => factors.has(variable));
  return part.terms.map((term, index) =>
    term.map((variable) => ({
      variable,
      factor: factors.get(variable),
      firstLevel: full[index].has(variable) ? 0 : 1,
    })),
  );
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
  return { blocks: terms.map((term) => blockOf(binding.frame, term, part)), names: terms.flatMap(namesOf) };
}

/** The sum of a part's offsets. */
export function offsetOf(frame: Frame, part: PartPlan): Float64Array | undefined {
  const [first, ...others] = part.offsets.map(({ expression }) =>
    finiteValues(frame, { expression, source: part.source }),
  );
  if (others.length === 0) return first;
  const sum = first.slice();
  for (const values of others) for (let i = 0; i < sum.length; i++) sum[i] += values[i];
  checkFinite(frame, sum, "The sum of the offsets", part);
  return sum;
}

import { asTerm } from "../../contract/edits/summands.js";
import { variableOf } from "../../input/formula/format.js";
import { curvedIn } from "../../input/formula/functions.js";
import type { Expression, Variable } from "../../input/formula/index.js";
import { Binding } from "../design/binding.js";
import { designOf } from "../design/design.js";
import { type Frame, findColumn } from "../design/frame.js";
import type { Plan } from "../design/plan.js";
import { plainDatesOf } from "../design/times.js";
import { Reordered } from "../design/values/reordered.js";
import { columnsOf } from "../design/written.js";
import { type Axis, bandAxis, columnAxis, levelAxis, type MostBins } from "../results/axes.js";

/** A variable of a model's mean, with its values. */
export interface Covariate extends Variable {
  /** The file's columns that it is made of. */
  columns: string[];
  /** As it is written among terms, where a condition needs brackets. */
  term: string;
  /** What to call it: its column, if it has just one. */
  name: string;
  /** A number has one array, a spline several, and a factor none. */
  values: Float64Array[];
  factor?: { codes: Int32Array; levels: string[] };
}

/** The coefficients that it takes as a term. */
export const widthOf = ({ factor, values }: Covariate): number =>
  factor ? factor.levels.length - 1 : values.length;

export function columnsIn(frame: Frame, expression: Expression): string[] {
  return columnsOf(frame.table, { expression, source: { text: "" } }).map(({ name }) => name);
}

/** What a spline or a polynomial is of; any other variable as it is. */
export function plainOf(variable: Variable): Variable {
  const inner = curvedIn(variable.expression);
  if (!inner) return variable;
  const plain: Expression =
    inner.kind === "name" || inner.kind === "call"
      ? inner
      : { kind: "call", name: "I", args: [inner], at: inner.at };
  return variableOf(plain, variable.source);
}

/** `variables` are by default those of the mean. */
export function covariatesOf(frame: Frame, plan: Plan, variables?: Variable[]): Covariate[] {
  const mean = plan.parts.get("mean");
  if (!mean) return [];
  const binding = new Binding(frame, plan, false);
  return (variables ?? [...new Set(mean.terms.flat())]).map((variable) => {
    const { blocks, names } = designOf(binding, { ...mean, intercept: false, terms: [[variable]] });
    const columns = columnsIn(frame, variable.expression);
    const { codes } = blocks[0];
    return {
      ...variable,
      columns,
      term: asTerm(variable),
      name: columns.length === 1 ? columns[0] : variable.label,
      values: codes ? [] : blocks.map(({ values }) => values as Float64Array),
      ...(codes && { factor: { codes, levels: names.map((name) => name.slice(variable.label.length)) } }),
    };
  });
}

/** The values nearest to these shares of the way from the least to the greatest. */
export function quantiles(values: Float64Array, shares: number[]): number[] {
  const reordered = new Reordered(values);
  return shares.map((share) => reordered.at(Math.round(share * (values.length - 1))));
}

/** The outer deciles; or the ends, where those coincide. */
export function lowAndHigh(values: Float64Array): number[] {
  const [least, low, high, most] = quantiles(values, [0, 0.1, 0.9, 1]);
  return low < high ? [low, high] : [least, most];
}

export function covariateAxis(frame: Frame, covariate: Covariate, most: MostBins = {}): Axis {
  const { factor, name, columns } = covariate;
  if (factor) return levelAxis(name, factor.codes, factor.levels, most.levels);
  const column = findColumn(frame.table, columns[0], {});
  // A number that is made from a text column, such as a date's day, is shown as that number.
  const isShown = columns.length === 1 && (column.type === "number" || plainDatesOf(frame, column));
  return isShown || covariate.values.length > 1
    ? columnAxis(frame, column, most)
    : bandAxis(name, covariate.values[0], most.bands);
}

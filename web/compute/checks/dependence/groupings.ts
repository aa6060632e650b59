// The ways in which a model, or its analysis, sorts rows into groups.
import { ROWS_PER_GROUP } from "../../../base/thresholds/left-out.js";
import { asTerm } from "../../../contract/edits/summands.js";
import type { Fit } from "../../../contract/result/types.js";
import { quoteName, type RandomTerm } from "../../../input/formula/index.js";
import type { Column } from "../../../input/table/types.js";
import { clustersOf } from "../../design/clusters.js";
import { INTERCEPT } from "../../design/design.js";
import { groupsOf } from "../../design/random-groups.js";
import { combined, type Groups, groupsOfColumn } from "../../design/values/groups.js";
import type { Units } from "../../engine/directed-types.js";
import { columnsIn } from "../covariates.js";
import type { Subject } from "../subject.js";

export interface Grouping extends Groups {
  /** As they are written in a formula. */
  variables: string[];
  /** The file's columns that they are made of. */
  columns: string[];
}

/** One of the model's own, with its terms such as `(x | g)`. */
export interface OwnGrouping extends Grouping {
  terms: RandomTerm[];
}

/** After the bar of a random term. */
export const barred = ({ variables }: Grouping): string => variables.join(":");
/** In a sentence. */
export const nameOf = ({ columns }: Grouping): string => columns.join(":");
export const unitsOf = ({ codes, levels }: Groups): Units => ({ ofRow: codes, count: levels.length });

/** Those of `ar1()` and `spatial()` are not among them. */
export function ownGroupings({ frame, plan }: Subject): OwnGrouping[] {
  const mean = plan.parts.get("mean");
  const byLabel = new Map<string, OwnGrouping>();
  for (const term of mean?.random.filter(({ structure }) => !structure) ?? []) {
    const grouping = byLabel.get(term.label) ?? {
      ...groupsOf(
        frame,
        term.group.map(({ expression }) => ({ expression, source: mean?.source ?? { text: "" } })),
      ),
      variables: term.group.map(asTerm),
      columns: [...new Set(term.group.flatMap(({ expression }) => columnsIn(frame, expression)))],
      terms: [],
    };
    grouping.terms.push(term);
    byLabel.set(term.label, grouping);
  }
  return [...byLabel.values()];
}

export const ownCodes = (subject: Subject): Int32Array[] => ownGroupings(subject).map(({ codes }) => codes);

export const hasIntercept = ({ terms }: OwnGrouping): boolean => terms.some((term) => term.terms.intercept);

/** The fitted standard deviation of the grouping's intercepts. */
export function interceptSd({ random = [] }: Fit, { terms }: OwnGrouping): number {
  return random.find(({ group, term }) => group === terms[0].label && term === INTERCEPT)?.sd ?? 0;
}

export function columnGrouping({ frame }: Subject, column: Column): Grouping {
  return { ...groupsOfColumn(frame, column), variables: [quoteName(column.name)], columns: [column.name] };
}

/** The analysis's `cluster`. */
export function namedGrouping({ frame, checked: { analysis } }: Subject): Grouping | undefined {
  if (analysis.cluster === undefined) return undefined;
  const { codes, levels, columns } = clustersOf(frame, analysis.cluster);
  const names = columns.map(({ name }) => name);
  return { codes, levels, variables: names.map(quoteName), columns: names };
}

/** The rows that agree in both. */
export function cellsOf(outer: Grouping, inner: Grouping): Grouping {
  return {
    ...combined(outer, inner),
    variables: [...new Set([...outer.variables, ...inner.variables])],
    columns: [...new Set([...outer.columns, ...inner.columns])],
  };
}

/** How many of the groups hold more than one of these values. */
export function countVarying({ codes, levels }: Groups, values: ArrayLike<number>): number {
  const firsts = new Float64Array(levels.length).fill(Number.NaN);
  const varies = new Uint8Array(levels.length);
  for (let row = 0; row < codes.length; row++) {
    const group = codes[row];
    if (group < 0 || Number.isNaN(values[row])) continue;
    if (Number.isNaN(firsts[group])) firsts[group] = values[row];
    else if (firsts[group] !== values[row]) varies[group] = 1;
  }
  return varies.reduce((sum, one) => sum + one, 0);
}

export const liesWithin = (inner: Groups, outer: Groups): boolean => countVarying(inner, outer.codes) === 0;
export const isSameGrouping = (a: Groups, b: Groups): boolean => liesWithin(a, b) && liesWithin(b, a);

/** Whether enough of the rows share a group for an effect of each to be more than extra spread. */
export function hasRepeats({ fit }: Subject, { levels }: Groups): boolean {
  return levels.length * ROWS_PER_GROUP <= fit.n;
}

/** By row, the mean of its group. */
export function groupMeans(
  { prepared }: Subject,
  { codes, levels }: Groups,
  values: Float64Array,
): Float64Array {
  const { frequency } = prepared.problem;
  const [sums, sizes] = [new Float64Array(levels.length), new Float64Array(levels.length)];
  for (let row = 0; row < codes.length; row++) {
    sums[codes[row]] += (frequency?.[row] ?? 1) * values[row];
    sizes[codes[row]] += frequency?.[row] ?? 1;
  }
  return values.map((_, row) => sums[codes[row]] / sizes[codes[row]]);
}

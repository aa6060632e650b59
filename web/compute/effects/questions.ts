// Which effects a model has, and at which settings each needs the mean.
import { QerdfError } from "../../base/errors.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { Column } from "../../input/table/types.js";
import { rebound } from "../design/binding.js";
import { findColumn, isSameName } from "../design/frame.js";
import type { PreparedModel } from "../design/types.js";
import { type Pair, pairsOf } from "./compared.js";
import {
  liesBeyond,
  liveColumns,
  type SetColumn,
  type SetValue,
  setColumnOf,
  writtenTerms,
} from "./set-columns.js";

/** Each setting is a pass over the rows, and nobody reads more means than this of one interaction. */
const MOST_INTERACTION_MEANS = 2500;

export interface EffectOptions extends Pick<Analysis, "compare"> {
  /** Whether numbers and dates get their curves. Without, `means` has only the values compared. */
  curves?: boolean;
  /** The columns to give effects of. Default: all that the model has. */
  columns?: string[];
  /** Each a column and the one that is set with it. Default: both ways round, for each pair that shares a term. */
  interactions?: [column: string, by: string][];
}

export interface Question {
  column: string;
  scale: SetColumn["scale"];
  by?: SetValue;
  values: SetValue[];
  pairs: Pair[];
  isAllPairs: boolean;
  /** The values compared that lie beyond all rows. */
  beyond: SetValue[];
  /** Why it cannot be asked. */
  withheld?: string;
}

function distinctValues(values: SetValue[]): SetValue[] {
  return [...new Map(values.map((value) => [value.position, value])).values()].sort(
    (a, b) => a.position - b.position,
  );
}

function questionOf(set: SetColumn, { compare = {}, curves }: EffectOptions, isCoarse: boolean): Question {
  const { column, scale } = set;
  const asked = Object.entries(compare).find(([name]) => isSameName(name, column.name))?.[1];
  const pairs = pairsOf(set, asked);
  const listed = scale === "level" ? set.compared : curves ? set.curve(isCoarse) : [];
  const range = asked && set.range();
  return {
    column: column.name,
    scale,
    values: distinctValues([...listed, ...pairs.flat()]),
    pairs,
    isAllPairs: asked === "pairs",
    beyond: pairs.flat().filter(({ position }) => range && liesBeyond(position, range)),
    ...(pairs.length === 0 && {
      withheld: `${column.name} has one value in the rows fitted, so there is nothing to compare.`,
    }),
  };
}

const unasked = (column: string, withheld: string): Question => ({
  column,
  scale: "level",
  values: [],
  pairs: [],
  isAllPairs: false,
  beyond: [],
  withheld,
});

/** In the formula's order, columns before interactions. Throws a QerdfError for a `compare` that does not suit. */
export function questionsOf(model: PreparedModel, options: EffectOptions): Question[] {
  const binding = rebound(model);
  const { frame } = binding;
  for (const name of Object.keys(options.compare ?? {}))
    findColumn(frame.table, name, { field: `compare.${name}` });
  const terms = writtenTerms(binding).map((term) => [
    ...new Set(term.flatMap((written) => liveColumns(frame, written))),
  ]);
  const columns = new Map(terms.flat().map((column) => [column.name, column]));
  const sets = new Map<Column, SetColumn | string>();
  const setOf = (name: string) => {
    const column = columns.get(name) as Column;
    try {
      if (!sets.has(column)) sets.set(column, setColumnOf(binding, column));
    } catch (error) {
      if (!(error instanceof QerdfError)) throw error;
      sets.set(column, error.message);
    }
    return sets.get(column) as SetColumn | string;
  };

  const alone = (options.columns ?? [...columns.keys()])
    .filter((name) => columns.has(name))
    .map((name) => {
      const set = setOf(name);
      return typeof set === "string" ? unasked(name, set) : questionOf(set, options, false);
    });
  const shared = terms.flatMap((term) =>
    term.flatMap((a) => term.filter((b) => b !== a).map((b) => [a.name, b.name])),
  );
  const pairs = new Map((options.interactions ?? shared).map((pair) => [JSON.stringify(pair), pair]));
  const together = [...pairs.values()].flatMap((pair): Question[] => {
    if (!pair.every((name) => columns.has(name))) return [];
    const [set, other] = pair.map(setOf);
    if (typeof set === "string" || typeof other === "string") return [];
    const held = other.held();
    const [whole, brief] = [options.curves, false].map((curves) =>
      questionOf(set, { ...options, curves }, true),
    );
    const question = [whole, brief].find(
      ({ values }) => values.length * held.length <= MOST_INTERACTION_MEANS,
    );
    if (question) return held.map((by) => ({ ...question, by }));
    const withheld = `${pair[0]} and ${pair[1]} have too many pairs of values for the effect of each to be listed.`;
    return [{ ...unasked(pair[0], withheld), scale: set.scale, by: held[0] }];
  });
  return [...alone, ...together];
}

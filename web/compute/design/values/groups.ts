import { spellingOf } from "../../../input/table/spelling.js";
import type { Column } from "../../../input/table/types.js";
import type { Frame } from "../frame.js";
import { bareColumn } from "../written.js";
import { asNumbers, type Operand } from "./value.js";

/** Unlike a factor's levels, groups may be as many as the rows. Their order does not depend on the rows'. */
export interface Groups {
  /** By row: an index into `levels`, or -1 where the value is missing. */
  codes: Int32Array;
  levels: string[];
}

/** Numbers the distinct keys in ascending order. NaN is missing. */
export function ranked(keys: Float64Array, nameOf: (key: number) => string): Groups {
  const ranks = new Map<number, number>();
  for (const key of keys) if (!Number.isNaN(key)) ranks.set(key, 0);
  const distinct = Float64Array.from(ranks.keys()).sort();
  for (let rank = 0; rank < distinct.length; rank++) ranks.set(distinct[rank], rank);
  const codes = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) codes[i] = ranks.get(keys[i]) ?? -1;
  return { codes, levels: Array.from(distinct, nameOf) };
}

const bySpelling = (a: string, b: string): number => (a < b ? -1 : 1);

export function byName(codes: Int32Array, names: string[], compare = bySpelling): Groups {
  const ranks = new Int32Array(names.length).fill(-1);
  for (let i = 0; i < codes.length; i++) if (codes[i] >= 0) ranks[codes[i]] = 0;
  const used = [...names.keys()]
    .filter((code) => ranks[code] === 0)
    .sort((a, b) => compare(names[a], names[b]));
  for (let rank = 0; rank < used.length; rank++) ranks[used[rank]] = rank;
  return {
    codes: codes.map((code) => (code < 0 ? -1 : ranks[code])),
    levels: used.map((code) => names[code]),
  };
}

/** A group is a cell as the file spells it, also where the column is read as numbers. */
export function groupsOfColumn(frame: Frame, column: Column): Groups {
  const { name } = column;
  return frame.once(`ordered groups ${name}`, () => {
    if (column.type === "text") return byName(frame.codes(column), column.levels);
    const values = frame.values(column);
    if (!column.spelt) return ranked(values, (value) => spellingOf(column, value));
    const [codes, { levels }] = [frame.codes({ name, codes: column.spelt.codes }), column.spelt];
    const numberOf = new Map<string, number>();
    for (let i = 0; i < codes.length; i++) numberOf.set(levels[codes[i]], values[i]);
    return byName(
      codes,
      levels,
      (a, b) => Number(numberOf.get(a)) - Number(numberOf.get(b)) || bySpelling(a, b),
    );
  });
}

export function groupsOfOperand(operand: Operand): Groups {
  const { frame, expression, value } = operand;
  const column = bareColumn(frame, expression);
  if (column) return groupsOfColumn(frame, column);
  return value.kind === "texts"
    ? byName(value.codes, value.names)
    : ranked(asNumbers(operand).values, String);
}

/** The groups of rows that agree on both sides. */
export function crossing(
  left: Groups,
  right: Groups,
  nameOf: (left: string, right: string) => string,
): Groups {
  const width = right.levels.length;
  const keys = Float64Array.from(left.codes, (code, i) =>
    code < 0 || right.codes[i] < 0 ? NaN : code * width + right.codes[i],
  );
  return ranked(keys, (key) => nameOf(left.levels[Math.floor(key / width)], right.levels[key % width]));
}

export const combined = (left: Groups, right: Groups): Groups => crossing(left, right, (a, b) => `${a}:${b}`);

import { valueText } from "../../base/numbers.js";
import type { ColumnValue, Effect } from "../../contract/result/effects.js";
import type { ModelResult } from "../../contract/result/types.js";

/** What one chart and one sentence tell: a column's effect, or its effects at each value of a second column. */
export interface EffectSet {
  /** `column`, or `column:by`. */
  key: string;
  label: string;
  column: string;
  by?: string;
  effects: Effect[];
}

const CALENDARS = [
  "january february march april may june july august september october november december",
  "monday tuesday wednesday thursday friday saturday sunday",
].map((names) => names.split(" "));

/** Months and weekdays, where they stand in the alphabet's order and so in none that the user chose. */
export function inCalendarOrder<Item>(items: Item[], levelOf: (item: Item) => ColumnValue): Item[] {
  const names = items.map((item) => String(levelOf(item)).toLowerCase());
  if (names.some((name, at) => name.length < 3 || name < names[at - 1])) return items;
  const places = CALENDARS.map((calendar) =>
    names.map((name) => calendar.findIndex((full) => full.startsWith(name))),
  ).find((found) => !found.includes(-1));
  return places ? [...names.keys()].sort((a, b) => places[a] - places[b]).map((at) => items[at]) : items;
}

export function effectSets({ effects = [] }: Pick<ModelResult, "effects">): EffectSet[] {
  const sets = new Map<string, EffectSet>();
  for (const { means, ...rest } of effects) {
    const effect = { ...rest, means: inCalendarOrder(means, ({ at }) => at) };
    const [column, by] = [effect.column, effect.by?.column];
    const names =
      by === undefined
        ? { key: column, label: column }
        : { key: `${column}:${by}`, label: `${column}, by ${by}` };
    const id = JSON.stringify([column, by]);
    sets.set(id, { ...names, column, by, effects: [...(sets.get(id)?.effects ?? []), effect] });
  }
  return [...sets.values()];
}

/** The sets with each interaction from one side: that of `kept`, or else the first. */
export function oneSided(sets: EffectSet[], kept?: string): EffectSet[] {
  return sets.filter((set, at) => {
    const mirror = sets.findIndex(({ column, by }) => column === set.by && by === set.column);
    return mirror < 0 || set.key === kept || (at < mirror && sets[mirror].key !== kept);
  });
}

/** One set for each column, within its interaction if it has one. */
export function tellingSets(sets: EffectSet[]): EffectSet[] {
  const interactions = oneSided(sets).filter(({ by }) => by !== undefined);
  return sets
    .filter(({ by }) => by === undefined)
    .map((main) => interactions.find(({ column }) => column === main.column) ?? main);
}

/** The set of this key, or else the first column's. */
export function leadingSet(sets: EffectSet[], key?: string): EffectSet | undefined {
  return sets.find((set) => set.key === key) ?? tellingSets(sets)[0];
}

const MOST_DIGITS = 10;

/** Writes a column's values with the digits that it takes to show how far apart they are. */
export function valueFormat(values: ColumnValue[]): (value: ColumnValue) => string {
  const numbers = [...new Set(values.filter((value) => typeof value === "number"))].sort((a, b) => a - b);
  const gap = Math.min(...numbers.slice(1).map((value, at) => value - numbers[at]));
  const largest = Math.max(...numbers.map(Math.abs));
  const count = Math.min(MOST_DIGITS, Math.max(3, Math.ceil(Math.log10(largest / gap)) + 2) || 3);
  return (value) => (typeof value === "number" ? valueText(value, count) : value);
}

/** The formats of the values that a set compares, and of its second column's. */
export function formatsOf({ effects }: EffectSet) {
  return {
    at: valueFormat(effects.flatMap(({ contrasts }) => contrasts.flatMap(({ from, to }) => [from, to]))),
    by: valueFormat(effects.flatMap(({ by }) => (by ? [by.at] : []))),
  };
}

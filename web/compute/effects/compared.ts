// Which values an effect compares, by default or by the analysis's `compare`.

import { QerdfError } from "../../base/errors.js";
import { setting } from "../../base/settings.js";
import { suggestion } from "../../base/suggest.js";
import { listed, quoted } from "../../base/wording.js";
import type { Compared } from "../../contract/analysis/types.js";
import type { Effect } from "../../contract/result/effects.js";
import type { Note } from "../../contract/result/types.js";
import { quoteName } from "../../input/formula/format.js";
import { isSameName } from "../design/frame.js";
import { isNumeral, matchLevels } from "../design/values/levels.js";
import { numberAt, type SetColumn, type SetValue } from "./set-columns.js";

/** 1,225 pairs. */
const MOST_PAIRED_LEVELS = 50;

export type Pair = [from: SetValue, to: SetValue];

function refusal({ column }: SetColumn, fault: string): QerdfError {
  return new QerdfError("bad-analysis", `For ${quoteName(column.name)}, ${setting("compare")} ${fault}`, {
    field: `compare.${column.name}`,
    column: column.name,
  });
}

function levelNamed(set: SetColumn, name: string): SetValue {
  const names = set.compared.map(({ at }) => String(at));
  const [place] = matchLevels([name], names);
  if (place >= 0) return set.compared[place];
  throw refusal(set, `names the level ${quoted(name)}, which no row fitted has.${suggestion(name, names)}`);
}

function dateNamed(set: SetColumn, text: string): SetValue {
  const [day, time = "00:00"] = text.trim().split(/[ T]/);
  const position = /^\d{4}-\d\d-\d\d$/.test(day) ? Date.parse(`${day}T${time}Z`) : NaN;
  if (Number.isNaN(position) || !new Date(position).toISOString().startsWith(day))
    throw refusal(set, `takes dates such as 2024-01-31, and not ${quoted(text)}.`);
  const cell = {
    type: "text" as const,
    name: set.column.name,
    missing: 0,
    levels: [text],
    codes: Int32Array.of(0),
  };
  return { at: text, position, cell };
}

function valueNamed(set: SetColumn, given: number | string): SetValue {
  if (set.scale === "level") return levelNamed(set, String(given));
  if (set.scale === "date") return dateNamed(set, String(given));
  if (!isNumeral(String(given))) throw refusal(set, `takes numbers, and not ${quoted(String(given))}.`);
  return numberAt(set.column, Number(given));
}

function allPairs(set: SetColumn): Pair[] {
  const { scale, compared, column } = set;
  if (scale !== "level") {
    const advice = `Give the two values to compare, or write factor(${quoteName(column.name)}) in the model.`;
    throw refusal(set, `asks for all pairs of levels, but the model takes it as a ${scale}. ${advice}`);
  }
  if (compared.length > MOST_PAIRED_LEVELS)
    throw refusal(
      set,
      `asks for all pairs of ${compared.length} levels, and the limit is ${MOST_PAIRED_LEVELS}.`,
    );
  return compared.flatMap((from, k) => compared.slice(k + 1).map((to): Pair => [from, to]));
}

/** Throws a QerdfError where `asked` does not suit the column. */
export function pairsOf(set: SetColumn, asked: Compared = {}): Pair[] {
  if (asked === "pairs") return allPairs(set);
  const [from, to] = [asked.from, asked.to].map((given) =>
    given === undefined ? undefined : valueNamed(set, given),
  );
  if (from && from.position === to?.position) throw refusal(set, `has ${from.at} on both sides.`);
  const unlike = (value?: SetValue) => set.compared.filter(({ position }) => position !== value?.position);
  const [base] = from ? [from] : unlike(to);
  const others = to ? [to] : unlike(base);
  if (!base) return [];
  return (set.scale === "level" ? others : others.slice(-1)).map((other) => [base, other]);
}

/** For the columns of `compare` that a model has no effect of. That is no error, since another model may have them. */
export function uncomparedNotes(effects: Effect[], compare: Record<string, Compared> = {}): Note[] {
  const others = Object.keys(compare).filter(
    (name) => !effects.some(({ column }) => isSameName(column, name)),
  );
  const message = `${setting("compare")} names ${listed(others.map(quoteName))}, of which this model has no effect. To compare a column's values, make it a term.`;
  return others.length > 0 ? [{ code: "not-compared", message }] : [];
}

import { QerdfError } from "../../base/errors.js";
import { setting } from "../../base/settings.js";
import { suggestion } from "../../base/suggest.js";
import { grouped, listed, quoted } from "../../base/wording.js";
import { formatExpression } from "../../input/formula/format.js";
import { factorArgument, isInFactor } from "../../input/formula/functions.js";
import { finiteValues } from "./evaluate.js";
import type { Frame } from "./frame.js";
import { calculate } from "./values/calculate.js";
import { asTexts, MOST_FACTOR_LEVELS, matchLevels, usedCodes } from "./values/levels.js";
import { isLogical, type Operand, refusal } from "./values/value.js";
import { bareColumn, lacking, placeOf, type Written } from "./written.js";

/** Each row's category, in no chosen order yet. */
export interface Categories {
  codes: Int32Array;
  /** By code; some may belong to no row. */
  names: string[];
  /** The codes that occur, in the default order of their names. */
  used: number[];
  /** The codes of a text column's levels that occur only in rows left out. */
  unused: number[];
  /** Where the order comes from. A formula sets it with `cut`, `relevel` or `factor(levels = )`. */
  order: "numbers" | "spelling" | "formula";
}

export interface Factor {
  codes: Int32Array;
  /** Each code's index in `levels`. */
  ranks: Int32Array;
  levels: string[];
  /** Levels that were listed, or are in the column, but belong to no row used. */
  dropped: string[];
}

/** The levels that the user put first, and the analysis key that lists them. */
export interface ListedLevels {
  levels: (string | number)[];
  field: string;
  /** The column or term that they are levels of. */
  of: string;
}

/** Whether a model takes the expression as levels, and not as numbers. */
export function isCategorical(frame: Frame, written: Written): boolean {
  if (isInFactor(written.expression)) return true;
  return frame.once(`categorical ${formatExpression(written.expression)}`, () => {
    const { value } = calculate(frame, written);
    return value.kind === "texts" || isLogical(value);
  });
}

function categoriesIn(operand: Operand, written: Written): Categories {
  const { frame, value, expression } = operand;
  if (value.kind !== "texts") {
    const everyRow = {
      ...value,
      kind: "numbers" as const,
      values: finiteValues(frame, operand),
      perRow: true,
    };
    const { codes, names } = asTexts({ ...written, frame, value: everyRow });
    return { codes, names, used: [...names.keys()], unused: [], order: "numbers" };
  }
  const { codes, names, hint } = value;
  if (!value.perRow) throw refusal(operand, "a column's name goes in backticks, not in quotes.");
  if (codes.includes(-1)) throw lacking(frame, operand, { what: "level", isBad: (i) => codes[i] < 0, hint });
  const used = usedCodes(value, written);
  const seen = new Set(used);
  const unused = bareColumn(frame, expression) ? [...names.keys()].filter((code) => !seen.has(code)) : [];
  return {
    codes,
    names,
    used,
    unused,
    order: value.isFactor ? "formula" : "spelling",
  };
}

/** The categories of text or of a factor, or the distinct values of any other expression. */
export function categoriesOf(frame: Frame, written: Written): Categories {
  const expression = factorArgument(written.expression);
  return frame.once(`categories ${formatExpression(expression)}`, () =>
    categoriesIn(calculate(frame, { ...written, expression }), written),
  );
}

/** The code of each listed level, or -1 where the column has no such level. */
export function listedCodes({ names, used }: Categories, { levels, field, of }: ListedLevels): number[] {
  const refuse = (fault: string) =>
    new QerdfError("bad-analysis", `For ${of}, ${setting("levels")} lists ${fault}`, { field });
  if (levels.length > MOST_FACTOR_LEVELS) throw refuse(`more than ${grouped(MOST_FACTOR_LEVELS)} levels.`);
  const wanted = levels.map(String);
  const codes = matchLevels(wanted, names);
  const twice = wanted.find((name, i) => (codes[i] < 0 ? wanted.indexOf(name) : codes.indexOf(codes[i])) < i);
  if (twice !== undefined) throw refuse(`${quoted(twice)} twice.`);
  // A list of the whole scale may hold a level that these data lack. In a shorter list, it is a slip.
  const unlisted = used.filter((code) => !codes.includes(code)).map((code) => names[code]);
  if (codes.includes(-1) && unlisted.length > 0) {
    const unknown = wanted[codes.indexOf(-1)];
    throw refuse(`${quoted(unknown)}, which no row has.${suggestion(unknown, unlisted)}`);
  }
  return codes;
}

/** Orders the levels: the listed ones first. Those of no row are dropped, unless listed and `keepListed`. */
export function toFactor(
  categories: Categories,
  first: ListedLevels | undefined,
  keepListed: boolean,
): Factor {
  const { codes, names, used, unused } = categories;
  const firstCodes = first ? listedCodes(categories, first) : [];
  const ranks = new Int32Array(names.length).fill(-1);
  const levels: string[] = [];
  const dropped: string[] = [];
  for (const [i, code] of firstCodes.entries()) {
    const name = code < 0 ? String(first?.levels[i]) : names[code];
    if (used.includes(code)) ranks[code] = levels.length;
    (keepListed || used.includes(code) ? levels : dropped).push(name);
  }
  for (const code of used) if (ranks[code] < 0) ranks[code] = levels.push(names[code]) - 1;
  for (const code of unused) if (!firstCodes.includes(code)) dropped.push(names[code]);
  return { codes, ranks, levels, dropped };
}

/** Other rows, with the levels of the fitted ones. A level that those lack has no coefficient. */
export function inLevelsOf({ levels }: Factor, frame: Frame, written: Written): Factor {
  const { codes, names } = categoriesOf(frame, written);
  const ranks = Int32Array.from(matchLevels(names, levels));
  if (codes.every((code) => ranks[code] >= 0)) return { codes, ranks, levels, dropped: [] };
  const label = formatExpression(written.expression);
  const advice =
    frame.origin.fitted?.table === frame.table
      ? "Merge it with another level, or hold out other rows."
      : `It knows ${levelList(levels)}.`;
  throw frame.badRows(
    (i) => ranks[codes[i]] < 0,
    (i, line) =>
      `${label} is ${quoted(names[codes[i]])} on ${line}, but in no row that the model is fitted to, so the model has no estimate for it. ${advice}`,
    placeOf(written),
  );
}

export function levelList(levels: readonly string[]): string {
  return listed(levels.map(quoted));
}

import type { Model } from "../../../contract/analysis/types.js";
import { isCalled, mentions } from "../../../input/table/names.js";
import type { ColumnSummary, TableSummary } from "../../table-worker/summary.js";
import { isCount, isPositive, outcomeKinds } from "./columns.js";
import { type Form, termsFor } from "./draft.js";
import { firstFamilyFor, withFamily } from "./edits.js";
import { offsetOf } from "./picks.js";
import { isGrouping, isIdentifier } from "./roles.js";
import { scaleOrder } from "./scales.js";

const MOST_TERMS = 8;
const ROWS_PER_TERM = 15;
const MOST_LEVELS_OF_A_TERM = 25;

/** How much the values alone look like a discrete outcome. Years and ages are whole too, but far from 0. */
function shapeScore(column: ColumnSummary): number {
  const [kind] = outcomeKinds(column);
  if (kind === "binomial") return 2;
  if (column.type === "text") return kind && scaleOrder(column.values ?? []) ? 4 : 0.5;
  if (kind !== "count" || !column.range) return 0.5;
  const { min, max, mean } = column.range;
  return (min <= 0 ? 3 : min === 1 ? 1.5 : 0.5) + (mean - min < (max - min) / 3 ? 1 : 0);
}

function guessOutcome({ columns }: TableSummary): ColumnSummary | undefined {
  const score = (column: ColumnSummary) =>
    shapeScore(column) +
    (mentions(column.name, "outcome") ? 3 : 0) +
    (column === columns[0] ? 2.25 : column === columns.at(-1) ? 0.75 : 0);
  return columns
    .filter(
      (column) =>
        outcomeKinds(column).length > 0 && !isIdentifier(column) && !isCalled(column.name, "trials"),
    )
    .sort((a, b) => score(b) - score(a))[0];
}

function isUsable(column: ColumnSummary, outcome: ColumnSummary, rows: number): boolean {
  const distinct = column.values?.length ?? Infinity;
  if (column === outcome || distinct < 2 || column.missing > rows / 5 || isIdentifier(column)) return false;
  if (isGrouping(column) || column.role === "dates") return false;
  if (column.type === "text") return !column.fault && distinct <= Math.min(MOST_LEVELS_OF_A_TERM, rows / 5);
  // A column with just the outcome's zeros, such as the amount claimed, gives the outcome away.
  return outcome.type === "text" || outcome.zeros === 0 || column.zeros !== outcome.zeros;
}

/** Sizes and sums of money, positive and with a long right tail, usually act through their logarithm. */
function formFor(column: ColumnSummary): Form {
  if (column.role === "codes") return "factor";
  if (column.type === "text" || !column.range || column.range.min <= 0) return "plain";
  const { min, max, mean } = column.range;
  return max > 50 * min && mean - min < (max - min) / 8 ? "log" : "plain";
}

/** Whether, as far as the summary shows, no row of `outcome` is above `limit`. */
function staysWithin(
  outcome: ColumnSummary,
  limit: ColumnSummary,
  { columns, preview }: TableSummary,
): boolean {
  if (outcome.type === "text" || limit.type === "text" || !outcome.range || !limit.range) return false;
  const [y, n] = [columns.indexOf(outcome), columns.indexOf(limit)];
  return (
    outcome.range.max <= limit.range.max && preview.every(({ cells }) => Number(cells[y]) <= Number(cells[n]))
  );
}

/** A first model from the columns' names and values; `undefined` when no column could be an outcome. */
export function guessModel(table: TableSummary): Model | undefined {
  const outcome = guessOutcome(table);
  if (!outcome) return undefined;
  const kind = outcome.role === "rating" ? "ordinal" : outcomeKinds(outcome)[0];
  const usable = table.columns.filter((column) => isUsable(column, outcome, table.rowCount));
  const exposure = usable.find(
    (column) => kind === "count" && isPositive(column) && mentions(column.name, "exposure"),
  );
  const counts = usable.filter(isCount);
  const frequency = counts.find(({ name }) => kind !== "count" && isCalled(name, "frequency"));
  const trials = counts.find(
    (column) =>
      kind === "count" && !exposure && isCalled(column.name, "trials") && staysWithin(outcome, column, table),
  );
  const terms = usable
    .filter((column) => ![exposure, frequency, trials].includes(column))
    .slice(0, Math.min(MOST_TERMS, Math.ceil(table.rowCount / ROWS_PER_TERM)))
    .flatMap((column) => termsFor(column.name, formFor(column)).map(({ text }) => text));
  if (exposure) terms.push(offsetOf(exposure.name));
  const formula = `${termsFor(outcome.name, "plain")[0].text} ~ ${terms.join(" + ") || "1"}`;
  const family = firstFamilyFor(trials ? "binomial" : kind);
  return withFamily({ family, formula, frequency: frequency?.name, trials: trials?.name }, family, table);
}

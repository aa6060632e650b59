import type { Model } from "../../../contract/analysis/types.js";
import type { ColumnSummary, TableSummary } from "../../table-worker/summary.js";
import { canGroup, isCount, isPositive, outcomeKinds } from "./columns.js";
import { EMPTY_PART, type Form, termsFor, withColumn, withExposure, writeFormula } from "./draft.js";
import { firstFamilyFor, withFamily } from "./edits.js";
import { scaleOrder } from "./scales.js";

const OUTCOME_WORDS =
  /^(y|outcome|response|target|counts?|freq|frequency|n?claims?|numclaims|events?|cases|deaths|visits|abundance|rating)$/;
const EXPOSURE_WORDS = /^(exposures?|expo|effort|pyears|personyears|persontime|followup)$/;
const FREQUENCY_NAMES = /^(freq|frequency)$/i;
const TRIALS_NAMES = /^(total|trials)$/i;
const IDENTIFIER_WORDS = /^(id|idx|index|row|key|uuid|zip|postcode)$/;
const GROUP_NAMES =
  /^(site|plot|block|transect|nest|brood|herd|subject|patient|person|school|clinic|hospital|cluster)$/i;
/** With more levels than this, sites or patients are groups rather than a factor of interest. */
const MOST_GROUP_LEVELS = 10;
const MOST_TERMS = 8;
const ROWS_PER_TERM = 15;
const MOST_LEVELS = 25;

/** Whether a name, or a word of it, is one of `words`: `ClaimCount` and `claim_count` have two each. */
function isCalled({ name }: ColumnSummary, words: RegExp): boolean {
  const parts = name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .split(/[^\p{L}]+/u);
  return [...parts, parts.join("")].some((word) => words.test(word));
}

function isIdentifier(column: ColumnSummary): boolean {
  return (
    isCalled(column, IDENTIFIER_WORDS) || (column.type === "number" && column.whole && column.increasing)
  );
}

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
    (isCalled(column, OUTCOME_WORDS) ? 3 : 0) +
    (column === columns[0] ? 2.25 : column === columns.at(-1) ? 0.75 : 0);
  return columns
    .filter(
      (column) => outcomeKinds(column).length > 0 && !isIdentifier(column) && !TRIALS_NAMES.test(column.name),
    )
    .sort((a, b) => score(b) - score(a))[0];
}

function isUsable(column: ColumnSummary, outcome: ColumnSummary, rows: number): boolean {
  const distinct = column.values?.length ?? Infinity;
  if (column === outcome || distinct < 2 || column.missing > rows / 5 || isIdentifier(column)) return false;
  if (GROUP_NAMES.test(column.name) && canGroup(column) && distinct > MOST_GROUP_LEVELS) return false;
  if (column.type === "text") return !column.fault && distinct <= Math.min(MOST_LEVELS, rows / 5);
  // A column with just the outcome's zeros, such as the amount claimed, gives the outcome away.
  return outcome.type === "text" || outcome.zeros === 0 || column.zeros !== outcome.zeros;
}

/** Sizes and sums of money, positive and with a long right tail, usually act through their logarithm. */
function formFor(column: ColumnSummary): Form {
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
  const [kind] = outcomeKinds(outcome);
  const usable = table.columns.filter((column) => isUsable(column, outcome, table.rowCount));
  const exposure = usable.find(
    (column) => kind === "count" && isPositive(column) && isCalled(column, EXPOSURE_WORDS),
  );
  const counts = usable.filter(isCount);
  const frequency = counts.find(({ name }) => kind !== "count" && FREQUENCY_NAMES.test(name));
  const trials = counts.find(
    (column) =>
      kind === "count" && !exposure && TRIALS_NAMES.test(column.name) && staysWithin(outcome, column, table),
  );
  const mean = usable
    .filter((column) => ![exposure, frequency, trials].includes(column))
    .slice(0, Math.min(MOST_TERMS, Math.ceil(table.rowCount / ROWS_PER_TERM)))
    .reduce((part, column) => withColumn(part, column.name, formFor(column)), EMPTY_PART);
  const formula = writeFormula({
    outcome: termsFor(outcome.name, "plain")[0],
    parts: [withExposure(mean, exposure?.name)],
  });
  const family = firstFamilyFor(trials ? "binomial" : kind);
  return withFamily({ family, formula, frequency: frequency?.name, trials: trials?.name }, family, table);
}

import type { Model, Predictions } from "../../../contract/analysis/types.js";
import { type FamilyName, familyNamed, partOf } from "../../../contract/families.js";
import type { TableSummary } from "../../table-worker/summary.js";
import { columnNamed, levelOrder } from "./columns.js";

export type PredictionKey = Exclude<keyof Predictions, "probabilities">;

/** A prediction that the user has yet to give. No column has this name, so the model alone gives no result. */
export const UNCHOSEN = "";

const LIKELY_NAMES: Partial<Record<PredictionKey, RegExp>> = {
  mean: /^(mu|mean|lambda|p|prob|probability|expected)$|pred|fitted|hat$/i,
  theta: /theta/i,
  phi: /phi|disp/i,
  zero: /zero|^pi$|^p0$/i,
  one: /(^|_)one|^p1$/i,
};
const RISK_NAMES = /risk|prob|score/i;

export function isUnfinished({ predictions }: Model): boolean {
  return Object.values(predictions ?? {})
    .flat()
    .includes(UNCHOSEN);
}

/** The columns that could hold predictions: none below 0, nor above `most`. */
function columnsUpTo(most: number, outcome: string | undefined, table: TableSummary) {
  return table.columns
    .filter((column) => column.type === "number")
    .filter(({ name, range }) => name !== outcome && range && range.min >= 0 && range.max <= most);
}

/** The column whose name and values suggest that it holds one of a model's predictions. */
export function likelyColumn(
  key: PredictionKey,
  { family, outcome }: Pick<Model, "family" | "outcome">,
  table: TableSummary,
): string | undefined {
  const isRisk = key === "mean" && familyNamed(family).outcome === "binomial";
  const isProbability = isRisk || key === "zero" || key === "one";
  const names = columnsUpTo(isProbability ? 1 : Infinity, outcome, table)
    .filter(({ whole }) => !whole || !(isProbability || key === "mean"))
    .map(({ name }) => name);
  return (
    names.find((name) => (LIKELY_NAMES[key] ? LIKELY_NAMES[key].test(name) : name.toLowerCase() === key)) ??
    names.find((name) => isRisk && RISK_NAMES.test(name))
  );
}

/** Columns such as `p_mild` and `p_severe`, if every level has exactly one that ends in its name. */
function columnsByLevel(levels: string[], model: Model, table: TableSummary): string[] | undefined {
  const words = (text: string) =>
    ` ${text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, " ")
      .trim()}`;
  const names = columnsUpTo(1, model.outcome, table).map(({ name }) => name);
  const found = levels.map((level) => names.filter((name) => words(name).endsWith(words(level))));
  return found.every(({ length }) => length === 1) ? found.flat() : undefined;
}

/** Families share the key `phi`, but not its scale: a value goes only to a family in which it means the same. */
export function carriedPredictions(predictions: Predictions, from: FamilyName, to: FamilyName): Predictions {
  const [old, now] = [from, to].map((name) => partOf(familyNamed(name), "dispersion"));
  return !old || old.meaning === now?.meaning ? predictions : { ...predictions, [old.key]: undefined };
}

/** The predictions that the model's family needs: those it has, and a likely column for the rest, where there is one. */
export function neededPredictions(model: Model, table: TableSummary): Predictions {
  const { outcome, partInfo } = familyNamed(model.family);
  const had = model.predictions ?? {};
  if (outcome === "ordinal") {
    const column = columnNamed(table, model.outcome);
    const levels = column?.values ? levelOrder(model, column).map(String) : [];
    const count = Math.max(2, levels.length);
    if (had.probabilities?.length === count) return { probabilities: had.probabilities };
    const likely = levels.length === count ? columnsByLevel(levels, model, table) : undefined;
    return { probabilities: likely ?? new Array(count).fill(UNCHOSEN) };
  }
  const keys = partInfo.map(({ key }) => key as PredictionKey);
  return Object.fromEntries(
    keys.map((key) => [key, had[key] ?? likelyColumn(key, model, table) ?? UNCHOSEN]),
  );
}

import { isFittedHere } from "../../../compute/design/plan.js";
import type { Analysis, Model } from "../../../contract/analysis/types.js";
import { quoteName } from "../../../input/formula/format.js";
import type { TableSummary } from "../../table-worker/summary.js";
import { columnNamed, columnsUsed } from "../draft/columns.js";
import { guessModel } from "../draft/guess.js";
import { firstOf, listOf, type ModelList, withMending } from "./model-list.js";

export type Settings = Omit<Analysis, "models" | "mend" | "read" | "version">;

/** All that the user has entered for a table: what Undo steps through, and what a reload keeps. */
export interface Entries {
  list: ModelList;
  settings: Settings;
  /** Where the models came from, until the user edits them. `blank`: no column looked like an outcome. */
  origin: "guess" | "blank" | "example" | "user";
}

const fittedIndices = (models: Model[]) => [...models.keys()].filter((index) => isFittedHere(models[index]));

export const runsChecks = ({ checks, test }: Settings) => checks ?? !!test;

/** Replicates that run unasked. Each is a refit, so a large table gets fewer, and a huge one waits to be asked. */
function usualReplicates(rows: number): Settings {
  return { test: rows <= 20_000 ? 499 : rows <= 200_000 ? 199 : 0, bootstrap: 0 };
}

export function givenEntries(analysis: Analysis, origin: Entries["origin"], table: TableSummary): Entries {
  const { models, mend, read: _read, version: _version, ...settings } = analysis;
  const searched = mend ? fittedIndices(models) : [];
  const list = { ...listOf(models, table), selected: searched[0] ?? 0 };
  return {
    list: searched.reduce((now, index) => withMending(now, index), list),
    settings: { ...usualReplicates(table.rowCount), ...settings },
    origin,
  };
}

/** The inverse of `givenEntries`. `mend` is of every model, so where only some are mended, all are saved as they stand. */
export function savedEntries({ list, settings }: Entries): Analysis {
  const { models, asides } = list;
  const fitted = fittedIndices(models);
  if (fitted.length === 0 || fitted.some((index) => firstOf(list, index) < 0)) return { models, ...settings };
  return { models: models.filter((_, index) => !asides[index].fromSearch), ...settings, mend: true };
}

export function guessedEntries(table: TableSummary): Entries {
  const guess = guessModel(table);
  const blank: Model = { family: "poisson", formula: `${quoteName(table.columns[0].name)} ~ 1` };
  return givenEntries({ models: [guess ?? blank] }, guess ? "guess" : "blank", table);
}

/** The entries for another table, if it has the models' columns. What was set for the old rows starts afresh. */
export function carriedOver({ list, settings, origin }: Entries, table: TableSummary): Entries | undefined {
  const suits = (model: Model) => {
    const names = columnsUsed(model, table);
    return names.length > 0 && names.every((name) => columnNamed(table, name));
  };
  if (!list.models.every(suits)) return undefined;
  const { bandwidth: _bandwidth, s: _s, ...rest } = settings;
  return { list, settings: { ...rest, ...usualReplicates(table.rowCount) }, origin };
}

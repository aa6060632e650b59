import type { Analysis, Model } from "../../../contract/analysis/types.js";
import { quoteName } from "../../../input/formula/format.js";
import type { TableSummary } from "../../table-worker/summary.js";
import { columnNamed, columnsUsed } from "../draft/columns.js";
import { guessModel } from "../draft/guess.js";
import { listOf, type ModelList } from "./model-list.js";

export type Settings = Omit<Analysis, "models" | "read" | "version">;

/** All that the user has entered for a table: what Undo steps through, and what a reload keeps. */
export interface Entries {
  list: ModelList;
  settings: Settings;
  /** Where the models came from, until the user edits them. `blank`: no column looked like an outcome. */
  origin: "guess" | "blank" | "example" | "user";
}

/** Replicates that run unasked. Each is a refit, so a large table gets fewer, and a huge one waits to be asked. */
function usualReplicates(rows: number): Settings {
  if (rows <= 20_000) return { test: 499, bootstrap: 200 };
  return rows <= 200_000 ? { test: 199, bootstrap: 100 } : { test: 0, bootstrap: 0 };
}

export function givenEntries(analysis: Analysis, origin: Entries["origin"], table: TableSummary): Entries {
  const { models, read: _read, version: _version, ...settings } = analysis;
  return {
    list: listOf(models, table),
    settings: { ...usualReplicates(table.rowCount), ...settings },
    origin,
  };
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

import type { Analysis, Model } from "../../../contract/analysis/types.js";
import { quoteName } from "../../../input/formula/format.js";
import type { TableSummary } from "../../table-worker/summary.js";
import { columnNamed, columnsUsed } from "../draft/columns.js";
import { guessModel } from "../draft/guess.js";
import { indexOfRole, listOf, type ModelList, withMending, withoutMending } from "./model-list.js";

export type Settings = Omit<Analysis, "models" | "mend" | "read" | "version">;

/** All that the user has entered for a table: what Undo steps through, and what a reload keeps. */
export interface Entries {
  list: ModelList;
  settings: Settings;
  /** Where the models came from, until the user edits them. `blank`: no column looked like an outcome. */
  origin: "guess" | "blank" | "example" | "user";
}

export const isFittedHere = ({ predictions, coefficients }: Model) => !predictions && !coefficients;

export const runsChecks = ({ checks, test }: Settings) => checks ?? !!test;

/** Replicates that run unasked. Each is a refit, so a large table gets fewer, and a huge one waits to be asked. */
function usualReplicates(rows: number): Settings {
  return { test: rows <= 20_000 ? 499 : rows <= 200_000 ? 199 : 0, bootstrap: 0 };
}

export function givenEntries(analysis: Analysis, origin: Entries["origin"], table: TableSummary): Entries {
  const { models, mend, read: _read, version: _version, ...settings } = analysis;
  const list = listOf(models, table);
  const selected = models.findIndex(isFittedHere);
  return {
    list: mend && selected >= 0 ? withMending({ ...list, selected }) : list,
    settings: { ...usualReplicates(table.rowCount), ...settings },
    origin,
  };
}

/** The inverse of `givenEntries`. A mended model is saved as the way to it, where opening would take that way again. */
export function savedEntries({ list, settings }: Entries): Analysis {
  const first = indexOfRole(list, "first");
  if (first < 0 || first !== list.models.findIndex(isFittedHere)) return { models: list.models, ...settings };
  return { models: withoutMending(list).models, ...settings, mend: true };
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

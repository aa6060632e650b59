import type { Analysis } from "../../../contract/analysis/types.js";
import { familyNamed } from "../../../contract/families.js";
import type { ReadOptions } from "../../../input/table/types.js";
import { withStorage } from "../shell/storage.js";
import type { Entries } from "./entries.js";

/** Work that a reload has cut off from its data. */
export interface Interrupted {
  /** Of the source, and of the example if it was one. */
  name: string;
  example?: string;
  read: ReadOptions;
  entries: Entries;
}

/** What outlasts a reload, and ends with the tab. It names columns and levels, and holds no rows. */
export interface TabMemory {
  work?: Interrupted;
  waiting?: Analysis;
}

/** A new shape needs a new key: a tab can be reloaded into a later version of the page. */
const STORAGE_KEY = "qerdf-analysis-1";

export function remember(memory: TabMemory): void {
  withStorage("sessionStorage", (storage) => {
    // First, so that a write which finds no room leaves nothing older behind.
    storage.removeItem(STORAGE_KEY);
    if (memory.work || memory.waiting) storage.setItem(STORAGE_KEY, JSON.stringify(memory));
  });
}

/** Entries come back as they were typed, faults included, so they do not pass through the validator. */
export function remembered(): TabMemory {
  const read = (storage: Storage) => {
    const memory: TabMemory = JSON.parse(storage.getItem(STORAGE_KEY) ?? "{}");
    const models = [...(memory.work?.entries.list.models ?? []), ...(memory.waiting?.models ?? [])];
    return models.every(({ family }) => familyNamed(family)) ? memory : undefined;
  };
  return withStorage("sessionStorage", read) ?? {};
}

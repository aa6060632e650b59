import InlineWorker from "../../table-worker/worker.js?worker&inline";

/** Stands in for spawn-worker.ts in the single file, which has no other file to load. */
export function spawnWorker(): Worker {
  return new InlineWorker();
}

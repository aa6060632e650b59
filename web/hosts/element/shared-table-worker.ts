import { TableWorker } from "../table-worker/client.js";
import { spawnWorker } from "../table-worker/spawn.js";
import { spawnWorker as spawnFromText } from "../table-worker/spawn-inline.js";

// A policy that allows scripts by a nonce alone lets the page load the worker's text, but not the worker its files.
const tableWorker = new TableWorker(() => spawnWorker().catch(spawnFromText));
let plots = 0;

/** The one table worker of all plots. Its workers stop when the last plot leaves. */
export function joinTableWorker(): { tableWorker: TableWorker; leave(): void } {
  plots++;
  return {
    tableWorker,
    leave() {
      if (--plots === 0) void tableWorker.close();
    },
  };
}

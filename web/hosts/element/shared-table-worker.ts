import { TableWorker } from "../table-worker/client.js";
import { spawnWorker } from "../table-worker/spawn.js";

const tableWorker = new TableWorker(spawnWorker);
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

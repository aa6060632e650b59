import { TableWorker } from "../../table-worker/client.js";
import { spawnWorker } from "../../table-worker/spawn.js";

/** The one table worker of the page, shared by the workbench and the lab. */
export const tableWorker = new TableWorker(spawnWorker);

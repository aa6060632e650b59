import { Workspace } from "../../workspace/client.js";
import { spawnWorker } from "./spawn-worker.js";

/** The one workspace of the page, shared by the workbench and the lab. */
export const workspace = new Workspace(spawnWorker);

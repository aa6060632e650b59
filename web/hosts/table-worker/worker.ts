import { expose } from "comlink";
import { TableStore } from "./store.js";

// Progress shares the port of the replies, so it can never arrive after its job's result.
expose(new TableStore((job, progress) => postMessage({ job, progress })));

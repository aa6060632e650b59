import { expose } from "comlink";

// The import is dynamic, since Firefox holds a worker's static ones to the policy's `worker-src`.
import("./store.js").then(({ TableStore }) => {
  // Progress shares the port of the replies, so it can never arrive after its job's result.
  expose(new TableStore((job, progress) => postMessage({ job, progress })));
  postMessage("listening");
}, reportError);

import url from "../../table-worker/worker.js?worker&url";

/**
 * A worker started from a blob inherits the page's Content-Security-Policy. One started from its own address
 * would have none, and this is the worker that sees the rows.
 */
export function spawnWorker(): Worker {
  const source = `import ${JSON.stringify(new URL(url, location.href).href)};`;
  return new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })), { type: "module" });
}

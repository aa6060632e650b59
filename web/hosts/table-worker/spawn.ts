import url from "./worker.js?worker&url";

const UNLOADED = "its script did not load, or the page's security policy forbids it.";

/**
 * The worker starts from a blob, and so inherits the page's Content-Security-Policy. One started from its own address
 * would have none, though it sees the rows, and could not be on another origin. Its import is dynamic, since the
 * policy's `worker-src` would have to allow a static one.
 */
export function spawnWorker(): Promise<Worker> {
  const address = JSON.stringify(new URL(url, location.href).href);
  const source = `import(${address}).catch(reportError);`;
  const worker = new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
  // What is sent before it listens is lost.
  return new Promise((resolve, reject) => {
    worker.onmessage = () => resolve(Object.assign(worker, { onmessage: null, onerror: null }));
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      reject(UNLOADED);
    };
  });
}

import { platformFault } from "../../base/platform.js";
import { type CoreFailure, OUT_OF_MEMORY } from "./core.js";
import type { Call, Reply } from "./worker-main.js";

/** A worker of either platform. */
export interface Thread {
  post(call: Call, transfer: ArrayBuffer[]): void;
  /** Whether the thread keeps a Node process from ending. */
  keepAlive(wanted: boolean): void;
  stop(): void;
}

type Listener = (reply: Reply) => void;

const CANNOT_START: CoreFailure = {
  code: "unsupported",
  message: "qerdf could not start a worker. A Content-Security-Policy must allow worker-src blob:.",
};

// Asking the running process, and not importing, keeps Node's modules out of browser bundles.
const node = (): NodeJS.Process | undefined =>
  typeof globalThis.process?.getBuiltinModule === "function" ? process : undefined;

export function coreCount(): number {
  const cores = node()?.getBuiltinModule("node:os").availableParallelism();
  return cores ?? (globalThis.navigator?.hardwareConcurrency || 2);
}

function nodeThread(process: NodeJS.Process, source: string, listen: Listener): Thread {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  const worker = new Worker(source, { eval: true, execArgv: [] });
  worker.on("message", listen);
  worker.on("messageerror", () => listen({ failure: OUT_OF_MEMORY }));
  worker.on("error", ({ code, message }: NodeJS.ErrnoException) => {
    listen({ failure: code === "ERR_WORKER_OUT_OF_MEMORY" ? OUT_OF_MEMORY : { code: "internal", message } });
  });
  return {
    post: (call, transfer) => worker.postMessage(call, transfer),
    keepAlive: (wanted) => (wanted ? worker.ref() : worker.unref()),
    stop: () => void worker.terminate(),
  };
}

let sourceUrl: string | undefined;

/** From a blob, a worker starts wherever the script came from: another origin, or a file on disk. */
function browserWorker(source: string): Worker {
  sourceUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  try {
    return new Worker(sourceUrl);
  } catch (error) {
    // In WebKit, a worker of a page on disk may not start another from a blob.
    if ((error as Error).name !== "SecurityError") throw error;
    sourceUrl = `data:text/javascript;charset=utf-8,${encodeURIComponent(source)}`;
    return new Worker(sourceUrl);
  }
}

function browserThread(source: string, listen: Listener): Thread {
  const worker = browserWorker(source);
  worker.onmessage = ({ data }) => listen(data);
  worker.onmessageerror = () => listen({ failure: OUT_OF_MEMORY });
  worker.onerror = (event) => {
    event.preventDefault();
    listen({ failure: event.message ? { code: "internal", message: event.message } : CANNOT_START });
  };
  return {
    post: (call, transfer) => worker.postMessage(call, transfer),
    keepAlive: () => {},
    stop: () => worker.terminate(),
  };
}

/** Throws a CoreFailure where there can be no worker. */
export function startThread(source: string, listen: Listener): Thread {
  const message = platformFault();
  if (message) throw { code: "unsupported", message } satisfies CoreFailure;
  const process = node();
  if (process) return nodeThread(process, source, listen);
  try {
    return browserThread(source, listen);
  } catch {
    throw CANNOT_START;
  }
}

// The script of a pool worker, in a browser or in Node. The build bundles it, with the core, into one string.
import { inflateSync } from "fflate";
import { type CoreFactory, type CoreFailure, loadCore, OUT_OF_MEMORY } from "./core.js";
import factory from "./generated/core.cjs";
import { deflatedWasm } from "./generated/wasm.js";
import { largeBuffersOf } from "./handover.js";
import { Service } from "./service.js";

export interface Call {
  method: keyof Service;
  args: unknown[];
}

/** WebAssembly memory never shrinks, so the pool wants to know how large it has grown. */
export type Reply = { value: unknown; heapBytes: number } | { failure: CoreFailure };

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function asFailure(error: unknown): CoreFailure {
  if (error instanceof RangeError) return OUT_OF_MEMORY;
  if (error instanceof Error) return { code: "internal", message: `The core stopped: ${error.message}` };
  return error as CoreFailure;
}

const starting = loadCore(factory as CoreFactory, inflateSync(decode(deflatedWasm))).then((loaded) => ({
  ...loaded,
  service: new Service(loaded),
}));
// The first call reports a failure to start.
starting.catch(() => {});

async function answer({ method, args }: Call): Promise<Reply> {
  try {
    const { core, service, heapBytes } = await starting;
    try {
      return { value: Reflect.apply(service[method], service, args), heapBytes: heapBytes() };
    } finally {
      if (method !== "stage") core.clearStaged();
    }
  } catch (error) {
    return { failure: asFailure(error) };
  }
}

const port = (globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort ??
  globalThis) as unknown as MessagePort;
port.addEventListener("message", async ({ data }) => {
  const reply = await answer(data);
  port.postMessage(reply, largeBuffersOf(reply));
});
port.addEventListener("messageerror", () => port.postMessage({ failure: OUT_OF_MEMORY } satisfies Reply));

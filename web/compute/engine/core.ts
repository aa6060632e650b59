import type { ErrorCode } from "../../base/errors.js";
import { BROWSERS } from "../../base/platform.js";
import type { Core } from "./core-types.js";

/** What a worker throws: plain data, which crosses threads whole. `row` counts among the problem's rows. */
export interface CoreFailure {
  code: ErrorCode;
  message: string;
  row?: number;
}

type Guarded = (...args: unknown[]) => { value: unknown } | { error: CoreFailure };

/** Emscripten's loader. */
export type CoreFactory = (options: {
  instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
}) => Promise<Record<keyof Core, Guarded>>;

export interface LoadedCore {
  core: Core;
  heapBytes(): number;
}

export const OUT_OF_MEMORY: CoreFailure = {
  code: "out-of-memory",
  message:
    "There is not enough memory for this analysis. Use fewer rows, terms or replicates, or close other tabs.",
};

async function compile(bytes: Uint8Array<ArrayBuffer>): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(bytes);
  } catch {
    const message =
      typeof WebAssembly === "object" && WebAssembly.validate(bytes)
        ? "This page's Content-Security-Policy forbids WebAssembly. Its script-src needs 'wasm-unsafe-eval'."
        : `qerdf needs WebAssembly with SIMD and exceptions: ${BROWSERS}.`;
    throw { code: "unsupported", message } satisfies CoreFailure;
  }
}

function unguarded(call: Guarded): (...args: unknown[]) => unknown {
  return (...args) => {
    const outcome = call(...args);
    if ("value" in outcome) return outcome.value;
    throw outcome.error.code === "out-of-memory" ? OUT_OF_MEMORY : outcome.error;
  };
}

export async function loadCore(factory: CoreFactory, bytes: Uint8Array<ArrayBuffer>): Promise<LoadedCore> {
  const compiled = await compile(bytes);
  let memory: WebAssembly.Memory | undefined;
  const module = await new Promise<Record<keyof Core, Guarded>>((resolve, reject) => {
    const instantiateWasm: Parameters<CoreFactory>[0]["instantiateWasm"] = (imports, done) => {
      WebAssembly.instantiate(compiled, imports).then(
        (instance) => {
          memory = Object.values(instance.exports).find((value) => value instanceof WebAssembly.Memory);
          done(instance);
        },
        () => reject(OUT_OF_MEMORY),
      );
      return {};
    };
    factory({ instantiateWasm }).then(resolve, reject);
  });
  const core = new Proxy(module, { get: (target, name) => unguarded(target[name as keyof Core]) });
  return { core: core as unknown as Core, heapBytes: () => memory?.buffer.byteLength ?? 0 };
}

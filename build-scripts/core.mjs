// Turns the compiled core into modules that the TypeScript imports, in folders named generated.
// Carrying the WebAssembly inside a script means that no bundler, server or CSP has to be told about it.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { root } from "./shell.mjs";

const generated = join(root, "web", "compute", "engine", "generated");

/** @type {(name: string, text: string, folder?: string) => void} */
function write(name, text, folder = generated) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, name), `// Written by build-scripts/core.mjs.\n${text}\n`);
}

/**
 * Loads a build of the core on this thread.
 * @param {string} folder
 */
export async function loadBuiltCore(folder) {
  const { runnerImport } = await import("vite");
  /** @type {{ module: typeof import("../web/compute/engine/core.js") }} */
  const { module } = await runnerImport(join(root, "web", "compute", "engine", "core.ts"));
  copyFileSync(join(folder, "core.js"), join(folder, "core.cjs"));
  const factory = createRequire(import.meta.url)(join(folder, "core.cjs"));
  return module.loadCore(factory, new Uint8Array(readFileSync(join(folder, "core.wasm"))));
}

/** @param {string} folder */
export async function wrapCore(folder) {
  const { core } = await loadBuiltCore(folder);
  mkdirSync(generated, { recursive: true });
  copyFileSync(join(folder, "core.js"), join(generated, "core.cjs"));
  write("core.d.cts", "declare const factory: unknown;\nexport = factory;");
  // Base64 hides repeats from a server's gzip, so the compression comes first.
  const deflated = deflateRawSync(readFileSync(join(folder, "core.wasm")), { level: 9 });
  write("wasm.ts", `export const deflatedWasm: string = "${deflated.toString("base64")}";`);
  write(
    "registry.ts",
    `export const REGISTRY = ${JSON.stringify(core.registry(), null, 2)} as const;`,
    join(root, "web", "contract", "generated"),
  );
  write(
    "statistics.ts",
    `export const STATISTICS = ${JSON.stringify(core.statistics(), null, 2)} as const;`,
    join(root, "web", "contract", "generated"),
  );
}

/** A worker's entry and all that it imports, as one script. @param {string} entry */
export async function bundledScript(entry) {
  const { build } = await import("vite");
  const lib = { entry: join(root, entry), name: "worker" };
  const bundles = await build({
    configFile: false,
    logLevel: "warn",
    build: { write: false, target: "es2022", lib: { ...lib, formats: ["iife"] } },
  });
  const [{ output }] = /** @type {import("vite").Rolldown.RolldownOutput[]} */ (bundles);
  return output[0].code;
}

export async function buildWorker() {
  const script = await bundledScript("web/compute/engine/worker-main.ts");
  write("worker-source.ts", `export const workerSource: string = ${JSON.stringify(script)};`);
}

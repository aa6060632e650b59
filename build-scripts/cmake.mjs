// Builds the C++ core with CMake, natively or with Emscripten.
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, join } from "node:path";
import { root, run } from "./shell.mjs";
import { ensurePackages, FOR_NATIVE, FOR_WASM } from "./system-packages.mjs";

// Debian's Emscripten looks for its JavaScript tools here.
const env = { NODE_PATH: [process.env.NODE_PATH, "/usr/share/nodejs"].filter(Boolean).join(delimiter) };

/**
 * Configures build/<name> if that is needed, and returns its path.
 * @param {string} name
 * @param {{ wasm?: boolean, type?: string, flags?: string[] }} options
 */
export function configure(name, { wasm = false, type = "Release", flags = [] }) {
  ensurePackages(wasm ? FOR_WASM : FOR_NATIVE);
  const folder = join(root, "build", name);
  if (!existsSync(join(folder, "build.ninja"))) {
    const args = ["-S", root, "-B", folder, "-G", "Ninja", `-DCMAKE_BUILD_TYPE=${type}`, ...flags];
    if (wasm) run("emcmake", ["cmake", ...args], { env, quiet: true });
    else run("cmake", args, { quiet: true });
  }
  return folder;
}

/** @type {typeof configure} */
export function compile(name, options) {
  const folder = configure(name, options);
  run("cmake", ["--build", folder, "--parallel", String(availableParallelism())], {
    env,
    quiet: !process.stderr.isTTY,
  });
  return folder;
}

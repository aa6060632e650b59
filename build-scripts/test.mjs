// `npm test`: the API on the real module, then the pages in Chromium, and beside them the core under sanitizers.
//   node build-scripts/test.mjs [core] [unit] [browser]
import { availableParallelism } from "node:os";
import { configure } from "./cmake.mjs";
import { chosen, run, startInBackground } from "./shell.mjs";
import { ensureChromium, ensureSanitizers, ensureWideFont } from "./system-packages.mjs";

const suites = chosen("test suite", ["core", "unit", "browser"]);

function startCore() {
  ensureSanitizers();
  const folder = configure("sanitizers", {
    type: "None",
    flags: ["-DQERDF_TESTS=ON", "-DCMAKE_CXX_COMPILER=clang++"],
  });
  return startInBackground("ninja", ["-C", folder, "-j", String(availableParallelism()), "check"]);
}

const core = suites.includes("core") ? startCore() : undefined;
if (suites.includes("unit") || suites.includes("browser")) run(process.execPath, ["build-scripts/build.mjs"]);
if (suites.includes("unit")) run("vitest", ["run", "-c", "tests/vitest.config.js"]);
if (suites.includes("browser")) {
  ensureChromium();
  ensureWideFont();
  run("playwright", ["test", "-c", "tests/playwright.config.js"]);
}
await core?.();

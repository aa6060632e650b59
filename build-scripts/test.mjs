// `npm test`: the core under sanitizers, then the API on the real module, then the pages in Chromium.
//   node build-scripts/test.mjs [core] [unit] [browser]
import { join } from "node:path";
import { compile } from "./cmake.mjs";
import { run } from "./shell.mjs";
import { ensureChromium, ensureWideFont } from "./system-packages.mjs";

const wants = (/** @type {string} */ suite) => process.argv.length === 2 || process.argv.includes(suite);

if (wants("core")) {
  const folder = compile("sanitized", { type: "None", flags: ["-DQERDF_TESTS=ON"] });
  run(join(folder, "core_tests"), ["--gtest_brief=1"]);
}
if (wants("unit") || wants("browser")) run(process.execPath, ["build-scripts/build.mjs"]);
if (wants("unit")) run("vitest", ["run", "-c", "tests/vitest.config.js"]);
if (wants("browser")) {
  ensureChromium();
  ensureWideFont();
  run("playwright", ["test", "-c", "tests/playwright.config.js"]);
}

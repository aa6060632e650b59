import { defineConfig } from "@playwright/test";
import { root } from "../build-scripts/shell.mjs";
import { findChromium } from "../build-scripts/system-packages.mjs";

const port = Number(process.env.QERDF_TEST_PORT ?? 4180);
// The site is tested under a sub-path, so tests open it with `page.goto("./")`.
const base = "/some/sub-path/";
const baseURL = `http://127.0.0.1:${port}${base}`;

// Each test starts on a cold page, and ends before optimising its code would pay. Only the core's hottest loops are.
const V8_FLAGS = "--no-maglev --max-optimized-bytecode-size=0 --wasm-tiering-budget=300000000";

export default defineConfig({
  testDir: "e2e",
  outputDir: `../test-results/${port}`,
  workers: 2,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: "list",
  use: {
    baseURL,
    viewport: { width: 1360, height: 900 },
    launchOptions: { executablePath: findChromium(), args: [`--js-flags=${V8_FLAGS}`] },
  },
  webServer: {
    command: `node build-scripts/serve.mjs --port ${port} --base ${base}`,
    cwd: root,
    port,
  },
});

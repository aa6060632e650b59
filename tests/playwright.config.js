import { defineConfig } from "@playwright/test";
import { root } from "../build-scripts/shell.mjs";
import { findChromium } from "../build-scripts/system-packages.mjs";

const port = Number(process.env.QERDF_TEST_PORT ?? 4180);
// The site is tested under a sub-path, so tests open it with `page.goto("./")`.
const base = "/some/sub-path/";
const baseURL = `http://127.0.0.1:${port}${base}`;

export default defineConfig({
  testDir: "e2e",
  outputDir: `../test-results/${port}`,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: "list",
  use: {
    baseURL,
    viewport: { width: 1360, height: 900 },
    launchOptions: { executablePath: findChromium() },
  },
  webServer: {
    command: `node build-scripts/serve.mjs --port ${port} --base ${base}`,
    cwd: root,
    port,
  },
});

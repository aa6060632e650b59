import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "@playwright/test";

/** `CHROMIUM` names a browser that is not on PATH. With neither, Playwright uses its own download. */
function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
}

const port = Number(process.env.QERDF_TEST_PORT ?? 4180);
// The site is tested under a sub-path, so tests open it with `page.goto("./")`.
const base = "/some/sub-path/";
const baseURL = `http://127.0.0.1:${port}${base}`;

export default defineConfig({
  testDir: "e2e",
  outputDir: `../test-results/${port}`,
  workers: 1,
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
    cwd: fileURLToPath(new URL("..", import.meta.url)),
    port,
  },
});

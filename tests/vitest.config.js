import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  root: fileURLToPath(new URL("..", import.meta.url)),
  test: {
    include: ["tests/unit/**/*.test.ts"],
    // Files share their modules and the pool, so the core is loaded and warmed once. Each undoes its own mocks.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

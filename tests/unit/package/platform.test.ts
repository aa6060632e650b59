import { readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { platformFault } from "../../../web/base/platform.js";

afterEach(() => vi.unstubAllGlobals());

test("we ask for the Node versions that our bundler does", () => {
  const range = (path) => JSON.parse(readFileSync(path, "utf8")).engines.node;
  expect(range("package.json")).toBe(range("node_modules/vite/package.json"));
});

test("a Node without getBuiltinModule is told which it needs", () => {
  expect(platformFault()).toBeUndefined();
  vi.stubGlobal("process", { version: "v22.2.0", versions: { node: "22.2.0" } });
  const fault = platformFault();
  vi.unstubAllGlobals();
  expect(fault).toMatch(/22\.12 or later; this is v22\.2\.0/);
});

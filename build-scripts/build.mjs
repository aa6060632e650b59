// Builds the named steps, or all of them. A step whose inputs have not changed is skipped.
//   node build-scripts/build.mjs [core] [lib] [element] [site] [single-file]
import { cpSync } from "node:fs";
import { compile } from "./cmake.mjs";
import { buildWorker, wrapCore } from "./core.mjs";
import { chosen, inProject, run } from "./shell.mjs";
import { buildIfStale, filesIn } from "./stamps.mjs";
import { startNodeModules } from "./system-packages.mjs";

const BUNDLES = new Map([
  ["lib", "dist/lib"],
  ["element", "dist/element"],
  ["site", "dist/site"],
  ["single-file", "dist/qerdf.html"],
]);

const asked = chosen("build step", ["core", ...BUNDLES.keys()]);
// The site serves the element too, for the tags that the lab hands out.
if (asked.includes("site")) asked.push("element");

const nodeModules = startNodeModules();
await buildIfStale("core", {
  inputs: ["cpp", "CMakeLists.txt", "build-scripts/core.mjs"],
  outputs: ["web/compute/engine/generated/wasm.ts", "web/contract/generated/registry.ts"],
  async build() {
    const folder = compile("wasm", { wasm: true });
    await nodeModules();
    await wrapCore(folder);
  },
});
await nodeModules();
await buildIfStale("worker", {
  inputs: ["web/base", ...filesIn("web/compute/engine").filter((file) => !file.endsWith("worker-source.ts"))],
  outputs: ["web/compute/engine/generated/worker-source.ts"],
  build: buildWorker,
});
for (const [name, output] of BUNDLES) {
  if (!asked.includes(name)) continue;
  await buildIfStale(name, {
    inputs: [
      "web",
      "docs/guide.md",
      "build-scripts/vite",
      "build-scripts/package",
      "package.json",
      "package-lock.json",
      "LICENSE",
    ],
    outputs: [output],
    // Loading the core above sets NODE_ENV to "development" in this process.
    build: () =>
      run("vite", ["build", "--logLevel", "warn", "-c", `build-scripts/vite/${name}.config.js`], {
        env: { NODE_ENV: "production" },
      }),
  });
}
if (asked.includes("site"))
  cpSync(inProject("dist/element"), inProject("dist/site/element"), { recursive: true });

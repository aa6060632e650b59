// Serves the built site to this machine only: node build-scripts/serve.mjs [--port 4173] [--base /sub/path/]
import { parseArgs } from "node:util";
import { preview } from "vite";
import { inProject } from "./shell.mjs";

const { values } = parseArgs({
  options: { port: { type: "string" }, base: { type: "string", default: "/" } },
});

const server = await preview({
  root: inProject("web/hosts/app"),
  build: { outDir: inProject("dist/site") },
  configFile: false,
  base: values.base,
  // A missing file is a 404, as on a static host, and not the index page.
  appType: "mpa",
  // Other pages load the element from here, as they do from a static host.
  preview: {
    cors: true,
    host: "127.0.0.1",
    port: Number(values.port ?? 4173),
    strictPort: values.port !== undefined,
  },
});

console.log(`qerdf is at ${server.resolvedUrls?.local[0]} (Ctrl+C stops it)`);

import { readFileSync } from "node:fs";
import { defineConfig } from "vite";
import { analysisJsonSchema } from "../package/analysis-schema.js";
import { declarations } from "../package/declarations.js";
import { thirdPartyLicenses } from "../package/licenses.js";
import { rFile } from "../package/r-file.js";
import { inProject } from "../shell.mjs";
import { workerAsText } from "./table-worker.js";

const dependencies = Object.keys(JSON.parse(readFileSync(inProject("package.json"), "utf8")).dependencies);

export default defineConfig({
  root: inProject("web"),
  publicDir: false,
  ...workerAsText,
  build: {
    outDir: inProject("dist/lib"),
    emptyOutDir: true,
    target: "es2022",
    minify: false,
    reportCompressedSize: false,
    lib: {
      formats: ["es"],
      entry: {
        index: "index.ts",
        charts: "present/index.ts",
        element: "hosts/element/index.ts",
        cli: "hosts/command/main.ts",
      },
    },
    rolldownOptions: {
      checks: { bundlerTimings: false },
      external: (id) =>
        id.startsWith("node:") || dependencies.some((name) => `${id}/`.startsWith(`${name}/`)),
      output: { entryFileNames: "[name].js", chunkFileNames: "chunks/[name]-[hash].js" },
    },
  },
  plugins: [analysisJsonSchema(), declarations(), rFile(), thirdPartyLicenses()],
});

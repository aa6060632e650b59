import { defineConfig } from "vite";
import { leanVega } from "../package/lean-vega.js";
import { thirdPartyLicenses } from "../package/licenses.js";
import { inProject } from "../shell.mjs";
import { spareWorkerAsText, workerInFiles } from "./table-worker.js";

// The script-tag bundle: a small loader, and beside it the parts that it imports when a plot is seen.
export default defineConfig({
  root: inProject("web"),
  base: "./",
  publicDir: false,
  ...workerInFiles,
  build: {
    outDir: inProject("dist/element"),
    emptyOutDir: true,
    assetsDir: "",
    modulePreload: false,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1500,
    rolldownOptions: {
      input: inProject("web/hosts/element/index.ts"),
      preserveEntrySignatures: "allow-extension",
      output: { entryFileNames: "qerdf-plot.js", chunkFileNames: "[name]-[hash].js" },
    },
  },
  plugins: [leanVega(), spareWorkerAsText, thirdPartyLicenses()],
});

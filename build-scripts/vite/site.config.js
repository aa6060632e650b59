import { defineConfig } from "vite";
import { guide } from "../package/guide.js";
import { leanVega } from "../package/lean-vega.js";
import { thirdPartyLicenses } from "../package/licenses.js";
import { rFile } from "../package/r-file.js";
import { inProject } from "../shell.mjs";
import { policyTag, withPolicy } from "./page-policy.js";
import { workerInFiles } from "./table-worker.js";

export default defineConfig({
  root: inProject("web/hosts/app"),
  base: "./",
  publicDir: false,
  ...workerInFiles,
  build: {
    outDir: inProject("dist/site"),
    emptyOutDir: true,
    modulePreload: { polyfill: false },
    chunkSizeWarningLimit: 1500,
  },
  plugins: [
    leanVega(),
    {
      name: "page-policy",
      apply: "build",
      transformIndexHtml: (html) =>
        withPolicy(html, policyTag({ scripts: "'self'", styles: "'self'", workers: "'self'" })),
    },
    guide(),
    rFile(),
    thirdPartyLicenses(),
  ],
});

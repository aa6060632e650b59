import { defineConfig } from "vite";
import { guide } from "../package/guide.js";
import { thirdPartyLicenses } from "../package/licenses.js";
import { rFile } from "../package/r-file.js";
import { inProject } from "../shell.mjs";
import { policyTag, withPolicy } from "./page-policy.js";

export default defineConfig({
  root: inProject("web/hosts/app"),
  base: "./",
  publicDir: false,
  worker: { format: "es" },
  build: {
    outDir: inProject("dist/site"),
    emptyOutDir: true,
    modulePreload: { polyfill: false },
    chunkSizeWarningLimit: 1500,
  },
  plugins: [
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

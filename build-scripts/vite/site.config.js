import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { thirdPartyLicenses } from "../package/licenses.js";
import { policyTag, withPolicy } from "./page-policy.js";

/** @param {string} path */
export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export default defineConfig({
  root: inProject("web/app"),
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
    thirdPartyLicenses(),
  ],
});

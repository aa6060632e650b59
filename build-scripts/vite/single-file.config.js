import { createHash } from "node:crypto";
import { defineConfig } from "vite";
import { guide } from "../package/guide.js";
import { leanVega } from "../package/lean-vega.js";
import { thirdPartyLicenses } from "../package/licenses.js";
import { inProject } from "../shell.mjs";
import { policyTag, withPolicy } from "./page-policy.js";
import site from "./site.config.js";
import { workerAsText } from "./table-worker.js";

/**
 * Folds the one script and the one style sheet into the page, and lets only that script run.
 * @returns {import("vite").Plugin}
 */
function inlineEverything() {
  return {
    name: "inline-everything",
    enforce: "post",
    generateBundle: {
      order: "post",
      handler(_options, bundle) {
        /** @param {string} extension */
        const take = (extension) => {
          const names = Object.keys(bundle).filter((name) => name.endsWith(extension));
          if (names.length !== 1) this.error(`Expected one ${extension} file, found: ${names.join(", ")}`);
          const file = bundle[names[0]];
          delete bundle[names[0]];
          return file.type === "chunk" ? file.code : Buffer.from(file.source).toString();
        };
        // Either sequence would change where the HTML parser ends the script.
        const script = take(".js").replace(/<(?=\/script|!--)/gi, "\\x3C");
        const hash = createHash("sha256").update(script).digest("base64");
        // WebKit starts the workers of a page on disk from data: addresses.
        const policy = policyTag({ scripts: `'sha256-${hash}'`, workers: "data:" });
        const page = withPolicy(take(".html"), policy)
          .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${take(".css")}</style>`)
          .replace(/<script [^>]*><\/script>/, () => `<script type="module">${script}</script>`);
        this.emitFile({ type: "asset", fileName: "qerdf.html", source: page });
      },
    },
  };
}

export default defineConfig({
  ...site,
  ...workerAsText,
  build: {
    outDir: inProject("dist"),
    emptyOutDir: false,
    modulePreload: false,
    cssCodeSplit: false,
    assetsInlineLimit: Number.POSITIVE_INFINITY,
    chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
    rolldownOptions: { output: { codeSplitting: false } },
  },
  plugins: [leanVega(), guide(), inlineEverything(), thirdPartyLicenses({ inside: "qerdf.html" })],
});

import { readFileSync } from "node:fs";
import { asOneFile } from "../../web/hosts/r/one-file.js";
import { inProject } from "../shell.mjs";

/**
 * Puts qerdf.R beside a bundle.
 * @returns {import("vite").Plugin}
 */
export function rFile() {
  return {
    name: "r-file",
    generateBundle() {
      this.emitFile({
        type: "asset",
        fileName: "qerdf.R",
        source: asOneFile((path) => readFileSync(inProject(`web/hosts/r/${path}`), "utf8")),
      });
    },
  };
}

import { readFileSync } from "node:fs";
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
        source: readFileSync(inProject("web/hosts/r/qerdf.R")),
      });
    },
  };
}

import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

/**
 * Writes the type declarations beside the library.
 * @returns {import("vite").Plugin}
 */
export function declarations() {
  return {
    name: "declarations",
    writeBundle({ dir }) {
      const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
      const project = fileURLToPath(new URL("declarations.tsconfig.json", import.meta.url));
      execFileSync(process.execPath, [compiler, "-p", project, "--outDir", `${dir}/types`], {
        stdio: "inherit",
      });
    },
  };
}

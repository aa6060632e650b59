import { fileURLToPath } from "node:url";
import { toJsonSchema } from "@valibot/to-json-schema";
import { runnerImport } from "vite";

const VALIDATOR = fileURLToPath(new URL("../../web/contract/analysis/schema.ts", import.meta.url));

/**
 * Writes the JSON Schema of an analysis from the validator itself, so that the two cannot drift apart.
 * @returns {import("vite").Plugin}
 */
export function analysisJsonSchema() {
  return {
    name: "analysis-json-schema",
    async generateBundle() {
      /** @type {{ module: typeof import("../../web/contract/analysis/schema.js") }} */
      const { module } = await runnerImport(VALIDATOR);
      const source = `${JSON.stringify(toJsonSchema(module.analysisSchema), null, 2)}\n`;
      this.emitFile({ type: "asset", fileName: "analysis.schema.json", source });
    },
  };
}

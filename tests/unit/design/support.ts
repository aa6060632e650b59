import { readFileSync } from "node:fs";
import { prepareAnalysis } from "../../../web/compute/design/prepare.js";
import { parseAnalysis } from "../../../web/contract/analysis/parse.js";
import { toTable } from "../../../web/input/table/to-table.js";

export const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), "utf8");

export const prepareAll = (data, ...models) => prepareAnalysis(toTable(data), parseAnalysis({ models }));

/** A formula alone is a Poisson model. */
const modelOf = (model) => (typeof model === "string" ? { family: "poisson", formula: model } : model);

export function prepared(data, model) {
  const [result] = prepareAll(data, modelOf(model)).models;
  if (result.error) throw new Error(result.error.message);
  return result;
}

export function refusal(data, model) {
  const [result] = prepareAll(data, modelOf(model)).models;
  if (!result.error) throw new Error(`Not refused: ${JSON.stringify(model)}`);
  return result.error;
}

export const noteOf = ({ notes }, code) => notes.find((note) => note.code === code)?.message;

/** A part's blocks as plain columns. */
export function denseColumns({ blocks }, rows) {
  return blocks.flatMap(({ width, codes, values }) =>
    Array.from({ length: width }, (_, column) =>
      Array.from({ length: rows }, (_, i) => ((codes?.[i] ?? 0) === column ? (values?.[i] ?? 1) : 0)),
    ),
  );
}

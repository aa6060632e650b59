import type { ModelResult } from "../../contract/result/types.js";
import { coefficientsTable } from "./coefficients.js";
import { randomEffectsTable } from "./random-effects.js";
import { scoresTable } from "./scores.js";
import type { ShownTable } from "./table.js";

/** The tables of what was estimated, in order. One that a model does not have gives `undefined`. */
const ESTIMATES: ((model: ModelResult) => ShownTable | undefined)[] = [
  scoresTable,
  coefficientsTable,
  randomEffectsTable,
];

export function estimateTables(model: ModelResult): ShownTable[] {
  return ESTIMATES.flatMap((table) => table(model) ?? []);
}

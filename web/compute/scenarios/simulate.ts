import { QerdfError } from "../../base/errors.js";
import { quotedName, suggestion } from "../../base/suggest.js";
import { columnsOf, rounded, seededDraws } from "./draws.js";
import { GROUP_SIZE, MEMORY, RECIPES } from "./scenarios.js";
import type { Scenario, ScenarioName, ScenarioOptions, Simulation } from "./types.js";

const SCENARIO_ROWS = { min: 10, max: 1_000_000 } as const;
export const SCENARIO_SEEDS = { min: 0, max: 2 ** 32 - 1 } as const;

const NAMES = Object.keys(RECIPES) as ScenarioName[];
const OPTIONS = ["n", "effect", "seed"];

export const scenarios: readonly Scenario[] = NAMES.map((name) => {
  const { title, description, truth, n, effect } = RECIPES[name];
  return { name, title, description, truth, n, effect: { ...effect } };
});

function requireKnown(kind: string, name: string, known: string[]): void {
  if (known.includes(name)) return;
  const message = `There is no ${kind} ${quotedName(name)}.${suggestion(name, known)}`;
  throw new QerdfError("bad-analysis", message, { field: kind === "scenario" ? kind : name });
}

function requireWithin(
  field: string,
  value: number,
  range: { min: number; max: number },
  whole: boolean,
): void {
  const isNumber = whole ? Number.isInteger(value) : Number.isFinite(value);
  if (isNumber && value >= range.min && value <= range.max) return;
  const wanted = `a ${whole ? "whole " : ""}number from ${range.min} to ${range.max}`;
  const given = typeof value === "string" ? `the text "${value}"` : String(value);
  throw new QerdfError("bad-analysis", `${field} must be ${wanted}, not ${given}.`, { field });
}

/** Draws a scenario's data. One seed keeps its covariates when `effect` changes or `n` grows. */
export function simulateScenario(name: ScenarioName, options: ScenarioOptions = {}): Simulation {
  requireKnown("scenario", String(name), NAMES);
  for (const key of Object.keys(options ?? {})) requireKnown("scenario option", key, OPTIONS);
  const recipe = RECIPES[name];
  const { n = recipe.n, effect = recipe.effect.value, seed = 1 } = options ?? {};
  requireWithin("n", n, SCENARIO_ROWS, true);
  requireWithin("effect", effect, recipe.effect, false);
  requireWithin("seed", seed, SCENARIO_SEEDS, true);

  const covariate = seededDraws(seed, 0);
  const outcome = seededDraws(seed, 1);
  // JavaScript engines differ in the last bit of a logarithm. Rounded, the data are the same in all of them.
  const normal = () => rounded(covariate.normal(), 6);
  const ofSites = seededDraws(seed, 2);
  const shared = Array.from({ length: Math.ceil(n / GROUP_SIZE) }, () => rounded(ofSites.normal(), 6));
  const ofWeeks = seededDraws(seed, 3);
  let drift = ofWeeks.normal();
  const data = columnsOf(n, (row) => {
    const site = Math.floor(row / GROUP_SIZE);
    const own = { x: normal(), z: normal(), d: covariate.bernoulli(0.7) };
    drift = rounded(MEMORY * drift + Math.sqrt(1 - MEMORY ** 2) * ofWeeks.normal(), 6);
    return recipe.row(
      { ...own, site: site + 1, shared: shared[site], week: row + 1, drift },
      effect,
      outcome,
    );
  });
  return { data, analysis: { models: recipe.models(effect), seed, ...structuredClone(recipe.analysis) } };
}

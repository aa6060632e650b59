import { parseAnalysis } from "../analysis/parse.js";
import type { Analysis } from "../analysis/types.js";
import { QerdfError } from "../errors.js";
import { ANALYSIS_ATTRIBUTES, type Attributes, MODEL_ATTRIBUTES } from "./attributes.js";
import { chartKind } from "./chart-kinds.js";
import { numeric } from "./inputs.js";

function pick(attributes: Attributes, names: readonly (keyof Attributes)[]) {
  return names.flatMap((name) => (attributes[name] === undefined ? [] : [[name, attributes[name]] as const]));
}

/** `family` makes one model for each name, on the formula of the attribute or of the base's first model. */
function modelsOf(attributes: Attributes, base: Analysis | undefined): object[] {
  const keys = Object.fromEntries(pick(attributes, MODEL_ATTRIBUTES));
  if (base && attributes.family === undefined) {
    // A label such as "Right model" belongs to the model as it was given.
    const changed = Object.keys(keys).length > 0;
    return base.models.map(({ label, ...model }) => ({ ...model, ...(changed ? keys : { label }) }));
  }
  const { formula, trials, frequency, levels } = base?.models[0] ?? {};
  if (formula === undefined && attributes.formula === undefined) {
    throw new QerdfError("bad-analysis", 'The plot needs a formula, such as "y ~ x", or an analysis.', {
      field: "formula",
    });
  }
  const families = (attributes.family ?? "poisson").split(",");
  return families.map((family) => ({ family: family.trim(), formula, trials, frequency, levels, ...keys }));
}

/** The attributes laid over a base (a given analysis, or a scenario's), with the views that the chart needs. */
export function analysisOf(attributes: Attributes, base: Analysis | undefined): Analysis {
  const settings = pick(attributes, ANALYSIS_ATTRIBUTES).map(([name, text]) => [name, numeric(text)]);
  const sensitivity = attributes.sensitivity === undefined ? undefined : "sensitivity";
  const views = [chartKind(attributes.chart).view, sensitivity, ...(base?.views ?? [])];
  const against = [attributes.column, ...(base?.against ?? [])];
  return parseAnalysis({
    ...base,
    ...Object.fromEntries(settings),
    models: modelsOf(attributes, base),
    views: [...new Set(views.filter((view) => view !== undefined))],
    against: [...new Set(against.filter((column) => column !== undefined))],
  });
}

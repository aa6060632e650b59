import { QerdfError } from "../../base/errors.js";
import { parseAnalysis } from "../../contract/analysis/parse.js";
import { suited } from "../../contract/analysis/suited.js";
import type { Analysis } from "../../contract/analysis/types.js";
import { chartKind, withCharts } from "../../present/charts/kinds.js";
import { asTyped, dashed, isOn, settingsFromText } from "../../present/settings-from-text.js";
import { type Attributes, MODEL_ATTRIBUTES } from "./attributes.js";

/** A page's author knows a setting as an attribute. */
export const attributeName = (key: string) => `“${dashed(key)}”`;

function pick(attributes: Attributes, names: readonly (keyof Attributes)[]) {
  return names.flatMap((name) => (attributes[name] === undefined ? [] : [[name, attributes[name]] as const]));
}

const namesIn = (list: string) => list.split(",").map((name) => name.trim());

/** `family` makes one model for each name, on the formula of the attribute or of the base's first model. */
function modelsOf(page: Attributes, attributes: Attributes, base: Analysis | undefined): object[] {
  const keys = Object.fromEntries(pick(attributes, MODEL_ATTRIBUTES));
  if (base && attributes.family === undefined) {
    // A label such as "Right model" belongs to the model as it was given.
    const changed = Object.keys(keys).length > 0;
    const heldOut = attributes["held-out"];
    return base.models.map(({ label, ...model }) => ({
      ...model,
      ...(changed ? keys : { label }),
      ...(heldOut !== undefined && (model.predictions || model.coefficients) && { heldOut: isOn(heldOut) }),
    }));
  }
  const { family: baseFamily, formula: baseFormula, trials, frequency, levels } = base?.models[0] ?? {};
  const formula = attributes.formula ?? baseFormula;
  if (formula === undefined) {
    const message = 'The plot needs a formula, such as "y ~ x", or an analysis.';
    throw new QerdfError("bad-analysis", message, { field: "formula" });
  }
  const shared = { trials, frequency, levels, ...keys, formula };
  const rivals = [...namesIn(page.family ?? "poisson"), baseFamily ?? ""];
  return namesIn(attributes.family ?? "poisson").map((name) => suited(shared, name, rivals));
}

function parsed(input: object, attributes: Attributes): Analysis {
  try {
    return parseAnalysis(input);
  } catch (error) {
    throw asTyped(error, (key) => (Object.hasOwn(attributes, dashed(key)) ? attributeName(key) : undefined));
  }
}

/** The reader's choices over the page's attributes, over a base: a given analysis, or a scenario's. */
export function analysisOf(page: Attributes, choices: Attributes, base: Analysis | undefined): Analysis {
  const attributes = { ...page, ...choices };
  const settings = settingsFromText((key) => {
    const text = attributes[key];
    // These are by column: "age=25,60; area=pairs".
    return text === undefined ? [] : key === "compare" || key === "dates" ? text.split(";") : [text];
  });
  const analysis = parsed({ ...base, ...settings, models: modelsOf(page, attributes, base) }, attributes);
  const { chart: name = "curve", column = analysis.against?.[0] } = attributes;
  if (chartKind(name).ofColumn && column === undefined) {
    throw new QerdfError("bad-analysis", `The chart ${name} needs a column.`, { field: "column" });
  }
  const views = (["effects", "term-tests"] as const).filter((view) => isOn(attributes[view]));
  return withCharts({ ...analysis, views: [...(analysis.views ?? []), ...views] }, [
    { name, options: { column } },
  ]);
}

import { QerdfError } from "../../base/errors.js";
import { setting } from "../../base/settings.js";
import { quotedName, suggestion } from "../../base/suggest.js";
import { listed, quoted } from "../../base/wording.js";
import type { PartName } from "../../contract/families.js";
import type { Variable } from "../../input/formula/terms.js";
import type { PartDesign } from "../engine/problem.js";
import type { Binding } from "./binding.js";
import { type Design, designOf, offsetOf, withIntercept } from "./design.js";
import type { Plan } from "./plan.js";
import type { PreparedModel } from "./types.js";

export interface Parts {
  parts: Partial<Record<PartName, PartDesign>>;
  terms: Partial<Record<PartName, string[]>>;
  columns: PreparedModel["columns"];
  /** For all parts in turn, each coefficient's place in R's order. */
  places: number[];
}

/** A part's `start` or `coefficients` in the order of its terms. Backticks in a name may be left out. */
function valuesByName({ model, field }: Plan, part: PartName, names: string[]): Float64Array | undefined {
  const key = model.coefficients ? "coefficients" : "start";
  const given = model[key]?.[part];
  if (!given && key === "start") return undefined;
  const within = `${field}.${key}.${part}`;
  const subject = `The ${part} part of ${setting(key)}`;
  const refuse = (message: string) => new QerdfError("bad-analysis", message, { field: within });
  const bare = names.map((name) => name.replaceAll("`", ""));
  const values = new Float64Array(names.length).fill(NaN);
  for (const [name, value] of Object.entries(given ?? {})) {
    const known = names.includes(name) ? names : bare;
    const index = known.indexOf(name);
    if (index < 0)
      throw refuse(`${subject} names ${quoted(name)}, which is no term.${suggestion(name, names)}`);
    if (index !== known.lastIndexOf(name)) {
      throw refuse(`${subject} names ${quoted(name)}, but two terms have that name. Rename a column.`);
    }
    values[index] = value;
  }
  const lacking = names.filter((_, index) => Number.isNaN(values[index]));
  if (key === "coefficients" && lacking.length > 0) {
    throw refuse(
      `${subject} lacks ${listed(lacking.map(quotedName))}. A given model needs every coefficient.`,
    );
  }
  return values;
}

/** The design of each of the family's parts. `outcomeLevels` names an ordinal model's thresholds. */
export function partsOf(binding: Binding, outcomeLevels: string[] = []): Parts {
  const { frame, plan } = binding;
  const result: Parts = { parts: {}, terms: {}, columns: {}, places: [] };
  // A zero part that takes over the mean's terms takes its columns too.
  const designs = new Map<Variable[][], Design>();
  // Thresholds stand in for the intercept, so factors are coded as if there were one, whatever the formula says.
  const hasThresholds = plan.parts.has("threshold");
  const cuts = outcomeLevels.slice(1).map((level, k) => `${outcomeLevels[k]}|${level}`);
  for (const [name, part] of plan.parts) {
    const isThreshold = name === "threshold";
    const coded = hasThresholds ? { ...part, intercept: true } : part;
    const design = designs.get(part.terms) ?? designOf(binding, coded, isThreshold ? cuts.length : 1);
    designs.set(part.terms, design);
    const { blocks, columns, places, ...own } = (hasThresholds ? isThreshold : part.intercept)
      ? withIntercept(design)
      : design;
    const names = isThreshold
      ? [...cuts, ...design.names.flatMap((column) => cuts.map((cut) => `${cut}:${column}`))]
      : own.names;
    const offset = offsetOf(frame, part);
    const coefficients = valuesByName(plan, name, names);
    const [first, copies] = [result.places.length, isThreshold ? cuts.length : 1];
    for (const column of places)
      for (let k = 0; k < copies; k++) result.places.push(first + column * copies + k);
    result.terms[name] = names;
    result.columns[name] = columns;
    result.parts[name] = { blocks, ...(offset && { offset }), ...(coefficients && { coefficients }) };
  }
  return result;
}

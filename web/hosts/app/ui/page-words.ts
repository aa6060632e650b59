import type { ErrorReport } from "../../../base/errors.js";
import { type SettingKey, spellSettings } from "../../../base/settings.js";

/** The label of each setting's control. Messages refer to a setting by its key, and the page spells that so. */
export const LABELS: Record<SettingKey, string> = {
  against: "Column",
  bandwidth: "Bandwidth",
  bootstrap: "Bootstrap replicates",
  checks: "Check terms, family and independence",
  cluster: "Cluster",
  coefficients: "Given coefficients",
  compare: "Compare",
  coordinates: "Place",
  dates: "Data: Dates",
  decimal: "Decimal mark",
  decline: "Steps declined",
  dispersion: "Dispersion",
  encoding: "Encoding",
  errors: "Standard errors",
  family: "Family",
  formula: "Formula",
  frequency: "Frequency",
  headerLine: "Header line",
  heldOut: "The model has never seen these rows",
  holdout: "Hold out",
  leave: "Leave alone",
  levels: "Levels",
  likelihoodFloor: "Likelihood floor",
  link: "Link",
  mend: "Mend the model",
  missing: "Also missing",
  nominal: "Nominal part",
  notMissing: "Not missing",
  order: "Time or sequence",
  predictions: "Predictions",
  seed: "Seed",
  separator: "Separator",
  sheet: "Sheet",
  skipLast: "Rows to skip at the end",
  start: "Starting values",
  subset: "Use only rows where",
  test: "Test replicates",
  trials: "Trials",
  types: "Type",
};

const spelt = (key: SettingKey) => `“${LABELS[key]}”`;

/** A message of the library, with the controls' labels in the place of the analysis's keys. */
export function inPageWords(message: string): string {
  return spellSettings(message, spelt);
}

/** A sentence of the result, as the page prints it. */
export const prose = (text: string) => inPageWords(text).replace(/ ([=<>]) /g, "\u00a0$1\u00a0");

/** The validator calls a value by its path, as in `models.0.levels.grade`. Here it goes by its control. */
export function errorText({ message, field = "", column }: ErrorReport): string {
  const path = field.split(".");
  const at = path.findIndex((step) => Object.hasOwn(LABELS, step));
  if (at < 0) return inPageWords(message);
  const [key, within] = [path[at] as SettingKey, path.slice(at + 1).join(".")];
  // The library's advice is to write JSON; here there is a list to arrange.
  if (key === "levels" && column !== undefined && within === "") {
    return `The order of ${column} is not known. Arrange its levels in the model, from lowest to highest.`;
  }
  const name = within ? `${spelt(key)} (${within})` : spelt(key);
  const rest = message.slice(field.length);
  // A path of one step is also an ordinary word, and a column may be called so.
  const named =
    at > 0 ? message.replaceAll(field, name) : message.startsWith(`${field} `) ? name + rest : message;
  return inPageWords(named);
}

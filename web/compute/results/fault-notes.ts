import { MANY_LEVELS } from "../../base/thresholds/verdict.js";
import { counted, grouped } from "../../base/wording.js";
import type { Fit, Note } from "../../contract/result/types.js";
import { quoteName } from "../../input/formula/index.js";
import { isDateText } from "../../input/table/dates/detect.js";
import type { Table, TextColumn } from "../../input/table/types.js";
import type { Clues } from "./clues.js";

/** Names the text column that takes most of the parameters, if one does. */
function blameColumn(table: Table, { coefficients }: Fit): string | undefined {
  // A column that stands only within a function, such as as.Date(), has no coefficient for each level.
  const widthOf = ({ name }: TextColumn) =>
    coefficients.filter(
      ({ variables = [] }) =>
        variables.length === 1 && [name, `factor(${quoteName(name)})`].includes(variables[0].name),
    ).length;
  const [widest] = table.columns
    .filter((column) => column.type === "text")
    .sort((a, b) => widthOf(b) - widthOf(a));
  if (!widest || widthOf(widest) + 1 < Math.max(MANY_LEVELS, coefficients.length / 2)) return undefined;
  const name = quoteName(widest.name);
  return isDateText(widest.levels[0])
    ? `Each date in ${name} has a parameter of its own. For a trend, write as.Date(${name}).`
    : `Each of the ${grouped(widest.levels.length)} values of ${name} has a parameter of its own. Leave it out, or pool its values.`;
}

function saturationNote(table: Table, clues: Clues, fit: Fit): Note {
  const df = fit.df as number;
  const cause =
    df >= clues.rows / 2
      ? `With ${counted(df, "parameter")} for ${counted(clues.rows, "row")}, the model ${clues.saturation === "whole" ? "" : "all but "}reproduces its data.`
      : "The model has a free chance for every outcome in every group of rows, so it matches their shares exactly.";
  const advice = blameColumn(table, fit) ?? "Only a simpler model, or other rows, can be checked.";
  return { code: "saturated", message: `${cause} ${advice}` };
}

export function faultNotes(table: Table, clues: Clues, fit: Fit): Note[] {
  const notes: Note[] = [];
  if (clues.saturation) notes.push(saturationNote(table, clues, fit));
  if (clues.weights !== null) {
    const message = `${quoteName(clues.weights)} behaves as sampling weights. The estimates are the weighted ones, but their errors, AIC and p-values take ${counted(clues.rows, "observation")} as real.`;
    notes.push({ code: "sampling-weights", message });
  }
  return notes;
}

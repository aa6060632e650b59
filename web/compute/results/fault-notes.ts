import { counted, grouped } from "../../base/wording.js";
import type { Fit, Note } from "../../contract/result/types.js";
import { quoteName } from "../../input/formula/index.js";
import type { Table, TextColumn } from "../../input/table/types.js";
import type { Clues } from "./clues.js";

const DATE = /^\d{1,4}([-/.])\d{1,2}\1\d{1,4}(?:$|[T ])/;
const MANY_LEVELS = 10;

/** Names the text column that takes most of the parameters, if one does. */
function blameColumn(table: Table, { formula }: Clues, df: number): string | undefined {
  const used = Object.values(formula.columns).flat();
  const [widest] = table.columns
    .filter((column): column is TextColumn => column.type === "text" && used.includes(column.name))
    .sort((a, b) => b.levels.length - a.levels.length);
  if (!widest || widest.levels.length < Math.max(MANY_LEVELS, df / 2)) return undefined;
  const name = quoteName(widest.name);
  return widest.levels.every((level) => DATE.test(level))
    ? `Each date in ${name} has a parameter of its own. For a trend, write as.Date(${name}).`
    : `Each of the ${grouped(widest.levels.length)} values of ${name} has a parameter of its own. Leave it out, or pool its values.`;
}

function saturationNote(table: Table, clues: Clues, df: number): Note {
  const cause =
    df >= clues.rows / 2
      ? `With ${counted(df, "parameter")} for ${counted(clues.rows, "row")}, the model ${clues.saturation === "whole" ? "" : "all but "}reproduces its data.`
      : "The model has a free chance for every outcome in every group of rows, so it matches their shares exactly.";
  const advice = blameColumn(table, clues, df) ?? "Only a simpler model, or other rows, can be checked.";
  return { code: "saturated", message: `${cause} ${advice}` };
}

export function faultNotes(table: Table, clues: Clues, { df }: Fit): Note[] {
  const notes: Note[] = [];
  if (clues.saturation && df !== null) notes.push(saturationNote(table, clues, df));
  if (clues.weights !== null) {
    const message = `${quoteName(clues.weights)} behaves as sampling weights, not as counts of independent rows. The estimates are the weighted ones, but their errors, AIC and p-values take ${counted(clues.rows, "observation")} as real.`;
    notes.push({ code: "sampling-weights", message });
  }
  return notes;
}

import { COMMA, COMMA_OR_THOUSANDS, formOf, POINT, POINT_OR_THOUSANDS, WORD } from "./numbers.js";
import type { Tally } from "./raw-column.js";

/** What the kind of file says about its decimal mark. */
export interface DecimalPrior {
  given?: "." | ",";
  /**
   * `likely`: commas part the cells, so 1.200 is 1.2 unless other cells show a decimal comma.
   * `certain`: the source types its numbers, and they say nothing of how its text is written.
   */
  point?: "likely" | "certain";
}

export interface DecimalChoice {
  mark: "." | ",";
  /** Whether a column holds cells like 1,200 that the rest of the file does not settle. */
  leavesInDoubt(tally: Tally): boolean;
}

const cellsOf = (tally: Tally, form: number) => tally.cells((tag) => formOf(tag) === form);

/** One mistyped cell must not multiply a whole column by a thousand. */
const CELLS_PER_WITNESS = 10;

/** Whether a workbook's text cells, counted by form, show a decimal comma beyond doubt. */
export function showsComma(forms: Uint32Array): boolean {
  const ambiguous = forms[POINT_OR_THOUSANDS] + forms[COMMA_OR_THOUSANDS];
  if (forms[COMMA] <= forms[POINT]) return false;
  return ambiguous === 0 || (forms[POINT] === 0 && forms[COMMA] * CELLS_PER_WITNESS >= ambiguous);
}

/** Chooses one mark for the file, from the cells that can be read in only one way. */
export function chooseDecimal(tallies: Tally[], { given, point }: DecimalPrior): DecimalChoice {
  if (given) return { mark: given, leavesInDoubt: () => false };
  const numeric = tallies.filter((tally) => 2 * cellsOf(tally, WORD) < tally.cells());
  const total = (form: number) => numeric.reduce((sum, tally) => sum + cellsOf(tally, form), 0);
  const mark = point !== "certain" && total(COMMA) > total(POINT) ? "," : ".";
  const [own, other, thousands] =
    mark === "." ? [POINT, COMMA, COMMA_OR_THOUSANDS] : [COMMA, POINT, POINT_OR_THOUSANDS];
  const witnesses = total(own);
  const pointExpected = point !== undefined && mark === ".";
  // A column that mixes marks has a fault of its own; one written wholly the other way casts doubt on the rest.
  const disputed =
    numeric.some((tally) => cellsOf(tally, other) > cellsOf(tally, own)) ||
    (point === "likely" && mark === ",");
  return {
    mark,
    leavesInDoubt(tally) {
      const unsupported = cellsOf(tally, own) === 0 && (disputed || witnesses === 0);
      const scaled = cellsOf(tally, thousands);
      if (scaled > 0) return unsupported || point === "certain" || witnesses * CELLS_PER_WITNESS < scaled;
      return cellsOf(tally, own + 2) > 0 && unsupported && !pointExpected;
    },
  };
}

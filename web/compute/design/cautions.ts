import { fewValues } from "../../base/few-values.js";
import { FEW_VALUES, FEWEST_ROWS } from "../../base/thresholds/verdict.js";
import { counted } from "../../base/wording.js";
import { isHurdle } from "../../contract/families.js";
import type { Note } from "../../contract/result/types.js";
import { parseFormula } from "../../input/formula/index.js";
import type { Problem } from "../engine/problem.js";
import { isSingleDraw } from "./random-cautions.js";

const isContinuous = (values: Float64Array | undefined) => !!values && !fewValues(values, FEW_VALUES);

/** A mixed model's rows differ by what their groups show, unless a group is a few single draws. */
function groupsVary(problem: Problem, size: number): boolean {
  const showsMuch = (groups: number) => !isSingleDraw(problem) || size > FEW_VALUES * groups;
  return problem.random?.some(({ groups }) => groups > FEW_VALUES && showsMuch(groups)) ?? false;
}

/** Where the paper warns against its method, and one default that surprises. `size` counts rows by frequency. */
export function cautionsFor(problem: Problem, size: number, formula = ""): Note[] {
  const notes: Note[] = [];
  const covariates = [
    ...Object.values(problem.parts ?? {}).flatMap(({ blocks, offset }) => [
      ...blocks.map(({ values }) => values),
      offset,
    ]),
    ...Object.values(problem.predictions ?? {}),
    ...(problem.probabilities ?? []),
  ];
  if (!covariates.some(isContinuous) && !groupsVary(problem, size)) {
    const cause = problem.parts
      ? `The model has no continuous covariate (none with more than ${FEW_VALUES} values)`
      : `The predictions take at most ${FEW_VALUES} values each, as with no continuous covariate`;
    notes.push({
      code: "no-continuous-covariate",
      message: `${cause}. The rows then share a few grid points, and the curve can leave the diagonal under a correct model. Compare observed and expected counts instead.`,
    });
  }
  if (
    isHurdle(problem.family) &&
    problem.parts?.mean?.offset &&
    parseFormula(formula, "formula").parts.length === 1
  ) {
    notes.push({
      code: "hurdle-without-offset",
      message:
        "The offset is in the count part only, so the chance of any count does not grow with exposure. To give the hurdle the offset too, write its terms with the offset after a |.",
    });
  }
  if (size < FEWEST_ROWS) {
    notes.push({
      code: "small-sample",
      message: `With only ${counted(size, "row")}, the curve is noisy and shows little. The method needs about ${FEWEST_ROWS} or more.`,
    });
  }
  return notes;
}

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
      ? "The model has no continuous covariate"
      : `The predictions take at most ${FEW_VALUES} values each`;
    notes.push({
      code: "no-continuous-covariate",
      message: `${cause}, so even a right model's curve can leave the diagonal. Go by the verdict, and by the counts.`,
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
        "The chance of any count does not grow with exposure, since the hurdle has no offset. To give it one, write its terms and the offset after a |.",
    });
  }
  if (size < FEWEST_ROWS) {
    notes.push({
      code: "small-sample",
      message: `With only ${counted(size, "row")}, the curve shows little. It needs about ${FEWEST_ROWS} or more.`,
    });
  }
  return notes;
}
